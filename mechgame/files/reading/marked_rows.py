"""Rows that say of themselves that they may be no player's."""

import re

from mechgame.files.reading.column_map import ColumnRole, Fix
from mechgame.files.reading.grid import Rows
from mechgame.files.reading.headings import PERSON
from mechgame.files.reading.names import Cell
from mechgame.files.reading.people import names_in
from mechgame.files.reading.table import Table
from mechgame.files.reading.values import mostly
from mechgame.values.errors import quoted

_GONE = (
    "withdr[ae]wn?|dropped out|unenroll?ed|not answered yet|not yet (?:answered|submitted)"
    "|never submitted|do not (?:count|use)"
)
# These could also be an option's name.
_UNREAL = (
    rf"(?:example|sample|test|demo|dummy)(?: (?:row|entry|answer|name|{PERSON}))?"
    r"|(?:e\.g\.|example:).*|absent|dropped|cancell?ed|excluded|duplicate"
)
_IN_ANSWER, _BESIDE = (
    re.compile(rf"(?i)(?:.*[(\[]|.* - )?(?:{words})[)\].!]?")
    for words in (_GONE, f"{_GONE}|{_UNREAL}")
)
_SECTION = re.compile(r"(?i)(?:class|year|grade|form|group|section|period|table) \d+\w?:?")
_LONGEST_MARK = 80


def doubt_marked_rows(table: Table, players: Rows) -> None:
    """Ask about each player with a cell such as "Example" or "withdrawn"."""
    if table.is_export:
        return
    rows = [row for player_rows in players for row in player_rows]
    marks: dict[int, set[str]] = {}
    for column in table.columns[: table.headed or None]:
        is_beside = column.role in (None, ColumnRole.UNUSED, ColumnRole.NAME)
        mark = _BESIDE if is_beside else _IN_ANSWER
        texts = {row.cells[column.index] for row in rows if column.index < len(row.cells)}
        found = {text for text in texts if len(text) < _LONGEST_MARK and mark.fullmatch(text)}
        if column.role is ColumnRole.NAME and not mostly(_SECTION.fullmatch, list(texts)):
            alone = (row.label for row in rows if sum(map(bool, row.cells)) == 1)
            found |= set(filter(_SECTION.fullmatch, alone))
        # What every row says sets none apart.
        if found and any(row.cell(column.index) not in found for row in rows):
            marks[column.index] = {text for text in found if not table.is_settled(text)}
    names = names_in(table) if marks else []
    name_of = dict(zip((row.number for row in table.rows), names, strict=False))
    for player_rows in players:
        cells = (Cell.at(row, at) for row in player_rows for at in marks)
        if cell := next((cell for cell in cells if cell.text in marks[cell.column]), None):
            name = name_of.get(cell.row.number)
            has_namesake = table.choices.get("repeated") == "all" and names.count(name or "") > 1
            fixes = [Fix("It is a player", {"read_as": {cell.text: cell.text}})]
            message = f"this row is marked {quoted(cell.text)}. Is it a player?"
            if name and not has_namesake:
                fixes.insert(0, Fix(f"Play without {quoted(name)}", {"without": [name]}))
            else:
                message += " If not, delete the row."
            table.complain(cell, message, *fixes)
