"""Players' sequences from a long table, a row or a column for each player, or pasted digits."""

import re
from dataclasses import dataclass, replace
from itertools import groupby
from math import inf

from mechgame.files.reading.column import Column
from mechgame.files.reading.column_map import ColumnMap, ColumnRole, Fix, merged
from mechgame.files.reading.file_reading import FileReading
from mechgame.files.reading.grid import Content, Row
from mechgame.files.reading.guess_moves import (
    COUNTING_WORDS,
    MOVE_WORDS,
    guess_moves,
    header_of_moves,
    move_in,
    with_name_apart,
)
from mechgame.files.reading.headings import PEOPLE, words_of
from mechgame.files.reading.names import Cell
from mechgame.files.reading.own_ranges import Players, with_own_ranges
from mechgame.files.reading.people import keep_rows_that_count, names_in, settle_repeats
from mechgame.files.reading.table import Table
from mechgame.files.reading.values import as_missing, doubt_code, missing_codes, mostly
from mechgame.randomness.sequences.alphabet import (
    MISSED,
    Sequences,
    encode,
    holds_moves,
    run_together,
    split_moves,
    whole_number,
)
from mechgame.randomness.sequences.draws import check_draw_count
from mechgame.values.errors import InputError, quoted
from mechgame.values.typed_text import name_key

ROLES = (
    ColumnRole.NAME,
    ColumnRole.ID,
    ColumnRole.MOVE,
    ColumnRole.ORDER,
    ColumnRole.CONDITION,
    ColumnRole.RANGE,
    ColumnRole.SOURCE,
    ColumnRole.ONLY,
)
_FEWEST_COPIED = 10  # fewer moves could repeat by chance


@dataclass(frozen=True)
class ReadingOptions:
    """The numbers that were allowed, and short ways to give three roles of the column map."""

    minimum: int | None = None
    maximum: int | None = None
    player_column: str | None = None
    value_column: str | None = None
    condition_column: str | None = None

    def as_map(self) -> ColumnMap:
        names = self.player_column, self.value_column, self.condition_column
        given = [pair for pair in zip(names, ("name", "move", "condition"), strict=True) if pair[0]]
        if len(dict(given)) < len(given):
            raise InputError("The player, value and condition columns must differ.")
        return {"columns": dict(given)}


def read_sequences(
    content: Content, options: ReadingOptions | None = None, reading: FileReading | None = None
) -> Sequences:
    """Return the draws in a table or in pasted text, with notes on all that was guessed."""
    options, reading = options or ReadingOptions(), reading or FileReading()
    reading.choices = merged(reading.choices, options.as_map())
    table = _open(content, reading)
    guess_moves(table)
    keep_rows_that_count(table)
    columns = table.having(ColumnRole.MOVE)
    _drop_other_keys(table, columns[0])
    if all(column.heading.place or re.search(r"\d", column.text) for column in columns):
        columns.sort(key=lambda column: list(map(int, re.findall(r"\d{1,9}", column.text))))
    cells = [move_in(row.cell(column.index)) for row in table.rows[:200] for column in columns[:20]]
    ranges = table.one(ColumnRole.RANGE) if options.maximum is None and len(columns) == 1 else None
    strings = not ranges and _are_strings(list(filter(None, cells)), table, options.maximum)
    players, people = _group(table, columns, len(columns) > 1 or strings)
    if len(table.columns) > 1:
        span = f"columns {columns[0]} to {columns[-1]}" if columns[1:] else f"column {columns[0]}"
        whose = "".join(f", and players from column {c}" for c in table.having(ColumnRole.NAME)[:1])
        table.notes.append(f"Moves were read from {span}{whose}.")
    if ranges:
        sequences = with_own_ranges(table, players, ranges, options.minimum)
    else:
        moves, count = {}, 0
        for name, source in players.items():
            moves[name] = _moves(
                *source, strings, options.maximum, table.choices.get("read_as", {})
            )
            check_draw_count(count := count + len(moves[name]))
        _check_moves(table, players, moves, options)
        table.check()
        sequences = encode(moves, options.minimum, options.maximum)
    table.check()
    return replace(sequences, notes=table.notes + sequences.notes, people=people)


def _open(content: Content, reading: FileReading) -> Table:
    # In a room's export, the sheets that hold what people typed have a source.
    rows = reading.rows(content, PEOPLE, {"number", "move"}, {"source"}, {"source"}, {"move"})
    top = reading.header_in(rows)
    is_headed = reading.knows(rows[top], PEOPLE) or any(
        re.fullmatch(f"{MOVE_WORDS}|trial|condition", words_of(text))
        for text in rows[top].cells[:60]
    )
    at = reading.header_at(rows, top if is_headed else header_of_moves(rows))
    if reading.choices.get("transposed"):
        rows, at = reading.turn(rows, at), 0
    return reading.open(list(map(with_name_apart, rows)) if at is None else rows, at, ROLES)


def _drop_other_keys(table: Table, column: Column) -> None:
    """Lab software records the key that ends the instructions beside the moves."""
    if any(re.fullmatch("trial type|.*keys", c.heading.words) for c in table.columns):
        keys = {"enter", "return", "space", "escape", "spacebar"}
        rows = [r for r in table.rows if name_key(move_in(r.cell(column.index))) not in keys]
        if 0 < len(rows) < len(table.rows):
            gone = len(table.rows) - len(rows)
            table.notes.append(f"Presses of Enter, Space or Escape left out: {gone:,}.")
            table.rows = rows


def _are_strings(cells: list[str], table: Table, maximum: int | None) -> bool:
    """Return whether the cells hold several moves each."""
    if len(table.rows) == len(cells) == 1:
        return len(cells[0]) > 1

    def is_list(cell: str) -> bool:
        has_gaps = holds_moves(cell) and bool(re.search(" |,.*,", cell))
        return has_gaps or len(re.findall(r"[\s,;]+", cell)) > 2

    return mostly(is_list, cells) or run_together(cells, maximum)


def _group(
    table: Table, columns: list[Column], row_each: bool
) -> tuple[Players, dict[str, tuple[str, str]]]:
    """Return the players, and the person and the condition behind each if there are several."""
    if all(column.detail for column in columns):
        return {
            c.detail: (table.rows, [o for o in columns if o.detail == c.detail]) for c in columns
        }, {}
    names, named = names_in(table), table.having(ColumnRole.NAME)
    condition = table.one(ColumnRole.CONDITION)
    if condition and len({row.cell(condition.index) for row in table.rows}) < 2:
        condition = None
    if not named:
        names = [f"Player {at + 1 if row_each else 1}" for at in range(len(table.rows))]
        whose = "each row is one player" if row_each else "all rows are one player's"
        table.notes += [f"No column names the players, so {whose}."] * (len(table.rows) > 1)
    rows = table.rows
    is_form = any(c.heading.kind in ("aside", "id", "email") for c in table.columns)
    if named and row_each and is_form and not (condition or table.having(ColumnRole.ORDER)):
        cells = [Cell(name, row, named[0].index) for name, row in zip(names, rows, strict=True)]
        cells = settle_repeats(table, cells)
        names, rows = [cell.text for cell in cells], [cell.row for cell in cells]
    players: Players = {}
    spellings, people = dict[str, str](), {}
    for name, row in zip(names, rows, strict=True):
        if not name:
            table.complain(Cell.at(row, named[0].index), "the player's name is missing.")
        name = spellings.setdefault(name_key(name), name)
        if condition:
            person, name = name, f"{name} ({row.cell(condition.index)})"
            people[name] = (person, row.cell(condition.index))
        players.setdefault(name, ([], columns))[0].append(row)
    if order := table.one(ColumnRole.ORDER):
        players = {
            name: (_without_copies(table, player_rows, order), columns)
            for name, (player_rows, _) in players.items()
        }
        blocks = [column for column in table.free() if column.heading.words == "block"]
        ordered = {
            name: (_in_order(player_rows, order, blocks), columns)
            for name, (player_rows, _) in players.items()
        }
        table.notes += ["Rows were put in the order of their index."] * (ordered != players)
        players = ordered
    return players, people


def _in_order(rows: list[Row], column: Column, blocks: list[Column]) -> list[Row]:
    """Sort by a column that counts the rows, or each block's. Only trials may have gaps."""
    parts = [rows]
    if blocks and all(whole_number(row.cell(blocks[0].index)) is not None for row in rows):
        by_block = sorted(rows, key=lambda row: whole_number(row.cell(blocks[0].index)) or 0)
        parts = [
            list(block) for _, block in groupby(by_block, lambda row: row.cell(blocks[0].index))
        ]
    for split in ([rows], parts):
        places = [{whole_number(row.cell(column.index)): row for row in part} for part in split]
        counts = [
            range(0 not in p, (0 not in p) + len(part))
            for p, part in zip(places, split, strict=True)
        ]
        if all(
            by_place.keys() == set(count) for by_place, count in zip(places, counts, strict=True)
        ):
            return [
                by_place[place]
                for by_place, count in zip(places, counts, strict=True)
                for place in count
            ]
    trials = {at: row for row in rows if (at := whole_number(row.cell(column.index))) is not None}
    if len(trials) == len(rows) and re.fullmatch(COUNTING_WORDS, column.heading.words):
        return [trials[at] for at in sorted(trials)]
    return rows


def _without_copies(table: Table, rows: list[Row], order: Column) -> list[Row]:
    """A sequence that is there twice, trial for trial, would look like a habit."""
    cells = [row.cells for row in rows]
    trials = len({row.cell(order.index) for row in rows})
    is_copied = len(rows) // 2 >= trials >= _FEWEST_COPIED and cells[trials:] == cells[:-trials]
    policy = table.choices.get("repeated")
    if is_copied and policy is None:
        table.complain(
            Cell.at(rows[trials], order.index),
            "this player's rows are all there more than once.",
            Fix("Count them once", {"repeated": "first"}),
            Fix("They were played again", {"repeated": "all"}),
        )
    return rows[:trials] if is_copied and policy != "all" else rows


def _moves(
    rows: list[Row], columns: list[Column], strings: bool, maximum: int | None, read_as: ColumnMap
) -> list[str]:
    is_ragged = len(columns) > 1 or columns[0].detail
    cells = [
        row.cell(c.index)
        for row in rows
        for c in columns
        if c.index < len(row.cells) or not is_ragged
    ]
    while columns[0].detail and cells and not cells[-1]:
        cells.pop()
    read = {text: move_in(text) for text in set(cells)}
    if columns[0].heading.words == "key press":  # older jsPsych gives the key's code
        read |= {str(code): chr(code) for code in range(48, 91)}
    cells = [read[text] for text in cells]
    if not strings:
        return cells
    # A code for a missing move can stand inside a cell of moves.
    return [read_as.get(move, move) for move in split_moves(" ".join(cells), maximum)]


def _check_moves(
    table: Table, players: Players, moves: dict[str, list[str]], options: ReadingOptions
) -> None:
    """Find every move among numbers that is none, is out of range, or looks like a code."""
    texts = {
        text for sequence in moves.values() for text in sequence if text.casefold() not in MISSED
    }
    numbers = {text: number for text in texts if (number := whole_number(text)) is not None}
    low = -inf if options.minimum is None else options.minimum
    high = inf if options.maximum is None else options.maximum
    odd = dict.fromkeys(texts - numbers.keys() if numbers else (), "is not a whole number")
    odd |= {
        t: "is outside the range that was stated"
        for t, n in numbers.items()
        if low < high and not low <= n <= high
    }
    # Within a range that was stated, a number is no code.
    found = missing_codes(table, numbers, sum(map(len, moves.values())), minus_one=True)
    codes = {c for c in found if c not in odd and (low == -inf if numbers[c] < 0 else high == inf)}
    for name, (rows, columns) in players.items() if odd or codes else ():
        cells = [Cell.at(row, column.index) for row in rows for column in columns]
        for place, move in enumerate(moves[name]):
            if move not in odd and move not in codes:
                continue
            cell = next(
                (c for c in (*cells[place : place + 1], *cells) if move in c.text), cells[0]
            )
            if move in codes:
                codes.remove(move)
                doubt_code(table, cell.part(move))
            else:
                fixes = [as_missing(cell.text)] * (move_in(cell.text) == move)
                message = f"Player {quoted(name)}, move {place + 1}: {quoted(move)} {odd[move]}."
                table.complain(cell, message, *fixes)
