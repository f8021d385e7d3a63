import csv
import io
import re

import pytest

from mechgame.files.writing.measures import measures_sheet
from mechgame.randomness import MEASURES, Draw, analyse_draws
from mechgame.randomness.lab.habits import habit_charts
from mechgame.randomness.lab.lab_data import LabResults, LabSample
from mechgame.randomness.lab.line_ups import puzzles
from mechgame.randomness.lab.measures import measure_table
from mechgame.randomness.lab.residues import residue_card
from mechgame.randomness.lab.story import main_charts, sum_charts
from mechgame.randomness.lab.sums import bases, distance_card
from mechgame.randomness.lab.verdicts import group_verdict, player_charts
from mechgame.randomness.sequences.alphabet import Alphabet
from mechgame.randomness.sequences.example import simulated_class
from mechgame.randomness.sequences.human_numbers import HumanNumbers, PlayedResidue, RoundCount
from mechgame.randomness.statistics.patterns import stretch
from mechgame.randomness.statistics.sums import sum_shapes
from mechgame.web.charts.figure import specs_in
from mechgame.web.sheets import to_csv
from tests.randomness.players import draws_of, uniform_class
from tests.web.support import rows_of, words

HOSTILE = '"><img src=x>'
SHAPES = {
    "a single number": [Draw(HOSTILE, 0, 2)],
    "one number each": uniform_class([30], 30, 1),
    "everybody alike": [Draw(f"P{i}", 7, 10) for i in range(12)],
    "exactly even": draws_of([0, 1] * 6, 2, HOSTILE),
    "a million values": uniform_class([10**6] * 2, 6, 1),
    "a range each": [Draw(f"P{i}", i // 2, i + 2) for i in range(41)],
    "mixed lengths": draws_of([3] * 60, 55, HOSTILE) + uniform_class([55, 2], 12, 1),
}


def analyst_of(draws, **details):
    return LabResults(LabSample(tuple(draws), **details), analyse_draws(draws))


@pytest.mark.parametrize("shape", SHAPES)
def test_any_numbers_are_drawn_with_names_as_text(shape):
    study = analyst_of(SHAPES[shape])
    size = study.sizes[0]
    player = next(iter(study.values(size)))
    drawn = "".join(
        [
            group_verdict(study),
            player_charts(study),
            sum_charts(study, size, bases(study, size)[-1]),
            *(habit_charts(study, size, whose) for whose in (None, player)),
            *(measure_table(study, size, whose) for whose in (None, player)),
        ]
    )
    assert "<img" not in drawn
    assert not re.search(r"\b(nan|inf|None)\b", words(drawn))
    assert len(specs_in(drawn)) >= 3


def test_people_and_the_generator_share_a_scale():
    study = analyst_of([Draw(f"P{i}", 0, 4) for i in range(40)], alphabet=Alphabet(4, 1))
    drawn = habit_charts(study, 4)
    rows = rows_of(drawn)
    assert [row["label"] for row in rows] == list("12341234")
    assert [row["count"] for row in rows if row["human"]] == [40, 0, 0, 0]
    assert sum(row["count"] for row in rows if not row["human"]) == 40
    assert {(row["chance_low"], row["chance_high"]) for row in rows} == {(5, 16)}
    assert "Chosen most: 1 (40 times). An equal share would be 10." in words(drawn)


def test_the_sum_is_that_of_a_biased_coin():
    draws = [Draw(f"P{i}", int(i < 9), 2) for i in range(12)]
    drawn = distance_card(analyst_of(draws), 2, "first")
    distances = [row["distance"] for row in rows_of(drawn) if row["source"] == "People"]
    assert distances == pytest.approx([0.5**k / 2 for k in range(1, 9)])
    assert "independently" in drawn and "overstate bias" in drawn
    assert sum_shapes(draws, 2, 2)[1] == pytest.approx([10 / 16, 6 / 16])


def test_the_sum_is_not_said_to_work_when_it_does_not():
    assert "barely helps" in distance_card(analyst_of(SHAPES["everybody alike"]), 10, "first")


def test_a_class_with_one_number_each_has_a_verdict_measures_and_a_line_up():
    values = [7] * 12 + list(range(18))
    study = analyst_of([Draw(f"P{i}", value, 20) for i, value in enumerate(values)])
    assert "Not random: 13 of you picked 7; chance gives 1.5" in words(group_verdict(study))
    assert "95% interval" in group_verdict(study)
    chi_square = sum((values.count(value) - 1.5) ** 2 / 1.5 for value in range(20))
    assert f" {chi_square:.4g} " in words(measure_table(study, 20))
    [puzzle] = puzzles(study, 20)
    assert list(map(int, words(puzzle["rows"][puzzle["answer"]]).split())) == sorted(values)


def test_each_line_up_holds_the_player_that_it_names():
    study = analyst_of(simulated_class(), simulated=True)
    found = puzzles(study, 10)
    assert len(found) == 20
    for puzzle in found:
        shown = list(map(int, words(puzzle["rows"][puzzle["answer"]]).split()))
        assert shown == study.values(10)[puzzle["name"]][:30]
        assert "simulated" in puzzle["question"]


def test_residues_are_listed_then_charted_and_never_invented():
    draws = SHAPES["everybody alike"]
    few = residue_card(analyst_of(draws, residues=(PlayedResidue(10**400, 10**401, True),)), 10)
    assert "really came up" in few and "went into 1 sum" in few
    [row] = rows_of(few)
    assert (row["residue"], row["place_in_range"]) == ("1" + "0" * 400, 0.1)
    many = residue_card(analyst_of(draws, residues=(PlayedResidue(4, 10),) * 12), 10)
    assert "12 sums are 0.90 from uniform" in many and "That is more than chance" in many
    assert "had they played" in residue_card(analyst_of(draws), 10)


def test_the_main_charts_stand_alone():
    counts = (RoundCount("", len(simulated_class())),)
    numbers = HumanNumbers(simulated_class(), (PlayedResidue(1, 10),), counts)
    drawn = main_charts(numbers, seed=5)
    titles = ["Favourites", "Repeats", "Pairs", "really came up", "Leaderboard", "seed is 5"]
    assert all(title in drawn for title in titles)
    assert not re.search("<script|href=|src=", drawn)
    assert "No person" in main_charts(HumanNumbers((), (), ()))


def test_the_csv_has_every_measure_and_disarms_names():
    analysis = analyse_draws(draws_of([0, 1, 1] * 4, 2, "=1+1") + draws_of([1], 2, "Bob"), seed=9)
    text = to_csv(measures_sheet(analysis)).decode("utf-8-sig")
    rows = {(row["player"], row["measure"]): row for row in csv.DictReader(io.StringIO(text))}
    assert {(who, key) for who in ("", "'=1+1", "Bob") for key in MEASURES} <= rows.keys()
    assert float(rows["'=1+1", "repeats"]["value"]) == pytest.approx(4 / 11)
    assert rows["Bob", "verdict"]["note"] == "too few numbers to tell"
    assert {row["seed"] for row in rows.values()} == {"9"}


def test_a_range_for_each_seat_is_charted_on_one_axis():
    study = analyst_of(SHAPES["a range each"])
    assert "All 41 ranges together" in habit_charts(study, 2)
    drawn = sum_charts(study, 2, bases(study, 2)[0])
    assert "modulo 10" in drawn and "has 41 numbers" in drawn and "was moved" in drawn


@pytest.mark.parametrize("size", [2, 7, 15, 1000])
def test_stretching_keeps_places_and_uniform_draws_uniform(size):
    draws = draws_of(list(range(size)) * (20_000 // size), size)
    moved = [draw.value for draw in stretch(draws, 10)]
    assert all(
        new * size < (old.value + 1) * 10 and old.value * 10 < (new + 1) * size
        for old, new in zip(draws, moved, strict=True)
    )
    assert [moved.count(value) for value in range(10)] == pytest.approx([2_000] * 10, rel=0.07)
