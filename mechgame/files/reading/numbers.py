"""The players' numbers: from cells into the ranges of the games, or rolled."""

import random
import re
from collections.abc import Mapping, Sequence
from typing import Any

from mechgame.errors import InputError
from mechgame.exact import brief, from_digits, write_integer
from mechgame.files.reading.headings import Role
from mechgame.files.reading.names import Cell
from mechgame.files.reading.table import Table, is_answer
from mechgame.games.asking import number_from
from mechgame.mechanisms.base import counted, listed
from mechgame.mechanisms.scenario import read_scenario
from mechgame.typed_text import SPREADSHEET_DIGITS, rounded_error, typed_digits

_SUSPICIOUS_ZEROS = 3  # honest digits end like this once in a thousand


def number_cells(table: Table) -> list[list[Cell]]:
    """Each row's cells under `number`, or under `number 1`, `number 2` and so on."""
    columns = sorted(table.take(table.find(Role.NUMBER)), key=lambda column: column.heading.place)
    return [[Cell.at(row, column.index) for column in columns] for row in table.rows]


def fit_numbers(
    scenario: dict[str, Any], cells: Sequence[Sequence[Cell]], notes: list[str]
) -> None:
    """Give the scenario's players the numbers in their cells."""
    ranges = read_scenario(scenario).mechanism.game_set.ranges
    if (rounded := padded_with_zeros([c.text for own in cells for c in own])) is not None:
        cell = [cell for own in cells for cell in own][rounded]
        raise rounded_error(cell.text, cell.where)
    reduced = []
    for player, own, bounds in zip(scenario["players"], cells, ranges, strict=True):
        if not any(is_answer(cell.text) for cell in own):
            continue
        player["numbers"] = []
        for cell, bound in zip(_one_each(own, bounds), bounds, strict=True):
            # The compact ordering asks some seats for only one of the two numbers.
            digits = typed_digits(cell.text, cell.where) if cell.text or bound > 1 else "0"
            number = from_digits(digits)
            if number >= bound:
                number = number_from(digits, bound, cell.where)
                reduced.append((player["name"], bound))
            player["numbers"].append(write_integer(number))
    if reduced:
        notes.append(
            f"Full-length digit strings were reduced modulo {brief(reduced[0][1])} for "
            f"{listed((name for name, _ in reduced), 6)}."
        )


def padded_with_zeros(texts: Sequence[str]) -> int | None:
    """The position of a number that a spreadsheet rounded and then wrote out in full."""
    long = {
        position: text
        for position, text in enumerate(texts)
        if len(text) > SPREADSHEET_DIGITS and text.isascii() and text.isdigit()
    }
    # Someone who types 1 and thirty zeros has lost nothing.
    zeros = {
        position: len(text) - SPREADSHEET_DIGITS
        for position, text in long.items()
        if SPREADSHEET_DIGITS - 4 <= len(text.rstrip("0")) <= SPREADSHEET_DIGITS
    }
    if len(zeros) == len(long) and sum(zeros.values()) >= _SUSPICIOUS_ZEROS:
        return min(zeros)
    return next((at for at, count in zeros.items() if count >= 2 * _SUSPICIOUS_ZEROS), None)


def _one_each(cells: Sequence[Cell], bounds: Sequence[int]) -> Sequence[Cell]:
    """A cell per game. One cell can hold them all, as `2; 0` or as the bits `011`."""
    if len(cells) == 1 < len(bounds):
        parts = re.split(r"\s*[;,\s]\s*", cells[0].text.strip(";,"))
        if len(parts) == 1 and set(bounds) == {2}:
            parts = list(parts[0])
        cells = [cells[0].part(part) for part in parts]
    if len(cells) != len(bounds):
        raise InputError(
            f"{cells[-1].where}: each player gives {counted(len(bounds), 'number')} here, "
            f"not {len(cells)}. Check the headings, and settings such as the lottery."
        )
    return cells


def roll_missing(scenario: Mapping[str, Any], seed: int) -> dict[str, Any]:
    """A copy of a scenario in which everyone without numbers has uniform ones from a seed."""
    ranges = read_scenario(scenario).mechanism.game_set.ranges
    generator = random.Random(seed)
    players = [
        {**player, "numbers": [write_integer(generator.randrange(bound)) for bound in bounds]}
        if player.get("numbers") is None
        else player
        for player, bounds in zip(scenario["players"], ranges, strict=True)
    ]
    return {**scenario, "players": players}
