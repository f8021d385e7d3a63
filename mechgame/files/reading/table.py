"""A grid with its header found, and a role for each column."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from mechgame.errors import InputError, quoted
from mechgame.files.reading.grid import Row, column_letter
from mechgame.files.reading.headings import Heading, Role, read_heading
from mechgame.files.reading.names import NO_ANSWER, TOTALS, Cell
from mechgame.mechanisms.base import counted, listed
from mechgame.mechanisms.reading import MAX_PLAYERS
from mechgame.typed_text import name_key, typed_quantity

MAX_COLUMNS = 2 * MAX_PLAYERS

_HEADER_WITHIN = 30  # rows
_NUMERIC = re.compile(r"[+\-−']?[.,]?\d[\d.,/ '\u00a0\u202f]*(?:[eE][+-]?\d+)?")


@dataclass(frozen=True)
class Column:
    index: int
    text: str
    heading: Heading

    def __str__(self) -> str:
        return column_letter(self.index) + (f" ({quoted(self.text)})" if self.text else "")


@dataclass
class Table:
    """Readers `take` the columns that they understand, and the rest are reported as left out."""

    header: Row
    rows: list[Row]
    notes: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        if len(self.header.cells) > MAX_COLUMNS:
            raise InputError(f"A table can have at most {MAX_COLUMNS:,} columns.")
        self.untaken = {
            index: Column(index, text, read_heading(text))
            for index, text in enumerate(self.header.cells)
            if text or any(row.cell(index) for row in self.rows[:_HEADER_WITHIN])
        }
        self.reads_past_header = False

    def find(self, *roles: Role) -> list[Column]:
        return [column for column in self.untaken.values() if column.heading.role in roles]

    def take(self, columns: Iterable[Column]) -> list[Column]:
        return [self.untaken.pop(column.index) for column in columns]

    def take_one(self, columns: Sequence[Column], what: str) -> Column | None:
        if len(columns) > 1:
            raise self.error(columns[1], f"this and column {columns[0]} could both be {what}.")
        return self.take(columns)[0] if columns else None

    def cells(self, column: Column) -> list[Cell]:
        return [Cell.at(row, column.index) for row in self.rows]

    def answers(self, column: Column) -> list[str]:
        return [text for row in self.rows if is_answer(text := row.cell(column.index))]

    def subject(self, column: Column) -> Cell:
        return Cell(column.heading.subject, self.header, column.index)

    def error(self, column: Column, problem: str) -> InputError:
        return InputError(f"{self.header.where(column.index)}: {problem}")

    def lacks(self, what: str, remedy: str) -> InputError:
        found = listed(map(quoted, filter(None, self.header.cells)), 8)
        return InputError(
            f"Row {self.header.number}: no column holds {what}. The headings are {found}. {remedy}"
        )

    def finish(self) -> None:
        """Refuse cells that have slipped past the header, and note the columns not used."""
        width = len(self.header.cells)
        for row in [] if self.reads_past_header else self.rows:
            if len(row.cells) > width:
                stray = next(i for i in range(width, len(row.cells)) if row.cells[i])
                raise InputError(
                    f"{row.where(stray)}: {quoted(row.cells[stray])} has no heading above it. "
                    "Add one, or put quotation marks round any cell that holds the separator."
                )
        unused = [str(column) for column in self.untaken.values() if self.answers(column)]
        if unused:
            self.notes.append(f"Not used: column{'s' * (len(unused) > 1)} {listed(unused)}.")


def is_answer(text: str) -> bool:
    return bool(text) and (len(text) > 3 or name_key(text) not in NO_ANSWER)


def is_numeric(text: str) -> bool:
    return bool(_NUMERIC.fullmatch(text))


def find_table(rows: Sequence[Row]) -> Table:
    """The table under the likeliest header, without any title above or totals below."""
    position = header_position(rows)
    table = table_under(rows[position], rows[position + 1 :])
    if position:
        table.notes.append(
            f"Row {rows[position].number} is the header; "
            f"{counted(position, 'row')} above it {'was' if position == 1 else 'were'} skipped."
        )
    return table


def table_under(header: Row, below: Sequence[Row]) -> Table:
    # Exports that were joined end to end repeat their header.
    rows = [row for row in below if row.cells != header.cells]
    notes = []
    if rows and name_key(label := next(filter(None, rows[-1].cells))).rstrip(":") in TOTALS:
        notes.append(f"Row {rows.pop().number} ({quoted(label)}) was left out as a row of totals.")
    if not rows:
        raise InputError(f"Row {header.number} was read as the header, and no rows follow it.")
    return Table(header, rows, notes)


def header_position(rows: Sequence[Row]) -> int:
    """The row with the most kinds of known heading, or else the first that is no mere title."""
    top = rows[:_HEADER_WITHIN]
    filled = [sum(map(bool, row.cells)) for row in top]
    usual = sorted(filled)[len(filled) // 2]

    def merit(position: int) -> tuple[bool, int, int]:
        row = top[position]
        wide = 2 * filled[position] > usual
        kinds = known_roles(row)
        # "1st choice" is also an answer, so a header needs more than that.
        follows_table = position > 0 and filled[position - 1] >= max(usual - 1, 2)
        if follows_table and kinds <= {Role.CHOICE, Role.RANKING}:
            kinds = set()
        return wide or len(kinds) > 1, len(kinds), min(filled[position], usual - (not kinds))

    return max(range(len(top)), key=merit)


def known_roles(row: Row) -> set[Role]:
    texts = [text for text in row.cells[:_HEADER_WITHIN] if not is_numeric(text)]
    return {read_heading(text).role for text in texts} - {Role.OTHER}


def read_quantities(cells: Sequence[Cell]) -> list[Fraction]:
    """Cells as exact numbers. Their clear decimals settle what the likes of 1,234 mean."""
    texts = {cell.text: cell for cell in reversed(cells)}
    clear = re.compile(r"-?(?:0([.,])\d+|\d+([.,])(?:\d{1,2}|\d{4,}))")
    marks = {match[1] or match[2] for text in texts if (match := clear.fullmatch(text))}
    mark = marks.pop() if len(marks) == 1 else ""
    values = {
        text: typed_quantity(text, texts[text].where, mark)
        for text in dict.fromkeys(cell.text for cell in cells)
    }
    return [values[cell.text] for cell in cells]
