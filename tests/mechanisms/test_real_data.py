"""Real rankings, and the `matching` package as an oracle."""

from collections import Counter
from math import factorial
from random import Random

import pytest

from tests.mechanisms import oracles
from tests.mechanisms.scenarios import modulus, outcome, ranked, shares_of, verdicts, with_numbers
from tests.support.markets import random_school_choice, wpi_scenario
from tests.support.matching_peer import solve_with_matching, strict_market


def assert_equals_matching(scenario):
    number = Random(1).randrange(factorial(len(scenario["players"])))
    result = outcome(scenario, number)
    expected = solve_with_matching(strict_market(scenario, result["order"]))()
    assert {name: at for name, at in result["assignment"].items() if at} == expected
    rankings = {player["name"]: player["ranking"] for player in scenario["players"]}
    assert oracles.stable(rankings, scenario["schools"], result["assignment"])
    assert verdicts(with_numbers(scenario, number))["Stable"]


def test_a_made_up_market_equals_matching():
    assert_equals_matching(random_school_choice(students=60, schools=8))


def test_the_wpi_market_equals_matching(shared_data):
    scenario = wpi_scenario(shared_data / "wpi")
    assert len(scenario["players"]) == 1126
    assert sum(school["capacity"] for school in scenario["schools"]) == 1208
    assert_equals_matching(scenario)


def read_preflib(path):
    options, rankings = [], []
    for line in path.read_text(encoding="utf-8").splitlines():
        if line.startswith("# ALTERNATIVE NAME"):
            options.append(line.split(": ")[1])
        elif not line.startswith("#"):
            count, order = line.split(":")
            rankings += [[options[int(k) - 1] for k in order.split(",")]] * int(count)
    return options, {f"Student {seat}": ranking for seat, ranking in enumerate(rankings)}


@pytest.fixture(params=[("00009-00000001.soc", 146, 17), ("00038-00000001.soi", 35, 1)])
def allocation(request, shared_data):
    """Courses with 17 places each, and projects for one student each."""
    name, students, places = request.param
    options, rankings = read_preflib(shared_data / "preflib" / name)
    assert len(rankings) == students
    capacities = dict.fromkeys(options, places)
    return rankings, {"options": options, "per_player": 1, "capacities": capacities}


def test_probabilistic_serial_on_preflib(allocation):
    rankings, fields = allocation
    plain = ranked("probabilistic-serial", rankings, options=fields["options"])
    assert shares_of(outcome(plain)) == oracles.eaten_shares(rankings)
    scenario = ranked("probabilistic-serial", rankings, draw="balanced", **fields)
    scenario = with_numbers(scenario, modulus(scenario) * 2 // 3)
    result = outcome(scenario)
    shares = oracles.eaten_shares(rankings, fields["capacities"], 1)
    assert shares_of(result) == shares
    for student, bundle in result["assignment"].items():
        assert int(sum(shares[student].values())) <= len(bundle) <= 1
        assert set(bundle) <= set(shares[student])
    taken = Counter(item for bundle in result["assignment"].values() for item in bundle)
    assert all(count <= fields["capacities"][item] for item, count in taken.items())
    assert verdicts(scenario)["Shares are SD-envy-free"]


def test_random_priority_on_preflib(allocation):
    rankings, fields = allocation
    number = Random(2).randrange(factorial(len(rankings)))
    scenario = with_numbers(ranked("random-priority", rankings, **fields), number)
    result, left = outcome(scenario), Counter(fields["capacities"])
    for student in result["order"]:
        best = [item for item in rankings[student] if left[item]][:1]
        assert result["assignment"][student] == best
        left.subtract(best)
    assert verdicts(scenario)["Pareto efficient"]
