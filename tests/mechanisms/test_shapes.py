"""The public checks take what `run` returns, and refuse other shapes."""

import json
from fractions import Fraction
from itertools import accumulate, product
from random import Random

import numpy as np
import pandas as pd
import pytest

import mechgame
from mechgame import InputError, baselines
from mechgame import properties as p
from tests.mechanisms.scenarios import EXAMPLES, random_rankings

BOTH = {"Ana": ["Hill", "Lake"], "Ben": ["Hill", "Lake"]}
SPLIT = {"Ana": "Hill", "Ben": "Lake"}
HALVES = {name: {"Hill": "1/2", "Lake": "1/2"} for name in BOTH}


def schools(**hill):
    return [{"name": "Hill", "capacity": 1, **hill}, {"name": "Lake", "capacity": 1}]


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_checks_agree_with_check_on_what_run_returns(path):
    scenario = json.loads(path.read_text(encoding="utf-8"))
    outcome = mechgame.run(scenario)["outcome"]
    verdicts = {
        check["name"].split(" for ")[0]: check["holds"] for check in mechgame.check(scenario)
    }
    rankings = {player["name"]: player.get("ranking", []) for player in scenario["players"]}
    held, copies = outcome.get("assignment"), scenario.get("schools", scenario.get("capacities"))
    asked = {
        "Stable": lambda: p.is_stable(rankings, copies, held),
        "Pareto efficient": lambda: (
            p.is_pareto_efficient(rankings, held, copies)
            if held
            else p.is_pareto_optimal_choice(rankings, outcome["winner"])
        ),
        "Envy-free up to one item": lambda: p.is_envy_free_up_to_one(rankings, held),
        "Shares are SD-envy-free": lambda: p.is_sd_envy_free(rankings, outcome["shares"]),
        "Shares are SD-efficient": lambda: p.is_sd_efficient(rankings, outcome["shares"], copies),
    }
    for name in verdicts.keys() & asked.keys():
        assert asked[name]() is verdicts[name], name


def test_a_name_a_list_and_none_are_all_assignments():
    assert p.is_pareto_efficient({"Ana": ["Hill"]}, {"Ana": "Hill"})
    assert not p.is_pareto_efficient({"Ana": ["Hill"]}, {"Ana": None})
    assert p.is_stable(BOTH, schools(), {"Ana": ["Hill"], "Ben": ["Lake"]})
    assert p.is_envy_free_up_to_one(BOTH, {"Ana": "Hill", "Ben": None})
    assert not p.is_sd_envy_free(BOTH, SPLIT)
    assert p.is_pareto_efficient(BOTH, dict.fromkeys(BOTH, "Hill"), schools(capacity=2))


def test_arrays_series_and_integer_labels():
    rankings = pd.Series({1: np.array([10, 20]), 2: pd.Series([10, np.nan])})
    places = [{"name": 10, "capacity": np.int64(1), "priorities": np.array([[2], [1]])}]
    places.append({"name": 20, "capacity": 1, "priorities": np.nan})
    assert p.is_stable(rankings, places, {"1": "20", "2": "10"})
    assert p.blocking_pairs(rankings, pd.DataFrame(places), pd.Series({1: 10, 2: None})) == [
        (2, 10)
    ]
    thirds = pd.DataFrame(1 / 3, index=list("ABC"), columns=list("xyz"))
    assert p.is_sd_efficient(dict.fromkeys("ABC", ("x", "y", "z")), thirds)
    assert baselines.median_location(np.array([0.1, 5, 0], dtype="float32")) == Fraction(1, 10)
    assert baselines.fixed_order_elimination(pd.Series({1: [1, 2], 2: [2, 1]})) == 1


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (p.is_stable, (BOTH, schools(priorities=["Ben", "Ana"]), SPLIT), "list of tiers"),
        (p.is_stable, (BOTH, schools(priorities="Ben"), SPLIT), "list of tiers"),
        (p.is_stable, (BOTH, schools(priorities=[["Bem"]]), SPLIT), "“Bem” is unknown"),
        (p.is_stable, (BOTH, schools(priorities=[["Ben"], ["Ben"]]), SPLIT), "repeated"),
        (p.is_stable, (BOTH, schools(priority=[["Ben"]]), SPLIT), "“priority” is unknown"),
        (p.is_stable, (BOTH, schools(capacity=-1), SPLIT), "below 0"),
        (p.is_stable, (BOTH, schools() * 2, SPLIT), "“Hill” is repeated"),
        (p.is_stable, (BOTH, {"Hill": 1, "Lake": 1}, SPLIT), "must be a list"),
        (p.is_stable, (BOTH, ["Hill", "Lake"], SPLIT), "Each school"),
        (p.is_stable, (BOTH, schools(), {"Hill": ["Ana"]}), "not a player"),
        (p.blocking_pairs, (BOTH, schools(), {"Ana": "Moon"}), "“Moon” is unknown"),
        (p.blocking_pairs, (BOTH, schools(), {"Ana": ["Hill", "Lake"]}), "one school"),
        (p.is_pareto_efficient, (BOTH, dict.fromkeys(BOTH, "Hill")), "given out 2 times"),
        (p.is_pareto_efficient, (BOTH, {"Ana": ["Hill", "Hill"]}), "repeated"),
        (p.is_pareto_efficient, (BOTH, {"Ana": ["Hill", "Lake"]}, None, 1), "more than that"),
        (p.is_pareto_efficient, (BOTH, HALVES), "not shares"),
        (p.is_pareto_efficient, (BOTH, {"assignment": SPLIT}), "not a player"),
        (p.is_pareto_efficient, (BOTH, ["Hill", "Lake"]), "must map"),
        (p.is_pareto_efficient, (BOTH, SPLIT, 2), "capacities must map"),
        (p.is_pareto_efficient, ({"Ana": "Hill"}, {}), "list of names"),
        (p.is_pareto_efficient, ({"Ana": {"Hill", "Lake"}}, {}), "list of names"),
        (p.is_pareto_efficient, ({"Ana": [["Hill"]]}, {}), "no list inside"),
        (p.is_pareto_optimal_choice, (BOTH, ["Hill"]), "one name"),
        (p.is_pareto_optimal_choice, (BOTH, None), "missing"),
        (p.is_pareto_optimal_choice, ([["Hill"]], "Hill"), "must map"),
        (p.is_envy_free_up_to_one, (BOTH, BOTH), "given out 2 times"),
        (p.is_envy_free_up_to_one, (BOTH, dict.fromkeys(BOTH, "Hill"), {}), "given out 2 times"),
        (p.is_envy_free_up_to_one, (BOTH, {"ana": "Hill", "Ben": None}), "not a player"),
        (p.is_sd_envy_free, (BOTH, {"Ana": {"Hill": "3/2"}}), "between 0 and 1"),
        (p.is_sd_envy_free, (BOTH, {"Ana": {"Hill": [1]}}), "not a number"),
        (p.is_sd_efficient, (BOTH, {**HALVES, "Ana": {"Hill": 1}}), "given out 1.5 times"),
        (p.approximation_ratio, (-1, 2), "negative"),
        (baselines.median_location, ("123",), "must be a list"),
    ],
)
def test_other_shapes_are_refused(function, arguments, message):
    with pytest.raises(InputError, match=message):
        function(*arguments)


@pytest.mark.parametrize(
    ("players", "copies", "limit"),
    [("AB", (1, 1, 1), None), ("AB", (1, 1, 1), 2), ("ABC", (2, 1, 0), 1), ("AB", (1, 1, 1), 1)],
)
def test_sd_efficiency_against_every_allocation_of_halves(players, copies, limit):
    """Shares in halves that anything dominates are dominated by shares in halves."""
    rows = [row for row in product(range(3), repeat=3) if sum(row) <= 2 * (limit or 3)]
    tables = [
        dict(zip(players, (dict(zip("xyz", row, strict=True)) for row in table), strict=True))
        for table in product(rows, repeat=len(players))
        if all(sum(column) <= 2 * n for *column, n in zip(*table, copies, strict=True))
    ]
    rng, seen = Random(len(rows)), set()
    for case in range(4):
        rankings = random_rankings(rng, players, "xyz", complete=case % 2)
        wanted = [
            t for t in tables if all(i in rankings[n] or not t[n][i] for n in t for i in "xyz")
        ]
        sums = [[s for n in t for s in accumulate(t[n][i] for i in rankings[n])] for t in wanted]
        for table, total in zip(wanted, sums, strict=True):
            beaten = any(other != total and all(map(int.__ge__, other, total)) for other in sums)
            shares = {n: {i: Fraction(k, 2) for i, k in row.items()} for n, row in table.items()}
            capacities = dict(zip("xyz", copies, strict=True))
            assert p.is_sd_efficient(rankings, shares, capacities, limit) != beaten
            seen.add(beaten)
    assert seen == {True, False}


def test_random_priority_is_not_sd_efficient_in_bogomolnaia_and_moulins_example():
    rankings = {"A": list("abcd"), "B": list("abcd"), "C": list("badc"), "D": list("badc")}
    odds = ("5/12", "1/12", "5/12", "1/12")
    assert not p.is_sd_efficient(
        rankings,
        {name: dict(zip(ranking, odds, strict=True)) for name, ranking in rankings.items()},
    )
    eaten = {name: dict.fromkeys(ranking[::2], "1/2") for name, ranking in rankings.items()}
    assert p.is_sd_efficient(rankings, eaten)
