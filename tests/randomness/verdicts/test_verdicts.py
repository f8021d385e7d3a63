import random
import tracemalloc

import numpy as np
import pytest

from mechgame.files.reading.sequences import read_sequences
from mechgame.randomness import Draw, analyse_draws, digit_draws
from mechgame.randomness.sequences.draws import DEFAULT_SEED, MAX_DRAWS, Series, collect
from mechgame.randomness.statistics.chance import SimulatedMeasures, results
from mechgame.randomness.statistics.effects import agreement, superiority
from mechgame.randomness.verdicts.analysis import judge
from mechgame.randomness.verdicts.methods import DEFAULT_METHOD, method_named
from mechgame.randomness.verdicts.running import running_verdict
from mechgame.values.errors import InputError
from tests.randomness.players import draws_of, never_repeating, uniform_class


def share_detected(series):
    verdicts, _ = judge([series], DEFAULT_SEED, method_named(DEFAULT_METHOD))
    return np.mean([verdict.status == "detected" for verdict in verdicts.values()])


@pytest.mark.parametrize(
    ("size", "length"), [(2, 10), (2, 100), (3, 30), (9, 10), (9, 30), (30, 10), (30, 50)]
)
def test_false_alarms_on_fresh_generators(size, length):
    players = max(2_000, 60_000 // length)
    rate = share_detected(collect(uniform_class([size] * length, players, seed=size * length)))
    assert 0.035 <= rate <= 0.065


@pytest.mark.parametrize(
    "ranges", [[2, 24, 5, 4, 720, 3] * 2, [2, 30, *[10] * 25, 7], [10**6] * 12]
)
def test_false_alarms_with_mixed_and_wide_ranges(ranges):
    assert 0.03 <= share_detected(collect(uniform_class(ranges, 2_000, seed=1))) <= 0.07


@pytest.mark.parametrize(
    ("file", "least"), [("oomens2015", {10: 0.7, 30: 0.95}), ("brockbank2024", {150: 0.85})]
)
def test_real_people_are_detected(shared_data, file, least):
    people = collect(read_sequences((shared_data / f"human/{file}.csv").read_bytes()).draws)
    for length, share in least.items():
        assert share_detected([person.part(slice(length)) for person in people]) >= share


def test_habits_that_the_model_was_not_fitted_to_are_detected():
    stream = np.random.default_rng(1)
    favourites = stream.choice(9, size=(300, 30), p=[0.075] * 8 + [0.4])
    alternating = (stream.random((300, 50)) < 0.6).cumsum(axis=1) % 2
    for rows, size, least in ((favourites, 9, 0.5), (alternating, 2, 0.25)):
        assert share_detected([Series("", row, np.full(len(row), size)) for row in rows]) >= least


def test_the_released_method_gives_its_published_figures():
    analysis = analyse_draws(uniform_class([9] * 12, 3, seed=1), method="habits-1")
    found = [*(player.verdict.p for player in analysis.players), analysis.group.verdict.p]
    assert (analysis.method, found) == ("habits-1", [0.6152, 0.544, 0.89605, 0.661])
    with pytest.raises(InputError, match="Choose people-1"):
        analyse_draws(draws_of([1], 2), method="best")


def test_a_joker_does_not_convict_the_class():
    joker = draws_of([7] * 10, 10, "Joker")
    verdict = analyse_draws(uniform_class([10] * 10, 29, seed=1) + joker).group.verdict
    assert (verdict.status, verdict.standouts) == ("not_detected", ("Joker",))
    assert verdict.text.startswith("one player")
    jokers = [draw for i in range(4) for draw in draws_of([i] * 10, 10, f"Joker {i}")]
    assert analyse_draws(uniform_class([10] * 10, 8, 1) + jokers).group.verdict.status == "detected"


def test_rounds_are_judged_as_the_panel_judges_them():
    rounds = [uniform_class([10], 30, seed) + draws_of([7] * 6, 10, "Joker") for seed in (1, 2)]
    analysis = analyse_draws([*rounds[0], *rounds[1]], round_sizes=[36, 36])
    assert (analysis.method, analysis.group.verdict.p) == ("running-1", running_verdict(rounds).p)
    joker = analysis.players[-1].verdict
    assert joker.status == "detected" and joker.score > joker.threshold


def test_the_habit_is_named():
    stream = random.Random(1)
    draws = [
        *never_repeating([4] * 80, stream, "shy"),
        *draws_of([i % 10 for i in range(40)], 10, "counter"),
        *draws_of([7] * 12, 10, "stuck"),
        *draws_of([stream.randrange(900) for _ in range(20)], 10**6, "small"),
        *draws_of([7] * 6, 10, "brief"),
    ]
    assert {player.name: player.verdict.text for player in analyse_draws(draws).players} == {
        "shy": "you almost never repeat a number",
        "counter": "you count up or down by one too often",
        "stuck": "you repeat the same number too often",
        "small": "you lean towards low numbers",
        "brief": "too few numbers to tell",
    }


def test_a_verdict_uses_every_range_even_when_none_comes_twice():
    [player] = analyse_draws([Draw("A", 7, size) for size in range(8, 20)]).players
    assert (player.length, player.verdict.status, len(player.ranges)) == (12, "detected", 12)


def test_measures_go_range_by_range_with_the_most_used_first():
    draws = [Draw("A", 1, 2), *digit_draws("A", "1 123,4"), Draw("A", 1, 2), Draw("A", 0, 1)]
    [player] = analyse_draws(draws).players
    found = [(r.range, r.length, r.measures["repeats"].value) for r in player.ranges]
    assert found == [(10, 5, 0.25), (2, 2, 1)]


def test_results_repeat_and_ignore_the_company():
    draws = uniform_class([9] * 40, 1, seed=1)
    others = draws_of(range(9), 9, "B") + draws_of([1, 2, 4] * 30, 9, "C") + digit_draws("D", "12")
    alone = analyse_draws(draws)
    assert alone == analyse_draws(draws)
    assert alone.players[0] == analyse_draws(others + draws).players[-1]
    assert alone.players[0].verdict.p != analyse_draws(draws, seed=1).players[0].verdict.p


def test_scores_rank_players_and_sit_on_the_generators_scale():
    draws = uniform_class([10] * 30, 40, seed=2) + draws_of([3] * 30, 10) + digit_draws("B", "1")
    analysis = analyse_draws(draws)
    board = analysis.leaderboard()
    assert (len(board), board[-1].name) == (41, "A")
    for player in board:
        assert (player.verdict.score > player.verdict.threshold) == (player.verdict.p <= 0.05)
    sample = analysis.generator_scores()
    assert (np.mean(sample), np.std(sample)) == pytest.approx((0, 1), abs=0.05)


def test_a_very_long_sequence_is_measured_in_blocks_with_progress():
    shares = []
    draws = never_repeating([3] * 10_001, random.Random(1))
    [player] = analyse_draws(draws, progress=shares.append).players
    assert (player.length, player.ranges[0].blocks, player.verdict.status) == (
        10_001,
        2,
        "detected",
    )
    repeats = player.measures["repeats"]
    assert repeats.value == 0 and 0.31 < repeats.low < 1 / 3 < repeats.high < 0.35
    assert shares == sorted(shares) and len(shares) > 20 and shares[-1] == 1


def test_a_long_sequence_is_judged_in_little_memory():
    series = collect(uniform_class([10] * 2_000, 1, seed=1))
    tracemalloc.start()
    share_detected(series)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 50e6


def test_one_number_each_is_enough_for_the_group():
    choices = [6] * 12 + [2] * 6 + [0, 1, 3, 4, 5, 7, 8, 9, 3, 4, 7, 7]
    group = analyse_draws([Draw(str(i), value, 10) for i, value in enumerate(choices)]).group
    assert (group.judged, group.verdict.status) == (0, "detected")
    assert group.verdict.text == "12 of you picked 6; chance gives 3"
    matches = sum(a == b for i, a in enumerate(choices) for b in choices[:i])
    effect = group.verdict.effect
    assert effect.value == pytest.approx(matches / (435 / 10))
    assert effect.low < effect.value < effect.high


def test_the_group_finds_a_habit_that_no_one_player_could_show():
    stream = random.Random(1)
    draws = [draw for i in range(30) for draw in never_repeating([5] * 4, stream, str(i))]
    group = analyse_draws(draws).group
    assert (group.judged, group.verdict.status) == (0, "detected")
    assert "repeat" in group.verdict.text
    assert group.measures["repeats"].value == 0 < group.measures["repeats"].low


def test_a_tiny_group_is_not_judged():
    assert analyse_draws(uniform_class([2], 5, seed=1)).group.verdict.status == "too_few"


def test_pooled_means_allow_for_shared_simulations_and_keep_ties():
    stream = np.random.default_rng(1)
    alarms = np.zeros(2)
    for _ in range(200):
        observed, simulated = (
            np.column_stack([stream.normal(size=rows), stream.random(rows) < 0.001])
            for rows in (400, 199)
        )
        pool = SimulatedMeasures(stream)
        pool.add(observed, simulated)
        mean, chance = pool.means()
        alarms += [(results(mean[[i]], chance[:, i], "")[0].p or 1) <= 0.05 for i in (0, 1)]
    assert 3 <= alarms[0] <= 18 and alarms[1] <= 18


def test_effect_intervals_cover_the_truth():
    stream = np.random.default_rng(1)
    chances = np.array([1, 1, 3, 2, 2, 2, 7, 1, 1, 0]) / 20
    covered = np.zeros(2)
    for _ in range(300):
        picks = stream.choice(10, size=(30, 1), p=chances)
        effect = agreement([Series("", pick, np.array([10])) for pick in picks])
        covered[0] += effect.low <= 10 * (chances**2).sum() <= effect.high
        effect = superiority(stream.beta(3, 1, size=12).tolist())
        covered[1] += effect.low <= 0.75 <= effect.high
    assert (covered >= 0.92 * 300).all()


@pytest.mark.parametrize(
    ("draws", "message"),
    [
        ([], "no numbers"),
        ([Draw("A", 3, 3)], "“A”: 3 is not from 0 to 2"),
        ([Draw("A", 3, 10**7)], "from 2 to 1,000,000 values"),
        ([Draw("A", 0, 2)] * (MAX_DRAWS + 1), "more than 1,000,000 draws"),
    ],
)
def test_refusals(draws, message):
    with pytest.raises(InputError, match=message):
        analyse_draws(draws)
