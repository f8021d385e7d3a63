"""What the players' table says, read according to the report that a mechanism asks for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from mechgame.errors import InputError
from mechgame.exact import write_quantity
from mechgame.files.reading.ballots import Ballots, read_cell_rankings, read_choices
from mechgame.files.reading.grid import Row
from mechgame.files.reading.headings import Role
from mechgame.files.reading.lists import Priorities, priorities_in
from mechgame.files.reading.matrix import Meaning, question_columns, read_matrix, value_columns
from mechgame.files.reading.names import Cell, Names
from mechgame.files.reading.numbers import number_cells
from mechgame.files.reading.people import PlayerSample, read_people
from mechgame.files.reading.table import (
    Table,
    find_table,
    header_position,
    is_numeric,
    known_roles,
    read_quantities,
)
from mechgame.files.reading.times import read_times
from mechgame.mechanisms.base import Mechanism, Report


@dataclass
class Answers:
    """Rankings stay as `ballots` until the options are settled; other reports are final."""

    layout: str
    players: Names
    numbers: list[list[Cell]]
    reports: Sequence[Any] = ()
    ballots: Ballots | None = None
    priorities: Priorities = field(default_factory=list)
    fields: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Hints:
    """What is known before the table is read."""

    kind: type[Mechanism]
    options: Names
    sample: PlayerSample | None
    cells: Meaning | None


def players_table(rows: Sequence[Row], report: Report) -> Table:
    """The table under its header. Pasted rows in the plain layout can do without one."""
    first = rows[0]
    plain = {
        "ranking": len(first.cells) > 2 and not is_numeric(first.cell(2)),
        "location": len(first.cells) == 3 and is_numeric(first.cell(2)),
        None: len(first.cells) == 2,
    }
    has_header = known_roles(rows[header_position(rows)]) or not first.cells[0]
    if has_header or not is_numeric(first.cell(1)) or not plain.get(report.field):
        return find_table(rows)
    width = max(len(row.cells) for row in rows)
    choices = [f"choice {place}" for place in range(1, width - 1)]
    rest = choices if report.field == "ranking" else filter(None, [report.field])
    headings = ("name", "number", *rest)
    note = f"There is no header, so the columns were read as {', '.join(headings[:3])}"
    return Table(Row(0, headings), list(rows), [note + (" and so on." if width > 3 else ".")])


def read_answers(table: Table, hints: Hints) -> Answers:
    answers = _READERS[hints.kind.report](table, hints)
    table.finish()
    return answers


def _bare(table: Table, hints: Hints) -> Answers:
    return Answers("a number per player", read_people(table, hints.sample), number_cells(table))


def _locations(table: Table, hints: Hints) -> Answers:
    players = read_people(table, hints.sample)
    column = table.take_one(table.find(Role.LOCATION), "the location")
    if column is None:
        raise table.lacks("locations", "Head their column “location”.")
    locations = list(map(write_quantity, read_quantities(table.cells(column))))
    return Answers("a location per player", players, number_cells(table), locations)


def _times(table: Table, hints: Hints) -> Answers:
    found = read_times(table)
    cells = [cell for own in found.times for cell in own]
    quantities = read_quantities(cells)
    for cell, time in zip(cells, quantities, strict=True):
        if time < 0:
            raise InputError(f"{cell.where}: a time cannot be negative.")
    written = map(write_quantity, quantities)
    times = [[next(written) for _ in own] for own in found.times]
    tasks = {"tasks": found.tasks.spelt()}
    return Answers(found.layout, found.players, found.bits, times, fields=tasks)


def _rankings(table: Table, hints: Hints) -> Answers:
    players = read_people(table, hints.sample)
    numbers = number_cells(table)
    priorities: Priorities = []
    if "schools" in hints.kind.fields and (columns := table.find(Role.PRIORITY)):
        priorities = priorities_in(table, columns, players)
    ballots = _ballots(table, hints)
    return Answers(ballots.layout, players, numbers, ballots=ballots, priorities=priorities)


def _ballots(table: Table, hints: Hints) -> Ballots:
    if columns := question_columns(table):
        return read_matrix(table, columns, hints.cells)
    if ballots := read_choices(table, hints.options) or read_cell_rankings(table, hints.options):
        return ballots
    columns = value_columns(table, hints.options)
    if len(columns) > 1 and any(map(table.answers, columns)):
        return read_matrix(table, columns, hints.cells)
    raise table.lacks(
        "rankings",
        "Head the columns “choice 1”, “choice 2” and so on, or one column “ranking”, or give "
        "each option a column of ranks.",
    )


_READERS: dict[Report, Callable[[Table, Hints], Answers]] = {
    Report.NONE: _bare,
    Report.FAVOURITE: _rankings,
    Report.RANKING: _rankings,
    Report.LOCATION: _locations,
    Report.TIMES: _times,
}
