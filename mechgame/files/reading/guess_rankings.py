"""Proposing the columns that hold the rankings, and asking where the evidence is weak."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from mechgame.errors import quoted
from mechgame.files.reading.column_map import ColumnRole, Fix
from mechgame.files.reading.direction import (
    is_strict,
    scale_value,
    seen_direction,
    stated_direction,
    worded_direction,
)
from mechgame.files.reading.grid import Row
from mechgame.files.reading.headings import RANK_WORDS, SCORE_WORDS
from mechgame.files.reading.names import Cell, Names, is_answer, key_of
from mechgame.files.reading.table import Column, Table, as_role, as_unused
from mechgame.files.reading.values import MISSING_CODE, mostly, number_in

RANKING_ROLES = (
    ColumnRole.CHOICE,
    ColumnRole.RANKING,
    ColumnRole.RANK,
    ColumnRole.SCORE,
    ColumnRole.OPTION,
)

_GUESSED_FROM = 300  # rows
_UNCLAIMED = ("other", "grid", "item", "location", "task", "move")
_ASKS_FOR_ONE = (
    r"(?:wh\w+)\b.*\b(?:prefer|like|want|choose|vote|pick)\b.*|(?:pick|choose|select|vote) .*"
)


def guess_rankings(table: Table, known: Names) -> None:
    """The first layout that fits is taken. Any role that the map gives narrows them down."""
    given = {column.role for column in table.having(*RANKING_ROLES)}
    by_option = {ColumnRole.RANK, ColumnRole.SCORE, ColumnRole.OPTION}
    if given <= by_option and _long(table):
        return
    for role, rivals in _layouts(table, known):
        fits = given <= (by_option if role is ColumnRole.RANK else {role})
        if fits and any(rivals) and not (given and (role is ColumnRole.RANKING or len(rivals) > 1)):
            for rival in rivals[1:]:
                first = Fix(f"Use column {rivals[0][0]}", as_unused(rival).change)
                other = Fix("Use this one", as_unused(rivals[0]).change)
                message = f"this and column {rivals[0][0]} start two questions."
                table.doubt(rival, message, first, other)
            if role is ColumnRole.RANK:
                _take_values(table, rivals[0])
            else:
                _take(rivals[0], role)
            return
    if not given:
        raise table.lacks(
            "rankings",
            "Head the columns “choice 1”, “choice 2” and so on, or one column “ranking”, or give "
            "each option a column of ranks.",
            ColumnRole.CHOICE,
            [c for c in table.free(*_UNCLAIMED) if c.answers and not mostly(number_in, c.answers)],
        )


def _layouts(table: Table, known: Names) -> Iterator[tuple[ColumnRole, list[list[Column]]]]:
    """From the surest down: a role, and the rival groups of columns that could have it."""
    affixed = [
        c for c in table.free("ranking", "other") if worded_direction(c.heading.question, ())
    ]
    questions = _grouped(table.free("grid") + affixed, lambda column: column.heading.question)
    yield ColumnRole.CHOICE, [own for own in questions if _holds_choices(own)]
    yield ColumnRole.RANK, [own for own in questions if re.search(RANK_WORDS, own[0].heading.words)]
    yield ColumnRole.CHOICE, [_choices(table)]
    marked = [c for c in table.free("ranking", *_UNCLAIMED) if mostly(_has_marks, c.answers)]
    yield ColumnRole.RANKING, [[column] for column in marked if column.heading.kind == "ranking"]
    yield ColumnRole.RANK, [own for own in questions if any(column.answers for column in own)]
    numbered = [c for c in table.free("ranking", *_UNCLAIMED) if re.search(r"\d", c.text)]
    yield (
        ColumnRole.CHOICE,
        [own for own in _grouped(numbered, lambda c: c.stem) if _holds_choices(own)],
    )
    worded = [c for c in table.free("ranking") if c.answers and not mostly(number_in, c.answers)]
    yield ColumnRole.RANKING, [[column] for column in worded or marked]
    yield ColumnRole.RANK, [_bare_options(table, known)]
    asked = [c for c in table.free() if re.fullmatch(_ASKS_FOR_ONE, c.heading.words)]
    yield ColumnRole.RANKING, [[column] for column in table.free("ranking") if column.answers]
    yield ColumnRole.CHOICE, [[c] for c in asked if c.answers and not mostly(number_in, c.answers)]


def _take(columns: Sequence[Column], role: ColumnRole) -> None:
    for column in columns:
        column.role = role
        if column.heading.kind != "choice" and role is ColumnRole.CHOICE:
            column.detail = "".join(re.findall(r"\d+", column.text)[-1:]).lstrip("0")


def _grouped(columns: Iterable[Column], key: Callable[[Column], object]) -> list[list[Column]]:
    groups = defaultdict(list)
    for column in columns:
        groups[key(column)].append(column)
    return [own for own in groups.values() if len(own) > 1]


def _has_marks(text: str) -> bool:
    return ">" in text or ";" in text


def _holds_choices(columns: Sequence[Column]) -> bool:
    """Whether numbered columns hold names that move from one to another."""
    answers = [text for column in columns for text in column.answers]
    moves = len(set(answers)) < sum(len(set(column.answers)) for column in columns)
    numbered = all(re.fullmatch(r"\D*\d+", c.heading.subject or "1") for c in columns)
    is_text = bool(answers) and not mostly(number_in, answers)
    return numbered and is_text and (moves or columns[0].stem == "option")


def _choices(table: Table) -> list[Column]:
    """A lone `favourite` is the first choice, unless another column is."""
    columns = table.free("choice")
    has_first = any(column.heading.place == 1 for column in columns)
    placeless = [] if has_first else [column for column in columns if not column.heading.place]
    for column in placeless:
        column.detail = "1"
    return placeless + [column for column in columns if column.heading.place]


def _long(table: Table) -> bool:
    """A row per player and option."""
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
        own = defaultdict[object, list[float]](list)
        for row in table.rows[: 10 * _GUESSED_FROM]:
            name = tuple(row.cell(column.index) for column in table.having(ColumnRole.NAME))
            own[name] += _numbers(row, values[:1])
        _direct(table, values[:1], list(filter(None, own.values())), len(set(options[0].answers)))
    return True


def _numbers(row: Row, columns: Iterable[Column]) -> list[float]:
    texts = (number_in(row.cell(column.index)).replace(",", ".") for column in columns)
    return [float(text) for text in texts if re.fullmatch(r"-?\d{0,99}\.?\d{1,99}", text)]


def _rows(table: Table, columns: Sequence[Column]) -> list[list[float]]:
    return [own for row in table.rows[:_GUESSED_FROM] if (own := _numbers(row, columns))]


def _bare_options(table: Table, known: Names) -> list[Column]:
    """The columns of numbers that are headed by an option's name alone."""
    given = table.having(ColumnRole.RANK, ColumnRole.SCORE)
    numeric = [
        c for c in table.free() if 2 * sum(map(bool, map(number_in, c.answers))) >= len(c.answers)
    ]
    listed = [c for c in table.free() if known.find(c.text) is not None]
    columns = [
        column
        for column in numeric
        if column.heading.kind in _UNCLAIMED
        and column not in listed
        and column.index < table.headed
        if column.text or column.answers
    ] + listed
    if len(columns + given) < 2 or not any(column.answers for column in columns + given):
        return []
    # An option can be called Time or Language. Then the ranks have gaps without it.
    for column in [c for c in numeric if c.answers and c not in columns][:20]:
        rankings = [_rows(table, [*columns, *given, *more]) for more in ([], [column])]
        is_inside = (
            min(c.index for c in columns + given)
            < column.index
            < max(c.index for c in columns + given)
        )
        if mostly(is_strict, rankings[1]) and not mostly(is_strict, rankings[0]):
            columns.append(column)
        elif is_inside and not mostly(is_strict, rankings[0]):
            _doubt_option(table, column, ColumnRole.RANK)
    for column in columns:
        column.heading = column.heading._replace(subject="", question="")
    return sorted(columns, key=lambda column: column.index)


def _take_values(table: Table, columns: Sequence[Column]) -> None:
    given = table.having(ColumnRole.RANK, ColumnRole.SCORE)
    table.propose(columns, (given[0].role if given else None) or ColumnRole.RANK)
    everyone = table.having(ColumnRole.RANK, ColumnRole.SCORE)
    rows = _rows(table, everyone)
    answers = [text for column in columns for text in column.answers]
    if answers and not mostly(number_in, answers):
        scale = {
            text: str(scale_value(text)) for text in sorted(set(answers), key=scale_value)[:12]
        }
        fix = Fix("Use these scores", {"read_as": scale, "cells": "scores"})
        shown = ", ".join(f"{quoted(text, 25)} = {value}" for text, value in scale.items())
        table.doubt(columns, f"the answers are words, so each needs a score, such as {shown}.", fix)
        raise table.refusal()
    if not columns[0].heading.question and (stray := _stray(table, columns, everyone)):
        _doubt_option(table, stray, stray.role or ColumnRole.RANK)
        columns = [column for column in columns if column is not stray]
        rows = _rows(table, table.having(ColumnRole.RANK, ColumnRole.SCORE))
    if not given:
        _direct(table, columns, rows, len(columns))


def _doubt_option(table: Table, column: Column, role: ColumnRole) -> None:
    column.role, keep = None, as_role("It is an option", [column], role)
    message = f"{quoted(column.text)} does not go with the other columns. Is it an option?"
    table.doubt([column], message, as_unused([column]), keep)


def _stray(table: Table, columns: Sequence[Column], everyone: Sequence[Column]) -> Column | None:
    """One without a heading, or one without which the rest are rankings or are on one scale."""
    rows = _rows(table, everyone)
    for column in [*columns[:8], *columns[8:][-8:]]:
        if not column.text:
            return column
        others = [other for other in everyone if other is not column]
        rest, own = _rows(table, others), [values[0] for values in _rows(table, [column])]
        if len(others) < 2 or len(own) < 2 or not rest:
            continue
        is_apart = all(abs(other.index - column.index) > 1 for other in others) and any(
            c.role for c in table.columns[column.index + 1 : others[0].index]
        )
        if all(map(is_strict, rest)) and 2 * sum(map(is_strict, rows)) < len(rows):
            return column
        if is_apart or min(own) > 2 * max(map(max, rest)) > 0:
            return column
    return None


def _direct(table: Table, columns: Sequence[Column], rows: list[list[float]], options: int) -> None:
    if stated := table.choices.get("cells"):
        table.propose(columns, ColumnRole(stated[:-1]))
        return
    first = columns[0]
    answers = {text for column in columns for text in column.answers}
    question = first.heading.question or first.text * (len(columns) == 1)
    titles = (text for row in table.above for text in row.cells)
    said = stated_direction([question, *titles]) or worded_direction(question, answers)
    codes = {float(text) for text in answers if MISSING_CODE.fullmatch(text) and float(text) < 0}
    rows = [own for values in rows if (own := [v for v in values if v not in codes])]
    role = said.pop() if len(said) == 1 else None if said else seen_direction(rows, options)
    fixes = [
        Fix("They are ranks: 1 is best", {"cells": "ranks"}),
        Fix("They are scores: highest is best", {"cells": "scores"}),
    ]
    is_series = len({column.stem for column in columns}) == 1 < len(columns) and first.stem
    if is_series and not question and all(len(set(own)) == len(own) for own in rows):
        fixes.append(as_role("They are options, in order of choice", columns, ColumnRole.CHOICE))
        role = (
            role
            if role is ColumnRole.RANK or any(v % 1 or v <= 0 for own in rows for v in own)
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
        table.complain(cell, f"{quoted(cell.text)} could be a rank or a score.", *fixes)


def doubt_unused(table: Table, options: Names) -> None:
    """Ask about the unused columns that name the options, or that rank something."""
    keys = {key_of(cell.text) for cell in options.first}

    def names_options(text: str) -> bool:
        return not number_in(text) and key_of(re.split("[;>,]", text)[0]) in keys

    free = [c for c in table.free("choice", "ranking", *_UNCLAIMED) if c.answers and not c.doubted]
    for column in free:
        if mostly(names_options, column.answers):
            more = [as_role("It is a further choice", [column], ColumnRole.CHOICE)]
            fixes = as_unused([column]), *more * bool(table.having(ColumnRole.CHOICE))
            table.doubt([column], f"{quoted(column.text)} names options, yet is not used.", *fixes)
    numeric = [column for column in free if mostly(number_in, column.answers)]
    rankings = [own for own in _rows(table, numeric) if len(own) > 1]
    about = [column for column in numeric if key_of(column.subject) in keys]
    if columns := numeric if len(rankings) > 1 and all(map(is_strict, rankings)) else about:
        used = as_unused(table.having(*RANKING_ROLES)).change["columns"]
        instead = {"columns": used | as_role("", columns, ColumnRole.RANK).change["columns"]}
        message = f"{quoted(columns[0].text)} seems to rank or rate options, yet is not used."
        table.doubt(columns, message, as_unused(columns), Fix("Use these as ranks", instead))
