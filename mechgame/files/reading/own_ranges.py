"""Draws that each come with their own range, as mechgame's exports have them."""

from collections.abc import Sequence
from itertools import zip_longest

from mechgame.files.reading.column import Column
from mechgame.files.reading.column_map import ColumnRole
from mechgame.files.reading.grid import Row
from mechgame.files.reading.names import Cell
from mechgame.files.reading.table import Table
from mechgame.randomness.sequences.alphabet import MISSED, Sequences, missed_notes, whole_number
from mechgame.randomness.sequences.draws import MAX_RANGE, Draw, check_draw_count, digit_draws
from mechgame.values.errors import quoted

Players = dict[str, tuple[list[Row], list[Column]]]
"""This gives the rows and the columns that hold each player's moves."""


def with_own_ranges(
    table: Table, players: Players, ranges: Column, minimum: int | None
) -> Sequences:
    """Read draws whose `range` column counts the values on offer, from `minimum` or 0."""
    start, draws, missed = minimum or 0, list[Draw](), {}
    for name, (rows, (column,)) in players.items():
        made = [row for row in rows if row.cell(column.index).casefold() not in MISSED]
        if gaps := sum(bool(row.cell(ranges.index)) for row in rows) - len(made):
            missed[name] = gaps
        for row in made:
            cells = Cell.at(row, column.index), Cell.at(row, ranges.index)
            draws += _draws_in_cell(table, name, *cells, start)
        check_draw_count(len(draws))
    if minimum is None:
        start = _first_label(table, table.having(ColumnRole.MOVE)[0])
    movers = {draw.player for draw in draws}
    notes = [f"Each draw's range was read from its row, starting at {quoted(start)}."]
    notes += missed_notes(missed, [name for name in missed if name not in movers])
    return Sequences(draws, None, missed, notes, start)


def _draws_in_cell(
    table: Table, name: str, moves: Cell, ranges: Cell, start: int
) -> Sequence[Draw]:
    """A room's export has a play's numbers in one cell, and a long one counts digit by digit."""
    draws = []
    for move, count in zip_longest(moves.text.split("; "), ranges.text.split("; "), fillvalue=""):
        value, size = whole_number(move), whole_number(count)
        if count == "digits" and move.isdecimal():
            draws += digit_draws(name, move)
        elif size is None or not 1 <= size <= MAX_RANGE:
            table.complain(
                ranges,
                f"{quoted(count)} is not a count from 1 to {MAX_RANGE:,}. State the minimum and "
                "maximum to ignore this column.",
            )
        elif value is None or not 0 <= value - start < size:
            table.complain(
                moves,
                f"{quoted(move)} is not from {quoted(start)} to {quoted(start + size - 1)}. If "
                "numbers start elsewhere, state the minimum.",
            )
        else:
            draws.append(Draw(name, value - start, size))
    return draws


def _first_label(table: Table, moves: Column) -> int:
    """An experiment's export counts from 0, and its `label` is the number that people saw."""
    for column in (column for column in table.free() if column.text == "label"):
        pairs = {(row.cell(column.index), row.cell(moves.index)) for row in table.rows}
        numbers = [(whole_number(label), whole_number(value)) for label, value in pairs]
        shifts = {None if a is None or b is None else a - b for a, b in numbers}
        return (shifts.pop() or 0) if len(shifts) == 1 else 0
    return 0
