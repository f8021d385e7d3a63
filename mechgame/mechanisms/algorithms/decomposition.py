"""Turning a meal's shares into whole allocations, each owning a stretch of the residues.

A stretch is `Stretch(end, bundles)`: it holds for the residues from the previous end up to
`end`, out of `meal.scale`.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from mechgame.mechanisms.algorithms.draining import DrainingMatching, Row
from mechgame.mechanisms.algorithms.eating import Meal

Bundles = list[list[int]]


class Stretch(NamedTuple):
    end: int
    bundles: Callable[[], Bundles]
    """The bundles are valid until the next stretch is taken, so that skipping one costs nothing."""


def stacked_shares(meal: Meal, items: int) -> list[tuple[list[int], list[int]]]:
    """Return each item's eaters in seating order, with their cumulative shares."""
    stacks: list[tuple[list[int], list[int]]] = [([], []) for _ in range(items)]
    for seat, courses in enumerate(meal.courses):
        for course in courses:
            seats, totals = stacks[course.item]
            seats.append(seat)
            totals.append((totals[-1] if totals else 0) + meal.amount(course))
    return stacks


def threshold_stretches(meal: Meal, items: int) -> Iterator[Stretch]:
    """Make the paper's draw: each item goes to the first player whose cumulative share is above the
    residue.

    With the printed >=, residue 0 would hand out items without any share.
    """
    stacks = stacked_shares(meal, items)
    start = 0

    def bundles() -> Bundles:
        owned: Bundles = [[] for _ in meal.courses]
        for item, (seats, totals) in enumerate(stacks):
            if seats:
                owned[seats[bisect_right(totals, start)]].append(item)
        return owned

    for end in sorted({meal.scale, *(total for _, totals in stacks for total in totals)}):
        yield Stretch(end, bundles)
        start = end


def _stand_ins(meal: Meal) -> tuple[list[Row], list[int]]:
    """Return a row of items for each player and unit of eating time, and each row's seat."""
    rows: list[Row] = []
    seats: list[int] = []
    for seat, courses in enumerate(meal.courses):
        room = 0
        for course in courses:
            left = meal.amount(course)
            while left:
                if not room:
                    rows.append({})
                    seats.append(seat)
                    room = meal.scale
                rows[-1][course.item] = part = min(left, room)
                left, room = left - part, room - part
    return rows, seats


def _pad(rows: list[Row], items: int, scale: int) -> list[int]:
    """Fill every row to the scale, and every column to a multiple of it. Returns the multiples.

    Rows are filled from one more column, "nothing", and columns from dummy rows.
    """
    totals = [0] * (items + 1)
    for row in rows:
        if lacking := scale - sum(row.values()):
            row[items] = lacking
        for column, amount in row.items():
            totals[column] += amount
    room = 0
    for column, total in enumerate(totals):
        lacking = -total % scale
        while lacking:
            if not room:
                rows.append({})
                room = scale
            rows[-1][column] = part = min(lacking, room)
            lacking, room = lacking - part, room - part
    return [-(-total // scale) for total in totals]


def balanced_stretches(meal: Meal, items: int) -> Iterator[Stretch]:
    """Decompose the shares exactly, by Birkhoff-von Neumann over stand-ins (Aziz 2020,
    arXiv:2004.02554).

    Stored transcripts are verified against this very sequence: its tie-breaks must not change.
    """
    rows, seats = _stand_ins(meal)
    matching = DrainingMatching(rows, _pad(rows, items, meal.scale))

    def bundles() -> Bundles:
        owned: Bundles = [[] for _ in meal.courses]
        for seat, column in zip(seats, matching.column_of, strict=False):
            if column < items:
                owned[seat].append(column)
        return [sorted(bundle) for bundle in owned]

    if not rows:
        yield Stretch(meal.scale, bundles)
    free: Sequence[int] = range(len(rows))
    while free and matching.now < meal.scale:
        for row in free:
            matching.place(row)
        yield Stretch(matching.next_change(), bundles)
        free = matching.advance()
