"""The paper's deterministic mechanisms and optima, for comparison with the games."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from mechgame.mechanisms.algorithms.elimination import eliminations
from mechgame.mechanisms.algorithms.schedules import least_makespan
from mechgame.mechanisms.checks.shapes import read_rankings
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import read_result_quantity
from mechgame.values.plain_values import as_label, as_list, as_scalar, labels_of

Quantity = Fraction | int | float | str


class MinWork(NamedTuple):
    workers: list[int]
    """For each task, who does it: 0 or 1."""
    payments: tuple[Fraction, Fraction]
    makespan: Fraction


def _exact(values: Iterable[Quantity], where: str) -> list[Fraction]:
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
        raise InputError(f"{where} must be a list, not {quoted(values)}.")
    quantities = [read_result_quantity(as_scalar(v), where) for v in as_list(values) or values]
    if not quantities:
        raise InputError(f"{where}: give at least one.")
    return quantities


def _task_times(
    first: Sequence[Quantity], second: Sequence[Quantity]
) -> list[tuple[Fraction, Fraction]]:
    own, other = _exact(first, "times"), _exact(second, "times")
    if len(own) != len(other):
        raise InputError("times: both players need one time per task.")
    names, others = labels_of(first), labels_of(second)
    if names != others and sorted(names) == sorted(others):
        other = [other[others.index(name)] for name in names]
    tasks = list(zip(own, other, strict=True))
    if min(map(min, tasks)) < 0:
        raise InputError("times: a time cannot be negative.")
    return tasks


def min_work(first: Sequence[Quantity], second: Sequence[Quantity]) -> MinWork:
    """Each task goes to the quicker player (the first on a tie), paid the other's time."""
    workers, loads, payments = [], [Fraction(0)] * 2, [Fraction(0)] * 2
    for times in _task_times(first, second):
        worker = int(times[1] < times[0])
        workers.append(worker)
        loads[worker] += times[worker]
        payments[worker] += times[1 - worker]
    return MinWork(workers, (payments[0], payments[1]), max(loads))


def optimal_makespan(first: Sequence[Quantity], second: Sequence[Quantity]) -> Fraction:
    """The earliest that two players can finish up to 20 tasks."""
    return least_makespan([list(enumerate(times)) for times in _task_times(first, second)])


def median_location(locations: Iterable[Quantity]) -> Fraction:
    """The median player's location: the left one of two, as their mean would reward lying."""
    ordered = sorted(_exact(locations, "locations"))
    return ordered[(len(ordered) - 1) // 2]


def optimal_location(locations: Iterable[Quantity]) -> Fraction:
    """The site that makes the longest trip shortest."""
    exact = _exact(locations, "locations")
    return (min(exact) + max(exact)) / 2


def max_distance(locations: Iterable[Quantity], facility: Quantity) -> Fraction:
    """The longest trip to the facility."""
    [site] = _exact([facility], "facility")
    return max(abs(location - site) for location in _exact(locations, "locations"))


def fixed_order_elimination(
    rankings: Mapping[str, Sequence[str]],
    options: Sequence[str] | None = None,
    *,
    sincere: bool = False,
) -> str:
    """The winner when players eliminate in the order of `rankings`, in equilibrium or sincerely.

    Without `options`, the candidates are the players.
    """
    by_player = read_rankings(rankings)
    candidates = list(rankings.keys() if options is None else options)
    position = {as_label(candidate): index for index, candidate in enumerate(candidates)}
    if not by_player or not candidates:
        raise InputError("Elimination needs at least one player and one candidate.")
    if len(position) < len(candidates):
        raise InputError("options: a candidate is listed twice.")
    try:
        ranked = [[position[name] for name in ranking] for ranking in by_player.values()]
    except KeyError as error:
        raise InputError(f"ranking: {quoted(error.args[0])} is not a candidate.") from None
    out = eliminations(ranked, range(len(ranked)), len(candidates), sincere=sincere)
    [winner] = set(position.values()) - set(out)
    return candidates[winner]
