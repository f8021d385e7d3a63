"""Rooms and rounds to and from the database."""

import json
import time
from collections.abc import Sequence
from dataclasses import astuple
from functools import partial
from typing import NamedTuple

from mechgame.classroom.rooms.room import Claim, Member, Room
from mechgame.classroom.rooms.store.damaged_rounds import stored_draft, stored_runner
from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.events import Event, StandingEvent
from mechgame.classroom.rounds.round import (
    Flow,
    Link,
    Play,
    Round,
    Sealing,
    Seat,
    Status,
    Step,
    StepKind,
)
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.experiments.store import ExperimentStore
from mechgame.values.origins import Origin, Role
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


class Store:
    def __init__(self, database: Database) -> None:
        self.database = database
        self.experiments = ExperimentStore(database)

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
        sql = "SELECT id, number FROM rounds WHERE room = ? ORDER BY number DESC LIMIT 1"
        for id_, number in query(sql, code):
            room.last_number, what = number, f"Round {number} ({id_})"
            if runner := stored_runner(partial(self.load_round, code, id_), what):
                room.seat(runner)
        (room.running.events if room.running else room.later_events).extend(
            self._load_events(code, None)
        )
        room.experiment = self.experiments.latest(code)
        if room.experiment and room.hidden:
            room.name_participants(room.experiment)
        room.shows_experiment = room.experiment is not None and (
            room.experiment.running or room.runner is None
        )
        return room

    def last_link(self, code: str) -> Link | None:
        rows = self.database.query(
            "SELECT number, end_hash FROM rounds WHERE room = ? AND status = 'finished' "
            "ORDER BY number DESC LIMIT 1",
            code,
        )
        return Link(*rows[0]) if rows else None

    def add_round(self, code: str, runner: RoundRunner) -> None:
        round_ = runner.round
        setup = {
            "settings": round_.settings,
            "flow": round_.flow,
            "seats": [astuple(seat) for seat in round_.seats],
            "seconds": round_.seconds,
            "version": round_.version,
            "sealing": round_.sealing,
            "previous": round_.previous,
            "standing": [entry.written() for entry in round_.standing],
        }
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
        round_, rows, query = runner.round, [], self.database.query
        for step, seat in runner.unsaved:
            play = round_.steps[step].plays[seat]
            written = play.origin, json.dumps(play.value), play.salt, play.receipt, play.device
            rows.append((round_.id, step, seat, *written))
        # An opening takes the place of its sealed play.
        self.database.write_many("REPLACE INTO plays VALUES (?, ?, ?, ?, ?, ?, ?, ?)", rows)
        for event in runner.unsaved_events:
            sql = "INSERT INTO events (room, event) SELECT room, ? FROM rounds WHERE id = ?"
            query(sql, json.dumps(event.written()), round_.id)
        runner.unsaved.clear()
        runner.unsaved_events.clear()
        if not moved:
            return
        finished = round_.status == Status.FINISHED
        steps = json.dumps([(step.kind, step.fingerprint) for step in round_.steps])
        query(
            "UPDATE rounds SET status = ?, deadline = ?, ticked = ?, steps = ?, end_hash = ? "
            "WHERE id = ?",
            *(round_.status, round_.deadline, round_.ticked, steps),
            *(receipts.end(round_) if finished else None, round_.id),
        )
        if finished and round_.version > 1:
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
        setup = {"version": 1, "sealing": Sealing.SERVER, "previous": None} | json.loads(written)
        steps = [Step(StepKind(kind), {}, digest) for kind, digest in json.loads(progress)]
        for step, seat, origin, value, *rest in self.database.query(
            "SELECT step, seat, origin, value, salt, receipt, device FROM plays WHERE round = ?",
            round_id,
        ):
            steps[step].plays[seat] = Play(Origin(origin), json.loads(value), *rest)
        seats = [Seat(name, Role(role), *rest) for name, role, *rest in setup["seats"]]
        round_ = Round(round_id, number, setup["settings"], Flow(setup["flow"]), seats, steps)
        round_.status, round_.seconds = Status(status), setup["seconds"]
        round_.deadline, round_.ticked = deadline, ticked
        round_.version, round_.sealing = setup["version"], Sealing(setup["sealing"])
        round_.previous = Link(*setup["previous"]) if setup["previous"] else None
        round_.standing = list(map(StandingEvent.read, setup.get("standing", ())))
        round_.events = self._load_events(code, number)
        return round_

    def list_finished(self, code: str) -> list[RoundListing]:
        rows = self.database.query(
            "SELECT id, number, mechanism, created FROM rounds "
            "WHERE room = ? AND status = 'finished' ORDER BY number",
            code,
        )
        return [RoundListing(*row) for row in rows]
