"""A grid under its header, with a role for each column and the problems met in reading it."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from mechgame.files.reading.column import Column, as_role, as_unused
from mechgame.files.reading.column_map import (
    UNDECIDED,
    ColumnMap,
    ColumnRole,
    Fix,
    Problem,
    TableError,
    read_role,
)
from mechgame.files.reading.grid import Row, column_letter
from mechgame.files.reading.header import header_height, read_header
from mechgame.files.reading.headings import PEOPLE, Heading, words_of
from mechgame.files.reading.names import TOTALS, Cell, is_answer
from mechgame.mechanisms.reading import MAX_PLAYERS
from mechgame.values.errors import InputError, quoted
from mechgame.values.typed_text import name_key
from mechgame.values.words import counted, listed

MAX_COLUMNS = 2 * MAX_PLAYERS
MAX_PROBLEMS = 100
_GUESSED_FROM = 200_000  # A guess looks at this many cells.


class Table:
    """Guessers give roles to the columns that the map leaves free. Readers go by roles alone."""

    def __init__(
        self, rows: Sequence[Row], top: int | None, roles: Sequence[ColumnRole], choices: ColumnMap
    ) -> None:
        """`top` is the position of the header among the rows, if they have one."""
        self.roles, self.choices = (ColumnRole.UNUSED, *roles), choices
        self.notes: list[str] = []
        self.problems: list[Problem] = []
        self.is_export = False
        """If true, mechgame wrote the table, so its names and values raise no doubts."""
        end = 0 if top is None else top + header_height(rows[top : top + 3])
        self.header_rows = rows[top or 0 : end]
        self.around = list(rows[: top or 0])
        """These are the titles above the table, and the notes under it."""
        self.header = rows[top or 0]
        self.rows = self.written = self._body(rows[end:])
        if top:
            skipped = f"{counted(top, 'row')} above it {'was' if top == 1 else 'were'} skipped"
            self.notes.append(f"Row {self.header.number} is the header; {skipped}.")
        self.columns = self._columns()
        by_key = {column.key: [column] for column in self.columns}
        for name, text in choices.get("columns", {}).items():
            if text != UNDECIDED:
                self._give(by_key.get(name) or self.named(name), *read_role(text))
        self.keep(list(map(self._as_mapped, self.rows)) if choices.get("read_as") else self.rows)

    def _body(self, below: Sequence[Row]) -> list[Row]:
        # Exports that were joined end to end repeat their header.
        headers = {row.cells for row in self.header_rows}
        rows = [row for row in below if row.cells not in headers]
        if headers and len(rows) > 1 and all(map(_is_unit, rows[0].cells)):
            self.notes.append(f"Row {rows.pop(0).number} was left out as a row of units.")
        gap = next(
            (at for at in range(len(rows) - 1, 0, -1) if rows[at].number > rows[at - 1].number + 1),
            0,
        )
        if gap and len(self.header.cells) > 1 and headers and all(map(_is_note, rows[gap:])):
            self.notes.append(f"Row {rows[gap].number} and any below it were left out as notes.")
            self.around, rows = self.around + rows[gap:], rows[:gap]
        while headers and rows and name_key(label := rows[-1].label).rstrip(":") in TOTALS:
            self.notes.append(f"Row {rows.pop().number} ({quoted(label)}) was left out as totals.")
        if not rows:
            raise InputError(
                f"Row {self.header.number} was read as the header, and no rows follow it, so there "
                "are no numbers to read."
            )
        return rows

    def _columns(self) -> list[Column]:
        width = max(len(row.cells) for row in (self.header, *self.header_rows, *self.rows))
        if self.header_rows and len(self.header.cells) > MAX_COLUMNS:
            raise InputError(f"A table can have at most {MAX_COLUMNS:,} columns.")
        headings = read_header(self.header_rows)
        self.headed = len(headings)
        """The cells past this many columns have run over the end of the header."""
        headings += [("", Heading("other", ""))] * (min(width, MAX_COLUMNS) - len(headings))
        uses = Counter(text for text, _ in headings)
        return [
            Column(
                at,
                text,
                heading,
                text if text and uses[text] == 1 else f"column {column_letter(at)}",
            )
            for at, (text, heading) in enumerate(headings)
        ]

    def _give(self, columns: Sequence[Column], role: ColumnRole, detail: str) -> None:
        if role not in self.roles:
            roles = ", ".join(self.roles)
            raise InputError(f"No column can be “{role}” here. The roles are {roles}.")
        for column in columns:
            column.role, column.detail = role, detail

    def named(self, name: str) -> list[Column]:
        """Return the column with this heading, number or letter, or those of a span such as D:H."""
        letters = [column_letter(column.index) for column in self.columns]
        if re.fullmatch("[A-Z]{1,3}:[A-Z]{1,3}", name) and {*name.split(":")} <= {*letters}:
            first, last = sorted(map(letters.index, name.split(":")))
            return self.columns[first : last + 1]
        above = [words_of(text) for text in self.header.cells[: self.headed]]
        for spellings, wanted in (
            ([name_key(column.text) for column in self.columns], name_key(name)),
            (above, words_of(name)),
            ([str(column.index + 1) for column in self.columns], name),
            (letters, name.upper().removeprefix("COLUMN ")),
        ):
            if wanted and spellings.count(wanted) > 1:
                raise InputError(f"Two columns are headed {quoted(name)}. Give a column's letter.")
            if wanted and wanted in spellings:
                return [self.columns[spellings.index(wanted)]]
        raise InputError(f"There is no column {quoted(name)}. {self.listing()}")

    def _as_mapped(self, row: Row) -> Row:
        def read(text: str, column: Column) -> str:
            # 999 may stand for a missing answer, and also be somebody's ID.
            names = column.role in (ColumnRole.NAME, ColumnRole.ID) or column.heading.kind in PEOPLE
            # A rank of 0 may mean nothing, and the number 0 is still played.
            is_number = column.role is ColumnRole.NUMBER or column.heading.kind == "number"
            if is_number and ColumnRole.NUMBER in self.roles and len(text) == 1 and text.isdigit():
                return text
            return str(self.choices["read_as"].get(text, text) or text * names)

        return row._replace(cells=(*map(read, row.cells, self.columns), *row.cells[MAX_COLUMNS:]))

    def is_settled(self, text: str) -> bool:
        """Return whether the map says how to read this text."""
        read_as = self.choices.get("read_as", {})
        return text in read_as or text in read_as.values()

    def free(self, *kinds: str) -> list[Column]:
        """Return the columns without a role whose headings are of these kinds, or of any."""
        return [c for c in self.columns if not c.role and (not kinds or c.heading.kind in kinds)]

    def having(self, *roles: ColumnRole) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def propose(self, columns: Iterable[Column], role: ColumnRole) -> None:
        for column in columns:
            column.role = role

    def assume(self, roles: Sequence[ColumnRole]) -> None:
        """Give the filled columns of a table without a header these roles, from the left."""
        start = min(row.cells.index(row.label) for row in self.written)
        for column, role in zip(self.columns[start:], roles, strict=False):
            column.role = column.role or role

    def keep(self, rows: list[Row]) -> None:
        """Go on with these rows alone."""
        self.rows = rows
        sample = rows[: min(_GUESSED_FROM // len(self.columns), 2_000)]
        for column in self.columns:
            column.answers = [a for row in sample if is_answer(a := row.cell(column.index))]

    def one(self, role: ColumnRole) -> Column | None:
        columns = self.having(role)
        for other in columns[1:]:
            self.doubt([other], f"this and column {columns[0]} could both be the {role}.")
        return columns[0] if columns else None

    def in_order(self, role: ColumnRole) -> list[Column]:
        """Sort a role's columns by the places that the map or the headings give.

        Columns without a place fill the gaps from the left.
        """
        columns = self.having(role)
        shift = any(re.fullmatch(r"\w+ 0", column.heading.words) for column in columns)
        places = [
            int(c.detail) if re.fullmatch("[0-9]{1,4}", c.detail) else c.heading.place + shift
            for c in columns
        ]
        gaps = iter(sorted(set(range(1, len(columns) + 1)) - set(places)))
        placed: dict[int, Column] = {}
        for column, place in zip(columns, places, strict=True):
            earlier = placed.setdefault(place := place or next(gaps), column)
            column.detail = str(place) if len(columns) > 1 or role is ColumnRole.CHOICE else ""
            if earlier is not column:
                self.doubt([column], f"this and column {earlier} give the same {role}.")
        return [placed[place] for place in sorted(placed)]

    def cells(self, column: Column) -> list[Cell]:
        return [Cell.at(row, column.index) for row in self.rows]

    def subject(self, column: Column) -> Cell:
        column.detail = column.subject
        return Cell(column.subject, self.header, column.index)

    def complain(self, cell: Cell, text: str, *fixes: Fix) -> None:
        self._add(Problem(f"{cell.where}: {text}", cell.row.number, cell.column, fixes))

    def doubt(self, columns: Sequence[Column], text: str, *fixes: Fix) -> None:
        """Ask what some columns hold. Leaving them out is the answer, unless others are given."""
        for column in columns:
            column.doubted = True
        self.complain(Cell("", self.header, columns[0].index), text, *fixes or [as_unused(columns)])

    @contextmanager
    def checking(self, cell: Cell, *fixes: Fix) -> Iterator[None]:
        """Note a refusal of this cell, and carry on."""
        try:
            yield
        except TableError:
            raise
        except InputError as error:
            self.note_refusal(cell, error, *fixes)

    def note_refusal(self, cell: Cell, error: InputError, *fixes: Fix) -> None:
        self._add(Problem(str(error), cell.row.number, cell.column, fixes))

    def _add(self, problem: Problem) -> None:
        if problem not in self.problems:
            self.problems.append(problem)
        if len(self.problems) >= MAX_PROBLEMS:
            raise self.refusal()

    def refusal(self, text: str = "", *fixes: Fix) -> TableError:
        """Return the problems so far, after any that stops the reading."""
        last = [Problem(text, None, None, fixes)] if text else []
        return TableError(last + sorted(self.problems, key=lambda p: (p.row, p.column)))

    def lacks(
        self, what: str, remedy: str, role: ColumnRole, among: Sequence[Column] = ()
    ) -> TableError:
        fixes = [as_role(f"If it is column {column}", [column], role) for column in among[:3]]
        return self.refusal(
            f"Row {self.header.number}: no column holds {what}. {self.listing()} {remedy}", *fixes
        )

    def listing(self) -> str:
        if not self.header_rows:
            return f"The columns have no headings, so use their numbers, 1 to {len(self.columns)}."
        texts = [c.text for c in sorted(self.columns, key=lambda c: c.heading.kind == "aside")]
        return f"The headings are {listed(map(quoted, filter(None, texts)), 8)}."

    def check(self) -> None:
        if self.problems:
            raise self.refusal()

    def finish(self) -> None:
        """Refuse the table if it has problems, and note the columns that were not used."""
        unused = [str(c) for c in self.columns if c.answers and c.role in (None, ColumnRole.UNUSED)]
        for column in self.free():
            cells = self.cells(column) if column.index >= self.headed else ()
            if stray := next((cell for cell in cells if cell.text), None):
                self.complain(
                    stray,
                    f"{quoted(stray.text)} has no heading above it. Add one, or put quotation "
                    "marks round any cell that holds the separator.",
                    as_unused([column]),
                )
        self.check()
        if unused:
            self.notes.append(f"Not used: column{'s' * (len(unused) > 1)} {listed(unused, 8)}.")

    def as_map(self) -> dict[str, Any]:
        def written(column: Column) -> str:
            role = ":".join(filter(None, [column.role or ColumnRole.UNUSED, column.detail]))
            return UNDECIDED if column.doubted else role

        return {"columns": {c.key: written(c) for c in self.columns if c.text or c.answers}}


def _is_note(row: Row) -> bool:
    return sum(map(bool, row.cells)) == 1 and (":" in row.label or row.label.count(" ") > 2)


def _is_unit(cell: str) -> bool:
    return bool(re.fullmatch(r"-?|m?s|[(\[]\D*[)\]]", cell))
