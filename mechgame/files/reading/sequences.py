"""Players' sequences from a long table, a row for each player, or pasted digits."""

import re
from dataclasses import dataclass, replace

from mechgame.errors import InputError, quoted
from mechgame.files.reading.grid import Grid, Row, grid_from_text, read_grid
from mechgame.files.reading.sequence_layout import Layout, find_layout
from mechgame.randomness.alphabet import (
    MISSED,
    Sequences,
    encode,
    holds_moves,
    missed_notes,
    run_together,
    split_moves,
    whole_number,
)
from mechgame.randomness.draws import MAX_RANGE, Draw, check_draw_count
from mechgame.typed_text import name_key

NOT_HUMAN = frozenset(
    {"simulated", "rolled", "missing", "test", "prefilled", "absent", "generator", "prng", "bot"}
)


@dataclass(frozen=True)
class ReadingOptions:
    """A column is named by its heading, its number from 1, or its letter."""

    minimum: int | None = None
    maximum: int | None = None
    player_column: str | None = None
    value_column: str | None = None


def read_sequences(
    content: bytes | str, filename: str = "", options: ReadingOptions | None = None
) -> Sequences:
    """The draws in a file's bytes or in pasted text, with notes on all that was guessed."""
    grid = grid_from_text(content) if isinstance(content, str) else read_grid(content, filename)
    return _from_grid(grid, options or ReadingOptions())


def _from_grid(grid: Grid, options: ReadingOptions) -> Sequences:
    layout = find_layout(grid.rows, options.player_column, options.value_column)
    notes = grid.notes + layout.notes
    rows = _human_rows(layout, notes)
    cells = [row.cell(column) for row in rows[:200] for column in layout.values[:20]]
    strings = _are_strings([cell for cell in cells if cell], layout, options.maximum)
    players, people = _group(rows, layout, layout.is_wide or strings, notes)
    if "range" in layout.others and options.maximum is None and not (strings or layout.is_wide):
        sequences = _with_own_ranges(players, layout, options.minimum)
    else:
        moves, count = {}, 0
        for name, own in players.items():
            moves[name] = _moves(own, layout, strings, options.maximum)
            count += len(moves[name])
            check_draw_count(count)
        sequences = encode(moves, options.minimum, options.maximum)
    return replace(sequences, notes=notes + sequences.notes, people=people)


def _human_rows(layout: Layout, notes: list[str]) -> list[Row]:
    if "source" not in layout.others:
        return layout.rows
    column = layout.others["source"]
    rows = [row for row in layout.rows if row.cell(column).casefold() not in NOT_HUMAN]
    if not rows:
        raise InputError("Every row's source says that no person typed it.")
    if len(rows) < len(layout.rows):
        notes.append(
            f"Rows left out because no person typed them: {len(layout.rows) - len(rows):,}."
        )
    return rows


def _are_strings(cells: list[str], layout: Layout, maximum: int | None) -> bool:
    """Whether the cells hold several moves each."""
    if len(layout.rows) == len(cells) == 1:
        return len(cells[0]) > 1
    lists = sum(
        len(re.findall("[ ,;]+", cell)) > 2
        or (holds_moves(cell) and bool(re.search(" |,.*,", cell)))
        for cell in cells
    )
    return 2 * lists > len(cells) or run_together(cells, maximum)


def _group(
    rows: list[Row], layout: Layout, row_each: bool, notes: list[str]
) -> tuple[dict[str, list[Row]], dict[str, tuple[str, str]]]:
    condition = layout.others.get("condition")
    if condition is not None and len({row.cell(condition) for row in rows}) < 2:
        condition = None
    people: dict[str, tuple[str, str]] = {}
    players: dict[str, list[Row]] = {}
    spellings: dict[str, str] = {}
    for place, row in enumerate(rows, 1):
        if layout.player is None:
            name = f"Player {place if row_each else 1}"
        elif not (name := row.cell(layout.player)):
            raise InputError(f"{row.where(layout.player)}: the player's name is missing.")
        name = spellings.setdefault(name_key(name), name)
        if condition is not None:
            person, name = name, f"{name} ({row.cell(condition)})"
            people[name] = (person, row.cell(condition))
        players.setdefault(name, []).append(row)
    if layout.player is None and len(rows) > 1:
        whose = (
            "each row was read as one player" if row_each else "all rows were read as one player's"
        )
        notes.append(f"No column names the players, so {whose}.")
    if condition is not None:
        notes.append("Each player's conditions were analysed as separate sequences.")
    if "order" in layout.others:
        ordered = {name: _in_order(own, layout.others["order"]) for name, own in players.items()}
        if ordered != players:
            notes.append("Rows were put in the order of their index.")
        return ordered, people
    return players, people


def _in_order(rows: list[Row], column: int) -> list[Row]:
    """Sorted by a column that counts the rows. Any other, such as response times, is ignored."""
    places = {whole_number(row.cell(column)): row for row in rows}
    start = 0 if 0 in places else 1
    counted = range(start, start + len(rows))
    return [places[place] for place in counted] if places.keys() == set(counted) else rows


def _moves(rows: list[Row], layout: Layout, strings: bool, maximum: int | None) -> list[str]:
    if layout.is_wide:
        cells = [row.cells[i] for row in rows for i in layout.values if i < len(row.cells)]
    else:
        cells = [row.cell(layout.values[0]) for row in rows]
    return split_moves(" ".join(cells), maximum) if strings else cells


def _with_own_ranges(
    players: dict[str, list[Row]], layout: Layout, minimum: int | None
) -> Sequences:
    """Draws whose `range` column counts the values on offer, from `minimum` or else from 0."""
    value_column, range_column = layout.values[0], layout.others["range"]
    start, draws, missed = minimum or 0, [], {}
    check_draw_count(sum(map(len, players.values())))
    for name, rows in players.items():
        made = [row for row in rows if row.cell(value_column).casefold() not in MISSED]
        if len(made) < len(rows):
            missed[name] = len(rows) - len(made)
        for row in made:
            value, size = whole_number(row.cell(value_column)), whole_number(row.cell(range_column))
            if size is None or not 1 <= size <= MAX_RANGE:
                raise InputError(
                    f"{row.where(range_column)}: {quoted(row.cell(range_column))} is not a count "
                    f"from 1 to {MAX_RANGE:,}. State the minimum and maximum to ignore this column."
                )
            if value is None or not 0 <= value - start < size:
                raise InputError(
                    f"{row.where(value_column)}: {quoted(row.cell(value_column))} is not from "
                    f"{quoted(start)} to {quoted(start + size - 1)}. If numbers start elsewhere, "
                    "state the minimum."
                )
            draws.append(Draw(name, value - start, size))
    silent = [name for name, count in missed.items() if count == len(players[name])]
    notes = [f"Each draw's range was read from its row, starting at {quoted(start)}."]
    return Sequences(draws, None, missed, notes + missed_notes(missed, silent), start)
