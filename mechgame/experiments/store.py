"""Experiments to and from the database."""

import json
import time
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any, NamedTuple

from mechgame.experiments.design import FIRST_MACHINE, Condition, Design, MoveSet
from mechgame.experiments.experiment import Experiment, Move, Participant
from mechgame.values.origins import Origin
from mechgame.web.database.damage import reading, undamaged
from mechgame.web.database.database import Database


class ExperimentListing(NamedTuple):
    id: str
    number: int
    design: Design
    running: bool


def _design(written: str) -> Design:
    fields = {"machine": FIRST_MACHINE, **json.loads(written)}
    conditions = tuple(map(Condition, fields.pop("conditions")))
    return Design(conditions, MoveSet(fields.pop("alphabet")), **fields)


def _listing(row: Sequence[Any]) -> ExperimentListing:
    id_, number, design, running = row
    with reading(f"Experiment {number} ({id_})"):
        return ExperimentListing(id_, number, _design(design), bool(running))


class ExperimentStore:
    def __init__(self, database: Database) -> None:
        self.database = database

    def add(self, code: str, experiment: Experiment) -> None:
        self.database.query(
            "INSERT INTO experiments VALUES (?, ?, ?, ?, ?, 1, ?)",
            *(experiment.id, code, experiment.number, time.time(), experiment.seed),
            json.dumps(asdict(experiment.design)),
        )

    def end(self, experiment: Experiment) -> None:
        self.database.query("UPDATE experiments SET running = 0 WHERE id = ?", experiment.id)
        experiment.running = False

    def delete(self, code: str, id_: str) -> None:
        self.database.query("DELETE FROM experiments WHERE id = ? AND room = ?", id_, code)

    def enrol(self, experiment: Experiment, *newcomers: Participant) -> None:
        with self.database.transaction():
            self.database.write_many(
                "INSERT INTO participants VALUES (?, ?, ?, ?, ?, ?)",
                [(experiment.id, p.place, p.name, p.source, p.member, p.active) for p in newcomers],
            )
        for newcomer in newcomers:
            experiment.add(newcomer)

    def add_moves(
        self, experiment: Experiment, by: Participant, condition: Condition, moves: Sequence[Move]
    ) -> None:
        numbered = enumerate(moves, len(by.moves[condition]))
        with self.database.transaction():
            self.database.write_many(
                "INSERT INTO moves VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                [(experiment.id, by.place, condition, at, *move) for at, move in numbered],
            )
        by.moves[condition] += moves

    def listings(self, code: str) -> list[ExperimentListing]:
        rows = self.database.query(
            "SELECT id, number, design, running FROM experiments WHERE room = ? ORDER BY number",
            code,
        )
        return list(undamaged(_listing, rows))

    def latest(self, code: str) -> Experiment | None:
        """Load the latest experiment that can be read."""
        ids = (listing.id for listing in reversed(self.listings(code)))
        return next(undamaged(lambda id_: self.load(code, id_), ids), None)

    def last_number(self, code: str) -> int:
        """Damaged experiments keep their numbers."""
        sql = "SELECT coalesce(max(number), 0) FROM experiments WHERE room = ?"
        return int(self.database.query(sql, code)[0][0])

    def load(self, code: str, id_: str) -> Experiment | None:
        with reading("This experiment"):
            return self._load(code, id_)

    def _load(self, code: str, id_: str) -> Experiment | None:
        query = self.database.query
        sql = "SELECT number, design, seed, running FROM experiments WHERE id = ? AND room = ?"
        if not (found := query(sql, id_, code)):
            return None
        number, design, seed, running = found[0]
        experiment = Experiment(id_, number, _design(design), seed, bool(running))
        sql = "SELECT place, name, source, member FROM participants WHERE experiment = ? ORDER BY 1"
        for place, name, source, member in query(sql, id_):
            experiment.add(Participant(place, name, Origin(source), member, active=time.time()))
        for place, condition, value, source, *timings in query(
            """SELECT place, condition, value, source, response_ms, beat_offset_ms, seen
               FROM moves WHERE experiment = ? ORDER BY place, condition, position""",
            id_,
        ):
            experiment.participants[place].moves[condition].append(
                Move(value, Origin(source), *timings)
            )
        return experiment
