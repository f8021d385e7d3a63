"""Who each row is, and what to do when there are too many."""

import random
from dataclasses import dataclass

from mechgame.errors import InputError
from mechgame.files.reading.headings import Role
from mechgame.files.reading.names import Cell, Names
from mechgame.files.reading.table import Column, Table, is_numeric
from mechgame.mechanisms.reading import MAX_PLAYERS

_TWICE = "If one person answered twice, delete a row. If they are two people, tell them apart."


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


def seats_kept(count: int, sample: PlayerSample | None, notes: list[str]) -> list[int]:
    """The positions of the players to read, in the file's order."""
    if sample and not 1 <= sample.size <= MAX_PLAYERS:
        raise InputError(f"A sample can have from 1 to {MAX_PLAYERS:,} players.")
    if sample is None or sample.size >= count:
        if count > MAX_PLAYERS:
            raise TooManyPlayersError(count)
        return list(range(count))
    notes.append(f"These are {sample.size:,} of {count:,} players, drawn with seed {sample.seed}.")
    return sorted(random.Random(sample.seed).sample(range(count), sample.size))


def read_people(table: Table, sample: PlayerSample | None = None) -> Names:
    """The players' names. The table is cut down to the sample, if there is one."""
    seats = seats_kept(len(table.rows), sample, table.notes)
    for column in table.find(Role.EMAIL, Role.IDENTIFIER):
        # Forms that collect no address write "anonymous" in every row.
        given = [cell for cell in table.cells(column) if cell.text.lower() not in ("", "anonymous")]
        Names.distinct(given, _TWICE)
    cells = name_cells(table)
    if cells is None:
        table.notes.append("No column holds names, so the players are P1, P2 and so on.")
        cells = [Cell(f"P{seat}", row, 0) for seat, row in enumerate(table.rows, 1)]
    everyone = Names.distinct(cells, _TWICE)
    if len(seats) == len(cells):
        return everyone
    table.rows = [table.rows[seat] for seat in seats]
    return Names.distinct(cells[seat] for seat in seats)


def name_cells(table: Table) -> list[Cell] | None:
    def filled(role: Role) -> list[Column]:
        columns = table.find(role)
        return [c for c in columns if any(a.lower() != "anonymous" for a in table.answers(c))]

    whole = filled(Role.NAME)
    parts = filled(Role.GIVEN_NAME)[:1] + filled(Role.FAMILY_NAME)[:1]
    # A form's own Name column comes first, and then the question that asked for one.
    whole.sort(key=lambda column: -len(table.answers(column)))
    identifiers = filled(Role.EMAIL) + filled(Role.IDENTIFIER)
    if whole or parts:
        columns = parts if len(parts) == 2 or not whole else whole[:1]
    else:
        columns = _leading_labels(table) or identifiers[:1]
        if not columns:
            return None
        table.notes.append(f"The names were taken from column {columns[0]}.")
    table.take(columns)
    return [
        Cell(" ".join(filter(None, (row.cell(c.index) for c in columns))), row, columns[0].index)
        for row in table.rows
    ]


def _leading_labels(table: Table) -> list[Column]:
    """The first column, if its heading is unknown and it labels the rows."""
    columns = [c for c in table.untaken.values() if c.heading.role is not Role.ASIDE]
    if not columns or columns[0].heading.role is not Role.OTHER:
        return []
    answers = table.answers(columns[0])
    is_corner = not columns[0].text or "\\" in columns[0].text
    is_text = not any(is_numeric(text) or ">" in text or ";" in text for text in answers)
    return columns[:1] if answers and (is_corner or is_text) else []
