"""The theorems of Walsh's "Mechanisms that Play a Game, not Toss a Coin", on small cases."""

from collections import Counter
from fractions import Fraction
from itertools import permutations, product
from math import factorial, prod
from random import Random

import pytest

from tests.mechanisms import oracles
from tests.mechanisms.scenarios import (
    bare,
    every_outcome,
    every_ranking,
    located,
    modulus,
    outcome,
    random_rankings,
    random_schools,
    ranked,
    shares_of,
    timed,
    verdicts,
    with_numbers,
)


def chances(size, strategies):
    """Each residue's chance. A strategy is a list of numbers, each entry equally likely."""
    scenario = bare(len(strategies), size)
    counts = Counter(outcome(scenario, *numbers)["residue"] for numbers in product(*strategies))
    return [Fraction(counts[residue], prod(map(len, strategies))) for residue in range(size)]


def is_equilibrium(size, strategies):
    """Seat s wants the residue s, and no fixed number makes it likelier."""
    now = chances(size, strategies)
    return all(
        chances(size, [*strategies[:seat], [number], *strategies[seat + 1 :]])[seat] <= now[seat]
        for seat in range(len(strategies))
        for number in range(size)
    )


def assert_no_number_matters(scenario):
    """Against one uniform player, every number gives every outcome equally often."""
    size = modulus(scenario)
    expected = Counter(map(repr, every_outcome(scenario)))
    for number in range(size):
        assert (
            Counter(repr(outcome(scenario, number, u, size - 1)) for u in range(size)) == expected
        )


def test_theorem_1_uniform_bits_are_the_only_equilibrium_of_the_parity_game():
    mixes = [[1] * ones + [0] * (4 - ones) for ones in range(5)]
    found = [pair for pair in product(mixes, repeat=2) if is_equilibrium(2, pair)]
    assert found == [([1, 1, 0, 0], [1, 1, 0, 0])]
    assert chances(2, found[0]) == [Fraction(1, 2)] * 2


@pytest.mark.parametrize("size", [3, 4, 5])
def test_theorem_2_one_uniform_player_makes_the_residue_uniform(size):
    for first, last in product(range(size), repeat=2):
        assert chances(size, [[first], range(size), [last]]) == [Fraction(1, size)] * size


def test_theorem_3_two_uniform_players_make_an_equilibrium_and_one_does_not():
    for others in product([[0], [3], [1, 1, 2]], repeat=2):
        assert is_equilibrium(4, [range(4), *others, range(4)])
    assert not is_equilibrium(4, [range(4), [0], [0], [0]])
    assert not any(is_equilibrium(3, pure) for pure in product([[0], [1], [2]], repeat=3))


def test_example_1_is_an_equilibrium_with_no_uniform_player():
    strategies = [[0, 1], [0, 1], [0, 2], [0, 2]]
    assert is_equilibrium(4, strategies)
    assert chances(4, strategies) == [Fraction(1, 4)] * 4


def test_a_dictator_game_gives_each_vote_one_residue():
    rankings = {"A": "xy", "B": "yx", "C": "x"}
    scenario = ranked("random-dictator", rankings, options=["x", "y"])
    assert [(o["dictator"], o["winner"]) for o in every_outcome(scenario)] == [
        ("A", "x"),
        ("B", "y"),
        ("C", "x"),
    ]
    assert_no_number_matters(scenario)


def test_left_right_middle_averages_3_over_2_and_rewards_no_lie():
    def sites(locations):
        return [Fraction(result["location"]) for result in every_outcome(located(locations))]

    for locations in product(range(4), repeat=3):
        honest = sites(locations)
        longest = [max(abs(site - at) for at in locations) for site in honest]
        assert sum(longest) / 4 == Fraction(3, 2) * (max(locations) - min(locations)) / 2
        assert verdicts(located(locations))["Within 3/2 on average"]
        for lie in range(-2, 6):
            trips = [abs(site - locations[0]) for site in sites([lie, *locations[1:]])]
            assert sum(trips) >= sum(abs(site - locations[0]) for site in honest)


def profit(true_time, reported, other, bit):
    result = outcome(timed([reported], [other]), bit)
    return Fraction(result["payments"]["A"]) - true_time * len(result["assignment"]["A"])


def test_theorem_4_no_false_time_pays_whichever_bit_wins():
    for time, other, bit in product(range(7), range(7), (0, 1)):
        honest = profit(time, time, other, bit)
        assert honest >= 0
        assert all(profit(time, lie, other, bit) <= honest for lie in range(10))


def test_theorem_4_uniform_bits_are_an_equilibrium_but_not_the_only_one():
    scenario = timed([3], [4])
    for number in (0, 1):
        workers = [outcome(scenario, number, other)["assignment"]["A"] for other in (0, 1)]
        assert sorted(workers) == [[], ["t0"]]
    assert profit(9, 9, 3, 0) == profit(9, 9, 3, 1) == 0


def test_theorem_4_the_makespan_averages_within_7_over_4():
    ratios = []
    for times in product([0, 3, 4, 5], repeat=4):
        first, second = times[:2], times[2:]
        scenario = timed(first, second)
        spans = [Fraction(outcome(scenario, b)["makespan"]) for b in product((0, 1), repeat=2)]
        if best := oracles.best_makespan(first, second):
            ratios.append(sum(spans) / 4 / best)
        assert verdicts(scenario)["Within 7/4 on average"]
    assert max(ratios) == Fraction(7, 4)


def test_theorem_5_play_follows_backward_induction_in_every_order():
    for profile in product(permutations("ABC"), repeat=3):
        rankings = dict(zip("ABC", profile, strict=True))
        for result in every_outcome(ranked("sequential-elimination", rankings)):
            assert result["winner"] == oracles.backward_induction(rankings, result["order"], "ABC")
    assert_no_number_matters(ranked("sequential-elimination", {"A": "BC", "B": "CA", "C": "AB"}))


@pytest.mark.parametrize("play", ["equilibrium", "sincere"])
def test_theorem_6_every_player_can_change_the_winner(play):
    everything = list(permutations("ABC"))
    for player, others in product("ABC", product(everything, repeat=2)):
        # Over their numbers, a player reaches every residue whatever the others typed.
        winners = set()
        for report in everything:
            profile = list(others)
            profile.insert("ABC".index(player), report)
            rankings = dict(zip("ABC", profile, strict=True))
            results = every_outcome(ranked("sequential-elimination", rankings, play=play))
            winners |= {result["winner"] for result in results}
        assert len(winners) > 1


@pytest.mark.parametrize(("players", "reports"), [(2, 2), (2, 3), (3, 2)])
def test_theorem_7_no_rule_is_both_responsive_and_impartial(players, reports):
    profiles = list(product(range(reports), repeat=players))
    choices = {
        (seat, tuple(profiles.index((*p[:seat], r, *p[seat + 1 :])) for r in range(reports)))
        for p in profiles
        for seat in range(players)
    }
    kinds = set()
    for rule in product(range(players), repeat=len(profiles)):
        reach = [(seat, {rule[index] for index in indices}) for seat, indices in choices]
        responsive = all(len(winners) > 1 for _, winners in reach)
        impartial = all(seat not in winners or len(winners) == 1 for seat, winners in reach)
        kinds.add((responsive, impartial))
    assert kinds == {(False, False), (False, True), (True, False)}


def assert_no_false_ranking_pays(mechanism, rankings, place_of, **fields):
    honest = every_outcome(ranked(mechanism, rankings, **fields))
    for lie in every_ranking("xyz"):
        lying = every_outcome(ranked(mechanism, {**rankings, "A": lie}, **fields))
        for told, false in zip(honest, lying, strict=True):
            places = [place_of(result["assignment"]["A"]) for result in (told, false)]
            assert oracles.rank(rankings["A"], places[0]) <= oracles.rank(rankings["A"], places[1])


@pytest.mark.parametrize("seed", range(25))
def test_theorem_8_deferred_acceptance_is_stable_and_rewards_no_lie(seed):
    rng = Random(seed)
    rankings = random_rankings(rng, "ABC", "xyz", complete=seed % 2)
    schools = random_schools(rng, "xyz", "ABC")
    scenario = ranked("deferred-acceptance", rankings, schools=schools)
    for result in every_outcome(scenario):
        assert oracles.stable(rankings, schools, result["assignment"])
    assert_no_false_ranking_pays(
        "deferred-acceptance", rankings, lambda school: school, schools=schools
    )
    assert_no_number_matters(scenario)


def test_theorem_9_shares_are_multiples_of_one_over_the_papers_range():
    for profile in product(permutations("xyz"), repeat=3):
        rankings = dict(zip("ABC", profile, strict=True))
        scenario = ranked("probabilistic-serial", rankings, options=list("xyz"), range="paper")
        shares = shares_of(outcome(scenario))
        assert shares == oracles.eaten_shares(rankings)
        assert modulus(scenario) == factorial(3) ** 3
        assert all(
            216 % s.denominator == 0
            for player_shares in shares.values()
            for s in player_shares.values()
        )


@pytest.mark.parametrize("draw", ["threshold", "balanced"])
def test_theorem_10_no_number_matters_against_a_uniform_player(draw):
    rankings = {"A": "xy", "B": "xy", "C": "yx"}
    assert_no_number_matters(
        ranked("probabilistic-serial", rankings, options=["x", "y"], range="paper", draw=draw)
    )


def test_the_papers_false_ranking_pays_in_probabilistic_serial():
    def first_shares(ranking):
        scenario = ranked("probabilistic-serial", {"A": ranking, "B": "231"}, options=list("123"))
        return outcome(scenario)["shares"]["A"]

    assert first_shares("123") == {"1": "1", "3": "1/2"}
    assert first_shares("213") == {"2": "1/2", "1": "1"}


@pytest.mark.parametrize("seed", range(25))
def test_theorem_11_random_priority_is_efficient_and_rewards_no_lie(seed):
    rankings = random_rankings(Random(seed), "ABC", "xyz", complete=seed % 2)
    scenario = ranked("random-priority", rankings, options=list("xyz"))

    def only(bundle):
        return next(iter(bundle), None)

    for residue, result in enumerate(every_outcome(scenario)):
        places = {player: only(bundle) for player, bundle in result["assignment"].items()}
        assert oracles.pareto_efficient(rankings, places, dict.fromkeys("xyz", 1))
        assert verdicts(with_numbers(scenario, residue))["Pareto efficient"]
    assert_no_false_ranking_pays("random-priority", rankings, only, options=list("xyz"))
    assert_no_number_matters(scenario)
