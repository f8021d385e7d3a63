"""The rows above a scenario table's header, which carry all but the players."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from mechgame.files.reading.grid import Row
from mechgame.files.reading.header import is_numeric
from mechgame.files.reading.headings import read_heading, words_of
from mechgame.files.reading.lists import Offer, read_capacity
from mechgame.files.reading.names import Cell, Names, name_in
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.reading import read_count
from mechgame.values.errors import InputError, quoted
from mechgame.values.typed_text import name_key, typed_digits

MARK = "mechgame table"
FORMAT = 1
IN_ORDER = " in order"  # This ends the label of a setting that is a list of names.


@dataclass
class Preamble:
    settings: dict[str, Any] = field(default_factory=dict)
    """These are single values, with the mechanism among them."""
    name_lists: dict[str, list[Cell]] = field(default_factory=dict)
    offer: Offer | None = None


def mark_position(rows: Sequence[Row]) -> int | None:
    """Return where a scenario table starts. A result's other sheets may stand above it."""
    for position, row in enumerate(rows[:-1]):
        if row.cells[0].lower() == MARK and rows[position + 1].cells[0].lower() == "mechanism":
            return position
    return None


def read_preamble(rows: Sequence[Row]) -> tuple[Preamble, int]:
    """`rows` start at the mark. The header's position comes back too."""
    version = name_in(rows[0].cell(1))
    if version != str(FORMAT):
        raise InputError(
            f"{rows[0].where(1)}: this mechgame reads tables of format {FORMAT}, "
            f"not {quoted(version)}."
        )
    end = next((at for at, row in enumerate(rows) if at > 1 and _is_header(row)), None)
    if end is None:
        raise InputError("The players' header is missing: no row starts with “name”.")
    labels = Names.distinct(Cell.at(row, 0) for row in rows[1:end])
    lines = {words_of(label.text): label.row for label in labels.first}
    preamble = Preamble(offer=_take_offer(lines))
    for label, row in lines.items():
        setting = label.removesuffix(IN_ORDER).replace(" ", "_")
        if label.endswith(IN_ORDER):
            preamble.name_lists[setting] = _values(row)
        elif len(row.cells) != 2:
            raise InputError(f"{row.where(1)}: {quoted(row.cells[0])} takes one value.")
        elif is_numeric(text := row.cells[1]):
            preamble.settings[setting] = read_count(
                typed_digits(text, row.where(1)), row.where(1), 0
            )
        else:
            preamble.settings[setting] = name_key(text)
    return preamble, end


def _is_header(row: Row) -> bool:
    return read_heading(row.cells[0]).kind in ("name", "number", "choice", "task", "aside")


def _values(row: Row) -> list[Cell]:
    return [Cell.at(row, at) for at in range(1, len(row.cells)) if row.cells[at]]


def _take_offer(lines: dict[str, Row]) -> Offer | None:
    listings = (words_of(kind.option_list.field) for kind in MECHANISMS.values())
    label = next((label for label in listings if label in lines), None)
    capacities = lines.pop("capacities", None)
    cells = _values(lines.pop(label)) if label else []
    named = {cell.column for cell in cells}
    for capacity in _values(capacities) if capacities else []:
        if capacity.column not in named:
            raise InputError(f"{capacity.where}: this capacity has no option above it.")
    if not cells:
        return None
    return Offer(
        Names.distinct(cells),
        [read_capacity(Cell.at(capacities, c.column)) if capacities else None for c in cells],
    )
