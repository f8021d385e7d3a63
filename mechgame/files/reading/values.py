"""Cells as numbers, and the doubts that a cell's value can raise."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Context
from fractions import Fraction
from typing import TypeVar

from mechgame.files.reading.column_map import Fix
from mechgame.files.reading.header import is_numeric
from mechgame.files.reading.headings import ordinal
from mechgame.files.reading.names import Cell, Names, key_of
from mechgame.files.reading.table import Table
from mechgame.values.errors import quoted
from mechgame.values.typed_text import SPREADSHEET_DIGITS, typed_quantity

T = TypeVar("T")

MISSING_CODE = re.compile(r"(?:-(?:1|7+|8+|9+8?|66)|(?:9{2,}|9+[78]|7{2,}|8{2,}))(?:\.0)?")
_GLOSSED = re.compile(r"([0-9]+) ?(?:\(|[-–=:] ?|(?=stars?|points?))[^\W\d].*")


def number_in(text: str) -> str:
    """Return the number in an answer such as "2", "2nd choice" or "2 (good)", or else ""."""
    if is_numeric(text):
        return text
    glossed = _GLOSSED.fullmatch(text)
    return glossed[1] if glossed else str(ordinal(text) or "")


def mostly(test: Callable[[T], object], items: Sequence[T]) -> bool:
    return 2 * sum(map(bool, map(test, items))) > len(items)


def as_missing(text: str) -> Fix:
    return Fix(f"Read {quoted(text)} as no answer", {"read_as": {text: ""}})


def read_quantities(table: Table, cells: Sequence[Cell]) -> dict[str, Fraction]:
    """Return the exact value of each text. Clear decimals settle what the likes of 1,234 mean."""
    texts = {cell.text for cell in cells}
    clear = re.compile(r"-?(?:0([.,])\d+|\d+([.,])(?:\d{1,2}|\d{4,}))")
    marks = {match[1] or match[2] for text in texts if (match := clear.fullmatch(text))}
    mark = marks.pop() if len(marks) == 1 else ""
    values: dict[str, Fraction] = {}
    for cell in cells:
        if cell.text not in values:
            with table.checking(cell, *[as_missing(cell.text)] * bool(cell.text)):
                text = number_in(cell.text) or cell.text
                values[cell.text] = typed_quantity(text, cell.where, mark)
    for code in missing_codes(table, values, len(cells)):
        doubt_code(table, next(cell for cell in cells if cell.text == code))
    return values


def as_compared(table: Table, exact: Mapping[str, Fraction]) -> dict[str, float]:
    """0.8099999999999999 is 0.81 with a float's error, and must not outrank or trail it."""
    divide = Context(SPREADSHEET_DIGITS).divide
    values = {text: float(divide(v.numerator, v.denominator)) for text, v in exact.items()}
    if len(set(values.values())) < len(set(exact.values())):
        table.notes.append(
            f"Values that agree to {SPREADSHEET_DIGITS} significant digits count as equal, as "
            "they do in a spreadsheet."
        )
    return values


def missing_codes(
    table: Table, values: Mapping[str, Fraction | int], count: int, minus_one: bool = False
) -> list[str]:
    """Find texts such as -99 or 999 that lie far from the others, of `count` values in all."""
    codes = {text: value for text, value in values.items() if MISSING_CODE.fullmatch(text)}
    others = {value for text, value in values.items() if text not in codes}
    if not others or table.is_export:
        return []
    # Among few values, one that is twice the rest is no surprise.
    far = (2 if count >= 20 else 8) * max(max(others), -min(others))

    def is_odd(value: Fraction | int) -> bool:
        if value == -1:
            return minus_one and min(others) >= 0 and len(others) > 1
        return max(value, -value) > far or (value < 0 <= min(others) and (minus_one or value < -9))

    return [text for text, value in codes.items() if is_odd(value) and not table.is_settled(text)]


def doubt_code(table: Table, cell: Cell) -> None:
    real = Fix("It is a real answer", {"read_as": {cell.text: cell.text}})
    message = f"{quoted(cell.text)} looks like a code for a missing answer."
    table.complain(cell, message, as_missing(cell.text), real)


def doubt_lookalikes(table: Table, names: Names, together: Iterable[Iterable[int]] = ()) -> None:
    """Ask about names that differ only by punctuation, unless somebody lists them `together`."""
    seen: dict[str, int] = {}
    lists: list[set[int]] = []
    for position, cell in enumerate(names.first):
        # Marks between digits matter, as in rooms 1.12 and 11.2.
        bare = re.sub(r"(?<!\d)[ .,'\"_()!?-]|[ .,'\"_()!?-](?!\d)", "", key_of(cell.text))
        earlier = seen.setdefault(bare, position)
        one, other = names.first[earlier].text, cell.text
        if earlier == position or is_numeric(other) or "@" in other or table.is_settled(other):
            continue
        lists = lists or list(map(set, together))
        if not any({earlier, position} <= positions for positions in lists):
            table.complain(
                cell,
                f"{quoted(other)} and {quoted(one)} differ only by punctuation.",
                Fix("They are the same", {"read_as": {other: one}}),
                Fix("They are different", {"read_as": {other: other}}),
            )
