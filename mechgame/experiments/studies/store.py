"""Studies in the database. Nothing is kept in memory, so the command line can work beside it."""

import json
from collections.abc import Sequence
from dataclasses import asdict, fields
from functools import lru_cache
from typing import Any

from mechgame.experiments.studies.design import StudyDesign, Task, write_design
from mechgame.experiments.studies.design_file import read_design
from mechgame.experiments.studies.study import Enrolment, Study, StudyMove, StudyPart, StudyState
from mechgame.web.database.damage import reading, undamaged
from mechgame.web.database.database import Database

_STUDY = "code, design, secret, state, created, version"
_PERSON = [field.name for field in fields(Enrolment)]
_AS_JSON = ("conditions", "recruitment", "inputs", "answers")

Moves = dict[tuple[int, int], list[StudyMove]]
"""The keys are the participant's place and the part's number."""


@lru_cache(maxsize=64)
def _design(written: str) -> StudyDesign:
    return read_design(json.loads(written))


def _study(row: Sequence[Any]) -> Study:
    code, design, secret, state, created, version = row
    with reading(f"Study {code}"):
        return Study(code, _design(design), secret, StudyState(state), created, version)


def _person(row: Sequence[Any]) -> Enrolment:
    found = dict(zip(_PERSON, row, strict=True))
    found |= {name: json.loads(found[name]) for name in _AS_JSON}
    found["conditions"] = tuple(map(Task, found["conditions"]))
    return Enrolment(**found)


class StudyStore:
    def __init__(self, database: Database) -> None:
        self.database = database
        self._query = database.query

    def add(self, study: Study) -> None:
        row = study.code, write_design(study.design), study.secret, study.chosen_state.value
        sql = f"INSERT INTO studies ({_STUDY}) VALUES (?, ?, ?, ?, ?, ?)"
        self._query(sql, *row, study.created, study.version)

    def find(self, code: str) -> Study | None:
        rows = self._query(f"SELECT {_STUDY} FROM studies WHERE code = ?", code)
        return _study(rows[0]) if rows else None

    def studies(self, owner: str | None = None) -> list[Study]:
        """List every study, or one owner's, the newest first."""
        owned = "? IS NULL OR code IN (SELECT study FROM study_owners WHERE device = ?)"
        sql = f"SELECT {_STUDY} FROM studies WHERE {owned} ORDER BY created DESC"
        return list(undamaged(_study, self._query(sql, owner, owner)))

    def count(self) -> int:
        return int(self._query("SELECT count(*) FROM studies")[0][0])

    def set_state(self, code: str, state: StudyState) -> None:
        self._query("UPDATE studies SET state = ? WHERE code = ?", state.value, code)

    def delete(self, code: str) -> None:
        self._query("DELETE FROM studies WHERE code = ?", code)

    def add_owner(self, code: str, device: str) -> None:
        self._query("INSERT OR IGNORE INTO study_owners VALUES (?, ?)", code, device)

    def owns(self, code: str, device: str) -> bool:
        sql = "SELECT 1 FROM study_owners WHERE study = ? AND device = ?"
        return bool(self._query(sql, code, device))

    def add_key(self, code: str, key: str, expires: float) -> None:
        self._query("INSERT INTO study_keys VALUES (?, ?, ?)", key, code, expires)

    def use_key(self, code: str, key: str, now: float) -> bool:
        with self.database.transaction():
            sql = "SELECT 1 FROM study_keys WHERE key = ? AND study = ? AND expires > ?"
            found = bool(self._query(sql, key, code, now))
            self._query("DELETE FROM study_keys WHERE key = ? OR expires <= ?", key, now)
            return found

    def next_place(self, code: str) -> int:
        """Count places apart from the rows, so that a deleted participant's is not used again."""
        self._query("UPDATE studies SET enrolled = enrolled + 1 WHERE code = ?", code)
        return int(self._query("SELECT enrolled - 1 FROM studies WHERE code = ?", code)[0][0])

    def headcount(self, code: str) -> tuple[int, int]:
        """Return those who take part, and those who have withdrawn."""
        sql = "SELECT count(*), total(withdrawn) FROM study_participants WHERE study = ?"
        [(everyone, withdrawn)] = self._query(sql, code)
        return everyone - int(withdrawn), int(withdrawn)

    def people(self, code: str, where: str = "", *values: str) -> list[Enrolment]:
        sql = f"SELECT {', '.join(_PERSON)} FROM study_participants WHERE study = ? {where}"
        return sorted(
            map(_person, self._query(sql, code, *values)), key=lambda person: person.place
        )

    def person(self, code: str, column: str, value: str) -> Enrolment | None:
        """Return the latest participant with this `id`, `device` or `pseudonym`."""
        return next(reversed(self.people(code, f"AND {column} = ?", value)), None)

    def save_person(self, code: str, person: Enrolment) -> None:
        row = asdict(person)
        row |= {name: json.dumps(row[name]) for name in _AS_JSON}
        changes = ", ".join(f"{name} = excluded.{name}" for name in _PERSON[1:])
        self._query(
            f"INSERT INTO study_participants (study, {', '.join(row)}) "
            f"VALUES (?{', ?' * len(row)}) ON CONFLICT (study, place) DO UPDATE SET {changes}",
            code,
            *row.values(),
        )

    def delete_person(self, code: str, person: Enrolment) -> None:
        """Delete a participant, and their moves with them."""
        sql = "DELETE FROM study_participants WHERE study = ? AND place = ?"
        self._query(sql, code, person.place)

    def add_moves(
        self, code: str, person: Enrolment, part: StudyPart, start: int, moves: Sequence[StudyMove]
    ) -> None:
        rows = [
            (code, person.place, part.number, at, *move) for at, move in enumerate(moves, start)
        ]
        self.database.write_many("INSERT INTO study_moves VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", rows)

    def moves(self, code: str, person: Enrolment, part: StudyPart) -> list[StudyMove]:
        sql = (
            f"SELECT {', '.join(StudyMove._fields)} FROM study_moves "
            "WHERE study = ? AND place = ? AND part = ? ORDER BY position"
        )
        return [StudyMove(*row) for row in self._query(sql, code, person.place, part.number)]

    def all_moves(self, code: str) -> Moves:
        sql = (
            f"SELECT place, part, {', '.join(StudyMove._fields)} FROM study_moves "
            "WHERE study = ? ORDER BY place, part, position"
        )
        found: Moves = {}
        for place, part, *move in self._query(sql, code):
            found.setdefault((place, part), []).append(StudyMove(*move))
        return found
