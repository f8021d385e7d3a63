from collections import Counter
from fractions import Fraction
from itertools import product
from math import comb, factorial

import pytest

from mechgame.files.reading.sequences import read_sequences
from mechgame.randomness import Draw
from mechgame.randomness.statistics import patterns, sums
from tests.randomness.players import draws_of, uniform_class

TWO = draws_of([0, 0, 1, 2], 3, "A") + draws_of([2, 0], 3, "B") + draws_of([1], 2, "B")


def test_counts_never_cross_players_or_ranges():
    assert [bar.human for bar in patterns.frequencies(TWO, 3)] == [3, 1, 2]
    assert [(bar.human, bar.out_of) for bar in patterns.repeats(TWO, 3)] == [(1, 4), (0, 2), (0, 1)]
    assert patterns.pair_counts(TWO, 3).human == [[1, 1, 0], [0, 0, 1], [1, 0, 0]]
    steps = patterns.step_sizes(TWO, 3)
    assert {bar.span[0]: bar.human for bar in steps} == {-2: 1, -1: 0, 0: 1, 1: 2, 2: 0}
    assert [bar.expected * 9 / 4 for bar in steps] == pytest.approx([1, 2, 3, 2, 1])


def test_the_band_is_the_binomial_one():
    bar = patterns.frequencies(uniform_class([4] * 60, 1, seed=1), 4)[0]
    chances = [comb(60, k) * 3 ** (60 - k) / 4**60 for k in range(61)]
    assert sum(chances[: bar.low]) < 0.025 <= sum(chances[: bar.low + 1])
    assert sum(chances[bar.high + 1 :]) <= 0.025 < sum(chances[bar.high :])


@pytest.mark.parametrize("size", [2, 51, 10**6])
def test_both_sides_count_everything_in_few_bars(size):
    draws = uniform_class([size] * 20, 5, seed=1)
    for bars, total in (
        (patterns.frequencies(draws, size), 100),
        (patterns.step_sizes(draws, size), 95),
    ):
        assert len(bars) <= 51
        for side in ("human", "generator", "expected"):
            assert sum(getattr(bar, side) for bar in bars) == pytest.approx(total)
    table = patterns.pair_counts(draws, size)
    assert sum(map(sum, table.human)) == sum(map(sum, table.generator)) == 95


def test_one_number_each_leaves_the_order_charts_empty():
    draws = uniform_class([3], 30, seed=1)
    assert patterns.repeats(draws, 3) == []
    assert {bar.human for bar in patterns.step_sizes(draws, 3)} == {0}


def test_a_line_up_hides_the_player_anywhere_and_repeats():
    values = [3, 1, 4, 1, 5] * 8
    line_ups = [patterns.line_up(values, 10, seed) for seed in range(30)]
    assert {line_up.human for line_up in line_ups} == {0, 1, 2, 3}
    assert all(line_up.sequences[line_up.human] == values[:30] for line_up in line_ups)
    assert line_ups[0] == patterns.line_up(values, 10, 0)


def test_residues_beside_chance():
    found = patterns.residues([(0, 2)] * 9 + [(1, 2)])
    assert ([bar.human for bar in found.bars], found.distance) == ([9, 1], 0.4)
    assert found.p == pytest.approx(22 / 1024, abs=0.01)
    assert found.generator_distance == pytest.approx(126 / 1024, abs=0.01)


def test_residues_of_mixed_and_huge_moduli():
    huge = factorial(300)
    found = patterns.residues([(1, 2), (huge - 1, huge)])
    assert found.modulus is None
    assert [bar.human for bar in found.bars] == [0, 0, 0, 0, 0, 1, 0, 0, 0, 1]
    assert [bar.expected for bar in found.bars] == pytest.approx([0.6, 0.1, 0.1, 0.1, 0.1] * 2)


def test_sums_match_brute_force_and_one_uniform_player_cures_them():
    choices = [[0, 0, 1], [3, 1], [2, 2, 2, 0]]
    draws = [d for i, values in enumerate(choices) for d in draws_of(values, 4, str(i))]
    everything = [value for values in choices for value in values]
    for basis, players in (
        ("each", choices),
        ("first", [[0, 3, 2]] * 3),
        ("all", [everything] * 3),
    ):
        curve = sums.sum_curve(draws, 4, players=3, basis=basis)
        assert [point.players for point in curve] == [1, 2, 3]
        for point in curve:
            counts = Counter(sum(picks) % 4 for picks in product(*players[: point.players]))
            gaps = [abs(Fraction(counts[r], counts.total()) - Fraction(1, 4)) for r in range(4)]
            assert (point.exact, point.with_uniform) == (sum(gaps) / 2, 0)


def test_a_generator_sample_also_looks_biased():
    [point] = sums.sum_curve(uniform_class([2], 10, seed=1), 2, players=1)
    assert point.generator == pytest.approx(126 / 1024, abs=0.02)
    assert point.generator_low < point.generator < point.generator_high


def test_a_wide_range_is_summed_in_floating_point():
    curve = sums.sum_curve([Draw("A", 0, 2_000), Draw("B", 1, 2_000)], 2_000, players=3)
    assert [point.distance for point in curve] == pytest.approx([0.999, 0.9985, 0.998])
    assert {(point.exact, point.with_uniform) for point in curve} == {(None, 0)}


def test_the_published_distances(shared_data):
    draws = read_sequences((shared_data / "human/oomens2015.csv").read_bytes()).draws
    curve = sums.sum_curve(draws, 9, players=6)
    assert [round(curve[k - 1].distance, 3) for k in (1, 2, 3, 6)] == [0.427, 0.140, 0.047, 0.003]
