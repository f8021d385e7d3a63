from fractions import Fraction
from math import factorial, prod
from random import Random

import pytest

import mechgame
from mechgame import InputError
from mechgame.whatif import best_responses, coalition, had_i_typed
from mechgame.whatif.presets import PRESETS
from tests.whatif import oracle

MIXED = ("weights", "list", "numbers", "numbers", "uniform")


def seats_of(numbers):
    return {int(name[1:]): played for name, played in numbers.items()}


@pytest.mark.parametrize("variant", oracle.VARIANTS)
def test_best_responses_equal_brute_force(variant):
    random = Random(variant)
    for _ in range(5):
        scenario = oracle.random_case(variant, random, MIXED)
        found, mixed, gains = best_responses(scenario), oracle.mixes(scenario), []
        for seat, response in enumerate(found.responses):
            now = oracle.expected(scenario, [seat], oracle.brute_odds(scenario))
            every = oracle.choices(scenario, [seat])
            best = max(oracle.expected_with(scenario, chosen, mixed) for chosen in every)
            assert (response.now.value, response.best.value) == (now, best)
            assert response.proven and response.gain.exact and response.gain.value == best - now
            assert (response.numbers is not None) == (best > now)
            if best > now:
                assert oracle.expected_with(scenario, seats_of(response.numbers), mixed) == best
            gains.append(best - now)
        assert len(gains) == len(mixed) and found.exact and found.holds == (max(gains) == 0)


@pytest.mark.parametrize("variant", oracle.VARIANTS)
def test_coalitions_and_last_movers_equal_brute_force(variant):
    random = Random(variant)
    for size in (1, 2, 2):
        scenario = oracle.random_case(variant, random, MIXED)
        mixed = oracle.mixes(scenario)
        seats = sorted(random.sample(range(len(mixed)), size))
        every, names = list(oracle.choices(scenario, seats)), [f"P{seat}" for seat in seats]
        sealed = max(oracle.expected_with(scenario, chosen, mixed) for chosen in every)
        others = [{(): 1} if seat in seats else mix for seat, mix in enumerate(mixed)]
        peeking = sum(
            chance * max(oracle.expected_with(scenario, c, [{n: 1} for n in seen]) for c in every)
            for seen, chance in oracle.combinations(others)
        )
        for peek, best in ((False, sealed), (True, peeking)):
            found = coalition(scenario, names, peek=peek)
            assert found.response.proven and found.response.best.value == best
            assert sum(member.after.value for member in found.members) == best


@pytest.mark.parametrize("variant", oracle.VARIANTS)
def test_every_other_number_replays_as_run_does(variant):
    random = Random(variant)
    for _ in range(5):
        scenario = oracle.random_case(variant, random, ("numbers",))
        numbers = [player["numbers"] for player in scenario["players"]]
        seat = random.randrange(len(numbers))
        found = had_i_typed(scenario, f"P{seat}")
        assert found.complete and len(found.replays) == prod(oracle.ranges(scenario)[seat])
        assert found.played.outcome == mechgame.run(scenario)["outcome"] and not found.dealt
        for replay in found.replays:
            result = oracle.outcome(
                scenario, [*numbers[:seat], replay.numbers, *numbers[seat + 1 :]]
            )
            assert (replay.outcome, replay.utility) == (
                result,
                oracle.utility(scenario, seat, result),
            )
        assert found.best_is_proven
        assert found.best.utility == max(replay.utility for replay in found.replays)


def test_example_1_is_an_equilibrium():
    found = best_responses(PRESETS["example-1"].scenario)
    assert found.holds is True and found.exact
    assert {response.now.value for response in found.responses} == {Fraction(1, 4)}


def test_one_uniform_player_among_fixed_ones_is_not_an_equilibrium():
    scenario = oracle.crowd("random-dictator", 3, 1, options=3)
    for seat, player in enumerate(scenario["players"]):
        player["ranking"] = [f"O{seat}"]
    scenario["players"][0]["strategy"] = "uniform"
    found = best_responses(scenario)
    assert found.holds is False and found.exact
    assert [response.gain.value for response in found.responses] == [Fraction(2, 3), 0, 0]
    assert found.responses[0].numbers == {"P0": (1,)}


@pytest.mark.parametrize("key", oracle.ORDERED)
def test_two_uniform_players_of_thirty_are_a_proved_equilibrium(key):
    scenario = oracle.crowd(key, 30, 12345)
    for player in scenario["players"][:2]:
        player["strategy"] = "uniform"
    found = best_responses(scenario)
    assert found.holds is True and found.exact and len(found.responses) == 30


def test_a_lone_uniform_player_of_thirty_gains_by_simulation():
    scenario = oracle.crowd("random-priority", 30, 12345)
    scenario["players"][29]["strategy"] = "uniform"
    found = best_responses(scenario)
    last = found.responses[29]
    assert found.holds is False and not found.exact
    assert last.best.value == 30 and last.gain.low < 30 - Fraction(31, 2) < last.gain.high


@pytest.mark.parametrize("key", oracle.ORDERED)
def test_the_best_of_30_factorial_numbers_is_constructed(key):
    random = Random(key)
    scenario = oracle.crowd(key, 30, None)
    for player in scenario["players"] if key == "sequential-elimination" else ():
        player["ranking"] = random.sample(player["ranking"], 30)
    numbers = [[random.randrange(factorial(30))] for _ in range(30)]
    found = had_i_typed(oracle.playing(scenario, numbers), "P17", asked=str(10**30), limit=10)
    assert found.best_is_proven and not found.complete and 10 <= len(found.replays) <= 13
    assert found.asked.numbers == (10**30,) and found.best.utility == 30
    for replay in (found.best, found.asked):
        numbers[17] = replay.numbers
        assert oracle.outcome(scenario, numbers) == replay.outcome


def test_the_two_end_seats_own_the_first_place_of_the_compact_ordering():
    scenario = oracle.crowd("random-priority", 30, "uniform", options=1, lottery="compact")
    ends = coalition(scenario, ["P0", "P29"])
    assert ends.controls == (0,) and ends.response.best.value == 1 and ends.response.profitable
    assert coalition(scenario, ["P0", "P28"]).response.profitable is False
    assert coalition(scenario, ["P29"], peek=True).response.best.value == 1


def test_a_guess_is_not_called_proven():
    found = coalition(oracle.crowd("random-priority", 30, {"below": 10**6}), ["P25"]).response
    assert found.profitable and found.best.value == 30 and not found.proven


def test_mixed_strategies_are_dealt_one_round():
    scenario = oracle.crowd("random-priority", 4, "uniform")
    found = had_i_typed(scenario, "P1")
    assert oracle.outcome(scenario, list(found.dealt.values())) == found.played.outcome


def test_bad_questions_are_refused():
    scenario = oracle.crowd("random-priority", 3, "uniform")
    with pytest.raises(InputError, match=r"P7.*unknown"):
        had_i_typed(scenario, "P7")
    with pytest.raises(InputError, match="between 0 and 5"):
        had_i_typed(scenario, "P0", asked=6)
    with pytest.raises(InputError, match="at least one"):
        coalition(scenario, [])
