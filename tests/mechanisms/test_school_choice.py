"""School choice beyond the one shared ordering, against plain definitions."""

from collections import Counter
from itertools import permutations, product
from math import factorial
from random import Random

import pytest

import mechgame
from mechgame.mechanisms.scenario import read_scenario
from tests.mechanisms import oracles
from tests.mechanisms.scenarios import (
    every_outcome,
    random_rankings,
    random_schools,
    ranked,
    verdicts,
    with_numbers,
)

SCHOOLS = ["x", "y", "z"]


def market(rng, key, **settings):
    students = list("abcd"[: rng.randint(1, 4)])
    rankings = random_rankings(rng, students, SCHOOLS, complete=False)
    schools = random_schools(rng, SCHOOLS, students)
    return rankings, schools, ranked(key, rankings, schools=schools, **settings)


def groups_at(school, students):
    rest = [s for s in students if not any(s in tier for tier in school["priorities"])]
    return [tier for tier in (*school["priorities"], rest) if tier]


def test_each_priority_group_is_ordered_by_its_own_members_numbers():
    rng = Random(0)
    for _ in range(150):
        rankings, schools, scenario = market(rng, "deferred-acceptance", ties="groups")
        numbers, orders = {student: [] for student in rankings}, {name: [] for name in SCHOOLS}
        for school in schools:
            for group in groups_at(school, rankings):
                typed = [rng.randrange(factorial(len(group))) for _ in group]
                for student, number in zip(group, typed, strict=True):
                    numbers[student].append(number)
                every = list(permutations(group))
                orders[school["name"]] += every[sum(typed) % len(every)]
        outcome = mechgame.run(with_numbers(scenario, *numbers.values()))["outcome"]
        assert outcome["orders"] == orders

        strict = [{**s, "priorities": [[name] for name in orders[s["name"]]]} for s in schools]
        places = {school["name"]: school["capacity"] for school in schools}
        stable = [
            matching
            for matching in oracles.feasible_assignments(list(rankings), places)
            if all(at in (*rankings[s], None) for s, at in matching.items())
            and not oracles.blocking(rankings, strict, matching)
        ]
        best = min(stable, key=lambda m: sum(oracles.rank(rankings[s], m[s]) for s in m))
        assert outcome["assignment"] == best


def test_compact_games_order_every_group_evenly_and_independently():
    schools = [
        {"name": "x", "capacity": 1, "priorities": [["c", "a"]]},
        {"name": "y", "capacity": 1},
    ]
    rankings = {student: ["x", "y"] for student in "abc"}
    scenario = ranked(
        "deferred-acceptance", rankings, schools=schools, ties="groups", lottery="compact"
    )
    mechanism = read_scenario(scenario).mechanism
    plays = product(*(product(*map(range, bounds)) for bounds in mechanism.game_set.ranges))
    counts = Counter(str(mechanism.decide(mechanism.game_set.residues(p))["orders"]) for p in plays)
    assert len(counts) == 2 * 6 and len(set(counts.values())) == 1


def test_too_many_group_games_are_refused():
    schools = [{"name": f"s{k}", "capacity": 1} for k in range(201)]
    crowd = ranked("deferred-acceptance", {f"p{k}": [] for k in range(100)}, schools=schools)
    with pytest.raises(mechgame.InputError, match=r"ties.*20,100 plays"):
        mechgame.run({**crowd, "ties": "groups"})


def boston(rankings, schools, order):
    """One queue of all applications: by round, then by priority, then by the order."""
    tiers = {school["name"]: groups_at(school, rankings) for school in schools}
    seats = {school["name"]: school["capacity"] for school in schools}
    queue = [
        (choice, [student in tier for tier in tiers[at]].index(True), order.index(student), at)
        for student, ranking in rankings.items()
        for choice, at in enumerate(ranking)
    ]
    matching = dict.fromkeys(rankings)
    for *_, place, at in sorted(queue):
        if matching[order[place]] is None and list(matching.values()).count(at) < seats[at]:
            matching[order[place]] = at
    return matching


def test_immediate_acceptance_agrees_with_a_plain_queue_at_every_residue():
    rng, unstable = Random(1), 0
    for _ in range(150):
        rankings, schools, scenario = market(rng, "immediate-acceptance")
        places = {school["name"]: school["capacity"] for school in schools}
        for order, outcome in zip(permutations(rankings), every_outcome(scenario), strict=True):
            assert outcome == {"order": list(order), "assignment": boston(rankings, schools, order)}
        matching = boston(rankings, schools, list(rankings))
        assert oracles.pareto_efficient(rankings, matching, places)
        assert verdicts(scenario)["Stable"] == oracles.stable(rankings, schools, matching)
        unstable += not verdicts(scenario)["Stable"]
    assert unstable


def test_immediate_acceptance_spends_a_round_on_a_full_school():
    rankings = {"a": "x", "b": "y", "c": "xyz", "d": "xz"}
    schools = [{"name": name, "capacity": 1} for name in SCHOOLS]
    result = mechgame.run(ranked("immediate-acceptance", rankings, schools=schools))
    assert result["outcome"]["assignment"] == {"a": "x", "b": "y", "c": None, "d": "z"}
    assert [step["rejected"] for step in result["steps"][2:]] == [
        {"x": ["c", "d"]},
        {"y": ["c"]},
        {"z": ["c"]},
    ]
