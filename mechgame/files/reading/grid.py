"""The one reader of tables: text, workbooks and DataFrames all become a `Grid` of text."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, islice, pairwise, zip_longest
from typing import TYPE_CHECKING, NamedTuple, TypeAlias, Union

from mechgame.files.reading.source import (
    DRAWS_COLUMNS,
    MAX_CELLS,
    MAX_DRAWS_BYTES,
    check_size,
    decode_with_notes,
    unify_lines,
)
from mechgame.values.errors import InputError
from mechgame.values.exact import to_digits
from mechgame.values.plain_values import as_list, as_scalar

if TYPE_CHECKING:
    from pandas import DataFrame

Content: TypeAlias = Union[bytes, str, "DataFrame"]
"""Content is a file's bytes, pasted text or a DataFrame."""

MAX_ROWS = 1_100_000

_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_SEPARATORS = "\t;,|"  # These are in order of preference, since commas also occur inside cells.
_SAMPLE_ROWS = 200
_END = "\ufffe"  # This non-character is read after the last line, to catch an open quote.
_PADDING = " \t\n\v\f\u00a0\u2007\u2009\u200b\u200e\u200f\u202f\u2060\u3000\ufeff"
_PROTECTED = re.compile(r"""'('*[=+\-@].*)|="([^"]*)["]""", re.DOTALL)
_MARKDOWN = re.compile(r"^(?:```\w*|\|(?: ?:?-{3,}:? ?\|)+) *$", re.MULTILINE)

# The default refuses a long line of digits.
csv.field_size_limit(max(csv.field_size_limit(), MAX_DRAWS_BYTES + 2))


class Row(NamedTuple):
    """A row's trimmed cells, each in its own column, and its number as a spreadsheet shows it."""

    number: int
    cells: tuple[str, ...]

    def cell(self, column: int) -> str:
        """Return the text in a column counted from 0. Rows stop at their last filled cell."""
        return self.cells[column] if column < len(self.cells) else ""

    def where(self, column: int) -> str:
        """Return a cell's place, to start a message with."""
        return f"Row {self.number}, column {column_letter(column)}"

    @property
    def label(self) -> str:
        return next(filter(None, self.cells), "")


Rows = Sequence[Sequence[Row]]
"""This lists the rows of each player."""


@dataclass(frozen=True)
class Grid:
    """A table without its blank rows. `notes` tell the reader of anything that was guessed."""

    rows: list[Row]
    notes: list[str] = field(default_factory=list)
    title: str = ""  # This is a worksheet's name.


def column_letter(column: int) -> str:
    """Return A, B, ... Z, AA for columns counted from 0."""
    before, last = divmod(column, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)


def read_grids(content: Content, encoding: str | None = None) -> list[Grid]:
    """Return every table in a file, whose content decides the format."""
    if not isinstance(content, bytes | str):
        return [_from_frame(content)]
    check_size(content)
    if isinstance(content, bytes) and is_binary(content):
        return _workbook_grids(content)
    text, notes = (
        (content, []) if isinstance(content, str) else decode_with_notes(content, encoding)
    )
    rows = _delimited(text).rows
    if [row.cells[:2] for row in rows[:2]] != [("Rounds",), ("round", "started")]:
        return [Grid(rows, notes)]
    # A room's export has its sheets one after another, each under its title.
    starts = [at for at, row in enumerate(rows) if len(row.cells) == 1]
    spans = pairwise([*starts, len(rows)])
    return [Grid(rows[at + 1 : end], notes, rows[at].label) for at, end in spans if end > at + 1]


def transposed(rows: Sequence[Row]) -> list[Row]:
    """Return the columns as rows, whose cells still name their places in the file."""

    class Turned(Row):
        def where(self, column: int) -> str:
            return rows[min(column, len(rows) - 1)].where(self.number - 1)

    if len(rows) * max(len(row.cells) for row in rows) > MAX_CELLS:
        raise InputError(f"A transposed table can span at most {MAX_CELLS:,} cells.")
    columns = map(list, zip_longest(*(row.cells for row in rows), fillvalue=""))
    return [Turned(*row) for row in _filled_rows(enumerate(columns, 1))]


def is_binary(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_OFFICE))


def grid_from_text(text: str) -> Grid:
    """Return the table in delimited text, such as cells pasted from a spreadsheet."""
    check_size(text)
    return _delimited(text)


def _delimited(text: str) -> Grid:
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

    grids = [Grid(_filled_rows(records), [], title) for title, records in read_sheets(data).items()]
    if not any(grid.rows for grid in grids):
        raise InputError("The workbook is empty.")
    return [grid for grid in grids if grid.rows]


def _from_frame(frame: "DataFrame") -> Grid:
    from mechgame.files.reading.workbook import cell_text

    def text(value: object) -> str:
        value = as_scalar(value)
        if (several := as_list(value)) is not None:
            return "; ".join(map(text, several))
        return to_digits(value) if type(value) is int else cell_text(value)

    are_draws = tuple(frame.columns[: len(DRAWS_COLUMNS)]) == DRAWS_COLUMNS
    if frame.size > MAX_CELLS and not (are_draws and len(frame) <= MAX_ROWS):
        raise InputError(f"A DataFrame can have at most {MAX_CELLS:,} cells.")
    if any(frame.index.names) or frame.index.dtype.kind not in "iu":
        names = [name or "" for name in frame.index.names]
        frame = frame.reset_index(names=names, allow_duplicates=True)
    # A pivot table's headings have levels, such as rank and Zoo.
    levels = [list(filter(None, map(text, as_list(c) or [c]))) for c in frame.columns]
    header = [f"{parts[0]} [{parts[-1]}]" if parts[1:] else "".join(parts) for parts in levels]
    header = [re.sub(r"^Unnamed: [1-9]\d*$", "", text) for text in header]
    records = (list(map(text, row)) for row in frame.itertuples(index=False, name=None))
    if not (rows := _filled_rows(enumerate([header, *records], 1))):
        raise InputError("The table is empty.")
    return Grid(rows)


def _records(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)


def _find_separator(text: str) -> str:
    """Find the separator that splits the longest unbroken run of rows, and most evenly.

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
    """Return the text inside '=1+1 or ="007", which is how CSV shields it from Excel."""
    match = _PROTECTED.fullmatch(cell)
    return (match[1] or match[2]) if match else cell
