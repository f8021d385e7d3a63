from collections import Counter
from fractions import Fraction
from itertools import pairwise, product
from random import Random

import numpy as np
import pytest

import mechgame
from mechgame.classroom.rounds.simulated import simulated_digits
from mechgame.randomness.model.features import FEATURES
from mechgame.randomness.model.fitting import fit_family
from mechgame.randomness.model.forecast import imitate, log_ratios
from mechgame.randomness.model.styles import shipped_model
from mechgame.randomness.model.tastes import pick_chances
from mechgame.randomness.sequences.batch import Batch
from tests.benchmark_commands import run_benchmark


@pytest.mark.parametrize("ranges", [[2] * 9, [3] * 6, [9] * 4, [23] * 3, [2, 5, 2, 5, 5, 7]])
def test_the_likelihood_ratio_averages_one_over_every_sequence(ranges):
    values = np.array(list(product(*map(range, ranges))))
    batch = Batch(values, np.array(ranges), np.arange(1, len(ranges) + 1))
    ratios = np.exp(log_ratios(shipped_model(), batch))
    assert ratios.mean(axis=0) == pytest.approx(1, abs=1e-5)
    assert ratios[:, -1].std() > 0.1


def test_the_fit_recovers_the_weights_of_simulated_people():
    truth = {"back_1": -1.5, "up": 0.75, "pair_uses": 0.5}
    weights = np.array([[truth.get(name, 0) for name in FEATURES]] * 40, dtype=np.float32)
    moves = imitate(weights, 6, 100, np.random.default_rng(1))
    [(share, found)] = fit_family(moves, 6, list(truth), count=1)
    assert (share, found) == (1, pytest.approx(truth, abs=0.15))


def test_the_shipped_weights_are_what_the_script_fits(shared_data):
    fitted, shipped = run_benchmark("people.fit", shared_data / "human"), shipped_model()
    assert fitted["taste"] == pytest.approx(shipped.taste, abs=0.011)
    for name, family in fitted["families"].items():
        for (_, weights), (_, expected) in zip(family, shipped.families[name], strict=True):
            assert weights == pytest.approx(expected, abs=0.021)


@pytest.mark.parametrize(("size", "start"), [(10, 0), (10, 1), (20, 1), (5_040, 0)])
def test_tastes_follow_the_numbers_that_people_see(size, start):
    chances = pick_chances(shipped_model(), size, start)
    assert chances.sum() == pytest.approx(1)
    assert size > 20 or chances.argmax() + start == 7


def test_simulated_players_like_seven_and_shun_repeats():
    random = Random(1)
    picks = Counter(simulated_digits("human-like", 10, random) for _ in range(500))
    assert picks.most_common(1)[0][0] == "7"
    typed = [simulated_digits("human-like", 10**70, random) for _ in range(50)]
    assert {len(digits) for digits in typed} == {73}
    assert np.mean([a == b for digits in typed for a, b in pairwise(digits)]) < 0.07
    assert simulated_digits("human-like", 1, random) == "0"
    assert all(0 <= int(simulated_digits("human-like", 5_040, random)) < 5_040 for _ in range(99))


def test_the_odds_of_people_tend_to_the_coins_as_more_of_them_play():
    def chances(people):
        players = [{"name": f"P{seat}", "location": seat} for seat in range(6)]
        for player in players[:people]:
            player["strategy"] = "people"
        found = mechgame.odds({"mechanism": "left-right-middle", "players": players})
        assert found["exact"]
        return sorted(float(Fraction(entry["probability"])) for entry in found["distribution"])

    assert chances(1) != pytest.approx([0.25, 0.25, 0.5], abs=0.03)
    assert chances(6) == pytest.approx([0.25, 0.25, 0.5], abs=0.002)
