"""Which rows and columns of a table hold players and their moves."""

import re
from collections import Counter
from dataclasses import dataclass, field

from mechgame.errors import InputError, quoted
from mechgame.files.reading.grid import Row, column_letter
from mechgame.randomness.alphabet import MISSED, holds_moves, whole_number

_PLAYER = ("player", "name", "nickname", "participant", "subject", "student", "person", "user")
_VALUE = ("value", "number", "digit", "move", "choice", "response", "draw", "sequence", "symbol")
_HEADINGS = {
    "player": (*_PLAYER, *(f"{who} {what}" for who in _PLAYER for what in ("id", "name")), "id"),
    "value": tuple(
        f"{whose}{word}{s}" for whose in ("", "player ") for word in _VALUE for s in ("", "s")
    ),
    "order": ("index", "trial", "round", "round index", "position", "time", "timestamp"),
    "range": ("range", "modulus"),
    "source": ("source",),
    "condition": ("condition",),
}
_KNOWN = {heading for headings in _HEADINGS.values() for heading in headings}
_TOTALS = {"total", "totals", "grand total", "sum", "mean", "average"}
_TOP_ROWS = 12


@dataclass(frozen=True)
class Layout:
    """`values` are the columns of moves: several of them mean a row for each player."""

    rows: list[Row]
    values: list[int]
    player: int | None = None
    others: dict[str, int] = field(default_factory=dict)  # order, range, source and condition
    notes: list[str] = field(default_factory=list)

    @property
    def is_wide(self) -> bool:
        return len(self.values) > 1


def find_layout(rows: list[Row], player_column: str | None, value_column: str | None) -> Layout:
    asked = {_key(name) for name in (player_column, value_column) if name and not name.isdecimal()}
    top = _header_place(rows, asked)
    header = rows[top].cells if top is not None else ()
    notes = [f"Rows above row {rows[top].number} were read as a title."] if top else []
    if top is not None:
        rows = [row for row in rows[top + 1 :] if row.cells != header]
        if len(rows) > 1 and len(header) > 1 and all(map(_is_unit, rows[0].cells)):
            notes.append(f"Row {rows.pop(0).number} was read as units, and left out.")
        if len(rows) > 1 and _key(rows[-1].cells[0]) in _TOTALS:
            notes.append(f"Row {rows.pop().number} was read as a summary, and left out.")
        if not rows:
            raise InputError("The table has headings but no numbers to analyse.")
    else:
        rows = [_with_name_apart(row) for row in rows]
    width = max(len(header), *(len(row.cells) for row in rows))
    columns = _Columns(header, width)
    value = columns.given(value_column) if value_column else None
    player = columns.given(player_column) if player_column else columns.headed("player", value)
    if value is None:
        value = columns.headed("value", player)
    if player is not None and player == value:
        raise InputError("The player column and the value column must differ.")
    roles = ("order", "range", "source", "condition")
    found = {role: columns.headed(role, player, value) for role in roles}
    others = {role: column for role, column in found.items() if column is not None}
    if player is None and width > 1 and 0 not in (value, *others.values()) and _has_names(rows):
        player = 0
    if value is None:
        free = [i for i in range(width) if i != player and i not in others.values()]
        values = _value_columns(rows, columns, free, player)
    else:
        # Under "name, numbers", a row may run on past the last heading.
        runs_on = value == len(header) - 1 and _one_row_each(rows, player)
        values = list(range(value, width)) if runs_on else [value]
    if width > 1:
        whose = "" if player is None else f", and players from {columns.describe([player])}"
        notes.append(f"Moves were read from {columns.describe(values)}{whose}.")
    return Layout(rows, values, player, others, notes)


@dataclass(frozen=True)
class _Columns:
    header: tuple[str, ...]
    width: int

    def given(self, name: str) -> int:
        """The column with this heading, number or letter."""
        names = (
            [_key(cell) for cell in self.header],
            [str(column + 1) for column in range(self.width)],
            [column_letter(column).lower() for column in range(self.width)],
        )
        for spelling in names:
            if spelling.count(_key(name)) > 1:
                raise InputError(f"Two columns are headed {quoted(name)}. Give a column's number.")
            if _key(name) in spelling:
                return spelling.index(_key(name))
        raise InputError(f"There is no column {quoted(name)}. {self.listing()}")

    def headed(self, role: str, *taken: int | None) -> int | None:
        keys = [_key(cell) if i not in taken else "" for i, cell in enumerate(self.header)]
        fits = [heading for heading in _HEADINGS[role] if heading in keys]
        if role == "value" and fits[:1] != ["value"] and sum(map(keys.count, fits)) > 1:
            raise self.unclear()
        return keys.index(fits[0]) if fits else None

    def heading(self, column: int) -> str:
        return self.header[column] if column < len(self.header) else ""

    def describe(self, columns: list[int]) -> str:
        first, last = (
            quoted(self.heading(i)) if self.heading(i) else column_letter(i)
            for i in (columns[0], columns[-1])
        )
        return f"columns {first} to {last}" if len(columns) > 1 else f"column {first}"

    def listing(self) -> str:
        if not self.header:
            return f"The columns have no headings, so use their numbers, 1 to {self.width}."
        more = ", …" if len(self.header) > 12 else "."
        return f"The columns are {', '.join(map(quoted, self.header[:12]))}{more}"

    def unclear(self) -> InputError:
        return InputError(
            "It is not clear which column holds the moves. Name the value column and the player "
            f"column (--value-column, --player-column). {self.listing()}"
        )


def _key(heading: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", heading.casefold())) or heading


def _header_place(rows: list[Row], asked: set[str]) -> int | None:
    top = rows[:_TOP_ROWS]
    several = max(len(row.cells) for row in top) > 1
    known = _KNOWN | {name for name in asked if len(name) > 1}
    hits = [sum(_key(c) in known for c in row.cells) * (len(row.cells) > several) for row in top]
    for place, count in enumerate(hits):
        if count:
            # Of two header rows, the upper one only groups the columns.
            return place + (max(hits[place : place + 2]) > count)
    plain = [any(map(holds_moves, _with_name_apart(row).cells)) for row in top]
    if True in plain:
        above = [i for i in range(plain.index(True)) if not _is_missed(rows[i])]
        return above[-1] if above else None
    # Among unknown symbols, headings are the words that never come up again.
    later = {cell for row in rows[1:] for cell in row.cells}
    return 0 if len(rows) > 2 * len(later) > 0 and later.isdisjoint(rows[0].cells) else None


def _is_unit(cell: str) -> bool:
    return bool(re.fullmatch(r"-?|m?s|[(\[]\D*[)\]]", cell))


def _is_missed(row: Row) -> bool:
    return row.cells[-1].casefold() in MISSED


def _with_name_apart(row: Row) -> Row:
    """A line such as "Ann: 3, 1, 4" or "Ann 314", with the name in a cell of its own."""
    first, *others = row.cells
    name, _, rest = first.partition(":" if ":" in first or others else " ")
    if holds_moves(rest) and (
        ": " in first or not (holds_moves(name) or name.casefold() in MISSED)
    ):
        return Row(row.number, (name.strip(), rest.strip(), *others))
    return row


def _has_names(rows: list[Row]) -> bool:
    """Whether the first column holds words, or serial numbers, rather than moves."""
    firsts = [row.cells[0] for row in rows[:1_000]]
    if len(rows) > 3 and [whole_number(cell) for cell in firsts] == [*range(1, len(firsts) + 1)]:
        return len(rows[0].cells) > 2 or len(rows[0].cell(1)) > 7
    rest = {cell for row in rows[:1_000] for cell in row.cells[1:]}
    moves = sum(holds_moves(cell) or cell in rest or cell.casefold() in MISSED for cell in firsts)
    return 2 * moves <= len(firsts)


def _one_row_each(rows: list[Row], player: int | None) -> bool:
    return player is not None and len({row.cell(player) for row in rows}) == len(rows)


def _value_columns(
    rows: list[Row], columns: _Columns, free: list[int], player: int | None
) -> list[int]:
    """The columns of moves, when no heading names one."""
    if len(free) == 1:
        return free
    # Few columns and many rows make a long table, unless each row has a name of its own.
    is_long = not _one_row_each(rows, player) and len(free) < min(len(rows), 6)
    stems = {column: re.sub(r"\d+", "", _key(columns.heading(column))).strip() for column in free}
    stem, count = (Counter(stems.values()).most_common(1) or [("", 0)])[0]
    if is_long or count < 2 or stem in _PLAYER:
        raise columns.unclear()
    numbers = {column: re.findall(r"\d{1,9}", columns.heading(column)) for column in free}
    series = [column for column in free if stems[column] == stem]
    if all(numbers[column] for column in series):
        series.sort(key=lambda column: list(map(int, numbers[column])))
    return series
