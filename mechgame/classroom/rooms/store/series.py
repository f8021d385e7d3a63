"""A series and its tables' rounds, to and from the database."""

import json
import time
from collections.abc import Collection, Sequence
from typing import Any

from mechgame.classroom.activities.activity import read_activity
from mechgame.classroom.rooms.store.plays import load_steps, progress_of, save_plays
from mechgame.classroom.rounds.events import Event
from mechgame.classroom.rounds.round import Link, Round, Sealing, Status
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.classroom.series.played import ActivityListing, PlayedActivity
from mechgame.classroom.series.scoreboard import Tally
from mechgame.classroom.series.series import Series
from mechgame.web.database.damage import reading
from mechgame.web.database.database import Database

_STATE = {
    "round_number": int,
    "rival": bool,
    "layout": list,
    "resumes": float | None,
    "hurries": int,
    "shows_leaders": bool,
    "problem": str,
    "events_given": int,
    "events_held": int,
}
_ROUNDS = """
SELECT t.id, number, t.setup, status, deadline, steps, events
FROM series_rounds AS t JOIN series ON series.id = t.series
"""
_HAS_RESULT = (
    "EXISTS (SELECT 1 FROM series_rounds WHERE series = series.id AND status = 'finished')"
)


def _events(round_: Round) -> str:
    return json.dumps([event.written() for event in round_.events])


class SeriesStore:
    def __init__(self, database: Database) -> None:
        self.database = database

    def add(self, code: str, series: Series) -> None:
        activity = series.activity
        setup = {
            "activity": activity.written(),
            "sealing": series.sealing,
            "previous": series.previous,
        }
        self.database.query(
            "INSERT INTO series VALUES (?, ?, ?, ?, ?, ?, 1, 0, '')",
            *(series.id, code, series.number, activity.title, time.time(), json.dumps(setup)),
        )

    def save(self, series: Series) -> None:
        state = json.dumps({name: getattr(series, name) for name in _STATE})
        with self.database.transaction():
            sql = "UPDATE series SET running = ?, ticked = ?, state = ? WHERE id = ?"
            self.database.query(sql, series.running, series.ticked, state, series.id)
            # A deadline means something only beside the time at which the server was last up.
            if series.postponed:
                self.database.write_many(
                    "UPDATE series_rounds SET deadline = ? WHERE id = ?",
                    [(table.round.deadline, id_) for id_, table in series.playing.items()],
                )
        series.postponed = False

    def add_tables(self, series: Series, tables: Sequence[RoundRunner]) -> None:
        """Add a round's tables, which `save_table` must fill in within the same transaction."""
        place = series.id, series.round_number, series.rival
        self.database.write_many(
            "INSERT INTO series_rounds (id, series, round, rival, setup, events, status, steps) "
            "VALUES (?, ?, ?, ?, ?, ?, '', '')",
            [
                (t.round.id, *place, json.dumps(t.round.setup_written()), _events(t.round))
                for t in tables
            ],
        )

    def save_table(self, table: RoundRunner, *, moved: bool, tally: Tally | None = None) -> None:
        """The caller's transaction keeps a last play, its result and its points together."""
        round_, query = table.round, self.database.query
        save_plays(self.database, "series_plays", table)
        if table.unsaved_events:
            query("UPDATE series_rounds SET events = ? WHERE id = ?", _events(round_), round_.id)
            table.unsaved_events.clear()
        if moved:
            query(
                "UPDATE series_rounds SET status = ?, deadline = ?, steps = ?, end_hash = ?, "
                "tally = ? WHERE id = ?",
                *(*progress_of(round_), tally and json.dumps(tally.written()), round_.id),
            )

    def hold_events(self, code: str, series: Series) -> None:
        """Mark the room's waiting events that are now in a transcript of this series."""
        self.database.query(
            """UPDATE events SET holder = ? WHERE id IN (
                   SELECT id FROM events WHERE room = ? AND holder IS NULL ORDER BY id LIMIT ?
               )""",
            *(series.number, code, series.events_held),
        )

    def has_result(self, series: Series) -> bool:
        sql = f"SELECT 1 FROM series WHERE id = ? AND {_HAS_RESULT}"
        return bool(self.database.query(sql, series.id))

    def _round(self, row: Sequence[Any]) -> Round:
        id_, number, setup, status, deadline, written, events = row
        steps = load_steps(self.database, "series_plays", id_, written)
        round_ = Round.from_setup(id_, number, json.loads(setup), steps)
        round_.status, round_.deadline = Status(status), deadline
        round_.events = list(map(Event.read, json.loads(events)))
        return round_

    def load_round(self, code: str, round_id: str) -> Round | None:
        rows = self.database.query(f"{_ROUNDS} WHERE t.id = ? AND room = ?", round_id, code)
        return self._round(rows[0]) if rows else None

    def load(self, series_id: str, removed: Collection[int]) -> Series:
        """Load the current round and the one before. Of the others, only the tallies are read."""
        query = self.database.query
        sql = "SELECT number, setup, running, ticked, state FROM series WHERE id = ?"
        [(number, written, running, ticked, state)] = query(sql, series_id)
        setup, state = json.loads(written), json.loads(state)
        if not all(isinstance(state[name], kind) for name, kind in _STATE.items()):
            raise TypeError("state")
        previous = Link(*setup["previous"]) if setup["previous"] else None
        activity, sealing = read_activity(setup["activity"]), Sealing(setup["sealing"])
        series = Series(series_id, number, activity, sealing, previous, bool(running), **state)
        series.ticked = float(ticked)
        series.layout = [[id_ and int(id_) for id_ in row] for row in series.layout]
        now = series.round_number, series.rival
        sql = "SELECT round, rival, tally FROM series_rounds WHERE series = ? AND tally IS NOT NULL"
        rows = query(f"{sql} ORDER BY round, rival", series_id)
        earlier = [row for row in rows if row[:2] < now]
        for _, _, tally in earlier:
            series.scoreboard.add(Tally.read(json.loads(tally)))
        series.scoreboard.close_round(removed)
        for round_number, rival in [*(row[:2] for row in earlier[-1:]), now]:
            sql = f"{_ROUNDS} WHERE series.id = ? AND round = ? AND rival = ? ORDER BY t.rowid"
            rounds = map(self._round, query(sql, series_id, round_number, rival))
            series.seat([RoundRunner(r, series.scoreboard.histories_at(r.seats)) for r in rounds])
        for _, _, tally in rows[len(earlier) :]:
            series.scoreboard.add(Tally.read(json.loads(tally)))
        if not series.playing:
            series.scoreboard.close_round(removed)
        for table in series.tables:
            # Both are worked out on first use, which must not be on somebody's screen.
            _ = table.tables, table.round.running and table.asks
        return series

    def list_played(self, code: str, *, running_too: bool = True) -> list[ActivityListing]:
        rows = self.database.query(
            "SELECT id, number, title, created FROM series "
            f"WHERE room = ? AND (? OR NOT running) AND {_HAS_RESULT} ORDER BY number",
            *(code, running_too),
        )
        return [ActivityListing(id_, number, title, at, True) for id_, number, title, at in rows]

    def load_played(self, code: str, series_id: str) -> PlayedActivity | None:
        sql = "SELECT number, title FROM series WHERE id = ? AND room = ?"
        for number, title in self.database.query(sql, series_id, code):
            sql = f"{_ROUNDS} WHERE series.id = ? AND status = 'finished' ORDER BY t.rowid"
            with reading(f"Series {number} ({series_id})"):
                rounds = list(map(self._round, self.database.query(sql, series_id)))
            return PlayedActivity(series_id, number, title, rounds)
        return None
