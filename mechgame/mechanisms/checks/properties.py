"""Checks of an outcome's normative properties.

`rankings` maps each player to the options that they accept, best first. `assignment` and `shares`
are as `run` returns them, and `schools` as a scenario has them. Other shapes raise InputError.
"""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from itertools import takewhile
from math import inf
from typing import Any, Literal

from mechgame.mechanisms.algorithms.dominance import Holdings, Rankings, efficient, envy_within
from mechgame.mechanisms.checks import shapes
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import read_result_quantity
from mechgame.values.plain_values import as_label, as_list, as_scalar

ByPlayer = Mapping[Any, Any]
Schools = Sequence[Mapping[str, Any]]
Capacities = Mapping[Any, int] | Schools | None
BundleLimit = int | Literal["largest"] | None


def _better_than(ranking: Sequence[Hashable], held: Hashable) -> list[Hashable]:
    return list(takewhile(lambda item: item != held, ranking))


class _Matching:
    def __init__(self, rankings: ByPlayer, schools: Schools, assignment: ByPlayer) -> None:
        self.rankings = shapes.read_rankings(rankings)
        self.schools = shapes.read_schools(schools, self.rankings)
        for student, ranking in self.rankings.items():
            shapes.refuse_unknown_names(ranking, self.schools, f"Player {quoted(student)}, ranking")
        self.place: dict[Hashable, Hashable] = {}
        self.held: dict[Hashable, list[Hashable]] = defaultdict(list)
        for student, places in shapes.read_assignment(assignment, self.rankings).amounts.items():
            where = f"assignment, {quoted(student)}"
            shapes.refuse_unknown_names(places, self.schools, where)
            if len(places) > 1:
                raise InputError(f"{where}: a student has one school at most.")
            for school in places:
                self.place[student] = school
                self.held[school].append(student)

    def feasible(self) -> bool:
        return all(len(self.held[name]) <= s.capacity for name, s in self.schools.items()) and all(
            school in self.rankings[student] for student, school in self.place.items()
        )

    def blocking(self) -> list[tuple[Hashable, Hashable]]:
        weakest = {
            name: max((school.tiers.get(student, inf) for student in self.held[name]), default=0)
            for name, school in self.schools.items()
        }
        return [
            (student, name)
            for student, ranking in self.rankings.items()
            for name in _better_than(ranking, self.place.get(student))
            if len(self.held[name]) < self.schools[name].capacity
            or self.schools[name].tiers.get(student, inf) < weakest[name]
        ]


def blocking_pairs(
    rankings: ByPlayer, schools: Schools, assignment: ByPlayer
) -> list[tuple[Any, Any]]:
    """Find each student and school that would both rather have each other.

    Parameters
    ----------
    rankings : mapping
        The options that each player accepts, best first.
    schools : list of mappings
        The schools as a scenario has them, each with a `name`, `capacity` and `priorities`.
    assignment : mapping
        What each player gets: a name, a list of names or None, as `run` returns it.

    Returns
    -------
    list of (student, school)
        The student prefers the school, which has a free seat or holds someone from a strictly lower
        tier.

    Raises
    ------
    InputError
        If an argument has another shape, or the arguments do not fit each other.

    Examples
    --------
    >>> from mechgame import properties
    >>> rankings = {"Ana": ["Hill"], "Ben": ["Hill"]}
    >>> schools = [{"name": "Hill", "capacity": 1, "priorities": [["Ana"], ["Ben"]]}]
    >>> properties.blocking_pairs(rankings, schools, {"Ana": None, "Ben": "Hill"})
    [('Ana', 'Hill')]
    """
    pairs = _Matching(rankings, schools, assignment).blocking()
    students = {as_label(name): name for name in rankings.keys()}  # noqa: SIM118 - or a Series
    names = {as_label(school["name"]): school["name"] for school in as_list(schools) or ()}
    return [(students.get(student, student), names[school]) for student, school in pairs]


def is_stable(rankings: ByPlayer, schools: Schools, assignment: ByPlayer) -> bool:
    """Say whether a matching of students to schools is stable.

    Parameters
    ----------
    rankings : mapping
        The options that each player accepts, best first.
    schools : list of mappings
        The schools as a scenario has them, each with a `name`, `capacity` and `priorities`.
    assignment : mapping
        What each player gets: a name, a list of names or None, as `run` returns it.

    Returns
    -------
    bool
        True if no school is overfull, nobody is where they did not apply, and no pair blocks.

    Raises
    ------
    InputError
        If an argument has another shape, or the arguments do not fit each other.

    Examples
    --------
    >>> from mechgame import properties
    >>> rankings = {"Ana": ["Hill"], "Ben": ["Hill"]}
    >>> schools = [{"name": "Hill", "capacity": 1, "priorities": [["Ana"], ["Ben"]]}]
    >>> properties.is_stable(rankings, schools, {"Ana": "Hill", "Ben": None})
    True
    """
    matching = _Matching(rankings, schools, assignment)
    return matching.feasible() and not matching.blocking()


def _efficient(ranked: Rankings, held: Holdings, copies: Capacities, limit: BundleLimit) -> bool:
    return efficient(
        ranked,
        held,
        shapes.read_copies(copies, held, ranked),
        shapes.read_bundle_limit(limit, held),
    )


def is_pareto_efficient(
    rankings: ByPlayer,
    assignment: ByPlayer,
    capacities: Capacities = None,
    per_player: BundleLimit = "largest",
) -> bool:
    """Say whether an assignment is Pareto efficient.

    With one item each the test is exact. With bundles it is what rankings of single items can show.

    Parameters
    ----------
    rankings : mapping
        The options that each player accepts, best first.
    assignment : mapping
        What each player gets: a name, a list of names or None, as `run` returns it.
    capacities : mapping or list of schools, optional
        The copies of each item that has other than one.
    per_player : int, "largest" or None
        The most items that a player may hold: by default the largest bundle that anybody has, and
        with None any number.

    Returns
    -------
    bool
        True if nobody can gain from a spare item, and no ring of one-for-one swaps helps all in it.

    Raises
    ------
    InputError
        If an argument has another shape, or the arguments do not fit each other.

    Examples
    --------
    >>> from mechgame import properties
    >>> rankings = {"Ana": ["Tea", "Jam"], "Ben": ["Jam", "Tea"]}
    >>> properties.is_pareto_efficient(rankings, {"Ana": "Jam", "Ben": "Tea"})
    False
    """
    ranked = shapes.read_rankings(rankings)
    return _efficient(ranked, shapes.read_assignment(assignment, ranked), capacities, per_player)


def is_sd_efficient(
    rankings: ByPlayer,
    shares: ByPlayer,
    capacities: Capacities = None,
    per_player: BundleLimit = "largest",
) -> bool:
    """Say whether shares are efficient by stochastic dominance.

    Parameters
    ----------
    rankings : mapping
        The options that each player accepts, best first.
    shares : mapping
        Each player's share of each item, as `run` returns them.
    capacities : mapping or list of schools, optional
        The copies of each item that has other than one.
    per_player : int, "largest" or None
        The most items that a player may hold: by default the largest bundle that anybody has, and
        with None any number.

    Returns
    -------
    bool
        True if no other shares give everyone as much of their k best items, for every k, and
        someone more.

    Raises
    ------
    InputError
        If an argument has another shape, or the arguments do not fit each other.

    Examples
    --------
    >>> from mechgame import properties
    >>> rankings = {"Ana": ["Tea", "Jam"], "Ben": ["Jam", "Tea"]}
    >>> halves = {"Tea": "1/2", "Jam": "1/2"}
    >>> properties.is_sd_efficient(rankings, {"Ana": halves, "Ben": halves})
    False
    """
    ranked = shapes.read_rankings(rankings)
    return _efficient(ranked, shapes.read_shares(shares, ranked), capacities, per_player)


def is_pareto_optimal_choice(rankings: ByPlayer, winner: Hashable) -> bool:
    """Say whether one option, chosen for everyone, is Pareto optimal.

    Parameters
    ----------
    rankings : mapping
        The options that each player accepts, best first.
    winner : str or int
        The option that was chosen.

    Returns
    -------
    bool
        True if no single option is ranked above the winner by every player.

    Raises
    ------
    InputError
        If the rankings have another shape, or the winner is not a name.

    Examples
    --------
    >>> from mechgame import properties
    >>> rankings = {"Ana": ["Tea", "Jam"], "Ben": ["Jam", "Tea"]}
    >>> properties.is_pareto_optimal_choice(rankings, "Tea")
    True
    """
    chosen = shapes.read_label(winner, "winner")
    ranked = shapes.read_rankings(rankings).values()
    preferred = [set(_better_than(ranking, chosen)) for ranking in ranked]
    return not preferred or not set.intersection(*preferred)


def _envy_within(ranked: Rankings, held: Holdings, capacities: Capacities, slack: int) -> bool:
    # With one item each, `run` lets players share an item that has copies.
    if capacities is not None or held.largest_bundle() > 1:
        shapes.read_copies(capacities, held, ranked)
    return envy_within(ranked, held.amounts, slack + held.error)


def is_sd_envy_free(rankings: ByPlayer, shares: ByPlayer, capacities: Capacities = None) -> bool:
    """Say whether shares are envy-free by stochastic dominance.

    Parameters
    ----------
    rankings : mapping
        The options that each player accepts, best first.
    shares : mapping
        Each player's share of each item, as `run` returns them.
    capacities : mapping or list of schools, optional
        The copies of each item that has other than one.

    Returns
    -------
    bool
        True if, for every k, each player has at least as much of their k best items as anyone else
        has.

    Raises
    ------
    InputError
        If an argument has another shape, or the arguments do not fit each other.

    Examples
    --------
    >>> from mechgame import properties
    >>> rankings = {"Ana": ["Tea", "Jam"], "Ben": ["Jam", "Tea"]}
    >>> halves = {"Tea": "1/2", "Jam": "1/2"}
    >>> properties.is_sd_envy_free(rankings, {"Ana": halves, "Ben": halves})
    True
    """
    ranked = shapes.read_rankings(rankings)
    return _envy_within(ranked, shapes.read_shares(shares, ranked, bystanders=True), capacities, 0)


def is_envy_free_up_to_one(
    rankings: ByPlayer, assignment: ByPlayer, capacities: Capacities = None
) -> bool:
    """Say whether an assignment is envy-free up to one item.

    Parameters
    ----------
    rankings : mapping
        The options that each player accepts, best first.
    assignment : mapping
        What each player gets: a name, a list of names or None, as `run` returns it.
    capacities : mapping or list of schools, optional
        The copies of each item that has other than one.

    Returns
    -------
    bool
        True if any envy ends when one item leaves the envied bundle, whatever values fit the
        rankings.

    Raises
    ------
    InputError
        If an argument has another shape, or the arguments do not fit each other.

    Examples
    --------
    >>> from mechgame import properties
    >>> rankings = {"Ana": ["Tea", "Jam"], "Ben": ["Jam", "Tea"]}
    >>> properties.is_envy_free_up_to_one(rankings, {"Ana": ["Tea", "Jam"], "Ben": []})
    False
    """
    ranked = shapes.read_rankings(rankings)
    held = shapes.read_assignment(assignment, ranked, bystanders=True)
    return _envy_within(ranked, held, capacities, 1)


def approximation_ratio(cost: Fraction | float | str, optimum: Fraction | float | str) -> Fraction:
    """Return how many times the optimum a cost is.

    Parameters
    ----------
    cost, optimum : quantities
        Numbers, or text such as "7/2".

    Returns
    -------
    Fraction
        cost / optimum, and 1 where both are 0.

    Raises
    ------
    InputError
        If either is negative or no number, or only the optimum is 0.

    Examples
    --------
    >>> from mechgame import properties
    >>> properties.approximation_ratio("9/2", 3)
    Fraction(3, 2)
    """
    top = read_result_quantity(as_scalar(cost), "cost")
    bottom = read_result_quantity(as_scalar(optimum), "optimum")
    if min(top, bottom) < 0:
        raise InputError("Neither the cost nor the optimum can be negative.")
    if top and not bottom:
        raise InputError("The optimum is 0 and the cost is not, so the ratio has no bound.")
    return top / bottom if bottom else Fraction(1)
