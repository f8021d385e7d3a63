"""Rooms and rounds to and from the database."""

import json
import time
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from mechgame.classroom.rooms.room import Claim, Member, Room
from mechgame.classroom.rooms.store.damaged_rounds import stored_draft, stored_runner
from mechgame.classroom.rooms.store.plays import load_steps, progress_of, save_plays
from mechgame.classroom.rooms.store.series import SeriesStore
from mechgame.classroom.rounds.events import Event
from mechgame.classroom.rounds.round import (
    Link,
    Round,
    Sealing,
    Status,
)
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.experiments.store import ExperimentStore
from mechgame.values.origins import Role
from mechgame.web.database.damage import DamagedError, reading
from mechgame.web.database.database import Database


class RoomListing(NamedTuple):
    code: str
    title: str
    created: float
    players: int
    rounds: int


class RoundListing(NamedTuple):
    id: str
    number: int
    mechanism: str
    created: float
    title: str = ""


class Store:
    def __init__(self, database: Database) -> None:
        self.database = database
        self.experiments = ExperimentStore(database)
        self.series = SeriesStore(database)

    def add_room(self, code: str, title: str, host: str, *, personal: bool) -> None:
        with self.database.transaction():
            self.database.query(
                "INSERT INTO rooms (code, title, personal, created) VALUES (?, ?, ?, ?)",
                *(code, title, personal, time.time()),
            )
            self.add_host(code, host)

    def add_host(self, code: str, device: str) -> None:
        self.database.query("INSERT OR IGNORE INTO hosts VALUES (?, ?)", code, device)

    def exists(self, code: str) -> bool:
        return bool(self.database.query("SELECT 1 FROM rooms WHERE code = ?", code))

    def count_rooms(self, *, personal: bool) -> int:
        sql = "SELECT count(*) FROM rooms WHERE personal = ?"
        return int(self.database.query(sql, personal)[0][0])

    def list_rooms(self, host: str | None = None, *, personal: bool = False) -> list[RoomListing]:
        """List every room, or those that one device hosts, the newest first."""
        rows = self.database.query(
            """SELECT code, title, created,
                   (SELECT count(*) FROM members WHERE room = code AND NOT removed),
                   (SELECT count(*) FROM rounds WHERE room = code AND status = 'finished')
                       + (SELECT count(*) FROM series WHERE room = code AND NOT running)
               FROM rooms
               WHERE personal = ?
                   AND (? IS NULL OR code IN (SELECT room FROM hosts WHERE device = ?))
               ORDER BY created DESC""",
            *(personal, host, host),
        )
        return [RoomListing(*row) for row in rows]

    def last_joined(self, device: str) -> str | None:
        rows = self.database.query(
            "SELECT room FROM members WHERE device = ? AND NOT removed ORDER BY rowid DESC LIMIT 1",
            device,
        )
        return str(rows[0][0]) if rows else None

    def delete_room(self, code: str) -> None:
        self.database.query("DELETE FROM rooms WHERE code = ?", code)

    def save_room(self, room: Room) -> None:
        draft = None if room.draft is None else json.dumps(room.draft)
        self.database.query(
            "UPDATE rooms SET locked = ?, draft = ?, sealing = ?, hidden = ? WHERE code = ?",
            *(room.locked, draft, room.sealing, json.dumps(sorted(room.hidden)), room.code),
        )

    def save_claims(self, room: Room) -> None:
        sql = "UPDATE rooms SET claims = ? WHERE code = ?"
        self.database.query(sql, json.dumps(room.claims), room.code)

    def save_members(self, room: Room, *members: Member, events: Sequence[Event] = ()) -> None:
        """A change and its record are written together, or not at all."""
        before = [(room.members.get(member.id), member) for member in members]
        lost = [(o.device, o.id) for o, new in before if o and o.device and o.device != new.device]
        with self.database.transaction():
            self.database.write_many(
                "INSERT OR REPLACE INTO members VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                [(room.code, *vars(member).values()) for member in members],
            )
            for lost_seat in lost:
                self.database.query(
                    "REPLACE INTO lost_seats VALUES (?, ?, ?)", room.code, *lost_seat
                )
            for event in events:
                sql = "INSERT INTO events (room, event) VALUES (?, ?)"
                self.database.query(sql, room.code, json.dumps(event.written()))
        for member in members:
            room.put(member)
        for device, id_ in lost:
            room.lost_seats.setdefault(device, []).append(id_)
        (room.running.events if room.running else room.later_events).extend(events)

    def _load_events(self, code: str, holder: int | None) -> list[Event]:
        sql = "SELECT event FROM events WHERE room = ? AND holder IS ? ORDER BY id"
        return [Event.read(json.loads(row[0])) for row in self.database.query(sql, code, holder)]

    def load_room(self, code: str) -> Room | None:
        query = self.database.query
        found = query(
            "SELECT title, personal, locked, draft, sealing, hidden FROM rooms WHERE code = ?", code
        )
        if not found:
            return None
        title, personal, locked, draft, sealing, hidden = found[0]
        hosts = {row[0] for row in query("SELECT device FROM hosts WHERE room = ?", code)}
        room = Room(code, title, bool(personal), bool(locked), hosts, stored_draft(draft))
        room.sealing, room.hidden = Sealing(sealing), set(json.loads(hidden))
        for id_, name, role, habit, device, removed, personal_code in query(
            "SELECT id, name, role, habit, device, removed, personal_code FROM members "
            "WHERE room = ? ORDER BY id",
            code,
        ):
            room.put(Member(id_, name, Role(role), habit, device, bool(removed), personal_code))
        [[claims]] = query("SELECT claims FROM rooms WHERE code = ?", code)
        room.claims = {device: Claim(*claim) for device, claim in json.loads(claims).items()}
        sql = "SELECT device, member FROM lost_seats WHERE room = ? ORDER BY rowid"
        for device, id_ in query(sql, code):
            room.lost_seats.setdefault(device, []).append(id_)
        self._load_latest(room)
        (room.running.events if room.running else room.later_events).extend(
            self._load_events(code, None)
        )
        room.experiment = self.experiments.latest(code)
        if room.experiment and room.hidden:
            room.name_participants(room.experiment)
        room.shows_experiment = room.experiment is not None and (
            room.experiment.running or not (room.runner or room.series)
        )
        return room

    def _load_latest(self, room: Room) -> None:
        """Load the room's latest round or series. If that is damaged, the room opens without it."""
        for id_, number, is_series in self.database.query(
            """SELECT id, number, 0 FROM rounds WHERE room = ?
               UNION ALL SELECT id, number, 1 FROM series WHERE room = ?
               ORDER BY number DESC LIMIT 1""",
            *(room.code, room.code),
        ):
            room.last_number = number
            if is_series:
                with suppress(DamagedError), reading(f"Series {number} ({id_})"):
                    series = self.series.load(id_, room.removed_ids())
                    for table in series.tables:
                        room.excuse_removed(table)
                    room.show_series(series)
            elif runner := stored_runner(
                partial(self.load_round, room.code, id_), f"Round {number} ({id_})"
            ):
                room.seat(runner)

    def last_link(self, code: str) -> Link | None:
        """Return the last finished round. For a series, that is its last table."""
        rows = self.database.query(
            """SELECT number, end_hash FROM rounds WHERE room = ? AND status = 'finished'
               UNION ALL
               SELECT number, end_hash FROM series JOIN series_rounds AS t ON t.rowid = (
                   SELECT max(rowid) FROM series_rounds
                   WHERE series = series.id AND status = 'finished'
               ) WHERE room = ?
               ORDER BY number DESC LIMIT 1""",
            *(code, code),
        )
        return Link(*rows[0]) if rows else None

    def add_round(self, code: str, runner: RoundRunner) -> None:
        round_ = runner.round
        setup = round_.setup_written()
        with self.database.transaction():
            self.database.query(
                "INSERT INTO rounds (id, room, number, mechanism, created, setup, status, steps) "
                "VALUES (?, ?, ?, ?, ?, ?, '', '')",
                *(round_.id, code, round_.number, round_.kind.key, time.time(), json.dumps(setup)),
            )
            self._write_round(runner, moved=True)

    def save_round(self, runner: RoundRunner, *, moved: bool) -> None:
        """Write new plays and events, and the round's progress if it has moved, all or nothing."""
        with self.database.transaction():
            self._write_round(runner, moved=moved)

    def _write_round(self, runner: RoundRunner, *, moved: bool) -> None:
        round_, query = runner.round, self.database.query
        save_plays(self.database, "plays", runner)
        for event in runner.unsaved_events:
            sql = "INSERT INTO events (room, event) SELECT room, ? FROM rounds WHERE id = ?"
            query(sql, json.dumps(event.written()), round_.id)
        runner.unsaved_events.clear()
        if not moved:
            return
        query(
            "UPDATE rounds SET status = ?, deadline = ?, steps = ?, end_hash = ?, ticked = ? "
            "WHERE id = ?",
            *(*progress_of(round_), round_.ticked, round_.id),
        )
        if round_.status == Status.FINISHED and round_.version > 1:
            query(
                "UPDATE events SET holder = ? "
                "WHERE holder IS NULL AND room = (SELECT room FROM rounds WHERE id = ?)",
                *(round_.number, round_.id),
            )

    def load_round(self, code: str, round_id: str) -> Round | None:
        """Load a round, with the events of its transcript if it is finished."""
        found = self.database.query(
            "SELECT number, status, deadline, ticked, steps, setup FROM rounds "
            "WHERE id = ? AND room = ?",
            *(round_id, code),
        )
        if not found:
            return None
        number, status, deadline, ticked, progress, written = found[0]
        steps = load_steps(self.database, "plays", round_id, progress)
        round_ = Round.from_setup(round_id, number, json.loads(written), steps)
        round_.status, round_.deadline, round_.ticked = Status(status), deadline, ticked
        round_.events = self._load_events(code, number)
        return round_

    def list_finished(self, code: str) -> list[RoundListing]:
        rows = self.database.query(
            """SELECT id, number, mechanism, created,
                   coalesce(CASE WHEN json_valid(setup) THEN json_extract(setup, '$.title') END, '')
               FROM rounds WHERE room = ? AND status = 'finished' ORDER BY number""",
            code,
        )
        return [RoundListing(*row) for row in rows]
