"""School choice as the `matching` package solves it, for comparison with mechgame."""

import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from typing import NamedTuple

from tests.support.markets import Scenario

Places = dict[str, str]
"""This maps each student who has a school to that school."""


class Market(NamedTuple):
    """School choice without ties, in which each school lists just those who applied."""

    students: dict[str, list[str]]
    schools: dict[str, list[str]]
    capacities: dict[str, int]


def strict_market(scenario: Scenario, order: Sequence[str]) -> Market:
    students = {player["name"]: player["ranking"] for player in scenario["players"]}
    schools = {}
    for school in scenario["schools"]:
        tiers = school["priorities"]
        tier = dict.fromkeys(order, len(tiers))
        tier.update((name, rank) for rank, names in enumerate(tiers) for name in names)
        applicants = [name for name in order if school["name"] in students[name]]
        schools[school["name"]] = sorted(applicants, key=tier.__getitem__)
    return Market(students, schools, {s["name"]: s["capacity"] for s in scenario["schools"]})


def solve_with_matching(market: Market) -> Callable[[], Places]:
    library = import_module("matching.games")
    # The constructor copies its linked players recursively, which overflows the default stack.
    depth = sys.getrecursionlimit()
    sys.setrecursionlimit(50_000)
    try:
        game = library.HospitalResident.create_from_dictionaries(*market)
    finally:
        sys.setrecursionlimit(depth)
    return lambda: {
        student.name: school.name
        for school, held in game.solve(optimal="resident").items()
        for student in held
    }
