"""Proposing columns of ranks or scores: which they are, and which way they run."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache

from mechgame.files.reading.column import Column, as_role, as_unused
from mechgame.files.reading.column_map import ColumnRole, Fix
from mechgame.files.reading.direction import (
    has_legend,
    has_remark,
    is_strict,
    scale_value,
    seen_direction,
    speaks_against,
    stated_direction,
    worded_direction,
)
from mechgame.files.reading.grid import Row
from mechgame.files.reading.headings import RANK_WORDS, SCORE_WORDS
from mechgame.files.reading.names import Cell, Names, is_answer
from mechgame.files.reading.table import Table
from mechgame.files.reading.values import MISSING_CODE, mostly, number_in
from mechgame.mechanisms.reading import MAX_PLAYERS
from mechgame.values.errors import InputError, quoted
from mechgame.values.typed_text import typed_quantity

_GUESSED_FROM = 300  # A guess looks at this many rows.
UNCLAIMED = ("other", "grid", "item", "location", "task", "move")


def guess_long(table: Table) -> bool:
    """Give roles to a table with a row per player and option, and return whether this is one."""
    values = table.having(ColumnRole.RANK, ColumnRole.SCORE) or [
        column
        for column in table.free()
        if re.fullmatch(f"{RANK_WORDS}|{SCORE_WORDS}|(?:choice|pref|prior).*", column.heading.words)
        and mostly(number_in, column.answers)
    ]
    names = [text for column in table.having(ColumnRole.NAME) for text in column.answers]
    texts = [c for c in table.free("other") if c.answers and len(set(names)) < len(names)]
    options = table.having(ColumnRole.OPTION) or table.free("item") or texts
    if not table.having(ColumnRole.OPTION) and (len(values) != 1 or len(options) != 1 or not names):
        return False
    table.propose(options, ColumnRole.OPTION)
    if values and not values[0].role:
        by_player = defaultdict[object, list[float]](list)
        for row in table.rows[: 10 * _GUESSED_FROM]:
            name = tuple(row.cell(column.index) for column in table.having(ColumnRole.NAME))
            by_player[name] += _numbers(row, values[:1])
        _guess_direction(
            table, values[:1], list(filter(None, by_player.values())), len(set(options[0].answers))
        )
    return True


@lru_cache(maxsize=4096)
def _value(text: str) -> float | None:
    try:
        return float(typed_quantity(number_in(text[:100]), "", "."))
    except (InputError, OverflowError):
        return None


def _numbers(row: Row, columns: Iterable[Column]) -> list[float]:
    values = (_value(row.cell(column.index)) for column in columns)
    return [value for value in values if value is not None]


def numbers_by_row(table: Table, columns: Sequence[Column]) -> list[list[float]]:
    rows = table.rows[: _GUESSED_FROM * 10 // max(len(columns), 10) + 5]
    return [numbers for row in rows if (numbers := _numbers(row, columns))]


def bare_options(table: Table, known: Names) -> list[Column]:
    """Return the columns of numbers that are headed by an option's name alone."""
    given = table.having(ColumnRole.RANK, ColumnRole.SCORE)
    numeric = [
        c for c in table.free() if 2 * sum(map(bool, map(number_in, c.answers))) >= len(c.answers)
    ]
    listed = [c for c in table.free() if known.find(c.text) is not None]
    columns = [
        column
        for column in numeric
        if column.heading.kind in UNCLAIMED
        and known.find(column.text) is None
        and column.index < table.headed
        if column.text or column.answers
    ] + listed
    if len(columns + given) < 2 or not any(column.answers for column in columns + given):
        return []
    if len(columns) > MAX_PLAYERS:
        raise table.refusal(f"{len(columns):,} columns of options are too many.")
    # An option can be called Time or Language. Then the ranks have gaps without it.
    for column in [
        c for c in numeric if c.answers and c.heading.kind not in UNCLAIMED and c not in listed
    ][:20]:
        rankings = [numbers_by_row(table, [*columns, *given, *more]) for more in ([], [column])]
        if mostly(is_strict, rankings[1]) and not mostly(is_strict, rankings[0]):
            columns.append(column)
    for column in columns:
        if column.heading.question not in {other.heading.question for other in given}:
            column.heading = column.heading._replace(subject="", question="")
    return sorted(columns, key=lambda column: column.index)


def take_values(table: Table, columns: Sequence[Column]) -> None:
    given = table.having(ColumnRole.RANK, ColumnRole.SCORE)
    table.propose(columns, (given[0].role if given else None) or ColumnRole.RANK)
    everyone = table.having(ColumnRole.RANK, ColumnRole.SCORE)
    answers = [text for column in columns for text in column.answers]
    if answers and not mostly(number_in, answers):
        scale = {
            text: str(scale_value(text)) for text in sorted(set(answers), key=scale_value)[:12]
        }
        fix = Fix("Use these scores", {"read_as": scale, "cells": "scores"})
        shown = ", ".join(f"{quoted(text, 25)} = {value}" for text, value in scale.items())
        table.doubt(columns, f"the answers are words, so each needs a score, such as {shown}.", fix)
        raise table.refusal()
    stray = None if columns[0].heading.question else _stray(table, columns, everyone)
    if (not given or "cells" in table.choices) and (
        rest := [column for column in columns if column is not stray]
    ):
        _guess_direction(table, rest, numbers_by_row(table, rest), len(rest))
    if stray:
        stray.role = None
        doubt_option(table, stray)


def doubt_option(table: Table, column: Column) -> None:
    role = ColumnRole.SCORE if table.having(ColumnRole.SCORE) else ColumnRole.RANK
    message = f"{quoted(column.text)} does not go with the other columns. Is it an option?"
    table.doubt([column], message, as_unused([column]), as_role("It is an option", [column], role))


def _stray(table: Table, columns: Sequence[Column], everyone: Sequence[Column]) -> Column | None:
    """Find a column with no heading, or one without which the rest are ranks or on one scale."""
    rows = numbers_by_row(table, everyone)
    for column in [*columns[:8], *columns[8:][-8:]]:
        if not column.text:
            return column
        others = [other for other in everyone if other is not column]
        rest, candidate = (
            numbers_by_row(table, others),
            [values[0] for values in numbers_by_row(table, [column])],
        )
        if len(others) < 2 or len(candidate) < 2 or not rest:
            continue
        is_apart = all(abs(other.index - column.index) > 1 for other in others) and any(
            c.role for c in table.columns[column.index + 1 : others[0].index]
        )
        if all(map(is_strict, rest)) and 2 * sum(map(is_strict, rows)) < len(rows):
            return column
        scale = {value for values in rest for value in values}
        is_foreign = (
            len(candidate) > 4
            and 2 * len(scale) < sum(map(len, rest))
            and scale.isdisjoint(candidate)
        )
        is_foreign = is_foreign and (len(set(candidate)) > 1 or candidate[0] > 2 * max(scale))
        if (
            is_foreign
            and not mostly(is_strict, rows)
            and (len(set(candidate)) > 2 or not min(scale) < candidate[0] < max(scale))
        ):
            return column
        if is_apart or min(candidate) > 4 * max(map(max, rest)) > 0:
            return column
    return None


def _guess_direction(
    table: Table, columns: Sequence[Column], rows: list[list[float]], options: int
) -> None:
    if stated := table.choices.get("cells"):
        table.propose(columns, ColumnRole(stated[:-1]))
        return
    first = columns[0]
    answers = {text for column in columns for text in column.answers}
    question = first.heading.question or first.text * (len(columns) == 1)
    titles = [text for row in table.around for text in row.cells]
    said = stated_direction([question, *titles]) or worded_direction(question, answers)
    wording = [*titles, *(column.text for column in columns), *answers]
    codes = {float(text) for text in answers if MISSING_CODE.fullmatch(text) and float(text) < 0}
    rows = [kept for values in rows if (kept := [v for v in values if v not in codes])]
    is_stated = bool(said)
    role = said.pop() if len(said) == 1 else None if said else seen_direction(rows, options)
    if role is ColumnRole.RANK and not is_stated and speaks_against(role, question):
        role = None
    # Words that are not known may say that low is good.
    if role is ColumnRole.SCORE and role not in stated_direction([question, *wording]):
        is_odd = has_remark(question) and seen_direction(rows, options) is not role
        role = None if is_odd or has_legend(wording) or speaks_against(role, question) else role
    fixes = [
        Fix("They are ranks: 1 is best", {"cells": "ranks"}),
        Fix("They are scores: highest is best", {"cells": "scores"}),
    ]
    is_series = len({column.stem for column in columns}) == 1 < len(columns) and first.stem
    if is_series and not question and all(len(set(row)) == len(row) for row in rows):
        fixes.append(as_role("They are options, in order of choice", columns, ColumnRole.CHOICE))
        role = (
            role
            if role is ColumnRole.RANK or any(v % 1 or v <= 0 for row in rows for v in row)
            else None
        )
    table.propose(columns, role or ColumnRole.RANK)
    if role is None:
        for column in columns:
            column.doubted = True
        cells = [Cell.at(row, c.index) for row in table.rows[:_GUESSED_FROM] for c in columns]
        odd = (
            c for c in cells if c.text.isdecimal() and c.text not in map(str, range(1, options + 1))
        )
        cell = next(odd, None) or next((c for c in cells if is_answer(c.text)), cells[0])
        message = f"{quoted(cell.text)} could be a rank or a score."
        if explained := next((t for t in (question, *wording) if has_legend([t])), None):
            message += f" Which end is best in {quoted(explained)}?"
        table.complain(cell, message, *fixes)
