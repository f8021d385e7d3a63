"""Rankings from a table whose cells name options: a column per choice, or one cell for all."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from mechgame.errors import InputError, quoted
from mechgame.files.reading.headings import Role
from mechgame.files.reading.names import Cell, Names
from mechgame.files.reading.table import Column, Table, is_answer, is_numeric
from mechgame.mechanisms.reading import MAX_PLAYERS

Tiers = list[list[int]]
"""A ranking, best first, with tied options sharing a tier."""

_TIE = re.compile(r"(?<=[^\s=~]) ?[=~] ?(?=\S)")


@dataclass(frozen=True)
class Ballots:
    layout: str
    options: Names
    rankings: list[Tiers]
    lists_options: bool = False  # even those that nobody ranked, and in an order of its own


def read_choices(table: Table, known: Names) -> Ballots | None:
    """Columns such as `choice 1` and `2nd choice`."""
    columns = table.find(Role.CHOICE) or _numbered_options(table)
    if not columns:
        return None
    columns.sort(key=lambda column: column.heading.place)
    for before, column in pairwise(columns):
        if before.heading.place == column.heading.place:
            raise table.error(column, f"this and column {before} give the same choice.")
    table.take(columns)
    rows = (
        [[cell] for column in columns if _names_option(cell := Cell.at(row, column.index), known)]
        for row in table.rows
    )
    return _collect("one column per choice", rows)


def _numbered_options(table: Table) -> list[Column]:
    """`Option 1` heads a choice if it holds names. If it holds ranks, it is the option's name."""
    columns = [c for c in table.find(Role.OTHER) if re.fullmatch(r"option \d+", c.heading.question)]
    answers = [text for column in columns for text in table.answers(column)]
    return columns if answers and not any(text[0].isdigit() for text in answers) else []


def read_cell_rankings(table: Table, known: Names) -> Ballots | None:
    """One cell holding `A; B; C` or `A > B = C`."""
    columns = table.find(Role.RANKING) or [
        column
        for column in table.find(Role.OTHER, Role.OPTION)
        if 2 * sum(">" in text or ";" in text for text in table.answers(column)) > len(table.rows)
    ]
    column = table.take_one(columns, "the ranking")
    if column is None:
        return None
    # An unquoted ranking spills over the columns after the last heading.
    table.reads_past_header = column.index == len(table.header.cells) - 1
    answers = table.answers(column)
    has_marks = any(">" in text or ";" in text for text in answers)
    is_single = column.heading.question.endswith("choice")
    marks = "[;\n]" if has_marks or is_single else "[,|\n]"

    def tiers(cell: Cell) -> list[list[Cell]]:
        if known.find(cell.text) is not None:
            return [[cell]]
        if ">" not in cell.text and re.search(r"\S ?< ?\S", cell.text):
            raise InputError(f"{cell.where}: write a ranking best first, as A > B > C.")
        parts = re.split(">" if ">" in cell.text else marks, cell.text)
        return [
            [cell.part(name) for name in ([part] if known.find(part) is not None else _tied(part))]
            for part in map(str.strip, parts)
            if _names_option(cell.part(part), known)
        ]

    def ranking(cell: Cell) -> list[list[Cell]]:
        end = len(cell.row.cells) if table.reads_past_header else cell.column + 1
        return [tier for at in range(cell.column, end) for tier in tiers(Cell.at(cell.row, at))]

    return _collect("a ranking in one cell", map(ranking, table.cells(column)))


def _tied(text: str) -> list[str]:
    return _TIE.split(" ".join(text.split()))


def _names_option(cell: Cell, known: Names) -> bool:
    return is_answer(cell.text) or (bool(cell.text) and known.find(cell.text) is not None)


def _collect(layout: str, rows: Iterable[Sequence[Sequence[Cell]]]) -> Ballots:
    options = Names()
    rankings = []
    for tiers in rows:
        seen = set()
        ranking: Tiers = []
        for tier in tiers:
            ranking.append([])
            for cell in tier:
                option = options.add(cell)
                if option in seen:
                    raise InputError(f"{cell.where}: {quoted(cell.text)} is ranked twice.")
                if option >= MAX_PLAYERS:
                    raise InputError(f"{cell.where}: the rankings name too many different options.")
                seen.add(option)
                ranking[-1].append(option)
        rankings.append(ranking)
    return Ballots(layout, options, rankings)


def are_numbered(names: Names) -> bool:
    return all(is_numeric(cell.text) for cell in names.first)
