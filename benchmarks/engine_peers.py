"""Other libraries on the same problems.

Each function sets its library up and returns the call that solves, so that only solving is
timed. It raises ModuleNotFoundError where the library is not installed.
"""

from collections.abc import Callable
from importlib import import_module

import numpy as np

from tests.support.markets import Scenario
from tests.support.matching_peer import Market, Places


def solve_with_algmatch(market: Market, *, checked: bool = True) -> Callable[[], Places]:
    """Algmatch's public call always checks stability too. Unchecked, only its inner loop runs."""
    students, schools = list(market.students), list(market.schools)
    number = {name: k for names in (students, schools) for k, name in enumerate(names)}
    problem = import_module("algmatch").HospitalResidentsProblem(
        dictionary={
            "residents": {
                number[name]: [number[school] for school in ranking]
                for name, ranking in market.students.items()
            },
            "hospitals": {
                number[name]: {
                    "capacity": market.capacities[name],
                    "preferences": [number[student] for student in ranking],
                }
                for name, ranking in market.schools.items()
            },
        }
    )

    def solve() -> Places:
        if checked:
            problem.get_stable_matching()
        else:
            problem.hr_alg._while_loop()
        return {
            name: schools[int(school[1:])]
            for name in students
            if (school := problem.hr_alg.M[f"r{number[name]}"]["assigned"])
        }

    return solve


def eat_with_socialchoicekit(scenario: Scenario) -> Callable[[], list[list[float]]]:
    rule = import_module("socialchoicekit.randomized_allocation").ProbabilisticSerial()
    column = {item: k for k, item in enumerate(scenario["options"])}
    orders = [[column[item] for item in player["ranking"]] for player in scenario["players"]]
    profiles = import_module("socialchoicekit.profile_utils")
    profile = profiles.StrictCompleteProfile.of(np.argsort(orders) + 1)

    def solve() -> list[list[float]]:
        # It divides by zero for each item that nobody is eating, and would warn each time.
        with np.errstate(divide="ignore", invalid="ignore"):
            return list(rule.bistochastic(profile).tolist())

    return solve
