"""All the rooms of one server: their locks, their copies in memory, and their timers."""

import logging
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field

from mechgame.classroom.rooms.conductor import Conductor
from mechgame.classroom.rooms.held_results import HeldResults
from mechgame.classroom.rooms.room import Member, Room
from mechgame.classroom.rooms.signals import Audience, Signals
from mechgame.classroom.rooms.store.damaged_rounds import cancel_abandoned
from mechgame.classroom.rooms.store.rooms import RoundListing, Store
from mechgame.classroom.rooms.throttle import Throttle
from mechgame.classroom.rounds.events import Event
from mechgame.classroom.rounds.revealed import revealed_scenarios
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.values.errors import InputError
from mechgame.web.database.damage import DamagedError, reading
from mechgame.web.database.database import Database, StorageError

TICK_SECONDS = 0.5
IDLE_SECONDS = 3600
NOTED_SECONDS = 1
"""This says how often a running timer notes on disk that the server is up."""
PAUSE_SECONDS = 3
"""A server that has missed its ticks for this long was asleep, or too busy to take a play."""


class NoRoomError(InputError):
    def __init__(self) -> None:
        super().__init__("There is no room with that code. It may have been deleted.")


@dataclass
class _Slot:
    lock: threading.RLock = field(default_factory=threading.RLock)
    room: Room | None = None
    used: float = 0
    failing: bool = False
    """This says whether its last tick failed."""
    readable: set[str] = field(default_factory=set)
    """These are the finished rounds that are known to be readable, by id."""


def _log_failure(what: str, error: Exception) -> None:
    unexpected = None if isinstance(error, InputError) else error
    logging.getLogger(__name__).warning("%s failed: %s", what, error, exc_info=unexpected)


class RoomRegistry:
    """The database is the truth. A room in memory is dropped whenever it might differ."""

    def __init__(self, database: Database, host_password: str | None = None) -> None:
        self.store = Store(database)
        self.signals = Signals()
        self.host_password = host_password
        self.code_guesses, self.password_guesses = Throttle(), Throttle()
        self._ticking = False
        self._slots: dict[str, _Slot] = {}
        self._outside_changes = database.outside_changes()

    def exists(self, code: str) -> bool:
        slot = self._slots.get(code)
        return bool(slot and slot.room) or self.store.exists(code)

    def _slot(self, code: str) -> _Slot:
        return self._slots.get(code) or self._slots.setdefault(code, _Slot())

    def _load(self, code: str) -> Room | None:
        with reading("This room"):
            return self.store.load_room(code)

    @contextmanager
    def room(self, code: str) -> Iterator[Room]:
        """Lock the room and yield it, for this thread alone."""
        if not self.exists(code):
            raise NoRoomError
        slot = self._slot(code)
        with slot.lock:
            loading = slot.room is None
            slot.room, slot.used = slot.room or self._load(code), time.monotonic()
            if slot.room is None:
                raise NoRoomError
            self._give_back_time(slot.room, loading=loading)
            try:
                yield slot.room
            except Exception as error:
                # A refusal comes before any change. Anything else may have left one unsaved.
                if isinstance(error, StorageError) or not isinstance(error, InputError):
                    slot.room = None
                raise

    def _give_back_time(self, room: Room, *, loading: bool) -> None:
        """A timer stands still while nobody could play, and while the clock is set either way.

        The next tick saves the new deadline.
        """

        def lost_since(ticked: float) -> float:
            lost = time.time() - ticked
            return lost if loading or lost < 0 or (self._ticking and lost > PAUSE_SECONDS) else 0

        round_, series = room.running, room.series
        if round_ and round_.deadline is not None and (lost := lost_since(round_.ticked)):
            round_.deadline += lost
            round_.ticked += lost
            self.signals.wake(room.code, *Audience)
        elif series and series.running and (lost := lost_since(series.ticked)):
            series.postpone(lost)
            self.signals.wake(room.code, *Audience)

    def conductor(self, room: Room) -> Conductor | None:
        return Conductor(self.store, self.signals, room, room.series) if room.series else None

    def save_members(self, room: Room, members: Sequence[Member], events: Sequence[Event]) -> None:
        """An event goes on the room's record and, in a series, on that of its player's table."""
        ids = {room.members[m.id].name: m.id for m in members if m.id in room.members}
        with self.store.database.transaction():
            self.store.save_members(room, *members, events=events)
            if conductor := self.conductor(room):
                for event in events:
                    conductor.note(ids.get(event.name or "", members[0].id), event)

    @contextmanager
    def changing_round(self, room: Room, runner: RoundRunner) -> Iterator[None]:
        """Save what the block does to the round, and then wake those whom it concerns."""
        before = runner.round.stage, runner.round.deadline
        revealed = runner.round.revealed
        try:
            yield
        except InputError:
            if runner.unsaved or runner.unsaved_events or before[0] != runner.round.stage:
                self._slots[room.code].room = None
            raise
        moved = before != (runner.round.stage, runner.round.deadline)
        if conductor := self.conductor(room):
            conductor.after_play(runner, before[0])
            return
        if revealed != runner.round.revealed:
            room.held_results.begin(runner.round)
        if moved or runner.unsaved or runner.unsaved_events:
            self.store.save_round(runner, moved=moved)
            self.signals.wake(room.code, *(Audience if moved else [Audience.HOST]))

    @contextmanager
    def releasing(self, room: Room) -> Iterator[HeldResults]:
        """Wake every screen if the block lets the phones see their results."""
        held = room.held_results.held
        yield room.held_results
        if held and not room.held_results.held:
            self.signals.wake(room.code, *Audience)

    def delete(self, code: str) -> None:
        """Delete a room without reading it, so that a damaged one can go too."""
        slot = self._slot(code)
        with slot.lock:
            self.store.delete_room(code)
            slot.room, slot.failing, slot.readable = None, False, set()
            self.signals.close(code)

    def finished(self, code: str) -> tuple[list[RoundListing], list[RoundListing]]:
        """Return a room's finished rounds: those that can be shown, and those that are damaged."""
        known, listings = self._slot(code).readable, self.store.list_finished(code)
        for listing in listings:
            if listing.id not in known:
                with suppress(DamagedError), reading(f"Round {listing.number} ({listing.id})"):
                    round_ = self.store.load_round(code, listing.id)
                    if round_ and round_.kind.key == listing.mechanism:
                        revealed_scenarios(round_)
                        known.add(listing.id)
        damaged = [listing for listing in listings if listing.id not in known]
        return [listing for listing in listings if listing.id in known], damaged

    def tick(self) -> None:
        """Close overdue steps, notice rooms deleted from the command line, and free idle ones."""
        changes = self.store.database.outside_changes()
        changed, self._outside_changes = changes != self._outside_changes, changes
        for code, slot in list(self._slots.items()):
            try:
                self._tick_room(code, slot, changed=changed)
                slot.failing = False
            except Exception as error:
                if not slot.failing:
                    _log_failure(f"The timer of room {code}", error)
                slot.failing = True

    def _tick_room(self, code: str, slot: _Slot, *, changed: bool) -> None:
        """A failed tick drops its room from memory, so the next one reads it again."""
        kept = slot.room
        if kept is None and not slot.failing:
            return
        if changed and not self.store.exists(code):
            self.delete(code)
        elif (
            kept is None
            or kept.held_results.held
            or (kept.series and kept.series.pausing)
            # A device's own series has no timer, and may be left unfinished for good.
            or (kept.series and kept.series.running and not kept.personal)
            or (kept.round and kept.round.deadline is not None)
        ):
            with suppress(NoRoomError), self.room(code) as room, self.releasing(room) as held:
                held.expire()
                self._keep_time(room)
        elif time.monotonic() - slot.used > IDLE_SECONDS:
            with slot.lock:
                slot.room = None

    def _keep_time(self, room: Room) -> None:
        runner = room.runner
        if conductor := self.conductor(room):
            conductor.keep_time(NOTED_SECONDS)
        if runner is None or runner.round.deadline is None:
            return
        if runner.overdue():
            with self.changing_round(room, runner):
                runner.advance()
        elif time.time() - runner.round.ticked >= NOTED_SECONDS:
            runner.round.ticked = time.time()
            self.store.save_round(runner, moved=True)

    def account_for_damaged(self, room: Room) -> None:
        if room.runner is None and room.series is None:
            room.later_events += cancel_abandoned(self.store.database, room.code)

    def add_round(self, room: Room, runner: RoundRunner) -> None:
        """Chain a new round to the room's history, store it, and show it."""
        self.account_for_damaged(room)
        runner.follow(self.store.last_link(room.code), room.unchained_events())
        self.store.add_round(room.code, runner)
        room.later_events = []
        room.seat(runner)
        self.signals.wake(room.code, *Audience)

    @contextmanager
    def ticking(self) -> Iterator[None]:
        stop = threading.Event()

        def keep_time() -> None:
            while not stop.wait(TICK_SECONDS):
                try:
                    self.tick()
                except Exception as error:
                    _log_failure("The timers", error)

        thread = threading.Thread(target=keep_time, name="mechgame-timers", daemon=True)
        self._ticking = True
        thread.start()
        try:
            yield
        finally:
            stop.set()
            thread.join()
            self._ticking = False
