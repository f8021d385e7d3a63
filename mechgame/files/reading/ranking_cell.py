"""A whole ranking in one cell, however it is punctuated."""

import re
from collections.abc import Sequence
from itertools import combinations

from mechgame.files.reading.column import Column, as_role
from mechgame.files.reading.column_map import ColumnRole
from mechgame.files.reading.direction import is_worst_first
from mechgame.files.reading.grid import Rows
from mechgame.files.reading.headings import words_of
from mechgame.files.reading.names import Cell, Names, is_answer
from mechgame.files.reading.table import Table
from mechgame.values.errors import quoted

_TIE = re.compile(r"(?<=[^\s=~]) ?[=~] ?(?=\S)")
_PLACE = re.compile(r"(?:^|(?<=[\s,;]))(\d{1,3})(?:[.):]|st|nd|rd|th)[:.]?\s*(?=[^\W\d])")
_PLACE_AFTER = re.compile(r"(.+?) ?[(=:] ?(\d{1,3})\)?")
_SEPARATORS = {"slash": " ?/ ?", "dash": " ?[-–] ?", "then": " then ", "space": " ", "letters": ""}


def is_known(text: str, known: Sequence[Names]) -> bool:
    return any(names.find(text) is not None for names in known)


def split_rankings(
    table: Table, column: Column, players: Rows, known: Sequence[Names]
) -> list[list[list[Cell]]]:
    """Split cells such as `A; B; C`, `A > B = C` or `1. A 2. B`."""
    cells = [Cell.at(rows[0], column.index) for rows in players]
    texts = [cell.text for cell in cells if is_answer(cell.text)]
    is_single = column.heading.words.endswith("choice")
    marks = "[;\n]" if is_single or any(";" in t or ">" in t for t in texts) else "[,|\n]"
    marks = _SEPARATORS.get(column.detail, marks)
    if not column.detail and not any(
        re.search(f"{marks}|[>→]", text) or _PLACE.findall(text)[1:] for text in texts
    ):
        _doubt_separator(table, column, [text for text in texts if not is_known(text, known)])
    if not column.detail and is_worst_first(words_of(column.text)):
        ends = (
            as_role(f"The {end} is best", [column], f"ranking:{end}") for end in ("last", "first")
        )
        table.doubt([column], "which end of these lists is best?", *ends)
    # An unquoted ranking spills over the columns after the last heading.
    spill = table.columns[table.headed :] if column.index == table.headed - 1 else []
    table.propose(spill, ColumnRole.UNUSED)
    for spilled in spill:
        spilled.answers = []

    def parts(cell: Cell) -> list[str]:
        text = re.sub(
            r"""^\[['"](.*)['"]\]$""", lambda m: re.sub("""['"], ?['"]""", ">", m[1]), cell.text
        )
        if is_known(cell.text, known):
            return [cell.text]
        if re.fullmatch(r'\{ ?".*\}', text):  # An example is {"Zoo": 2, "Farm": 1}.
            text = re.sub('[{}"]', "", re.sub(', ?(?=")', ">", text))
        if ">" not in text and re.search(r"\S ?< ?\S", text):
            table.complain(cell, "write a ranking best first, as A > B > C.")
        if len(_PLACE.findall(text)) > 1 and _PLACE.match(text):
            text = _PLACE.sub(lambda place: f">{place[0]}", text)
        found = re.split("-?>|→" if re.search("[>→]", text) else marks, text)
        return [part for piece in found if (part := piece.strip(" ,;\n"))]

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
            if is_known(cell.text, known)
            else [cell.part(name) for name in _TIE.split(cell.text)]
            for cell in (ranking[::-1] if column.detail == "last" else ranking)
        ]
        for ranking in _by_written_places(split)
    ]


def _by_written_places(rankings: list[list[Cell]]) -> list[list[Cell]]:
    """`1. Zoo` and `Zoo (1)` give places, unless each number always goes with the same name."""

    def placed(cell: Cell) -> tuple[int, Cell] | None:
        if before := _PLACE.match(cell.text):
            return int(before[1]), cell.part(cell.text[before.end() :])
        after = _PLACE_AFTER.fullmatch(cell.text)
        return (int(after[2]), cell.part(after[1])) if after else None

    found = [[pair for cell in ranking if (pair := placed(cell))] for ranking in rankings]
    pairs = {(place, cell.text) for ranking in found for place, cell in ranking}
    numbered = [ranking for ranking in found if ranking]
    in_order = all(
        [place for place, _ in ranking] == list(range(1, len(ranking) + 1)) for ranking in numbered
    )
    if not in_order and len(pairs) == len({text for _, text in pairs}):
        return rankings
    return [
        [cell for _, cell in sorted(places, key=lambda pair: pair[0])]
        if len(places) == len(cells)
        else cells
        for places, cells in zip(found, rankings, strict=True)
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
