import json
from collections import Counter
from fractions import Fraction
from math import factorial
from random import Random

import pytest

from mechgame import InputError
from mechgame.values.exact import written_quantity
from mechgame.whatif import against_the_coin, odds
from tests.whatif import oracle


def exact_odds(scenario):
    result = odds(scenario)
    assert result.keys() == {"exact", "distribution"} and result["exact"] is True
    found = {oracle.text(e["outcome"]): Fraction(e["probability"]) for e in result["distribution"]}
    assert len(found) == len(result["distribution"])
    return found


def modular(*strategies, **fields):
    players = [{"name": f"P{seat}", "strategy": s} for seat, s in enumerate(strategies)]
    return {"mechanism": "modular-game", **fields, "players": players}


@pytest.mark.parametrize("variant", oracle.VARIANTS)
def test_odds_and_distance_equal_brute_force(variant):
    random = Random(variant)
    for _ in range(8):
        scenario = oracle.random_case(variant, random)
        game = oracle.brute_odds(scenario)
        assert exact_odds(scenario) == game
        coin = oracle.brute_odds(oracle.one_uniform_per_game(scenario, random))
        found = against_the_coin(scenario)
        assert found.exact and found.distance.exact
        assert found.distance.value == sum(abs(game.get(o, 0) - p) for o, p in coin.items()) / 2
        assert {oracle.text(b.outcome): (b.game.value, b.coin.value) for b in found.outcomes} == {
            outcome: (game.get(outcome, 0), chance) for outcome, chance in coin.items()
        }
        for seat, player in enumerate(found.players):
            assert player.game_utility.value == oracle.expected(scenario, [seat], game)
            assert player.coin_utility.value == oracle.expected(scenario, [seat], coin)


@pytest.mark.parametrize("variant", oracle.VARIANTS)
def test_one_uniform_player_per_game_gives_the_original(variant):
    random = Random(variant)
    for _ in range(4):
        scenario = oracle.one_uniform_per_game(oracle.reports(variant, random), random)
        found = exact_odds(scenario)
        assert found == oracle.brute_odds(scenario) == exact_odds(oracle.all_uniform(scenario))
        assert against_the_coin(scenario).distance.high == 0
        results, size = [json.loads(outcome) for outcome in found], len(scenario["players"])
        if "order" in results[0]:
            assert list(found.values()) == [Fraction(1, factorial(size))] * factorial(size)
        if "shares" in results[0]:
            for player in against_the_coin(scenario).players:
                got = Counter()
                for result, chance in zip(results, found.values(), strict=True):
                    got.update(dict.fromkeys(result["assignment"][player.player], chance))
                shares = results[0]["shares"][player.player]
                assert got == {item: Fraction(share) for item, share in shares.items()}
                assert got == {bar.label: bar.game.value for bar in player.chances}


def test_the_two_middle_residues_are_merged():
    players = [{"name": "A", "location": 0, "strategy": "uniform"}, {"name": "B", "location": 1}]
    assert odds({"mechanism": "left-right-middle", "players": players})["distribution"] == [
        {"probability": "1/2", "outcome": {"location": "1/2"}},
        {"probability": "1/4", "outcome": {"location": "0"}},
        {"probability": "1/4", "outcome": {"location": "1"}},
    ]


def test_five_thousand_dictators_are_exact():
    scenario = oracle.crowd("random-dictator", 5000, {"7": 1, "42": 2}, options=2)
    scenario["players"][-1]["strategy"] = "uniform"
    assert list(exact_odds(scenario).values()) == [Fraction(1, 5000)] * 5000


@pytest.mark.parametrize("draw", ["threshold", "balanced"])
def test_a_range_of_973_digits_is_exact(draw):
    random = Random(1)
    scenario = oracle.crowd("probabilistic-serial", 30, 5, draw=draw, range="paper")
    for player in scenario["players"]:
        player["ranking"] = random.sample(player["ranking"], 30)
    scenario["players"][3]["strategy"] = "uniform"
    result, got = odds(scenario), Counter()
    for entry in result["distribution"]:
        items = entry["outcome"]["assignment"]["P0"]
        got.update(dict.fromkeys(items, written_quantity(entry["probability"])))
    shares = result["distribution"][0]["outcome"]["shares"]["P0"]
    assert result["exact"] and got == {item: Fraction(share) for item, share in shares.items()}


def test_a_simulation_is_labelled_seeded_and_covers_the_truth():
    weights = {str(n): 1 + (n % 7 == 0) * 30 for n in range(60)}
    scenario = modular(*[weights] * 3, modulus=2000)
    scenario["players"].append({"name": "Wide", "strategy": {"below": 900}})
    truth, result = exact_odds(scenario), odds(scenario, budget=30_000, seed=4)
    assert (result["exact"], result["seed"]) == (False, 4)
    assert result == odds(scenario, budget=30_000, seed=4) != odds(scenario, budget=30_000)
    assert sum(Fraction(entry["probability"]) for entry in result["distribution"]) == 1
    covered = [
        Fraction(e["interval"][0]) <= truth[oracle.text(e["outcome"])] <= Fraction(e["interval"][1])
        for e in result["distribution"]
    ]
    assert sum(covered) > 0.8 * len(covered)  # only outcomes that were seen are listed


def test_the_distance_is_exact_when_the_outcomes_are_simulated():
    scenario = oracle.crowd("random-priority", 30, 0)
    scenario["players"][0]["strategy"] = {"0": 1, "5": 3}
    found = against_the_coin(scenario)
    assert not found.exact and not found.players[0].coin_utility.exact
    assert found.distance.exact and found.distance.value == 1 - Fraction(2, factorial(30))
    assert str(found.players[0].game_utility) == "30"


def test_six_digit_numbers_are_provably_far_from_the_coin():
    found = against_the_coin(oracle.crowd("random-priority", 30, {"below": 10**6})).distance
    assert not found.exact and found.low == 1 - Fraction(29_999_971, factorial(30))


def test_a_simulated_distance_covers_the_exact_one():
    scenario = oracle.crowd("random-priority", 8, {str(n): n**3 + 1 for n in range(4)}, 2)
    scenario["lottery"] = "compact"
    exact = against_the_coin(scenario, budget=400_000).distance
    rough = against_the_coin(scenario, budget=9_000).distance
    assert exact.exact and not rough.exact and rough.low < exact.value < rough.high


def test_the_distance_for_many_tasks_comes_from_their_bits():
    tasks = [f"T{task}" for task in range(40)]
    players = [{"name": name, "times": [1] * 40, "strategy": 0} for name in "AB"]
    players[0]["strategy"] = [0, 0] + ["uniform"] * 38
    scenario = {"mechanism": "biased-min-work", "tasks": tasks, "players": players}
    found = against_the_coin(scenario).distance
    assert found.exact and found.value == Fraction(3, 4)
    players[1]["times"] = [9] + [1] * 39  # A now does the first task whatever its bit
    found = against_the_coin(scenario).distance
    assert (found.value, found.low, found.high) == (None, Fraction(1, 2), Fraction(3, 4))


def test_only_the_places_that_move_are_listed_for_elimination():
    scenario = oracle.crowd("sequential-elimination", 30, "uniform", options=2)
    for player in scenario["players"][:10]:
        player["ranking"] = ["O1"]
    found = against_the_coin(scenario)
    assert [(bar.label, str(bar.game)) for bar in found.shared] == [("O0", "2/3"), ("O1", "1/3")]


@pytest.mark.parametrize(
    ("strategy", "chances"),
    [
        (2, {2: "1"}),
        ("2", {2: "1"}),
        ({"0": 3, "1": 0, "2": 1}, {0: "3/4", 2: "1/4"}),
        ({0: 0.1, 1: 0.2}, {0: "1/3", 1: "2/3"}),
        ({"below": 2}, {0: "1/2", 1: "1/2"}),
        ([{"1": 1}], {1: "1"}),
    ],
)
def test_ways_to_write_a_strategy(strategy, chances):
    entries = odds(modular(strategy, modulus=3))["distribution"]
    assert {entry["outcome"]["residue"]: entry["probability"] for entry in entries} == chances


@pytest.mark.parametrize(
    ("strategy", "cause"),
    [
        ("random", "not a strategy"),
        (True, "not a whole number"),
        (3, "out of range"),
        ({"-1": 1}, "out of range"),
        ({"one": 1}, "not a whole number"),
        ({"0": -1, "1": 2}, "negative"),
        ({"0": "half"}, "not a number"),
        ({"0": 0}, "above 0"),
        ({}, "above 0"),
        ({"1": 1, "01": 1}, "two weights"),
        ({"below": 4}, "between 1 and 3"),
        (["uniform"] * 2, "1 number, not 2"),
        ([["uniform"]], "not a strategy"),
        (dict.fromkeys(range(10_001), 1), "too many"),
    ],
)
def test_a_bad_strategy_names_the_player_and_the_field(strategy, cause):
    with pytest.raises(InputError, match=f"P0.*strategy.*{cause}"):
        odds(modular(strategy, modulus=3))


def test_a_player_cannot_have_both():
    scenario = modular("uniform", "uniform")
    scenario["players"][1]["numbers"] = [0]
    with pytest.raises(InputError, match=r"P1.*not both"):
        odds(scenario)
