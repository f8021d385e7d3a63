"""The best and the mean makespan of two workers, over every way to settle each task.

Both meet in the middle: 2^20 schedules cost two lists of 2^10.
"""

from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate

from mechgame.values.errors import InputError

MAX_EXACT_TASKS = 20

Ways = Sequence[tuple[int, Fraction]]
"""This holds the ways to settle one task, each a worker (0 or 1) and the time they take."""
Loads = tuple[Fraction, Fraction]


def _all_loads(tasks: Sequence[Ways]) -> list[Loads]:
    loads = [(Fraction(0), Fraction(0))]
    for ways in tasks:
        loads = [(a, b + time) if who else (a + time, b) for a, b in loads for who, time in ways]
    return loads


def _halves(tasks: Sequence[Ways]) -> tuple[list[tuple[Loads, int]], list[Loads]]:
    """Return the first half's loads, each with a cut in the second half's.

    Worker 1 finishes last with the loads before the cut, and worker 0 with the rest.
    """
    if len(tasks) > MAX_EXACT_TASKS:
        raise InputError(f"The exact makespan is limited to {MAX_EXACT_TASKS} tasks.")
    middle = len(tasks) // 2
    later = sorted(_all_loads(tasks[middle:]), key=lambda loads: loads[0] - loads[1])
    leads = [a - b for a, b in later]
    return [((a, b), bisect_left(leads, b - a)) for a, b in _all_loads(tasks[:middle])], later


def least_makespan(tasks: Sequence[Ways]) -> Fraction:
    earlier, later = _halves(tasks)
    least_before = list(accumulate((b for _, b in later), min))
    least_after = list(accumulate((a for a, _ in reversed(later)), min))[::-1]
    return min(
        [b + least_before[cut - 1] for (_, b), cut in earlier if cut]
        + [a + least_after[cut] for (a, _), cut in earlier if cut < len(later)]
    )


def mean_makespan(tasks: Sequence[Ways]) -> Fraction:
    earlier, later = _halves(tasks)
    sums_a = list(accumulate((a for a, _ in later), initial=Fraction(0)))
    sums_b = list(accumulate((b for _, b in later), initial=Fraction(0)))
    total = Fraction(0)
    for (a, b), cut in earlier:
        total += cut * b + sums_b[cut] + (len(later) - cut) * a + sums_a[-1] - sums_a[cut]
    return total / (len(earlier) * len(later))
