"""Rooms and rounds to and from the database."""

import json
import time
from dataclasses import astuple
from typing import Any, NamedTuple

from mechgame.rooms.room import Member, Room
from mechgame.rooms.store.database import Database
from mechgame.rooms.store.experiments import ExperimentStore
from mechgame.rounds.round import Flow, Origin, Play, Role, Round, Seat, Status, Step, StepKind
from mechgame.rounds.runner import RoundRunner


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
        """The newest first: all of them, or one device's."""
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
        sql = "UPDATE rooms SET locked = ?, draft = ? WHERE code = ?"
        self.database.query(sql, room.locked, draft, room.code)

    def save_members(self, room: Room, *members: Member) -> None:
        with self.database.transaction():
            self.database.write_many(
                "INSERT OR REPLACE INTO members VALUES (?, ?, ?, ?, ?, ?, ?)",
                [(room.code, *astuple(member)) for member in members],
            )
        for member in members:
            room.put(member)

    def load_room(self, code: str) -> Room | None:
        query = self.database.query
        found = query("SELECT title, personal, locked, draft FROM rooms WHERE code = ?", code)
        if not found:
            return None
        title, personal, locked, draft = found[0]
        hosts = {row[0] for row in query("SELECT device FROM hosts WHERE room = ?", code)}
        room = Room(code, title, bool(personal), bool(locked), hosts, draft and json.loads(draft))
        for id_, name, role, habit, device, removed in query(
            "SELECT id, name, role, habit, device, removed FROM members WHERE room = ? ORDER BY id",
            code,
        ):
            room.put(Member(id_, name, Role(role), habit, device, bool(removed)))
        latest = query("SELECT id FROM rounds WHERE room = ? ORDER BY number DESC LIMIT 1", code)
        if latest and (round_ := self.load_round(code, latest[0][0])):
            room.seat(RoundRunner(round_))
        room.experiment = self.experiments.latest(code)
        room.shows_experiment = room.experiment is not None and (
            room.experiment.running or room.runner is None
        )
        return room

    def add_round(self, code: str, runner: RoundRunner) -> None:
        round_ = runner.round
        setup = {
            "settings": round_.settings,
            "flow": round_.flow,
            "seats": [astuple(seat) for seat in round_.seats],
            "seconds": round_.seconds,
        }
        with self.database.transaction():
            self.database.query(
                "INSERT INTO rounds VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                *(round_.id, code, round_.number, round_.kind.key, time.time()),
                *(*_progress(round_), json.dumps(setup)),
            )
            self._add_plays(runner)

    def save_round(self, runner: RoundRunner, *, moved: bool) -> None:
        """Write new plays, and the round's progress if it has moved, as one transaction."""
        with self.database.transaction():
            self._add_plays(runner)
            if moved:
                self.database.query(
                    "UPDATE rounds SET status = ?, deadline = ?, steps = ? WHERE id = ?",
                    *(*_progress(runner.round), runner.round.id),
                )

    def _add_plays(self, runner: RoundRunner) -> None:
        round_, rows = runner.round, []
        for step, seat in runner.unsaved:
            play = round_.steps[step].plays[seat]
            value = json.dumps(play.value)
            rows.append((round_.id, step, seat, play.origin, value, play.salt, play.receipt))
        self.database.write_many("INSERT INTO plays VALUES (?, ?, ?, ?, ?, ?, ?)", rows)
        runner.unsaved.clear()

    def load_round(self, code: str, round_id: str) -> Round | None:
        found = self.database.query(
            "SELECT number, status, deadline, steps, setup FROM rounds WHERE id = ? AND room = ?",
            *(round_id, code),
        )
        if not found:
            return None
        number, status, deadline, progress, written = found[0]
        setup = json.loads(written)
        steps = [Step(StepKind(kind), {}, digest) for kind, digest in json.loads(progress)]
        for step, seat, origin, value, salt, receipt in self.database.query(
            "SELECT step, seat, origin, value, salt, receipt FROM plays WHERE round = ?", round_id
        ):
            steps[step].plays[seat] = Play(Origin(origin), json.loads(value), salt, receipt)
        seats = [Seat(name, Role(role), *rest) for name, role, *rest in setup["seats"]]
        round_ = Round(round_id, number, setup["settings"], Flow(setup["flow"]), seats, steps)
        round_.status, round_.seconds, round_.deadline = Status(status), setup["seconds"], deadline
        return round_

    def list_finished(self, code: str) -> list[RoundListing]:
        rows = self.database.query(
            "SELECT id, number, mechanism, created FROM rounds "
            "WHERE room = ? AND status = 'finished' ORDER BY number",
            code,
        )
        return [RoundListing(*row) for row in rows]


def _progress(round_: Round) -> tuple[Any, ...]:
    steps = [(step.kind, step.fingerprint) for step in round_.steps]
    return round_.status, round_.deadline, json.dumps(steps)
