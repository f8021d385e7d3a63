"""The lists that go with rankings: options, schools, their priorities, and a roster."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from mechgame.errors import InputError
from mechgame.files.reading.grid import Grid, Row, grid_from_text, read_grid
from mechgame.files.reading.headings import Role, words_of
from mechgame.files.reading.matrix import (
    check_ranks,
    question_columns,
    read_values,
    stated_meaning,
    tiers_of,
    value_columns,
)
from mechgame.files.reading.names import Cell, Names, name_in
from mechgame.files.reading.people import read_people
from mechgame.files.reading.table import (
    Column,
    Table,
    find_table,
    header_position,
    is_numeric,
    known_roles,
    table_under,
)
from mechgame.mechanisms.reading import MAX_OPTIONS, read_count
from mechgame.typed_text import typed_digits

Content = bytes | str
"""A file's bytes, or pasted text."""
Priorities = list[tuple[Cell, list[list[Cell]]]]
"""Schools, each with its tiers of students from the highest."""

_PEOPLE = {Role.NAME, Role.GIVEN_NAME, Role.FAMILY_NAME, Role.EMAIL, Role.IDENTIFIER}
_ITEM = re.compile(
    "(?:option|school|project|topic|item|course|candidate|room|slot|centre|center)s?"
    "(?: ?(?:name|id|title))?|names?|title|id"
)


@dataclass
class Offer:
    """The options or schools on offer. A capacity is None where none was given."""

    names: Names
    capacities: list[int | None]
    priorities: Priorities = field(default_factory=list)


class Listed(NamedTuple):
    name: str
    capacity: int | None
    priorities: list[list[str]]


def read_options(content: Content, priorities: Content | None = None) -> list[Listed]:
    """Options or schools in their order, for a room whose players are not known yet."""
    offer = read_offer(content, [])
    given = offer.priorities
    if priorities is not None:
        with errors_from("the priorities"):
            given = read_priorities(priorities, offer.names, [])
    tiers_at = {
        offer.names.position(school, "the schools"): [
            [name_in(student.text) for student in tier] for tier in tiers
        ]
        for school, tiers in given
    }
    named = enumerate(zip(offer.names.spelt(), offer.capacities, strict=True))
    return [Listed(name, capacity, tiers_at.get(at, [])) for at, (name, capacity) in named]


def read_roster(content: Content) -> list[str]:
    """People's names, from a bare list or from a table with a heading for them."""
    rows = _grid(content).rows
    if known_roles(rows[header_position(rows)]) & _PEOPLE:
        table = find_table(rows)
    else:
        table = _headless(rows, "name")
    names = read_people(table)
    table.finish()
    return names.spelt()


@contextmanager
def errors_from(source: str) -> Iterator[None]:
    """Say which of several files a refusal is about."""
    try:
        yield
    except InputError as error:
        # Not as TooManyPlayersError either: sampling the players would not mend another file.
        raise InputError(f"In {source}: {error}") from None


def read_offer(content: Content, notes: list[str]) -> Offer:
    grid = _grid(content)
    table = _offer_table(grid.rows)
    if len(table.rows) > MAX_OPTIONS:
        raise InputError(f"The list has {len(table.rows):,} entries. The limit is {MAX_OPTIONS}.")
    capacity = table.take_one(table.find(Role.CAPACITY), "the capacity")
    tiers = sorted(table.take(table.find(Role.PRIORITY)), key=lambda column: column.heading.place)
    labels = [c for c in table.untaken.values() if _ITEM.fullmatch(words_of(c.text))]
    labels.sort(key=lambda column: words_of(column.text) == "id")
    if not (labels := labels or table.find(Role.OTHER)):
        raise table.lacks("the names", "Head their column “name”.")
    cells = table.cells(table.take(labels[:1])[0])
    offer = Offer(
        Names.distinct(cells),
        [read_capacity(Cell.at(c.row, capacity.index)) if capacity else None for c in cells],
        [(cell, _listed_tiers(cell.row, tiers)) for cell in cells if tiers],
    )
    table.finish()
    notes += grid.notes + table.notes
    return offer


def read_capacity(cell: Cell) -> int | None:
    return read_count(typed_digits(cell.text, cell.where), cell.where, 0) if cell.text else None


def _offer_table(rows: Sequence[Row]) -> Table:
    for position, row in enumerate(rows[:30]):
        if Role.CAPACITY in known_roles(row) and len(row.cells) > 1:
            return table_under(row, rows[position + 1 :])
    position = header_position(rows)
    for at in (position, *range(min(len(rows), 3))):
        if any(_ITEM.fullmatch(words_of(text)) for text in rows[at].cells):
            return table_under(rows[at], rows[at + 1 :])
    has_capacities = all(is_numeric(row.cell(1) or "0") for row in rows)
    return _headless(rows, "name", *["capacity"] * has_capacities)


def _headless(rows: Sequence[Row], *headings: str) -> Table:
    margin = min(next(at for at, text in enumerate(row.cells) if text) for row in rows)
    return Table(Row(0, ("",) * margin + headings), list(rows))


def _listed_tiers(row: Row, columns: Sequence[Column]) -> list[list[Cell]]:
    """`Ana; Ben > Cleo` is two tiers, and so are two columns."""
    tiers = [
        [cell.part(name) for name in re.split("[;,=\n]", tier) if name.strip()]
        for cell in (Cell.at(row, column.index) for column in columns)
        for tier in cell.text.split(">")
    ]
    Names.distinct(student for tier in tiers for student in tier)
    return list(filter(None, tiers))


def read_priorities(content: Content, schools: Names, notes: list[str]) -> Priorities:
    """A matrix with a row per student and a column per school."""
    grid = _grid(content)
    table = find_table(grid.rows)
    students = read_people(table)
    columns = table.find(Role.PRIORITY) or question_columns(table) or value_columns(table, schools)
    if not columns:
        raise table.lacks("priorities", "Head a column with each school's name.")
    priorities = priorities_in(table, columns, students)
    table.finish()
    notes += grid.notes + table.notes
    return priorities


def priorities_in(table: Table, columns: Sequence[Column], students: Names) -> Priorities:
    for column in columns:
        if not column.heading.subject:
            raise table.error(column, "name the school in the heading, as priority [Hill].")
    schools = Names.distinct(map(table.subject, table.take(columns)))
    values = read_values(table, columns)
    by_school = [
        {seat: own[at] for seat, own in enumerate(values) if at in own}
        for at in range(len(columns))
    ]
    meaning = (
        "ranks" if columns[0].heading.role is Role.PRIORITY else stated_meaning(table, columns)
    )
    if meaning is None:
        are_tiers = all(v.denominator == 1 and v >= 1 for own in values for v in own.values())
        meaning = "ranks" if are_tiers and any(1 in own.values() for own in values) else "scores"
    if meaning == "ranks":
        check_ranks(table, columns, values)
    table.notes.append(
        f"Priorities were read as {meaning}: {'1' if meaning == 'ranks' else 'the highest'} comes "
        "first, a blank comes last, and equals are left to the lottery."
    )
    return [
        (school, [[students.first[seat] for seat in tier] for tier in tiers_of(own, meaning)])
        for school, own in zip(schools.first, by_school, strict=True)
    ]


def _grid(content: Content) -> Grid:
    return grid_from_text(content) if isinstance(content, str) else read_grid(content)
