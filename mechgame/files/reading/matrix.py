"""Tables with a column per option, whose cells hold ranks or scores."""

import re
from collections import defaultdict
from collections.abc import Sequence
from decimal import Context
from fractions import Fraction
from functools import lru_cache
from typing import Literal

from mechgame.errors import InputError, quoted
from mechgame.files.reading.ballots import Ballots, Tiers
from mechgame.files.reading.headings import Role, place_in, read_heading, words_of
from mechgame.files.reading.names import Cell, Names
from mechgame.files.reading.table import Column, Table, is_answer, is_numeric, read_quantities
from mechgame.typed_text import SPREADSHEET_DIGITS

Meaning = Literal["ranks", "scores"]
Values = list[dict[int, Fraction]]
"""For each row, the value in each column that is not blank."""


class RanksOrScoresError(InputError):
    """Cells that could be ranks or scores. Loading with `cells=` settles it."""


def read_matrix(table: Table, columns: Sequence[Column], meaning: Meaning | None) -> Ballots:
    options = Names.distinct(map(table.subject, table.take(columns)))
    values = read_values(table, columns)
    meaning = meaning or stated_meaning(table, columns) or _infer_meaning(table, columns, values)
    if meaning == "scores":
        table.notes.append(
            "The cells were read as scores: higher is better, and an option with a blank or "
            "no more than 0 is unacceptable."
        )
        values = [{at: value for at, value in row.items() if value > 0} for row in values]
    else:
        table.notes.append("The cells were read as ranks: 1 is best, and a blank is unranked.")
        check_ranks(table, columns, values)
    rankings = [tiers_of(row, meaning) for row in values]
    return Ballots(f"one column per option, holding {meaning}", options, rankings, True)


def question_columns(table: Table) -> list[Column]:
    """The columns of a form's grid question, such as `Rank the topics [Pizza]`."""
    questions = defaultdict(list)
    for column in table.find(Role.OPTION):
        questions[column.heading.question].append(column)
    grids = [columns for columns in questions.values() if len(columns) > 1]
    grids = [columns for columns in grids if "rank" in columns[0].heading.question] or grids
    if len(grids) > 1:
        raise table.error(
            grids[1][0], f"this and column {grids[0][0]} start two questions. Delete one of them."
        )
    return grids[0] if grids else []


def value_columns(table: Table, known: Names) -> list[Column]:
    """The columns that are headed by an option's name alone."""
    columns = []
    for column in list(table.untaken.values()):
        answers = table.answers(column)
        numeric = 2 * sum(is_numeric(text) or bool(_ordinal(text)) for text in answers)
        unclaimed = column.heading.role in (Role.OTHER, Role.OPTION, Role.LOCATION, Role.TASK)
        if known.find(column.text) is not None or (unclaimed and numeric >= len(answers)):
            if not column.text:
                raise table.error(column, "this column holds numbers and has no heading.")
            heading = column.heading._replace(subject=column.text, question="")
            columns.append(Column(column.index, column.text, heading))
    return columns


@lru_cache(maxsize=4096)
def _ordinal(text: str) -> int:
    """2 for an answer such as "2nd", "Second choice" or "2 (good)", and otherwise 0."""
    if len(text) > 40 or is_numeric(text):
        return 0
    if read_heading(text).role is Role.CHOICE or re.match(r"[0-9]+ ?(?:\(|- |= ?)[^\W\d]", text):
        return place_in(words_of(text))
    return 0


def read_values(table: Table, columns: Sequence[Column]) -> Values:
    places = [
        (seat, at, Cell.at(row, column.index))
        for seat, row in enumerate(table.rows)
        for at, column in enumerate(columns)
        if is_answer(row.cell(column.index))
    ]
    numbers = read_quantities(
        [cell.part(str(rank)) if (rank := _ordinal(cell.text)) else cell for _, _, cell in places]
    )
    exact = {cell.text: number for (_, _, cell), number in zip(places, numbers, strict=True)}
    shortened = {text: _as_spreadsheet(number) for text, number in exact.items()}
    if len(set(shortened.values())) < len(set(exact.values())):
        table.notes.append(
            f"Values that agree to {SPREADSHEET_DIGITS} significant digits count as equal, as "
            "they do in a spreadsheet."
        )
    values: Values = [{} for _ in table.rows]
    for seat, at, cell in places:
        values[seat][at] = shortened[cell.text]
    return values


def _as_spreadsheet(value: Fraction) -> Fraction:
    """0.8099999999999999 is 0.81 with a float's error, and must not outrank or trail it."""
    return Fraction(Context(SPREADSHEET_DIGITS).divide(value.numerator, value.denominator))


def tiers_of(values: dict[int, Fraction], meaning: Meaning) -> Tiers:
    tiers = defaultdict(list)
    for position, value in values.items():
        tiers[float(value)].append(position)  # exact enough for 15 digits, and far quicker
    return [tiers[value] for value in sorted(tiers, reverse=meaning == "scores")]


def check_ranks(table: Table, columns: Sequence[Column], values: Values) -> None:
    for row, own in zip(table.rows, values, strict=True):
        for at, value in own.items():
            if value < 1:
                cell = Cell.at(row, columns[at].index)
                raise InputError(
                    f"{cell.where}: {quoted(cell.text)} is not a rank. Ranks start at 1, "
                    "and a blank is unranked."
                )


def stated_meaning(table: Table, columns: Sequence[Column]) -> Meaning | None:
    question = columns[0].heading.question
    if re.search(r"\b(?:rank|ranks|ranking|order)\b", question):
        return "ranks"
    if re.search(r"\b(?:rate|ratings?|scores?|points)\b", question):
        return "scores"
    answers = {text for column in columns for text in table.answers(column)}
    ordinals = (read_heading(text).role is Role.CHOICE for text in answers if _ordinal(text))
    return "ranks" if any(ordinals) else None


def _infer_meaning(table: Table, columns: Sequence[Column], values: Values) -> Meaning:
    """Ranks if every row reads as ranks, scores if few do, and otherwise a question."""
    possible = range(1, len(columns) + 1)

    def is_rank(value: Fraction) -> bool:
        return value.denominator == 1 and value.numerator in possible

    def is_ranking(own: dict[int, Fraction]) -> bool:
        return 1 in own.values() and all(map(is_rank, own.values()))

    def holds_ranking(own: dict[int, Fraction]) -> bool:
        ranks = sorted(filter(is_rank, own.values()))
        return len(ranks) > 1 and ranks == list(possible[: len(ranks)])

    rows = [(row, own) for row, own in zip(table.rows, values, strict=True) if own]
    misfits = [(row, own) for row, own in rows if not is_ranking(own)]
    if not misfits:
        return "ranks"
    if 2 * sum(is_ranking(own) or holds_ranking(own) for _, own in rows) <= len(rows):
        return "scores"
    row, own = misfits[0]
    at = next(
        (at for at, value in own.items() if not is_rank(value)), min(own, key=own.__getitem__)
    )
    cell = Cell.at(row, columns[at].index)
    raise RanksOrScoresError(
        f"{cell.where}: {quoted(cell.text)} does not fit a ranking that runs from 1 to at most "
        f"{len(columns)}, yet most rows hold one. Correct it, or say whether the cells are ranks "
        "or scores."
    )
