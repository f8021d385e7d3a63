"""Who each row is: names, people who answered twice, counted ballots and samples."""

import random
import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from mechgame.files.reading.column import Column, as_role, as_unused
from mechgame.files.reading.column_map import ColumnRole, Fix
from mechgame.files.reading.grid import Row
from mechgame.files.reading.header import is_numeric
from mechgame.files.reading.names import Cell, Names, key_of
from mechgame.files.reading.table import Table
from mechgame.files.reading.values import doubt_lookalikes, mostly
from mechgame.mechanisms.reading import MAX_PLAYERS
from mechgame.values.errors import InputError, quoted
from mechgame.values.typed_text import typed_digits

REPEATS = (
    Fix("Count the upper row", {"repeated": "first"}),
    Fix("Count the lower row", {"repeated": "last"}),
    Fix("They are different people", {"repeated": "all"}),
)
_TRIAL_RUNS = {"survey preview", "preview", "survey test", "spam"}
_NOT_HUMAN = {
    "simulated",
    "rolled",
    "missing",
    "test",
    "prefilled",
    "carried",
    "absent",
    "generator",
    "prng",
}
_TEAMS = "(?:team|group|class|house|table|form)(?: name)?"
_FLAGS = ("bot", "is bot", "practice", "is practice")


class TooManyPlayersError(InputError):
    """A file with more players than the limit. Loading it with a `PlayerSample` gets round this."""

    def __init__(self, count: int) -> None:
        super().__init__(f"The file has {count:,} players, and the limit is {MAX_PLAYERS:,}.")
        self.count = count
        self.limit = MAX_PLAYERS


@dataclass(frozen=True)
class PlayerSample:
    """Players drawn without replacement. The same size and seed draw the same players."""

    size: int
    seed: int = 0


def seats_kept(
    counts: Sequence[int], sample: PlayerSample | None, notes: list[str]
) -> dict[int, int]:
    """Map each seat that is kept to its line, where the lines stand for `counts` seats."""
    # Running totals find a seat's line without the counts being expanded.
    ends = list(accumulate(counts))
    if sample and not 1 <= sample.size <= MAX_PLAYERS:
        raise InputError(f"A sample can have from 1 to {MAX_PLAYERS:,} players.")
    seats: Sequence[int] = range(count := sum(counts))
    if sample and sample.size < count:
        notes.append(
            f"These are {sample.size:,} of {count:,} players, drawn with seed {sample.seed}."
        )
        seats = sorted(random.Random(sample.seed).sample(seats, sample.size))
    elif count > MAX_PLAYERS:
        raise TooManyPlayersError(count)
    return {seat: bisect_right(ends, seat) for seat in seats}


def guess_people(table: Table, by_labels: bool = True) -> None:
    """With `by_labels`, a first column of text can name the players whatever its heading."""

    def filled(*kinds: str) -> list[Column]:
        return [c for c in table.free(*kinds) if any(a.lower() != "anonymous" for a in c.answers)]

    sources = ("response type", "distribution channel", *(("source", *_FLAGS) * (not by_labels)))
    table.propose((c for c in table.free() if c.heading.words in sources), ColumnRole.SOURCE)
    for column in table.free("name"):
        if column.heading.words == "voters" and mostly(str.isdecimal, column.answers):
            # An example is "Voters" over 3, 2 and 4.
            column.heading = column.heading._replace(kind="count")
    if not table.having(ColumnRole.NAME):
        # A form's own Name column comes first, and then the question that asked for one.
        whole = sorted(filled("name"), key=lambda column: -len(column.answers))[:1]
        parts = filled("given")[-1:] + filled("family")[-1:]
        is_fuller = len(parts) == 2 and (
            not whole or len(parts[0].answers) >= len(whole[0].answers)
        )
        names = parts if is_fuller else whole or parts
        if not names and (
            names := _labels(table) * by_labels or (filled("email") + filled("id"))[:1]
        ):
            table.notes.append(f"The names were taken from column {names[0]}.")
        table.propose(names, ColumnRole.NAME)
    table.propose(filled("email", "id"), ColumnRole.ID)


def _labels(table: Table) -> list[Column]:
    """Return the first column, if its heading is unknown and it labels the rows."""
    teams = [c for c in table.free() if re.fullmatch(_TEAMS, c.heading.words)]
    teams = [c for c in teams if len(set(c.answers)) == len(c.answers) and c.index == 0]
    columns = [c for c in table.free() if c.answers and (c.heading.kind != "aside" or c in teams)]
    if (
        not columns
        or columns[0].heading.kind not in ("other", "item", "aside")
        or columns[0].heading.place
        # Such a table is a tally of votes.
        or [column.heading.kind for column in columns] == ["item", "count"]
    ):
        return []
    text, answers = columns[0].text, columns[0].answers
    is_text = not any(is_numeric(a) or ">" in a or ";" in a for a in answers)
    is_label = 2 * len(set(answers)) >= len(answers)
    return columns[:1] if (is_text or not text or "\\" in text) and is_label else []


def keep_rows_that_count(table: Table) -> None:
    """Leave out previews, rows that no person made, and those that the map leaves out."""
    count = len(table.rows)
    for column in table.having(ColumnRole.SOURCE):
        out = _TRIAL_RUNS | _NOT_HUMAN | {"bot", "practice"}
        out |= {"1", "true", "yes"} if column.heading.words in _FLAGS else set()
        table.rows = [row for row in table.rows if row.cell(column.index).casefold() not in out]
    if len(table.rows) < count:
        gone = f"{count - len(table.rows):,}"
        table.notes.append(f"Rows left out because no person typed them in earnest: {gone}.")
    _drop_abandoned(table)
    for column in table.having(ColumnRole.ONLY):
        table.rows = [row for row in table.rows if row.cell(column.index) == column.detail]
        table.notes.append(f"Only rows with {quoted(column.detail)} in column {column} were read.")
    for name in table.choices.get("without", ()):
        keys = list(map(key_of, names_in(table)))
        if key_of(name) not in keys:
            raise table.refusal(f"Nobody is called {quoted(name)}, so they cannot be left out.")
        table.rows = [row for row, key in zip(table.rows, keys, strict=True) if key != key_of(name)]
        table.notes.append(f"{quoted(name)} was left out.")
    if not table.rows:
        raise table.refusal("No row is left: none was typed by a person, or all are left out.")


def _drop_abandoned(table: Table) -> None:
    """Form tools keep a row for somebody who opened the form and left."""
    flags = [c.index for c in table.columns if c.heading.words == "finished"]
    names = [c.index for c in table.having(ColumnRole.NAME) if table.having(ColumnRole.ID)]
    others = (None, ColumnRole.UNUSED, ColumnRole.NAME, ColumnRole.ID, ColumnRole.SOURCE)
    answers = [column.index for column in table.columns if column.role not in others]

    def has_left(row: Row) -> bool:
        is_unfinished = any(row.cell(at).lower() in ("false", "0") for at in flags)
        is_nameless = bool(names) and not any(map(row.cell, names))
        return (is_unfinished or is_nameless) and not any(map(row.cell, answers))

    rows = [row for row in table.rows if not has_left(row)] if flags or names else table.rows
    if gone := len(table.rows) - len(rows):
        table.notes.append(f"Unfinished rows without any answer left out: {gone:,}.")
    table.rows = rows


def names_in(table: Table, role: ColumnRole = ColumnRole.NAME) -> list[str]:
    """Return each row's name, or failing that its ID. Empty if no column holds either."""
    columns = sorted(table.having(role), key=lambda column: column.heading.kind == "family")
    names = [[row.cell(column.index) for row in table.rows] for column in columns]
    found = (
        names[0]
        if len(names) == 1
        else [" ".join(parts).strip() for parts in zip(*names, strict=True)]
    )
    for column in table.having(ColumnRole.ID) if not all(found) else ():
        found = [
            name or row.cell(column.index) for name, row in zip(found, table.rows, strict=True)
        ]
    return found


def settle_repeats(table: Table, cells: Sequence[Cell]) -> list[Cell]:
    """Return each name once. The map says which row counts when somebody has several."""
    policy = table.choices.get("repeated")
    kept, seen = [], dict[tuple[int, str], list[Cell]]()
    for name in reversed(cells) if policy == "last" else cells:
        # Forms that collect no address write "anonymous" in every row.
        ids = [Cell.at(name.row, column.index) for column in table.having(ColumnRole.ID)]
        marks = [cell for cell in (name, *ids) if cell.text.lower() not in ("", "anonymous")]
        uses = [seen.setdefault((cell.column, key_of(cell.text)), []) for cell in marks]
        for cell, mentions in zip(marks, uses, strict=True):
            mentions.append(cell)
        twice = next((mentions for mentions in uses if len(mentions) > 1), None)
        if twice and policy is None:
            first = twice[0].where.replace("Row", "row")
            message = f"{quoted(twice[-1].text)} appears twice, first in {first}."
            column = table.columns[twice[0].column]
            is_known = column.heading.kind in ("name", "given", "family")
            table.complain(twice[-1], message, *REPEATS, *[as_unused([column])] * (not is_known))
        if not twice or policy in (None, "all"):
            is_taken = uses and len(uses[0]) > 1
            kept.append(name.part(f"{name.text} ({len(uses[0])})") if is_taken else name)
    if len(kept) < len(cells):
        table.notes.append(f"Repeated answers left out: {len(cells) - len(kept):,}.")
    return kept[::-1] if policy == "last" else kept


def read_people(
    table: Table, sample: PlayerSample | None = None, role: ColumnRole = ColumnRole.NAME
) -> tuple[Names, list[list[Row]]]:
    """Return the names in the columns of `role`, and the rows of each."""
    columns = table.having(role)
    texts = names_in(table, role) or [""] * len(table.rows)
    at = columns[0].index if columns else 0
    cells = [Cell(text, row, at) for text, row in zip(texts, table.rows, strict=True)]
    groups: dict[object, list[Cell]] = {}
    is_long = role is ColumnRole.NAME and bool(table.having(ColumnRole.OPTION))
    if len(cells) > MAX_PLAYERS and not (sample or is_long or table.having(ColumnRole.COUNT)):
        raise TooManyPlayersError(len(cells))
    for cell in cells if is_long or not columns else settle_repeats(table, cells):
        groups.setdefault(key_of(cell.text) if is_long else cell.row.number, []).append(cell)
    lines = list(groups.values())
    counts = [_count(table, line[0].row) for line in lines]
    seats = seats_kept(counts, sample, table.notes)
    if not columns:
        table.notes.append("No column holds names, so the players are P1, P2 and so on.")
    names, rows = Names(), []
    for seat, line in seats.items():
        cell = lines[line][0]
        name = f"{cell.text} {seat + 1}" if counts[line] > 1 else cell.text
        with table.checking(cell):
            names.add_new(cell.part(name if columns else f"P{seat + 1}"))
            rows.append([cell.row for cell in lines[line]])
    if not rows:
        raise table.refusal("The table has no players.")
    if not table.is_export:
        doubt_lookalikes(table, names)
    return names, rows


def guess_counts(table: Table) -> None:
    """A ballot can stand for many voters. Beside a person's name, a count is more likely stray."""
    for column in [] if table.having(ColumnRole.COUNT) else table.free("count"):
        if column.answers and not table.having(ColumnRole.NAME):
            column.role = ColumnRole.COUNT
        elif any(re.fullmatch("[2-9]|[0-9]{2,}", text) for text in column.answers):
            counts = as_role("It counts voters", [column], ColumnRole.COUNT)
            message = "does each row stand for this many players?"
            table.doubt([column], message, counts, as_unused([column]))


def _count(table: Table, row: Row) -> int:
    for column in table.having(ColumnRole.COUNT)[:1]:
        with table.checking(cell := Cell.at(row, column.index)):
            if len(digits := typed_digits(cell.text, cell.where)) > 12:
                raise InputError(f"{cell.where}: {quoted(cell.text)} is too large for a count.")
            return int(digits)
    return 1
