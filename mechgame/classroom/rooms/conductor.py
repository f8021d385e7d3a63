"""What moves a series without its host: it seats the tables, keeps their time and adds up."""

import secrets
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace

from mechgame.classroom.activities.activity import Activity, read_activity
from mechgame.classroom.rooms.room import Room
from mechgame.classroom.rooms.signals import Audience, Signals
from mechgame.classroom.rooms.store.history import standing_reader
from mechgame.classroom.rooms.store.rooms import Store
from mechgame.classroom.rounds.carried import check_rival
from mechgame.classroom.rounds.events import Event, EventKind
from mechgame.classroom.rounds.round import Flow, Round, Seat, SeriesPlace, Status
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.classroom.series import pace
from mechgame.classroom.series.scoreboard import Tally
from mechgame.classroom.series.seating import next_layout, seats_at
from mechgame.classroom.series.series import Series, check_size
from mechgame.mechanisms.scenario import find_mechanism
from mechgame.values.errors import InputError


@dataclass(frozen=True)
class Conductor:
    """Its caller holds the room. Each method leaves all that it changed on disk."""

    store: Store
    signals: Signals
    room: Room
    series: Series

    @classmethod
    def start(
        cls, store: Store, signals: Signals, room: Room, number: int, activity: Activity
    ) -> None:
        activity = read_activity(activity.written())  # What is stored must be readable again.
        check_size(activity, len(room.present()))
        if activity.rival:
            check_rival(find_mechanism(activity.setup.mechanism), find_mechanism(activity.rival))
        previous = store.last_link(room.code)
        series = Series(secrets.token_hex(8), number, activity, room.sealing, previous)
        conductor = cls(store, signals, room, series)
        tables = conductor._next_tables()
        unshown = [Event(EventKind.UNSHOWN)] * room.held_results.abandon(room.round)
        with store.database.transaction():
            store.save_members(room, events=unshown)
            store.series.add(room.code, series)
            room.show_series(series)
            conductor._open_round(tables)

    def _table(
        self, place: SeriesPlace, seats: Sequence[Seat], first: Round | None = None
    ) -> RoundRunner:
        series, activity = self.series, self.series.activity
        setup = activity.setup
        if first and activity.rival:
            setup = replace(setup, mechanism=activity.rival)
        seconds = None if self.room.personal else setup.seconds
        # Numbers picked before a voter drops out are void, which would cost the others their round.
        if setup.flow == Flow.TOGETHER and find_mechanism(setup.mechanism).needs_every_report:
            setup = replace(setup, flow=Flow.STAGED)
        return RoundRunner.start(
            *(series.number, setup.settings(seats), setup.flow, seats, seconds, series.sealing),
            title=activity.title,
            question=activity.question,
            deal=activity.deal,
            place=place,
            numbers_from=first,
            histories=series.scoreboard.histories_at(seats),
        )

    def _next_tables(self) -> list[RoundRunner]:
        """Deal the next round. The series moves on only once every table could be dealt."""
        series, members = self.series, self.room.members
        if series.activity.rival and series.round_number and not series.rival:
            played = (t.round for t in series.tables if t.round.status == Status.FINISHED)
            tables = [
                self._table(first.place._replace(rival=True), first.seats, first)
                for first in played
                if first.place
            ]
            series.rival = True
            return tables
        number, present = series.round_number + 1, [member.id for member in self.room.present()]
        if not present:
            raise InputError("Nobody is left in the room.")
        layout = next_layout(series.activity, series.layout, present, number)
        tables = [
            self._table(
                SeriesPlace(series.id, number, series.activity.rounds, at, len(layout)),
                seats_at([None if id_ is None else members[id_].seat for id_ in row], number),
            )
            for at, row in enumerate(layout, 1)
        ]
        series.round_number, series.rival, series.layout = number, False, layout
        return tables

    def _open_round(self, tables: list[RoundRunner]) -> None:
        room, series = self.room, self.series
        standing_of = standing_reader(self.store.database, room)
        for table in tables:
            table.round.standing = standing_of(table.round)
            table.follow(series.previous, room.later_events)
            if not room.personal:
                room.note_host_seats(table)
            for at, seat in enumerate(table.round.seats):
                if seat.member is not None and room.members[seat.member].removed:
                    table.note(EventKind.REMOVED, at)
            room.excuse_removed(table)
            table.settle()
        series.events_given, series.resumes = len(room.later_events), None
        series.ticked, series.places_are_news = time.time(), False
        series.seat(tables)
        series.playing = {table.round.id: table for table in tables}
        with self.store.database.transaction():
            self.store.series.add_tables(series, tables)
            for table in tables:
                self._move_on(table)
            self.store.series.save(series)
            self._close_round_if_done()
        self.signals.wake(room.code, *Audience)

    def after_play(self, table: RoundRunner, stage_before: str) -> None:
        """Save what was just done at a table, and wake only those whom it concerns."""
        round_, series = table.round, self.series
        if round_.id not in series.playing:
            return
        with self.store.database.transaction():
            if round_.stage != stage_before:
                self._move_on(table)
                self._close_round_if_done()
            elif table.unsaved or table.unsaved_events:
                self._note_who_is_away(table)
                deadline = round_.deadline
                series.expected.get(round_.id, set()).difference_update(s for _, s in table.unsaved)
                self._cut_wait_short(table)
                self.store.series.save_table(table, moved=round_.deadline != deadline)
                if round_.deadline != deadline:
                    self._wake_table(table)
        self.signals.wake(self.room.code, Audience.HOST)

    def _move_on(self, table: RoundRunner) -> None:
        """Reveal what is sealed, and then time the table's next step or count its result."""
        round_, series, tally = table.round, self.series, None
        while round_.status == Status.SEALED:
            table.advance()
        self._note_who_is_away(table)
        if round_.running:
            self._start_timer(table)
        else:
            del series.playing[round_.id]
        if round_.status == Status.FINISHED:
            series.scoreboard.add(tally := Tally.of(table))
            series.keep_result(table)
            if series.events_held != series.events_given:
                series.events_held = series.events_given
                self.store.series.save(series)
        self.store.series.save_table(table, moved=True, tally=tally)
        self._wake_table(table)

    def _note_who_is_away(self, table: RoundRunner) -> None:
        round_, away = table.round, self.series.away
        for step, seat in table.unsaved:
            if (member := round_.seats[seat].member) is not None:
                play = round_.steps[step].plays[seat]
                # Numbers that the rival rule took over have no device, and show nobody awake.
                if play.missed:
                    away.add(member)
                elif play.device:
                    away.discard(member)

    def _start_timer(self, table: RoundRunner) -> None:
        if self.room.personal:
            return
        round_, series = table.round, self.series
        seconds = pace.step_seconds(table, is_new=series.round_number == 1)
        round_.deadline = time.time() + seconds
        awaited = table.awaited()
        series.expected[round_.id] = {
            s for s in awaited if round_.seats[s].member not in series.away
        }
        self._cut_wait_short(table)

    def _cut_wait_short(self, table: RoundRunner) -> None:
        round_ = table.round
        if round_.deadline is not None and self.series.expected.get(round_.id) == set():
            del self.series.expected[round_.id]
            round_.deadline = min(round_.deadline, time.time() + pace.brief_seconds(table))

    def _wake_table(self, table: RoundRunner) -> None:
        for seat in table.round.seats:
            if seat.member is not None:
                self.signals.wake_one(self.room.code, seat.member)
        # A device that lost its seat waits without a place, and may have a play to open.
        if self.room.lost_seats and table.round.status == Status.OPENING:
            self.signals.wake_one(self.room.code, None)

    def _close_round_if_done(self) -> None:
        series = self.series
        if series.playing:
            return
        if series.is_last_round:
            self._finish([])
            return
        series.scoreboard.close_round(self.room.removed_ids())
        watched = any(not seat.habit for table in series.tables for seat in table.round.seats)
        series.resumes = time.time() + (pace.result_seconds(series.tables[0]) if watched else 0)
        series.places_are_news = bool(series.totals)
        self.store.series.save(series)

    def _next_round(self) -> None:
        try:
            tables = self._next_tables()
        except InputError as error:
            self.series.problem = str(error)
            self.end()
        else:
            self._open_round(tables)

    def _advance(self, tables: Sequence[RoundRunner]) -> None:
        with self.store.database.transaction():
            for table in tables:
                stage = table.round.stage
                table.advance()
                self.after_play(table, stage)

    def keep_time(self, noted_seconds: float) -> None:
        series, now = self.series, time.time()
        if not series.running:
            return
        if series.postponed or now - series.ticked >= noted_seconds:
            series.ticked = now
            self.store.series.save(series)
        if overdue := [table for table in series.playing.values() if table.overdue()]:
            self._advance(overdue)
        elif series.resumes is not None and now >= series.resumes:
            self._next_round()
        elif series.places_are_news:
            series.places_are_news = False
            # This waits for a tick, so that the last table's result is not queued behind the class.
            self.signals.wake(self.room.code, Audience.PLAYERS)

    def hurry(self) -> None:
        series = self.series
        if series.pausing:
            self._next_round()
            return
        series.hurries += 1
        with self.store.database.transaction():
            self._advance(list(series.playing.values()))
            self.store.series.save(series)

    def note(self, member_id: int, event: Event) -> None:
        """Put what the host did to a player on the record of the table that they are playing at."""
        seated = self.series.runner_of(member_id)
        if seated and seated[0].round.running:
            seated[0].note(event.kind, seated[1], new_name=event.new_name)
            self.store.series.save_table(seated[0], moved=False)

    def recount(self) -> None:
        """Stop waiting for removed players, and wait again for those let back in."""
        series, removed = self.series, self.room.removed_ids()
        with self.store.database.transaction():
            for table in list(series.playing.values()):
                stage = table.round.stage
                self.room.excuse_removed(table)
                table.settle()
                series.expected.get(table.round.id, set()).intersection_update(table.awaited())
                self.after_play(table, stage)
        series.scoreboard.rank(removed)

    def end(self) -> None:
        """End early. Tables in mid-play are cancelled, and that goes on the record."""
        series = self.series
        tables, series.playing = list(series.playing.values()), {}
        with self.store.database.transaction():
            for table in tables:
                table.cancel()
                self.store.series.save_table(table, moved=True)
            self._finish(tables)

    def _finish(self, cancelled: Sequence[RoundRunner]) -> None:
        """Pass on to the next round whatever no table's transcript holds."""
        room, series = self.room, self.series
        series.running, series.resumes = False, None
        series.scoreboard.close_round(room.removed_ids())
        self.store.series.save(series)
        self.store.series.hold_events(room.code, series)
        del room.later_events[: series.events_held]
        if cancelled or not self.store.series.has_result(series):
            plays = sum(table.round.events[-1].plays or 0 for table in cancelled)
            event = Event(EventKind.CANCELLED, series.number, plays=plays)
            self.store.save_members(room, events=[event])
        self.signals.wake(room.code, *Audience)
