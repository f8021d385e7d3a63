"""Rankings from a table whose columns have their roles."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from mechgame.errors import quoted
from mechgame.files.reading.column_map import ColumnRole
from mechgame.files.reading.grid import Row
from mechgame.files.reading.header import is_numeric
from mechgame.files.reading.names import Cell, Names, is_answer
from mechgame.files.reading.people import REPEATS
from mechgame.files.reading.table import Column, Table, as_role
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
from mechgame.mechanisms.base import counted, listed
from mechgame.mechanisms.reading import MAX_PLAYERS

Tiers = list[list[int]]
"""A ranking, best first, with tied options sharing a tier."""
Rows = Sequence[Sequence[Row]]
"""The rows of each player."""

_TIE = re.compile(r"(?<=[^\s=~]) ?[=~] ?(?=\S)")
_PLACE = re.compile(r"(?:^|(?<=[\s,;]))(\d{1,3})(?:[.):]|st|nd|rd|th)[:.]?\s*(?=[^\W\d])")
_PLACE_AFTER = re.compile(r"(.+?) ?[(=:] ?(\d{1,3})\)?")
_SEPARATORS = {"slash": "/", "dash": " ?[-–] ?", "then": " then ", "space": " ", "letters": ""}


@dataclass(frozen=True)
class Ballots:
    layout: str
    options: Names
    rankings: list[Tiers]
    lists_options: bool = False  # even those that nobody ranked, and in an order of its own


def read_ballots(table: Table, players: Rows, known: Sequence[Names]) -> Ballots:
    """A name that is `known` is never taken for a placeholder, or split at a separator."""
    layouts = [
        table.having(*own)[:1]
        for own in ([ColumnRole.CHOICE], [ColumnRole.RANKING], [ColumnRole.RANK, ColumnRole.SCORE])
    ]
    for (one,), (other,) in combinations(filter(None, layouts), 2):
        table.doubt([other], f"this and column {one} give the ranking in two ways.")
    if columns := table.having(ColumnRole.RANK, ColumnRole.SCORE):
        return _from_values(table, columns, players)
    if column := table.one(ColumnRole.RANKING):
        return _collect(
            table, "a ranking in one cell", _split(table, column, players, known), known
        )
    columns = table.in_order(ColumnRole.CHOICE) or table.having(ColumnRole.OPTION)
    rankings = [[[Cell.at(row, c.index)] for row in rows for c in columns] for rows in players]
    return _collect(table, "one column per choice", rankings, known)


def cells_by_option(
    table: Table, columns: Sequence[Column], players: Rows, options: Names, by_row: bool
) -> list[dict[int, Cell]]:
    """Each player's cell for each option, which a heading names or, `by_row`, a column does."""
    found: list[dict[int, Cell]] = [{} for _ in players]
    if by_row and (named := table.one(ColumnRole.OPTION)):
        for own, rows in zip(found, players, strict=True):
            for row in rows:
                with table.checking(name := Cell.at(row, named.index)):
                    cell = Cell.at(row, columns[0].index)
                    if (earlier := own.setdefault(options.add(name), cell)) is not cell:
                        _repeat(table, own, options.add(name), name, cell, earlier)
        return found
    for column in columns:
        with table.checking(subject := table.subject(column)):
            at = options.add_new(subject)
            for own, rows in zip(found, players, strict=True):
                own[at] = Cell.at(rows[0], column.index)
    return found


def _repeat(
    table: Table, own: dict[int, Cell], at: int, name: Cell, cell: Cell, earlier: Cell
) -> None:
    if table.choices.get("repeated") == "last":
        own[at] = cell
    elif table.choices.get("repeated") != "first":
        message = (
            f"this player answers twice for {quoted(name.text)}, first in row {earlier.row.number}."
        )
        table.complain(name, message, *REPEATS[:2])


def read_values(table: Table, cells: Iterable[Mapping[int, Cell]]) -> dict[str, float]:
    """The value of each text that is an answer."""
    answers = [cell for own in cells for cell in own.values() if is_answer(cell.text)]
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
            as_role(f"All are {own}s", columns, own) for own in (ColumnRole.RANK, ColumnRole.SCORE)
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
        if "0" in low and not from_zero and max(values.values()) > 1:
            table.notes.append("A rank of 0 was read as unranked.")
            low.remove("0")
        for cell in (c for own in cells for c in own.values() if c.text in low and not from_zero):
            low.remove(cell.text)
            table.complain(cell, f"{quoted(cell.text)} is not a rank.", as_missing(cell.text))
    kept = {
        text: v
        for text, v in values.items()
        if v > 0 or (from_zero and role is ColumnRole.RANK and v == 0)
    }
    rankings = [
        tiers_of(
            {at: kept[c.text] for at, c in own.items() if c.text in kept}, role is ColumnRole.SCORE
        )
        for own in cells
    ]
    if by_row:
        doubt_lookalikes(table, options, cells)
    layout = "a row per player and option" if by_row else "one column per option"
    return Ballots(f"{layout}, holding {role}s", options, rankings, True)


def _is_known(text: str, known: Sequence[Names]) -> bool:
    return any(names.find(text) is not None for names in known)


def _split(
    table: Table, column: Column, players: Rows, known: Sequence[Names]
) -> list[list[list[Cell]]]:
    """Cells such as `A; B; C`, `A > B = C` or `1. A 2. B`."""
    cells = [Cell.at(rows[0], column.index) for rows in players]
    texts = [cell.text for cell in cells if is_answer(cell.text)]
    is_single = column.heading.words.endswith("choice")
    marks = "[;\n]" if is_single or any(";" in t or ">" in t for t in texts) else "[,|\n]"
    marks = _SEPARATORS.get(column.detail, marks)
    if not column.detail and not any(re.search(f"{marks}|[>→]", text) for text in texts):
        _doubt_separator(table, column, [text for text in texts if not _is_known(text, known)])
    # An unquoted ranking spills over the columns after the last heading.
    spill = table.columns[table.headed :] if column.index == table.headed - 1 else []
    table.propose(spill, ColumnRole.UNUSED)
    for own in spill:
        own.answers = []

    def parts(cell: Cell) -> list[str]:
        text = re.sub(
            r"""^\[['"](.*)['"]\]$""", lambda m: re.sub("""['"], ?['"]""", ">", m[1]), cell.text
        )
        if _is_known(cell.text, known):
            return [cell.text]
        if ">" not in text and re.search(r"\S ?< ?\S", text):
            table.complain(cell, "write a ranking best first, as A > B > C.")
        if len(_PLACE.findall(text)) > 1 and _PLACE.match(text):
            text = _PLACE.sub(lambda place: f">{place[0]}", text)
        found = re.split("-?>|→" if re.search("[>→]", text) else marks, text)
        return [part for own in found if (part := own.strip(" ,;\n"))]

    split = [
        [
            at.part(part)
            for c in (column, *spill)
            for at in [Cell.at(cell.row, c.index)]
            for part in parts(at)
        ]
        for cell in cells
    ]
    return [
        [
            [cell]
            if _is_known(cell.text, known)
            else [cell.part(name) for name in _TIE.split(cell.text)]
            for cell in own
        ]
        for own in _by_written_places(split)
    ]


def _by_written_places(rankings: list[list[Cell]]) -> list[list[Cell]]:
    """`1. Zoo` and `Zoo (1)` give places, unless each number always goes with the same name."""

    def placed(cell: Cell) -> tuple[int, Cell] | None:
        if before := _PLACE.match(cell.text):
            return int(before[1]), cell.part(cell.text[before.end() :])
        after = _PLACE_AFTER.fullmatch(cell.text)
        return (int(after[2]), cell.part(after[1])) if after else None

    found = [[pair for cell in own if (pair := placed(cell))] for own in rankings]
    pairs = {(place, cell.text) for own in found for place, cell in own}
    numbered = [own for own in found if own]
    in_order = all([place for place, _ in own] == list(range(1, len(own) + 1)) for own in numbered)
    if not in_order and len(pairs) == len({text for _, text in pairs}):
        return rankings
    return [
        [cell for _, cell in sorted(own, key=lambda pair: pair[0])]
        if len(own) == len(cells)
        else cells
        for own, cells in zip(found, rankings, strict=True)
    ]


def _doubt_separator(table: Table, column: Column, texts: Sequence[str]) -> None:
    """Whole rankings could pass for long names, but they have the same parts in other orders."""
    for name, mark in _SEPARATORS.items():
        if not mark and not all(text.isupper() or text.isdigit() for text in texts):
            continue
        split = [list(filter(None, re.split(mark, text.lower())))[:20] for text in set(texts[:100])]
        pairs = {pair for parts in split for pair in combinations(parts, 2)}
        if any(one != other and (other, one) in pairs for one, other in pairs):
            fixes = (
                as_role(f"Split the cells ({name})", [column], f"ranking:{name}"),
                as_role("Each cell names one option", [column], ColumnRole.CHOICE),
            )
            table.doubt([column], f"is {quoted(texts[0])} one option or several?", *fixes)
            return


def _collect(
    table: Table, layout: str, rows: Iterable[Sequence[Sequence[Cell]]], known: Sequence[Names]
) -> Ballots:
    options, rankings, repeats = Names(), [], 0
    placeholders: Counter[str] = Counter()
    for tiers in rows:
        seen: set[int] = set()
        ranking: Tiers = []
        for tier in tiers:
            ranking.append([])
            for cell in tier:
                if not (is_answer(cell.text) or (cell.text and _is_known(cell.text, known))):
                    placeholders[cell.text] += 1
                    continue
                option = None
                with table.checking(cell):
                    option = options.add(cell)
                if len(options) > MAX_PLAYERS:
                    raise table.refusal("The rankings name too many different options.")
                repeats += option in seen
                if option is not None and option not in seen:
                    seen.add(option)
                    ranking[-1].append(option)
        rankings.append(list(filter(None, ranking)))
    if words := [quoted(text) for text in placeholders if len(text) > 1]:
        table.notes.append(f"Read as no choice: {listed(words, 6)}.")
    if repeats:
        table.notes.append(
            f"{counted(repeats, 'repeated choice')} counted at the first place only."
        )
    unknown = [cell for cell in options.first if not _is_known(cell.text, known)]
    numbers = {
        cell.text: int(cell.text) for cell in unknown if re.fullmatch(r"-?\d{1,9}", cell.text)
    }
    are_named = not mostly(is_numeric, [cell.text for cell in options.first])
    codes = missing_codes(table, numbers, len(rankings), minus_one=True)
    for cell in unknown:
        is_code = are_named and (cell.text == "0" or MISSING_CODE.fullmatch(cell.text))
        if cell.text in codes or (is_code and not table.is_settled(cell.text)):
            doubt_code(table, cell)
    if unknown:
        doubt_lookalikes(table, options, ((at for tier in own for at in tier) for own in rankings))
    return Ballots(layout, options, rankings)
