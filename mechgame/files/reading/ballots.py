"""Rankings from a table whose columns have their roles."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from mechgame.files.reading.column import Column, as_role
from mechgame.files.reading.column_map import ColumnRole, Fix
from mechgame.files.reading.direction import is_strict
from mechgame.files.reading.grid import Rows
from mechgame.files.reading.header import is_numeric
from mechgame.files.reading.names import Cell, Names, is_answer
from mechgame.files.reading.people import REPEATS
from mechgame.files.reading.ranking_cell import is_known, split_rankings
from mechgame.files.reading.table import Table
from mechgame.files.reading.values import (
    MISSING_CODE,
    as_compared,
    as_missing,
    doubt_code,
    doubt_lookalikes,
    missing_codes,
    mostly,
    read_quantities,
)
from mechgame.mechanisms.reading import MAX_PLAYERS
from mechgame.values.errors import InputError, quoted
from mechgame.values.words import counted, listed

Tiers = list[list[int]]
"""Tiers are a ranking, best first, in which tied options share a tier."""

_REFUSAL = re.compile(
    r"(?i)(?:none|neither|any|all) of (?:the above|these|those|them)\b.*|neither"
    r'|(?:the )?same as .*|ditto|as above|"|absent'
)


@dataclass(frozen=True)
class Ballots:
    layout: str
    options: Names
    rankings: list[Tiers]
    # If true, the table lists the options in order, even those that nobody ranked.
    lists_options: bool = False


def read_ballots(table: Table, players: Rows, known: Sequence[Names]) -> Ballots:
    """A name that is `known` is never taken for a placeholder, or split at a separator."""
    layouts = [
        table.having(*roles)[:1]
        for roles in (
            [ColumnRole.CHOICE],
            [ColumnRole.RANKING],
            [ColumnRole.RANK, ColumnRole.SCORE],
        )
    ]
    for (one,), (other,) in combinations(filter(None, layouts), 2):
        table.doubt([other], f"this and column {one} give the ranking in two ways.")
    if columns := table.having(ColumnRole.RANK, ColumnRole.SCORE):
        return _from_values(table, columns, players)
    if column := table.one(ColumnRole.RANKING):
        return _collect(
            table, "a ranking in one cell", split_rankings(table, column, players, known), known
        )
    columns = table.in_order(ColumnRole.CHOICE) or table.having(ColumnRole.OPTION)
    rankings = [[[Cell.at(row, c.index)] for row in rows for c in columns] for rows in players]
    return _collect(table, "one column per choice", rankings, known)


def cells_by_option(
    table: Table, columns: Sequence[Column], players: Rows, options: Names, by_row: bool
) -> list[dict[int, Cell]]:
    """Return each player's cell for each option.

    A heading names the option or, with `by_row`, a column does.
    """
    found: list[dict[int, Cell]] = [{} for _ in players]
    if by_row and (named := table.one(ColumnRole.OPTION)):
        for by_option, rows in zip(found, players, strict=True):
            for row in rows:
                with table.checking(name := Cell.at(row, named.index)):
                    cell = Cell.at(row, columns[0].index)
                    if (earlier := by_option.setdefault(options.add(name), cell)) is not cell:
                        _repeat(table, by_option, options.add(name), name, cell, earlier)
        return found
    for column in columns:
        with table.checking(subject := table.subject(column)):
            at = options.add_new(subject)
            for by_option, rows in zip(found, players, strict=True):
                by_option[at] = Cell.at(rows[0], column.index)
    return found


def _repeat(
    table: Table, by_option: dict[int, Cell], at: int, name: Cell, cell: Cell, earlier: Cell
) -> None:
    if table.choices.get("repeated") == "last":
        by_option[at] = cell
    elif table.choices.get("repeated") != "first":
        message = (
            f"this player answers twice for {quoted(name.text)}, first in row {earlier.row.number}."
        )
        table.complain(name, message, *REPEATS[:2])


def read_values(table: Table, cells: Iterable[Mapping[int, Cell]]) -> dict[str, float]:
    """Return the value of each text that is an answer."""
    answers = [cell for row in cells for cell in row.values() if is_answer(cell.text)]
    return as_compared(table, read_quantities(table, answers))


def tiers_of(values: Mapping[int, float], highest_first: bool) -> Tiers:
    tiers = defaultdict(list)
    for position, value in values.items():
        tiers[value].append(position)
    return [tiers[value] for value in sorted(tiers, reverse=highest_first)]


def _from_values(table: Table, columns: Sequence[Column], players: Rows) -> Ballots:
    role, options, by_row = columns[0].role, Names(), bool(table.having(ColumnRole.OPTION))
    if odd := [column for column in columns if column.role is not role]:
        fixes = (
            as_role(f"All are {kind}s", columns, kind)
            for kind in (ColumnRole.RANK, ColumnRole.SCORE)
        )
        table.doubt(odd, "ranks and scores cannot be mixed.", *fixes)
    cells = cells_by_option(table, columns, players, options, by_row)
    values = read_values(table, cells)
    from_zero = any(
        re.search(r"\b0 ?(?:=|is|\() ?(?:the )?(?:best|top|first|most)", c.text) for c in columns
    )
    if role is ColumnRole.SCORE:
        table.notes.append(
            "The cells were read as scores: higher is better, and an option with a blank or "
            "no more than 0 is unacceptable."
        )
    else:
        table.notes.append("The cells were read as ranks: lowest is best, and a blank is unranked.")
        low = {
            text for text, value in values.items() if value < 1 and not MISSING_CODE.fullmatch(text)
        }
        from_zero = from_zero or table.is_settled("0")
        # With ranks 1 and 2 about, a 0 is how people write "not ranked".
        zeros = {text for text in low if values[text] == 0}
        if zeros and not from_zero and _doubt_zero(table, cells, values):
            low -= zeros
        elif zeros and not from_zero and max(values.values()) > 1:
            table.notes.append("A rank of 0 was read as unranked.")
            low -= zeros
        for cell in (c for row in cells for c in row.values() if c.text in low and not from_zero):
            low.remove(cell.text)
            table.complain(cell, f"{quoted(cell.text)} is not a rank.", as_missing(cell.text))
    kept = {
        text: v
        for text, v in values.items()
        if v > 0 or (from_zero and role is ColumnRole.RANK and v == 0)
    }
    rankings = [
        tiers_of(
            {at: kept[c.text] for at, c in row.items() if c.text in kept}, role is ColumnRole.SCORE
        )
        for row in cells
    ]
    if by_row:
        doubt_lookalikes(table, options, cells)
    layout = "a row per player and option" if by_row else "one column per option"
    return Ballots(f"{layout}, holding {role}s", options, rankings, True)


def _doubt_zero(
    table: Table, cells: Sequence[Mapping[int, Cell]], values: Mapping[str, float]
) -> bool:
    """Raise a doubt if the rows run 0, 1, 2, as 0 may be the best. Return whether they do."""
    rows = [[values[c.text] + 1 for c in row.values() if c.text in values] for row in cells]
    if not mostly(is_strict, list(filter(None, rows))):
        return False
    # Forms often ask for the top two of three, and write 0 for the other.
    if max(map(len, rows)) == 3:
        table.notes.append(
            "The ranks run 0, 1, 2, and 0 was read as unranked. If 0 is the favourite, this result "
            "is wrong: write “Rank (0 = best)” in the headings, or use --read-as 0=0."
        )
        return True
    zeros = {c.text: c for row in cells[::-1] for c in row.values() if values.get(c.text) == 0}
    table.complain(
        next(iter(zeros.values())),
        "the ranks run from 0. Is 0 the favourite, or unranked?",
        Fix("0 is the favourite", {"read_as": {"0": "0"}}),
        Fix("0 is unranked", {"read_as": dict.fromkeys(zeros, "")}),
    )
    return True


def _collect(
    table: Table, layout: str, rows: Iterable[Sequence[Sequence[Cell]]], known: Sequence[Names]
) -> Ballots:
    options, rankings, repeats = Names(), [], 0
    placeholders: Counter[str] = Counter()
    read_as = table.choices.get("read_as", {})
    for tiers in rows:
        seen: set[int] = set()
        ranking: Tiers = []
        for tier in tiers:
            ranking.append([])
            for cell in tier:
                # The table has read whole cells by the map, but not the names inside one.
                if cell.text in read_as and cell.text != cell.row.cell(cell.column):
                    cell = cell.part(read_as[cell.text])
                if not (is_answer(cell.text) or (cell.text and is_known(cell.text, known))):
                    placeholders[cell.text] += 1
                    continue
                try:
                    option = options.add(cell)
                except InputError as error:
                    table.note_refusal(cell, error)
                    continue
                if len(options) > MAX_PLAYERS:
                    raise table.refusal("The rankings name too many different options.")
                repeats += option in seen
                if option not in seen:
                    seen.add(option)
                    ranking[-1].append(option)
        rankings.append(list(filter(None, ranking)))
    if words := [quoted(text) for text in placeholders if len(text) > 1]:
        table.notes.append(f"Read as no choice: {listed(words, 6)}.")
    if repeats:
        table.notes.append(
            f"{counted(repeats, 'repeated choice')} counted at the first place only."
        )
    unknown = [cell for cell in options.first if not is_known(cell.text, known)]
    numbers = {
        cell.text: int(cell.text) for cell in unknown if re.fullmatch(r"-?\d{1,9}", cell.text)
    }
    are_named = not mostly(is_numeric, [cell.text for cell in options.first])
    codes = missing_codes(table, numbers, len(rankings), minus_one=True)
    for cell in unknown:
        is_code = are_named and (cell.text == "0" or MISSING_CODE.fullmatch(cell.text))
        if cell.text in codes or (is_code and not table.is_settled(cell.text)):
            doubt_code(table, cell)
        elif _REFUSAL.fullmatch(cell.text) and not table.is_settled(cell.text):
            real = Fix("It is an option, and can win", {"read_as": {cell.text: cell.text}})
            table.complain(cell, f"is {quoted(cell.text)} an option?", as_missing(cell.text), real)
    if unknown:
        doubt_lookalikes(
            table, options, ((at for tier in ranking for at in tier) for ranking in rankings)
        )
    return Ballots(layout, options, rankings)
