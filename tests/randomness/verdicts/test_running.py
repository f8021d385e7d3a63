import random
from itertools import product
from math import exp

import numpy as np
import pytest

from mechgame.randomness import Draw, digit_draws
from mechgame.randomness.model.styles import shipped_model
from mechgame.randomness.sequences.alphabet import Alphabet
from mechgame.randomness.statistics.favourites import FavouritesTest
from mechgame.randomness.verdicts.giveaways import Favourite
from mechgame.randomness.verdicts.running import running_verdict
from tests.randomness.players import never_repeating, uniform_class

SEVENS = [7] * 11 + [3] * 4 + [1, 2, 4, 5, 6, 8, 9] * 2 + [5]


def one_each(values, size):
    return [Draw(f"P{i}", value, size) for i, value in enumerate(values)]


def test_one_round_names_its_favourite():
    verdict = running_verdict([one_each(SEVENS, 10)])
    assert verdict.sentence == "Not random: 11 of you picked 7; chance gives 3."
    assert verdict.favourites == (Favourite(7, 10, 11, 3),)
    from_one = running_verdict([one_each([v - 1 for v in SEVENS], 10)], Alphabet(10, 1))
    assert from_one.sentence == verdict.sentence


def test_five_numbers_say_how_many_more_are_needed():
    verdict = running_verdict([[], one_each([1, 1, 1, 0, 2], 4), one_each([0] * 9, 1)])
    assert (verdict.status, verdict.needed) == ("too_few", 5)
    assert "3 of you picked 1" in verdict.sentence and "5 more" in verdict.sentence
    assert running_verdict([]).needed == 10


def test_digits_count_as_a_sequence_beside_other_ranges():
    stream = random.Random(1)
    typed = [d for i in range(8) for d in never_repeating([10] * 35, stream, f"P{i}")]
    verdict = running_verdict([uniform_class([4], 8, seed=1), typed])
    assert "you never repeated your last number; chance gives 27" in verdict.sentence


def test_a_joker_is_one_player_unless_the_rest_are_human_too():
    joker = digit_draws("Joker", "7" * 10)
    verdict = running_verdict([uniform_class([10] * 10, 29, seed=1) + joker])
    assert (verdict.status, verdict.standouts) == ("not_detected", ("Joker",))
    assert verdict.sentence.startswith("One player")
    assert running_verdict([one_each(SEVENS, 10), joker]).status == "detected"


def test_a_class_of_generators_may_look_after_every_round():
    def ever_detected(seed):
        rounds = [uniform_class([2], 5, seed=100 * seed + n) for n in range(8)]
        return any(running_verdict(rounds[:n]).status == "detected" for n in (3, 8))

    assert sum(map(ever_detected, range(30))) <= 3


@pytest.mark.parametrize("start", [None, 1])
def test_the_favourites_factor_is_a_likelihood_ratio_and_p_is_its_tail(start):
    test = FavouritesTest(shipped_model(), start)
    for size, count in ((3, 4), (7, 2)):
        samples = [{size: np.array(values)} for values in product(range(size), repeat=count)]
        factors = np.array([exp(test.log_factor(picks)) for picks in samples])
        assert factors.mean() == pytest.approx(1)
        for index in (0, 5):
            tail = np.mean(factors >= factors[index] - 1e-9)
            assert test.p(samples[index], seed=1) == pytest.approx(tail, abs=0.015)
