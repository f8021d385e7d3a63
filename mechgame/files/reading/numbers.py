"""The players' numbers: from cells into the ranges of the games, or rolled."""

import random
import re
from collections.abc import Mapping, Sequence
from typing import Any

from mechgame.files.reading.column import Column, as_role, as_unused
from mechgame.files.reading.column_map import ColumnRole
from mechgame.files.reading.grid import Row, Rows
from mechgame.files.reading.headings import words_of
from mechgame.files.reading.names import Cell, is_answer, key_of
from mechgame.files.reading.table import Table
from mechgame.files.reading.values import MISSING_CODE, as_missing, mostly
from mechgame.mechanisms.games.asking import number_from
from mechgame.mechanisms.scenario import read_scenario
from mechgame.values.errors import quoted
from mechgame.values.exact import brief, from_digits, write_integer
from mechgame.values.typed_text import SPREADSHEET_DIGITS, rounded_error, typed_digits
from mechgame.values.words import counted, listed

_SUSPICIOUS_ZEROS = 3  # honest digits end like this once in a thousand
_ANOTHER_TIME = (
    r"\b(?:(?:last|next) (?:week|month|term|year|time|round|game|lesson)|previous|yesterday)\b"
)
_ASKING = r"\b(?:pick|choose|think|enter|type|write|give|select|submit|name|say|guess|play)"
_ABOUT_THE_GAME = (
    r"\b(?:\d+|\w|between|from|below|under|less|than|up|to|and|or|in|range|inclusive|mod\w*|for"
    r"|the|this|game|draw|lottery|round|today|here|please|is|you|chose)\b"
)


def guess_numbers(table: Table, by_task: bool = False) -> None:
    """`by_task` admits headings such as `bit [Shop]` and `Shop bit`."""
    has_given = bool(table.having(ColumnRole.NUMBER))
    for column in table.free("number", "other"):
        heading, answers = column.heading, list(column.answers)
        if by_task and re.fullmatch("(?i)(?:bit|number)s? ?", heading.question):
            column.role = ColumnRole.NUMBER
        elif heading.kind == "number" and not has_given:
            is_serial = answers == [str(row) for row in range(1, len(answers) + 1)]
            is_row = column.text.lower() == "number" and column.index == 0 and is_serial
            if (is_row and answers[3:]) or (answers and _may_be_another_number(column)):
                doubt_number(table, column)
            column.role = ColumnRole.NUMBER


def _may_be_another_number(column: Column) -> bool:
    """Return whether the heading names another time, or a number that it does not ask for."""
    words = column.heading.words
    rest = re.split(r"\b(?:number|integer|bit|digit)s?\b", words)[-1]
    says_more = re.sub(_ABOUT_THE_GAME, "", rest).strip() and not re.search(_ASKING, words)
    return bool(says_more or re.search(_ANOTHER_TIME, words_of(column.text)))


def doubt_unused_numbers(table: Table, is_rolled: bool) -> None:
    """Without numbers, any column of them may be the one. To roll, it must look more like it."""
    for column in [] if table.having(ColumnRole.NUMBER) else table.free("other", "grid"):
        is_coded = re.fullmatch(
            r"(?:g \d+ )?(?:q|question|response|answer) [\d ]+|", column.heading.words
        )
        is_asked = re.search(
            r"\b(?:number|integer|zahl|n[uú]m[eé]ro)\b(?! of)", column.heading.words
        )
        if mostly(str.isdecimal, column.answers) and (is_coded or is_asked or not is_rolled):
            doubt_number(table, column)


def doubt_number(table: Table, column: Column) -> None:
    fixes = as_role("They play these numbers", [column], ColumnRole.NUMBER), as_unused([column])
    if not column.doubted and column.index < table.headed:
        table.doubt([column], f"is {quoted(column.text)} the number that players chose?", *fixes)


def number_cells(table: Table, players: Rows) -> list[list[Cell]]:
    """Return each player's cells under `number`, or under `number 1`, `number 2` and so on."""

    def given(rows: Sequence[Row], column: Column) -> Cell:
        cells = [Cell.at(row, column.index) for row in rows]
        first, *others = [cell for cell in cells if cell.text] or cells
        for cell in (cell for cell in others if cell.text != first.text):
            table.complain(cell, f"this player's number is {quoted(first.text)} in another row.")
        return first

    columns = table.in_order(ColumnRole.NUMBER)
    return [[given(rows, column) for column in columns] for rows in players]


def fit_numbers(table: Table, scenario: dict[str, Any], cells: Sequence[Sequence[Cell]]) -> None:
    """Give the scenario's players the numbers in their cells."""
    mechanism = read_scenario(scenario).mechanism
    ranges = mechanism.game_set.ranges
    if mechanism.option_list.priorities and (order := _by_school(table, mechanism.number_labels)):
        cells = [[row[at] for at in order] for row in cells]
    if (rounded := padded_with_zeros([c.text for row in cells for c in row])) is not None:
        with table.checking(cell := [cell for row in cells for cell in row][rounded]):
            raise rounded_error(cell.text, cell.where)
    reduced = []
    for player, player_cells, bounds in zip(scenario["players"], cells, ranges, strict=True):
        if not any(is_answer(cell.text) for cell in player_cells):
            continue
        player["numbers"] = []
        for cell, bound in zip(_one_each(table, player_cells, bounds), bounds, strict=False):
            with table.checking(cell, *[as_missing(cell.text)] * _may_be_missing(cell.text)):
                # The compact ordering asks some seats for only one of the two numbers.
                digits = typed_digits(cell.text, cell.where) if cell.text or bound > 1 else "0"
                number = from_digits(digits)
                if number >= bound:
                    number = number_from(digits, bound, cell.where)
                    reduced.append((player["name"], bound))
                player["numbers"].append(write_integer(number))
    if reduced:
        table.notes.append(
            f"Full-length digit strings were reduced modulo {brief(reduced[0][1])} for "
            f"{listed((name for name, _ in reduced), 6)}."
        )


def _by_school(table: Table, schools: Sequence[str]) -> list[int]:
    """Find each number's column, where headings such as `number [Hill]` name the schools."""
    columns, wanted = table.in_order(ColumnRole.NUMBER), list(map(key_of, schools))
    named = [key_of(column.heading.subject) for column in columns]
    if not any(name and name in wanted for name in named) or all(map(str.isdecimal, named)):
        return []
    if sorted(named) != sorted(wanted):
        raise table.refusal(f"The numbers' headings must name each school: {listed(schools, 6)}.")
    return [at for key in dict.fromkeys(wanted) for at, name in enumerate(named) if name == key]


def _may_be_missing(text: str) -> bool:
    return bool(MISSING_CODE.fullmatch(text) or re.fullmatch(r"\D+", text))


def padded_with_zeros(texts: Sequence[str]) -> int | None:
    """Return the position of a number that a spreadsheet rounded and then wrote out in full."""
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


def _one_each(table: Table, cells: Sequence[Cell], bounds: Sequence[int]) -> Sequence[Cell]:
    """Return a cell per game. One cell can hold them all, as `2; 0` or as the bits `011`."""
    if len(cells) == 1 < len(bounds):
        parts = re.split(r"\s*[;,\s]\s*", cells[0].text.strip(";,"))
        if len(parts) == 1 and set(bounds) == {2}:
            parts = list(parts[0])
        cells = [cells[0].part(part) for part in parts]
    if len(cells) != len(bounds):
        raise table.refusal(
            f"{cells[-1].where}: each player gives {counted(len(bounds), 'number')} here, "
            f"not {len(cells)}. Check the headings, and settings such as the lottery."
        )
    return cells


def roll_missing(scenario: Mapping[str, Any], seed: int) -> dict[str, Any]:
    """Copy a scenario, and give everyone without numbers uniform ones from a seed."""
    ranges = read_scenario(scenario).mechanism.game_set.ranges
    generator = random.Random(seed)
    players = [
        {**player, "numbers": [write_integer(generator.randrange(bound)) for bound in bounds]}
        if player.get("numbers") is None
        else player
        for player, bounds in zip(scenario["players"], ranges, strict=True)
    ]
    return {**scenario, "players": players}
