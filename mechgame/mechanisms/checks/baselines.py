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
    """`min_work` returns this outcome."""

    workers: list[int]
    """Each task is done by player 0 or player 1."""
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
    times, other = _exact(first, "times"), _exact(second, "times")
    if len(times) != len(other):
        raise InputError("times: both players need one time per task.")
    names, others = labels_of(first), labels_of(second)
    if names != others and sorted(names) == sorted(others):
        other = [other[others.index(name)] for name in names]
    tasks = list(zip(times, other, strict=True))
    if min(map(min, tasks)) < 0:
        raise InputError("times: a time cannot be negative.")
    return tasks


def min_work(first: Sequence[Quantity], second: Sequence[Quantity]) -> MinWork:
    """Give each task to the quicker player, the first on a tie, and pay them the other's time.

    Parameters
    ----------
    first, second : sequences of quantities
        Each player's time for each task, as numbers or as text such as "7/2".

    Returns
    -------
    MinWork
        Each task's worker, the two payments, and the makespan.

    Raises
    ------
    InputError
        If there is no task, a time is negative or no number, or the lists differ in length.

    Examples
    --------
    >>> from mechgame import baselines
    >>> baselines.min_work([1, 4], [2, 3])
    MinWork(workers=[0, 1], payments=(Fraction(2, 1), Fraction(4, 1)), makespan=Fraction(3, 1))
    """
    workers, loads, payments = [], [Fraction(0)] * 2, [Fraction(0)] * 2
    for times in _task_times(first, second):
        worker = int(times[1] < times[0])
        workers.append(worker)
        loads[worker] += times[worker]
        payments[worker] += times[1 - worker]
    return MinWork(workers, (payments[0], payments[1]), max(loads))


def optimal_makespan(first: Sequence[Quantity], second: Sequence[Quantity]) -> Fraction:
    """Return the earliest time at which two players can finish up to 20 tasks.

    Parameters
    ----------
    first, second : sequences of quantities
        Each player's time for each task, as numbers or as text such as "7/2".

    Returns
    -------
    Fraction
        The least makespan over every way to share the tasks out.

    Raises
    ------
    InputError
        If `min_work` would refuse the times, or there are over 20 tasks.

    Examples
    --------
    >>> from mechgame import baselines
    >>> baselines.optimal_makespan([2, 2], [3, 3])
    Fraction(3, 1)
    """
    return least_makespan([list(enumerate(times)) for times in _task_times(first, second)])


def median_location(locations: Iterable[Quantity]) -> Fraction:
    """Return the median player's location.

    Parameters
    ----------
    locations : iterable of quantities
        Where the players are on the line, as numbers or as text such as "7/2".

    Returns
    -------
    Fraction
        The median, or the left of two medians, as their mean would reward lying.

    Raises
    ------
    InputError
        If there is no location, or one is not a number.

    Examples
    --------
    >>> from mechgame import baselines
    >>> baselines.median_location([0, 1, 4, 10])
    Fraction(1, 1)
    """
    ordered = sorted(_exact(locations, "locations"))
    return ordered[(len(ordered) - 1) // 2]


def optimal_location(locations: Iterable[Quantity]) -> Fraction:
    """Return the site that makes the longest trip shortest.

    Parameters
    ----------
    locations : iterable of quantities
        Where the players are on the line, as numbers or as text such as "7/2".

    Returns
    -------
    Fraction
        The midpoint of the two outermost players.

    Raises
    ------
    InputError
        If there is no location, or one is not a number.

    Examples
    --------
    >>> from mechgame import baselines
    >>> baselines.optimal_location([0, 1, 7])
    Fraction(7, 2)
    """
    exact = _exact(locations, "locations")
    return (min(exact) + max(exact)) / 2


def max_distance(locations: Iterable[Quantity], facility: Quantity) -> Fraction:
    """Return the longest trip to a facility.

    Parameters
    ----------
    locations : iterable of quantities
        Where the players are on the line, as numbers or as text such as "7/2".
    facility : quantity
        Where the facility is.

    Returns
    -------
    Fraction
        The distance of the player who is furthest from it.

    Raises
    ------
    InputError
        If there is no location, or one is not a number.

    Examples
    --------
    >>> from mechgame import baselines
    >>> baselines.max_distance([0, 1, 7], 1)
    Fraction(6, 1)
    """
    [site] = _exact([facility], "facility")
    return max(abs(location - site) for location in _exact(locations, "locations"))


def fixed_order_elimination(
    rankings: Mapping[str, Sequence[str]],
    options: Sequence[str] | None = None,
    *,
    sincere: bool = False,
) -> str:
    """Return the winner when players take turns to eliminate a candidate.

    Parameters
    ----------
    rankings : mapping
        Each player's ranking, best first. The players move in this order.
    options : sequence, optional
        The candidates. Without them, the candidates are the players.
    sincere : bool
        Whether each player removes their least preferred candidate, in place of equilibrium play.

    Returns
    -------
    str
        The candidate who is left.

    Raises
    ------
    InputError
        If there is no player or no candidate, a candidate is listed twice, or a ranking names
        someone else.

    Examples
    --------
    >>> from mechgame import baselines
    >>> rankings = {"Ana": ["A", "B", "C"], "Ben": ["C", "B", "A"]}
    >>> baselines.fixed_order_elimination(rankings, ["A", "B", "C"])
    'B'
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
