"""Simultaneous eating (Bogomolnaia and Moulin), exactly, one finished item at a time."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from heapq import heappop, heappush
from math import lcm
from typing import NamedTuple


class Course(NamedTuple):
    """One player eating one item, between two of the meal's moments."""

    item: int
    start: int
    end: int


@dataclass(frozen=True)
class Meal:
    scale: int
    """This holds the least common multiple of the shares' denominators."""
    moments: list[int]
    """This holds the times at which something ran out, from 0, in units of 1/scale."""
    finished: list[list[int]]
    """This holds the items that ran out at each moment."""
    courses: list[list[Course]]
    """Each seat's courses are in the order eaten."""

    def amount(self, course: Course) -> int:
        return self.moments[course.end] - self.moments[course.start]


def eat(rankings: Sequence[Sequence[int]], copies: Sequence[int], until: int | None) -> Meal:
    """Everyone eats their best remaining item at speed 1, to the end or to time `until`."""
    gone = [count == 0 for count in copies]
    menus = [iter(ranking) for ranking in rankings]
    eaters: list[list[tuple[int, int]]] = [[] for _ in copies]  # Each is a seat and when it came.
    # An item runs out at (copies + the sum of its eaters' arrival times) / eaters.
    work = [Fraction(count) for count in copies]
    due: list[tuple[Fraction, int]] = []
    times, finished = [Fraction(0)], [list[int]()]
    courses: list[list[Course]] = [[] for _ in rankings]

    def clear(item: int) -> list[int]:
        leaving, eaters[item] = eaters[item], []
        for seat, start in leaving:
            courses[seat].append(Course(item, start, len(times) - 1))
        return [seat for seat, _ in leaving]

    hungry = list(range(len(rankings)))
    while True:
        arrivals = defaultdict(list)
        for seat in hungry:
            for item in menus[seat]:
                if not gone[item]:
                    arrivals[item].append((seat, len(times) - 1))
                    break
        for item, arriving in arrivals.items():
            eaters[item] += arriving
            work[item] += times[-1] * len(arriving)
            heappush(due, (work[item] / len(eaters[item]), item))
        # More eaters only bring an end forward, so an item's older entries surface after it.
        while due and gone[due[0][1]]:
            heappop(due)
        if not due:
            break
        times.append(due[0][0] if until is None else min(due[0][0], Fraction(until)))
        finished.append([])
        while due and due[0][0] == times[-1]:
            item = heappop(due)[1]
            if not gone[item]:
                gone[item] = True
                finished[-1].append(item)
        if times[-1] == until:
            for item in range(len(copies)):
                clear(item)
            break
        hungry = [seat for item in finished[-1] for seat in clear(item)]

    # Every moment is a sum of one player's shares, and every share a difference of moments.
    scale = lcm(*(time.denominator for time in times))
    return Meal(scale, [t.numerator * (scale // t.denominator) for t in times], finished, courses)
