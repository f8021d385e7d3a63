"""The one reader of tables: CSV, TSV, xlsx and pasted cells all become a `Grid` of text."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby, islice
from typing import NamedTuple

from mechgame.errors import InputError, quoted
from mechgame.files.reading.source import MAX_BYTES, check_size, decode_with_notes, unify_lines

MAX_ROWS = 1_100_000

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_SEPARATORS = "\t;,|"  # in order of preference: commas also occur inside cells
_SAMPLE_ROWS = 200
_END = "\ufffe"  # a non-character, read after the last line to catch an open quote
_PADDING = " \t\n\v\f\u00a0\u2007\u2009\u200b\u200e\u200f\u202f\u2060\u3000\ufeff"
_PROTECTED = re.compile(r"""'('*[=+\-@].*)|="([^"]*)["]""", re.DOTALL)
_MARKDOWN = re.compile(r"^(?:```\w*|\|(?: ?:?-{3,}:? ?\|)+) *$", re.MULTILINE)

# The default refuses a long line of digits.
csv.field_size_limit(max(csv.field_size_limit(), MAX_BYTES + 2))


class Row(NamedTuple):
    """A row's trimmed cells, each in its own column, and its number as a spreadsheet shows it."""

    number: int
    cells: tuple[str, ...]

    def cell(self, column: int) -> str:
        """The text in a column counted from 0. Rows stop at their last filled cell."""
        return self.cells[column] if column < len(self.cells) else ""

    def where(self, column: int) -> str:
        """A cell's place, to start a message with."""
        return f"Row {self.number}, column {column_letter(column)}"


@dataclass(frozen=True)
class Grid:
    """A table without its blank rows. `notes` tell the reader of anything that was guessed."""

    rows: list[Row]
    notes: list[str] = field(default_factory=list)
    title: str = ""  # a worksheet's name


def column_letter(column: int) -> str:
    """A, B, ... Z, AA for columns counted from 0."""
    before, last = divmod(column, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)


def read_grid(data: bytes, filename: str = "") -> Grid:
    """The table in a file: of a workbook's sheets, the one with the most cells."""
    return max(read_grids(data, filename), key=lambda grid: sum(len(r.cells) for r in grid.rows))


def read_grids(data: bytes, filename: str = "") -> list[Grid]:
    """Every table in a file. The content decides the format; the name only helps a message."""
    check_size(data)
    if data.startswith(_ZIP):
        return _workbook_grids(data)
    if data.startswith(_OLD_OFFICE):
        raise InputError(
            f"{quoted(filename) if filename else 'The file'} is an old Excel file or has a "
            "password. Save it as xlsx or CSV, without a password."
        )
    text, notes = decode_with_notes(data)
    return [Grid(grid_from_text(text).rows, notes)]


def is_binary(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_OFFICE))


def grid_from_text(text: str) -> Grid:
    """The table in delimited text, such as cells pasted from a spreadsheet."""
    check_size(text)
    text = unicodedata.normalize("NFC", _MARKDOWN.sub("", unify_lines(text).lstrip("\ufeff")))
    # Excel hides this line, so it takes no row number.
    if declared := re.match(r'"?sep=([^\w\n" ])"?\1*\n', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _find_separator(text)
    rows = _filled_rows(enumerate(_records(f"{text}\n{_END}", separator), 1), unprotect=True)
    last = rows.pop()
    if last.cells != (_END,):
        place = last.where(len(last.cells) - 1)
        raise InputError(f'{place}: a quotation mark (") opens here and never closes.')
    if not rows:
        raise InputError("The table is empty.")
    return Grid(rows)


def _workbook_grids(data: bytes) -> list[Grid]:
    from mechgame.files.reading.workbook import read_sheets

    sheets = {title: _filled_rows(records) for title, records in read_sheets(data).items()}
    filled = {title: rows for title, rows in sheets.items() if rows}
    if not filled:
        raise InputError("The workbook is empty.")
    note = f"Of the workbook's {len(filled)} sheets, {{}} was read."
    return [
        Grid(rows, [note.format(quoted(title))] if len(filled) > 1 else [], title)
        for title, rows in filled.items()
    ]


def _records(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)


def _find_separator(text: str) -> str:
    """The separator that splits the longest unbroken run of rows, and splits them most evenly.

    Commas in a title or in decimals lose, because the header breaks their run.
    """

    def fit(separator: str) -> tuple[int, int]:
        records = islice(filter(None, _records(text[:200_000], separator)), _SAMPLE_ROWS)
        widths = [len(record) for record in records if len(record) > 1 or record[0].strip()]
        runs = [list(run) for splits, run in groupby(widths, lambda width: width > 1) if splits]
        longest = max(runs, key=len, default=[])
        return len(longest), max(Counter(longest).values(), default=0)

    return max((mark for mark in _SEPARATORS if mark in text), key=fit, default=",")


def _filled_rows(records: Iterable[tuple[int, list[str]]], unprotect: bool = False) -> list[Row]:
    rows = []
    for number, record in records:
        if number > MAX_ROWS:
            raise InputError(f"A table can have at most {MAX_ROWS:,} rows.")
        cells = [cell.strip(_PADDING) for cell in record]
        if unprotect:
            cells = [_unprotected(cell) if cell[:1] in "'=" else cell for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(number, tuple(cells)))
    return rows


def _unprotected(cell: str) -> str:
    """The text inside '=1+1 or ="007", the two ways that CSV writers shield it from Excel."""
    match = _PROTECTED.fullmatch(cell)
    return (match[1] or match[2]) if match else cell
