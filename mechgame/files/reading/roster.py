"""A class's roster: names, with the IDs and emails that a gradebook needs."""

from collections.abc import Sequence
from typing import NamedTuple

from mechgame.files.reading.column import Column
from mechgame.files.reading.column_map import ColumnRole
from mechgame.files.reading.file_reading import FileReading
from mechgame.files.reading.grid import Content, Row
from mechgame.files.reading.headings import PEOPLE
from mechgame.files.reading.people import guess_people, read_people
from mechgame.files.reading.values import mostly


class Student(NamedTuple):
    name: str
    id: str = ""
    email: str = ""


def _first_filled(row: Row, columns: Sequence[Column]) -> str:
    return next(filter(None, (row.cell(column.index) for column in columns)), "")


def read_roster(content: Content, reading: FileReading | None = None) -> list[Student]:
    """Read a bare list of names, or a table with a heading for them."""
    reading = reading or FileReading()
    rows = reading.rows(content, PEOPLE)
    top = reading.header_in(rows)
    guess = top if reading.knows(rows[top], PEOPLE) else None
    table = reading.open(rows, reading.header_at(rows, guess), [ColumnRole.NAME, ColumnRole.ID])
    if table.header_rows:
        guess_people(table)
    else:
        table.assume([ColumnRole.NAME])
    names, lines = read_people(table)
    table.finish()
    # A roster without names has its IDs or emails as the names too.
    standing_in = [c for c in table.having(ColumnRole.NAME) if c.heading.kind in ("id", "email")]
    columns = [*table.having(ColumnRole.ID), *standing_in]
    emails = [c for c in columns if mostly(lambda text: "@" in text, c.answers)]
    # A username serves as the ID only where there is no other.
    ids = sorted((c for c in columns if c not in emails), key=lambda c: c.heading.kind == "email")
    return [
        Student(name, _first_filled(row, ids[:1]), _first_filled(row, emails))
        for name, (row, *_) in zip(names.spelt(), lines, strict=True)
    ]
