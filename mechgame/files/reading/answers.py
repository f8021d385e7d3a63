"""What the players' table says, read according to the report that a mechanism asks for."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from mechgame.files.reading.ballots import Ballots, cells_by_option, read_ballots
from mechgame.files.reading.column_map import ColumnRole, Fix
from mechgame.files.reading.direction import is_strict
from mechgame.files.reading.file_reading import FileReading
from mechgame.files.reading.grid import Row, Rows
from mechgame.files.reading.guess_rankings import RANKING_ROLES, doubt_unused, guess_rankings
from mechgame.files.reading.header import is_numeric, kinds_in
from mechgame.files.reading.headings import PEOPLE, read_heading
from mechgame.files.reading.lists import (
    PRIORITY_ROLES,
    Priorities,
    guess_priorities,
    priorities_in,
    read_capacity,
)
from mechgame.files.reading.marked_rows import doubt_marked_rows
from mechgame.files.reading.names import Cell, Names
from mechgame.files.reading.numbers import guess_numbers, number_cells
from mechgame.files.reading.people import (
    PlayerSample,
    guess_counts,
    guess_people,
    keep_rows_that_count,
    read_people,
)
from mechgame.files.reading.table import Table
from mechgame.files.reading.truths import TruthCells, guess_truths, truth_cells
from mechgame.files.reading.values import mostly, read_quantities
from mechgame.mechanisms.base import Mechanism
from mechgame.values.errors import quoted
from mechgame.values.exact import write_quantity

REPORT_KINDS = {"choice", "ranking", "grid", "location", "time", "task"}
_REPORT_ROLES = {
    None: (),
    "ranking": (*RANKING_ROLES, ColumnRole.COUNT),
    "location": (ColumnRole.LOCATION, ColumnRole.COUNT),
    "times": (ColumnRole.TIME, ColumnRole.OPTION),
}


@dataclass
class Answers:
    """Rankings stay as `ballots` until the options are settled; other reports are final."""

    layout: str
    players: Names
    numbers: Sequence[Sequence[Cell]]
    reports: Sequence[Any] = ()
    ballots: Ballots | None = None
    priorities: Priorities = field(default_factory=list)
    capacities: dict[int, int | None] = field(default_factory=dict)
    tasks: Names = field(default_factory=Names)
    truths: TruthCells = field(default_factory=list)


def roles_for(kind: type[Mechanism]) -> tuple[ColumnRole, ...]:
    report_roles = _REPORT_ROLES[kind.report.field] + PRIORITY_ROLES * kind.option_list.priorities
    return (
        ColumnRole.NAME,
        ColumnRole.ID,
        ColumnRole.NUMBER,
        *report_roles,
        ColumnRole.TRUTH,
        ColumnRole.SOURCE,
        ColumnRole.ONLY,
    )


def players_table(
    rows: Sequence[Row], reading: FileReading, kind: type[Mechanism], known: Names
) -> Table:
    """The table under its header. Pasted rows in the plain layout can do without one."""
    first, top = rows[0], reading.header_in(rows)
    rest = {
        "ranking": [ColumnRole.CHOICE] * max(len(row.cells) for row in rows),
        "location": [ColumnRole.LOCATION] * (len(first.cells) == 3),
        None: [ColumnRole.UNUSED] * (len(first.cells) == 2),
    }.get(kind.report.field, [])
    is_plain = (
        rest and is_numeric(first.cell(2)) == (rest[0] is ColumnRole.LOCATION) and first.cells[0]
    )
    has_header = reading.knows(rows[top], {*PEOPLE, *REPORT_KINDS, "number", "item", "count"})
    at = reading.header_at(
        rows, None if is_plain and is_numeric(first.cell(1)) and not has_header else top
    )
    is_sideways = (
        ColumnRole.CHOICE in rest and _lies_sideways(rows[at or 0 :], known) and at is not None
    )
    if reading.choices.get("transposed", is_sideways):
        rows, at = reading.turn(rows, at), 0
    table = reading.open(rows, at, roles_for(kind))
    if at is None and not reading.choices.get("columns"):
        table.assume([ColumnRole.NAME, ColumnRole.NUMBER, *rest])
        table.notes.append(
            "There is no header, so each row was read as a name, a number and so on."
        )
    return table


def _lies_sideways(rows: Sequence[Row], known: Names) -> bool:
    """Return whether each player has a column, with the options or the places down the side."""
    header, *body = rows[:500]
    headings = kinds_in(header._replace(cells=header.cells[1:])) - {"capacity"}
    if headings or len(header.cells) < 3 or len(body) < 2 or len(rows) > 500:
        return False
    labels = Row(0, tuple(row.cell(0) for row in body))
    if kinds_in(labels) & {"number", "choice"} or read_heading(header.cell(0)).kind == "ranking":
        return True
    lines = [row.cells[1 : len(header.cells)] for row in body]
    columns = [[row.cell(at) for row in body] for at in range(1, min(len(header.cells), 100))]
    across, down = (
        all(
            is_strict([int(text) for text in line if re.fullmatch(r"\d{1,4}", text)])
            for line in side
        )
        for side in (lines, columns)
    )
    are_options = known and all(known.find(text) is not None for text in labels.cells)
    is_headed = read_heading(header.cell(0)).kind == "item" and "\\" not in header.cell(0)
    if read_heading(header.cell(0)).kind in PEOPLE:
        return False
    return (
        down
        if across != down
        else bool(is_headed or (are_options and known.find(header.cell(1)) is None))
    )


def read_answers(
    table: Table, kind: type[Mechanism], known: Names, sample: PlayerSample | None
) -> Answers:
    report = kind.report.field
    guess_truths(table)
    if report == "times":
        return _times(table)
    capacities = _take_capacity_row(table)
    guess_people(table)
    guess_numbers(table)
    if report:
        guess_counts(table)
    if kind.option_list.priorities:
        guess_priorities(
            table,
            [c for c in table.free() if "priority" in (c.heading.kind, c.heading.question.lower())],
        )
    if report == "ranking":
        guess_rankings(table, known)
        _doubt_max(table)
    elif report and not table.having(ColumnRole.LOCATION):
        table.propose(table.free("location"), ColumnRole.LOCATION)
    keep_rows_that_count(table)
    players, rows = read_people(table, sample)
    doubt_marked_rows(table, rows)
    answers = Answers(f"a {report or 'number'} per player", players, number_cells(table, rows))
    answers.truths = truth_cells(table, rows)
    if report == "location":
        answers.reports = _locations(table, rows)
    if report == "ranking":
        answers.ballots = ballots = read_ballots(
            table, rows, [known, *[players] * kind.ranks_peers]
        )
        answers.layout = ballots.layout
        doubt_unused(table, ballots.options)
        for column in table.having(ColumnRole.RANK, ColumnRole.SCORE):
            if capacities and (at := ballots.options.find(column.subject)) is not None:
                with table.checking(cell := Cell.at(capacities, column.index)):
                    answers.capacities[at] = read_capacity(cell)
    if table.having(*PRIORITY_ROLES):
        answers.priorities = priorities_in(table, players, rows)
    return answers


def _take_capacity_row(table: Table) -> Row | None:
    for row in [] if table.is_export else [*table.around, *table.rows[:3], *table.rows[-3:]]:
        if read_heading(row.label).kind == "capacity" and any(map(is_numeric, row.cells)):
            table.keep([other for other in table.rows if other is not row])
            table.notes.append(f"Row {row.number} was read as the options' capacities.")
            return row
    return None


def _doubt_max(table: Table) -> None:
    """Max is a player, unless the row holds no ranking."""
    ranks = table.having(ColumnRole.RANK)
    for row in table.rows[:1] + table.rows[-1:] if ranks and not table.is_export else ():
        numbers = [int(text) for c in ranks if re.fullmatch(r"\d{1,6}", text := row.cell(c.index))]
        is_odd = row.label.lower() in ("max", "maximum") and numbers and not is_strict(numbers)
        if is_odd and not table.is_settled(row.label):
            table.complain(
                Cell.at(row, row.cells.index(row.label)),
                f"is {quoted(row.label)} a player?",
                Fix("It is a row of capacities", {"read_as": {row.label: "Capacity"}}),
                Fix("It is a player", {"read_as": {row.label: row.label}}),
            )


def _locations(table: Table, rows: Rows) -> list[str]:
    if not (column := table.one(ColumnRole.LOCATION)):
        numeric = [column for column in table.free() if mostly(is_numeric, column.answers)]
        raise table.lacks(
            "locations", "Head their column “location”.", ColumnRole.LOCATION, numeric
        )
    cells = [Cell.at(player_rows[0], column.index) for player_rows in rows]
    written = {text: write_quantity(v) for text, v in read_quantities(table, cells).items()}
    return [written.get(cell.text, "0") for cell in cells]


def _guess_times(table: Table) -> None:
    if not table.having(ColumnRole.OPTION):
        table.propose(table.free("task"), ColumnRole.OPTION)
    guess_people(table)
    guess_numbers(table, by_task=True)
    is_long = table.having(ColumnRole.OPTION) and table.having(ColumnRole.NAME)
    for column in table.free("time") if is_long else table.free("other", "grid", "item", "time"):
        # An empty column counts, so that a task without times is refused and not dropped.
        if column.text and any(map(is_numeric, column.answers or ["0"])):
            column.role = ColumnRole.TIME
            if column.heading.kind == "other" and not column.heading.question.lower().startswith(
                "time"
            ):
                column.detail = column.text
    if not table.having(ColumnRole.TIME):
        raise table.lacks(
            "times", "Head a column with each task's name.", ColumnRole.TIME, table.free()
        )


def _times(table: Table) -> Answers:
    """Read times from a row per player, a row per task, or a row for each pair."""
    _guess_times(table)
    keep_rows_that_count(table)
    by_task = bool(table.having(ColumnRole.OPTION)) and not table.having(ColumnRole.NAME)
    is_long = bool(table.having(ColumnRole.OPTION)) and not by_task
    down, rows = read_people(table, role=ColumnRole.OPTION if by_task else ColumnRole.NAME)
    doubt_marked_rows(table, [] if by_task else rows)
    across, bit_names, bit_columns = Names(), Names(), table.having(ColumnRole.NUMBER)
    times = cells_by_option(table, table.having(ColumnRole.TIME), rows, across, is_long)
    for name, row_times in zip(down.first, times, strict=True):
        for missing in (cell for at, cell in enumerate(across.first) if at not in row_times):
            raise table.refusal(f"{missing.where}: {quoted(name.text)} has no row for this task.")
    grids = [[[row[at] for at in range(len(across))] for row in times]]
    if any(is_long or by_task or across.find(c.subject) is not None for c in bit_columns):
        bits = cells_by_option(table, bit_columns, rows, bit_names, is_long)
        places = [bit_names.find(cell.text) for cell in across.first]
        if None in places:
            cell = across.first[places.index(None)]
            raise table.refusal(f"{cell.where}: {quoted(cell.text)} has no column of bits.")
        grids.append([[row[at or 0] for at in places] for row in bits])
    else:
        grids.append(number_cells(table, rows))
    if by_task:
        down, across = across, down
        grids = [[[row[at] for row in grid if row] for at in range(len(down))] for grid in grids]
    values = read_quantities(table, cells := [cell for row in grids[0] for cell in row])
    for cell in (cell for cell in cells if values.get(cell.text, 0) < 0):
        table.complain(cell, "a time cannot be negative.")
    written = {text: write_quantity(abs(value)) for text, value in values.items()}
    reports = [[written.get(cell.text, "0") for cell in row] for row in grids[0]]
    layout = "player and task" if is_long else "task" if by_task else "player"
    if by_task and table.having(ColumnRole.TRUTH):
        raise table.refusal("True values need one row for each player, and these rows are tasks.")
    truths = truth_cells(table, rows)
    return Answers(
        f"a row of times per {layout}", down, grids[1], reports, tasks=across, truths=truths
    )
