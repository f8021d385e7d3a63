"""Responsiveness and impartiality for one round, against trying every play of every player."""

from itertools import permutations, product
from random import Random

import pytest

from mechgame.mechanisms.scenario import read_scenario
from tests.mechanisms.scenarios import random_rankings, ranked, verdicts, with_numbers


def by_brute_force(scenario, reports):
    played = read_scenario(scenario)
    responsive = impartial = True
    for seat, player in enumerate(scenario["players"]):
        winners = set()
        for report in reports:
            players = list(scenario["players"])
            players[seat] = {**player, "ranking": list(report)}
            mechanism = read_scenario({**scenario, "players": players}).mechanism
            for choice in product(*map(range, mechanism.game_set.ranges[seat])):
                numbers = [*played.numbers[:seat], choice, *played.numbers[seat + 1 :]]
                winners.add(mechanism.decide(mechanism.game_set.residues(numbers))["winner"])
        responsive &= len(winners) > 1
        impartial &= player["name"] not in winners or len(winners) == 1
    return responsive, impartial


def played_at_random(scenario, rng):
    ranges = read_scenario(scenario).mechanism.game_set.ranges
    return with_numbers(
        scenario, *([rng.randrange(bound) for bound in bounds] for bounds in ranges)
    )


def test_partition():
    rng, seen = Random(5), set()
    for _ in range(80):
        names = "ABCDEF"[: rng.randint(4, 6)]
        rankings = random_rankings(rng, names, names, complete=False)
        scenario = played_at_random(ranked("partition", rankings), rng)
        found, true = verdicts(scenario), by_brute_force(scenario, ["", *names])
        assert (found["Responsive in this round"], found["Impartial in this round"]) == true
        assert found["Impartial on average"] is True
        seen.add(true)
    assert seen == {(False, True), (False, False), (True, False)}


@pytest.mark.parametrize("lottery", ["lehmer", "compact"])
def test_sequential_elimination(lottery):
    rng, seen = Random(6), set()
    sizes = [("ABC", "ABC"), ("AB", "wxyz"), ("ABCD", "xy"), ("ABC", "xy"), ("ABCD", "xyz")]
    sizes += [("ABCDE", "xyz")] * 2 * (lottery == "compact")
    for (names, options), play in product(sizes, ("equilibrium", "sincere")):
        fields = {"options": list(options), "play": play, "lottery": lottery}
        scenario = ranked("sequential-elimination", random_rankings(rng, names, options), **fields)
        scenario = played_at_random(scenario, rng)
        found = verdicts(scenario)
        responsive, impartial = by_brute_force(scenario, list(permutations(options)))
        assert found["Responsive in this round"] == responsive
        assert found.get("Impartial in this round", True) == impartial
        seen.add(responsive)
    assert seen == {True, lottery == "lehmer"}
