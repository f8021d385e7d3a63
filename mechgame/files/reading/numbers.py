"""The players' numbers: from cells into the ranges of the games, or rolled."""

import random
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from mechgame.files.reading.column import Column, as_role, as_unused
from mechgame.files.reading.column_map import ColumnRole, Fix
from mechgame.files.reading.form_range import GUESS, given_range, guessed_range, offer, stated_range
from mechgame.files.reading.grid import Row, Rows
from mechgame.files.reading.headings import words_of
from mechgame.files.reading.names import Cell, is_answer, key_of
from mechgame.files.reading.table import Table
from mechgame.files.reading.values import MISSING_CODE, as_missing, mostly
from mechgame.mechanisms.games.asking import number_from
from mechgame.mechanisms.scenario import read_scenario
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import brief, from_digits, write_integer
from mechgame.values.form_numbers import FormNumbers
from mechgame.values.typed_text import SPREADSHEET_DIGITS, rounded_error, typed_digits
from mechgame.values.words import counted, listed

_SUSPICIOUS_ZEROS = 3  # honest digits end like this once in a thousand
_MOST_MISFITS = 5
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


class _Answer(NamedTuple):
    """One number in a cell, and the bound of the game that it enters."""

    seat: int
    slot: int
    cell: Cell
    digits: str
    number: int
    bound: int


def fit_numbers(
    table: Table, scenario: dict[str, Any], cells: Sequence[Sequence[Cell]]
) -> FormNumbers | None:
    """Give the scenario's players the numbers in their cells.

    Return the numbers as typed, if they were picked in another range than the game's.
    """
    mechanism = read_scenario(scenario).mechanism
    ranges, players = mechanism.game_set.ranges, scenario["players"]
    if mechanism.option_list.priorities and (order := _by_school(table, mechanism.number_labels)):
        cells = [[row[at] for at in order] for row in cells]
    if (rounded := padded_with_zeros([c.text for row in cells for c in row])) is not None:
        with table.checking(cell := [cell for row in cells for cell in row][rounded]):
            raise rounded_error(cell.text, cell.where)
    answers: list[_Answer] = []
    for seat, (player_cells, bounds) in enumerate(zip(cells, ranges, strict=True)):
        if any(is_answer(cell.text) for cell in player_cells):
            players[seat]["numbers"] = [0] * len(bounds)
            answers += _answers(table, seat, player_cells, bounds)
    stated = stated_range(column.text for column in table.having(ColumnRole.NUMBER))
    form = _form(table, stated, answers)
    _check_fit(table, answers, form, offer(stated, [answer.number for answer in answers]))
    typed: list[list[int | None]] = [[None] * len(bounds) for bounds in ranges]
    for answer in answers:
        typed[answer.seat][answer.slot] = answer.number
        players[answer.seat]["numbers"][answer.slot] = write_integer(answer.number % answer.bound)
    if reduced := [answer for answer in answers if answer.number >= answer.bound]:
        what = f"Numbers picked from {form.words}" if form else "Full-length digit strings"
        bound, *others = {answer.bound for answer in reduced}
        names = dict.fromkeys(players[answer.seat]["name"] for answer in reduced)
        table.notes.append(
            f"{what} were reduced modulo {'their ranges' if others else brief(bound)} "
            f"for {listed(names, 6)}."
        )
    return form._replace(typed=typed) if form else None


def _answers(
    table: Table, seat: int, cells: Sequence[Cell], bounds: Sequence[int]
) -> list[_Answer]:
    answers = []
    for slot, (cell, bound) in enumerate(zip(_one_each(table, cells, bounds), bounds, strict=True)):
        # The compact ordering asks some seats for only one of the two numbers.
        if cell.text or bound > 1:
            with table.checking(cell, *_if_missing(cell)):
                digits = typed_digits(cell.text, cell.where)
                answers.append(_Answer(seat, slot, cell, digits, from_digits(digits), bound))
    return answers


def _form(
    table: Table, stated: FormNumbers | None, answers: Sequence[_Answer]
) -> FormNumbers | None:
    """Return the range that people picked in, unless it is the game's own."""
    modulo = table.choices.get("modulo")
    fits = all(answer.number < answer.bound for answer in answers)
    if not modulo:
        # Numbers that happen to fit were still picked in the range that the question names.
        form = stated if stated and fits and all(stated.holds(a.number) for a in answers) else None
    elif modulo != GUESS:
        form = given_range(modulo)
    elif not (form := stated) and (form := guessed_range([a.number for a in answers])) and answers:
        table.notes.append(f"The form does not name its range, so {form.words} was assumed.")
    is_other = form and any((form.low, form.size) != (0, answer.bound) for answer in answers)
    return form if is_other else None


def _check_fit(
    table: Table, answers: Sequence[_Answer], form: FormNumbers | None, offered: Sequence[Fix]
) -> None:
    """Refuse the numbers that are out of range. The first refusal carries the offer for all."""
    refused = []
    for _, _, cell, digits, number, bound in answers:
        if form and not form.holds(number):
            text = f"{cell.where}: {brief(digits)} is not in the form's {form.words}."
            refused.append((cell, text))
        elif not form and number >= bound:
            try:
                number_from(digits, bound, cell.where)
            except InputError as error:
                refused.append((cell, str(error)))
    if offered and len(refused) > _MOST_MISFITS:
        # Most of a form's answers may be out of range, and a line for each would bury the offer.
        (cell, text), *others = refused
        refused = [(cell, f"{text} {len(others):,} more numbers do not fit.")]
        refused += [(cell, text) for cell, text in others if _if_missing(cell)]
    for at, (cell, text) in enumerate(refused):
        table.note_refusal(cell, InputError(text), *_if_missing(cell), *(() if at else offered))


def _by_school(table: Table, schools: Sequence[str]) -> list[int]:
    """Find each number's column, where headings such as `number [Hill]` name the schools."""
    columns, wanted = table.in_order(ColumnRole.NUMBER), list(map(key_of, schools))
    named = [key_of(column.heading.subject) for column in columns]
    if not any(name and name in wanted for name in named) or all(map(str.isdecimal, named)):
        return []
    if sorted(named) != sorted(wanted):
        raise table.refusal(f"The numbers' headings must name each school: {listed(schools, 6)}.")
    return [at for key in dict.fromkeys(wanted) for at, name in enumerate(named) if name == key]


def _if_missing(cell: Cell) -> list[Fix]:
    may_be_missing = MISSING_CODE.fullmatch(cell.text) or re.fullmatch(r"\D+", cell.text)
    return [as_missing(cell.text)] if may_be_missing else []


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
