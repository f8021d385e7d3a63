import json
from collections import Counter
from itertools import groupby, pairwise
from math import log, nan
from statistics import mean, median, pvariance

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mechgame.randomness import MEASURES, Predictor, analyse, analyse_draws
from mechgame.randomness.sequences.batch import Batch
from mechgame.randomness.statistics.measures import measure_batch
from mechgame.values.errors import InputError
from tests.randomness.players import draws_of


def n_log_n(items):
    return sum(count * log(count) for count in Counter(items).values())


def phrases(values):
    count = start = 0
    while start < len(values):
        end = start + 1
        while end < len(values) and any(
            values[i : i + end - start] == values[start:end] for i in range(start)
        ):
            end += 1
        count, start = count + 1, end
    return count


def by_definition(values, size):
    n, counts = len(values), Counter(values)
    circle = list(pairwise([*values, values[0]]))
    points = [value for value, _ in groupby(values)]
    turns = sum(
        (b - a) * (c - b) < 0 for a, b, c in zip(points, points[1:], points[2:], strict=False)
    )
    blocks, block = [], []
    for value in values:
        block.append(value)
        if len(set(block)) == size:
            blocks, block = [*blocks, len(block)], []
    places = [[i for i in range(n) if values[i] == value] for value in counts]
    gaps = [b - a for positions in places for a, b in pairwise(positions)]
    breaks = [0, *(i for i in range(1, n) if values[i] <= values[i - 1]), n]
    predictor = Predictor(size)
    hits = [predictor.observe(value) for value in values]
    two_apart = zip(values, values[2:], strict=False)
    return {
        "redundancy": 100 * (1 + sum(c / n * log(c / n) for c in counts.values()) / log(size)),
        "rng": n_log_n(circle) / n_log_n(values) if gaps else nan,
        "rng2": n_log_n(two_apart) / n_log_n(values) if gaps and n > 2 else nan,
        "nsq": 100 * (size**2 - len(set(circle))) / (size**2 - 1),
        "tpi": 100 * turns / (2 / 3 * (n - 2)) if n > 2 else nan,
        "coupon": mean(blocks) if blocks else nan,
        "gap_median": median(gaps) if gaps else nan,
        "runs": pvariance([b - a for a, b in pairwise(breaks)]),
        "adjacency": 100 * sum(abs(a - b) == 1 for a, b in pairwise(values)) / n,
        "repeats": mean(a == b for a, b in pairwise(values)),
        "chi_square": sum((c - n / size) ** 2 / (n / size) for c in counts.values())
        + (size - len(counts)) * n / size,
        "lz76": phrases(values),
        "predictability": mean(hits[1:]),
    }


@settings(max_examples=60)
@given(st.sampled_from([2, 3, 9, 10**6]), st.integers(2, 50), st.integers(0, 10**6), st.booleans())
def test_every_prefix_of_every_row_matches_the_definitions(size, length, seed, narrow):
    values = (
        size - 1 - np.random.default_rng(seed).integers(2 if narrow else size, size=(3, length))
    )
    lengths = np.unique([2, length // 2 + 1, length])
    table = measure_batch(Batch(values, np.full(length, size), lengths))
    for row, sequence in zip(table, values.tolist(), strict=True):
        for found, n in zip(row, lengths.tolist(), strict=True):
            expected = by_definition(sequence[:n], size)
            found = dict(zip(MEASURES, found, strict=True))
            assert found == pytest.approx(expected, nan_ok=True, abs=1e-8)


@pytest.mark.parametrize("name", ["evans1", "evans2", "ginsburg"])
def test_published_values_to_their_printed_precision(shared_data, name):
    printed = json.loads((shared_data / "human/index_vectors.json").read_text())[name]
    measures = analyse(printed.pop("seq"))["players"][0]["measures"]
    for key, value in printed.items():
        decimals = len(str(value).partition(".")[2])
        assert round(measures[key.lower()]["value"], decimals) == value


def test_lempel_ziv_is_the_1976_variant():
    assert analyse("1001111011000010")["players"][0]["measures"]["lz76"]["value"] == 6


def test_chance_is_simulated_rather_than_taken_from_the_textbook():
    tpi = analyse_draws(draws_of([0, 1] * 50, 2)).players[0].measures["tpi"]
    assert tpi.expected == pytest.approx(74, abs=1)
    assert tpi.low < 74 < tpi.high < tpi.value
    assert tpi.p == 2 / (tpi.simulations + 1)


def test_p_agrees_with_the_binomial_distribution_on_both_sides():
    # Two repeats in ten steps, and eight: either tail of ten coin tosses holds 56/1024.
    for values in ("00110101010", "00000111000"):
        result = analyse(values)["players"][0]["measures"]["repeats"]
        assert result["p"] == pytest.approx(2 * 56 / 1024, abs=0.03)


def test_undefined_measures_say_why():
    measures = analyse_draws(draws_of([0, 5], 10)).players[0].measures
    assert (measures["tpi"].value, measures["tpi"].p) == (None, None)
    assert measures["tpi"].reason == "needs at least 3 numbers"
    assert measures["coupon"].reason == "some number never came up"
    assert measures["gap_median"].reason == "no number came up twice"


def test_a_value_that_generators_never_have_gets_no_p():
    coupon = analyse_draws(draws_of(range(30), 30)).players[0].measures["coupon"]
    assert (coupon.value, coupon.p) == (30, None)
    assert "too rare" in coupon.reason


def test_the_predictor_learns_a_cycle_and_resumes_from_the_past():
    moves = [0, 0, 1, 1, 0, 1] * 10
    live = Predictor(2, seed=3)
    hits = []
    for time, move in enumerate(moves):
        guess = live.guess()
        assert guess == live.guess() == Predictor(2, seed=3, past=moves[:time]).guess()
        hits.append(live.observe(move))
        assert hits[-1] == (guess == move)
    assert all(hits[30:])
    assert (live.hits, live.moves) == (sum(hits), 60)


def test_the_predictor_opens_by_seed_and_refuses_a_foreign_move():
    assert {Predictor(3, seed).guess() for seed in range(30)} == {0, 1, 2}
    with pytest.raises(InputError, match="not from 0 to 2"):
        Predictor(3).observe(3)
