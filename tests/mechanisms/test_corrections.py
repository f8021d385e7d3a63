"""The places where mechgame departs from the printed paper, numbered as in the docs."""

from collections import Counter
from fractions import Fraction
from itertools import permutations, product
from math import factorial
from random import Random

import pytest

import mechgame
from mechgame.mechanisms.games.asking import digits_to_ask, number_from
from mechgame.mechanisms.reach import reach_warning
from mechgame.mechanisms.scenario import read_scenario
from tests.mechanisms import oracles
from tests.mechanisms.scenarios import (
    bare,
    every_outcome,
    ordering,
    outcome,
    random_rankings,
    ranked,
    seat_order,
    timed,
    with_numbers,
)


def test_1_the_threshold_is_strict():
    rankings = {"A": "123", "B": "231"}
    shares = oracles.eaten_shares(rankings)["A"]
    printed = {i: sum(shares.get(i, 0) >= Fraction(r, 8) for r in range(8)) for i in "123"}
    assert printed == {"1": 8, "2": 1, "3": 5}
    scenario = ranked("probabilistic-serial", rankings, options=list("123"), range="paper")
    won = Counter(item for result in every_outcome(scenario) for item in result["assignment"]["A"])
    assert won == {"1": 8, "3": 4}


@pytest.mark.parametrize(("draw", "sizes"), [("threshold", [0, 0, 3]), ("balanced", [1, 1, 1])])
def test_2_one_threshold_gives_one_player_everything(draw, sizes):
    rankings = dict.fromkeys("ABC", "xyz")
    scenario = ranked("probabilistic-serial", rankings, options=list("xyz"), draw=draw)
    results = every_outcome(scenario)
    assert [sorted(map(len, result["assignment"].values())) for result in results] == [sizes] * 3


@pytest.mark.parametrize("seats", range(1, 6))
def test_3_the_compact_scheme_gives_every_ordering_equally_often(seats):
    mechanism = read_scenario(ordering(seats, "compact")).mechanism
    pairs = [list(product(range(a), range(b))) for a, b in mechanism.game_set.ranges]
    residues = Counter(map(mechanism.game_set.residues, product(*pairs)))
    assert len(set(residues.values())) == 1
    assert sorted(map(mechanism.order, residues)) == list(map(list, permutations(range(seats))))


def test_3_the_printed_range_of_b_is_refused():
    with pytest.raises(mechgame.InputError, match=r"“1”, numbers: 3 is out of range"):
        outcome(ordering(4, "compact"), [0, 0], [0, 3])


def test_4_the_two_end_seats_alone_decide_who_is_first():
    scenario = ordering(4, "compact")
    middles = product(product(range(2), range(3)), product(range(3), range(2)))
    assert {seat_order(scenario, [0, 1], *middle, [2, 0])[0] for middle in middles} == {3}


def test_5_the_turns_are_reversed_and_not_the_players():
    rng, wrong = Random(5), 0
    for _ in range(200):
        rankings = random_rankings(rng, "ABCDE", "ABCDE")
        result = outcome(ranked("sequential-elimination", rankings), rng.randrange(120))
        truth = oracles.backward_induction(rankings, result["order"], "ABCDE")
        assert result["winner"] == truth
        wrong += oracles.sincere_winner(rankings, result["order"][::-1], "ABCDE") != truth
    assert 70 < wrong < 130


def partition(votes, bits):
    return outcome(ranked("partition", dict(zip("0123", votes, strict=True))), *bits)


def test_6_a_finalists_vote_can_decide_whether_they_win():
    assert partition("2300", [0, 0, 0, 1])["winner"] == "2"
    assert partition("3300", [0, 0, 0, 1])["winner"] == "0"


def test_6_no_vote_changes_the_voters_own_chance():
    wins = {
        votes: Counter(partition(votes, bits)["winner"] for bits in product((0, 1), repeat=4))
        for votes in product("23", "23", "01", "01")
    }
    for votes, other, seat in product(wins, wins, range(4)):
        if votes[:seat] + votes[seat + 1 :] == other[:seat] + other[seat + 1 :]:
            assert wins[votes][str(seat)] == wins[other][str(seat)]


def test_7_six_digits_each_cannot_move_the_first_19_of_30_places():
    scenario = with_numbers(ordering(30), *[999_999] * 30)
    order = seat_order(scenario)
    assert order[:19] == list(range(19))
    assert factorial(11) > 30 * 999_999 > factorial(10)
    assert "first 19 places" in reach_warning(read_scenario(scenario))


def test_7_small_numbers_favour_the_first_eater():
    rankings = dict.fromkeys("ABCDE", "xyz")
    scenario = ranked("probabilistic-serial", rankings, options=list("xyz"), range="paper")
    assert outcome(scenario, *[999] * 5)["assignment"]["A"] == list("xyz")
    assert "first seats" in reach_warning(read_scenario(with_numbers(scenario, *[999] * 5)))


def test_7_full_length_digits_fill_the_range():
    rng, bound = Random(7), factorial(30)
    assert digits_to_ask(10**6) is None
    assert digits_to_ask(bound) == len(str(bound)) + 2
    typed = ["".join(rng.choices("0123456789", k=digits_to_ask(bound))) for _ in range(300)]
    numbers = [number_from(digits, bound, "Ana") for digits in typed]
    assert numbers == [int(digits) % bound for digits in typed]
    assert {seat_order(ordering(30), number)[0] for number in numbers} == set(range(30))
    assert reach_warning(read_scenario(with_numbers(ordering(30), *numbers))) is None


def test_8_times_on_the_threshold_are_compared_exactly():
    assert 4 / 3 * 0.3 < 0.4
    result = outcome(timed([0.4], [0.3]), 0)
    assert result["assignment"] == {"A": ["t0"], "B": []}
    assert result["payments"] == {"A": "2/5", "B": "0"}


def test_9_the_size_of_1000_factorial_and_the_range_of_example_1():
    digits = mechgame.run(ordering(1000))["games"][0]["modulus"]
    assert (digits[:2], len(digits)) == ("40", 2568)
    residues = {outcome(bare(2, 4), *numbers)["residue"] for numbers in product((0, 1), (0, 2))}
    assert residues == {0, 1, 2, 3}


def test_10_two_uniform_students_in_one_group_leave_another_open():
    def seated(numbers):
        players = [
            {"name": name, "ranking": ["Hill"], "numbers": [number]}
            for name, number in zip("ABCD", numbers, strict=True)
        ]
        schools = [{"name": "Hill", "capacity": 3, "priorities": [["A", "B"]]}]
        fields = {"mechanism": "deferred-acceptance", "ties": "groups", "schools": schools}
        return mechgame.run({**fields, "players": players})["outcome"]["assignment"]["D"]

    for a, b in [(0, 0), (0, 1), (1, 0), (1, 1)]:
        assert (seated([a, b, 0, 0]), seated([a, b, 0, 1])) == (None, "Hill")
