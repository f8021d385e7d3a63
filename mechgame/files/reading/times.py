"""Task times and bits: a row per player, a row per task, or a row for each pair."""

import re
from dataclasses import dataclass
from itertools import product

from mechgame.errors import InputError, quoted
from mechgame.files.reading.grid import Row
from mechgame.files.reading.headings import Role
from mechgame.files.reading.names import Cell, Names
from mechgame.files.reading.numbers import number_cells
from mechgame.files.reading.people import name_cells, read_people
from mechgame.files.reading.table import Column, Table, is_numeric

_AFFIXED = r"(?i)(?:{0})(?: for| of|:)?[ _](.+)|(.+?)(?:['’]s|:)?[ _](?:{0})"
_BIT = re.compile(_AFFIXED.format("bits?|numbers?"))
_TIME = re.compile(_AFFIXED.format("times?"))


@dataclass(frozen=True)
class Timings:
    """`times` and `bits` have a list per player, in the order of the tasks."""

    layout: str
    players: Names
    tasks: Names
    times: list[list[Cell]]
    bits: list[list[Cell]]


def read_times(table: Table) -> Timings:
    task = table.take_one(table.find(Role.TASK), "the task")
    if task is None:
        players = read_people(table)
        tasks, times, bits = _read_rows(table, "tasks")
        return Timings("a row of times per player", players, tasks, times, bits)
    if table.find(Role.NAME):
        return _read_pairs(table, task)
    tasks = Names.distinct(table.cells(task))
    players, times, bits = _read_rows(table, "players")
    if len(bits[0]) not in (0, len(players)):
        raise InputError(f"{bits[0][0].where}: give each player a column of bits, such as Ana bit.")

    def turned(rows: list[list[Cell]]) -> list[list[Cell]]:
        return [[row[seat] for row in rows if row] for seat in range(len(players))]

    return Timings("a row of times per task", players, tasks, turned(times), turned(bits))


def _read_rows(table: Table, across: str) -> tuple[Names, list[list[Cell]], list[list[Cell]]]:
    """The names along the header, and each row's times and bits under them."""
    bit_columns = _about(table, Role.NUMBER, _BIT)
    bits = [] if bit_columns else number_cells(table)
    time_columns = _about(table, Role.TIME, _TIME) + [
        (column, Cell(column.text, table.header, column.index))
        for column in table.take(_bare_times(table))
    ]
    time_columns.sort(key=lambda pair: pair[0].index)
    if not time_columns:
        raise table.lacks("times", "Head a column with each task's name.")
    names = Names.distinct(subject for _, subject in time_columns)
    times = [[Cell.at(row, column.index) for column, _ in time_columns] for row in table.rows]
    if bit_columns:
        Names.distinct(subject for _, subject in bit_columns)
        under = {names.position(s, f"the {across}"): column.index for column, s in bit_columns}
        for at, (column, subject) in enumerate(time_columns):
            if at not in under:
                raise table.error(column, f"{quoted(subject.text)} has no column of bits.")
        bits = [[Cell.at(row, under[at]) for at in range(len(names))] for row in table.rows]
    return names, times, bits


def _about(table: Table, role: Role, affixed: re.Pattern[str]) -> list[tuple[Column, Cell]]:
    """Columns such as `bit [Shop]` or `Shop bit`, each with what it is about."""
    found = []
    for column in table.find(role, Role.OTHER):
        if column.heading.role is role and column.heading.subject:
            found.append((column, table.subject(column)))
        elif column.heading.role is Role.OTHER and (match := affixed.fullmatch(column.text[:300])):
            found.append((column, table.subject(column).part(match[1] or match[2])))
    table.take(column for column, _ in found)
    return found


def _bare_times(table: Table) -> list[Column]:
    """An empty column counts, so that a task without times is refused and not dropped."""
    columns = table.find(Role.OTHER, Role.OPTION, Role.TIME)
    return [c for c in columns if c.text and any(map(is_numeric, table.answers(c) or ["0"]))]


def _read_pairs(table: Table, task_column: Column) -> Timings:
    time_column = table.take_one(table.find(Role.TIME), "the time")
    bit_column = table.take_one(table.find(Role.NUMBER), "the bit")
    people = name_cells(table)
    if time_column is None or people is None:
        raise table.lacks("names and times", "Head the columns name, task, time and bit.")
    players, tasks = Names(), Names()
    rows: dict[tuple[int, int], Row] = {}
    for person, task in zip(people, table.cells(task_column), strict=True):
        earlier = rows.setdefault((players.add(person), tasks.add(task)), task.row)
        if earlier is not task.row:
            raise InputError(
                f"{task.where}: {quoted(person.text)} answers twice for {quoted(task.text)}, "
                f"first in row {earlier.number}."
            )

    for (seat, person), (at, task) in product(enumerate(players.first), enumerate(tasks.first)):
        if (seat, at) not in rows:
            raise InputError(f"{task.where}: {quoted(person.text)} has no row for this task.")

    def cells(column: Column) -> list[list[Cell]]:
        return [
            [Cell.at(rows[seat, at], column.index) for at in range(len(tasks))]
            for seat in range(len(players))
        ]

    bits = cells(bit_column) if bit_column else [[] for _ in players.first]
    return Timings("a row per player and task", players, tasks, cells(time_column), bits)
