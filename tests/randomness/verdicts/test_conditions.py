import json
import random
from itertools import product

import numpy as np
import pytest

from mechgame import compare
from mechgame.cli import main
from mechgame.randomness import analyse_draws
from mechgame.randomness.statistics.differences import group_difference, paired_difference
from mechgame.randomness.verdicts.conditions import analyse_conditions
from mechgame.randomness.verdicts.planning import plan_design
from mechgame.values.errors import InputError
from tests.randomness.players import draws_of, never_repeating, uniform_class


def flip_p(differences):
    totals = [np.dot(signs, differences) for signs in product([1, -1], repeat=len(differences))]
    return np.mean(np.abs(totals) >= abs(sum(differences)) - 1e-12)


def shy_class(people, length, name="P"):
    stream = random.Random(1)
    return [d for i in range(people) for d in never_repeating([3] * length, stream, f"{name}{i}")]


def test_p_is_the_exact_sign_flip_test_and_the_interval_inverts_it():
    first, second = np.random.default_rng(1).normal([0.8, 0], size=(9, 2)).T
    differences = first - second
    found = paired_difference(first, second, seed=1)
    assert (found.value, found.p) == pytest.approx((differences.mean(), flip_p(differences)))
    for end, outwards in ((found.low, -1e-6), (found.high, 1e-6)):
        assert flip_p(differences - end - outwards) <= 0.05 < flip_p(differences - end + outwards)


def test_five_pairs_give_no_interval_and_equal_pairs_no_evidence():
    found = paired_difference(np.ones(5), np.ones(5), seed=1)
    assert (found.low, found.high, found.p, found.standardised) == (None, None, 1, None)


def test_welchs_test_gives_the_published_result_on_students_sleep_data():
    first = np.array([0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2])
    second = np.array([1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4])
    found = group_difference(first, second)
    assert (found.p, found.low, found.high, found.standardised) == pytest.approx(
        (0.07939, -3.36548, 0.20548, -0.83218), abs=1e-5
    )


def test_a_habit_that_competition_cures_is_found_at_equal_length():
    solo = shy_class(16, 50) + draws_of([0, 1] * 10, 2, "other") + draws_of([0] * 20, 3, "alone")
    contest = uniform_class([3] * 30, 16, seed=1) + draws_of([0, 1] * 10, 3, "other")
    findings = analyse_conditions({"solo": solo, "contest": contest})
    [found] = findings.comparisons
    assert {player.length for player in found.first.players + found.second.players} == {30}
    assert (found.within, found.left_out, findings.people) == (True, ("other", "alone"), 18)
    assert found.score.counts == (16, 16) and found.score.p < 0.01
    assert 0 < found.score.low < found.score.value < found.score.high
    assert found.measures["repeats"].low < -1 / 3 < found.measures["repeats"].high
    assert found.conclusion == "People were more random in “contest” than in “solo”."
    assert findings.analyses["contest"] == analyse_draws(contest)


def test_different_people_are_compared_between_without_those_who_gave_up():
    quitter = draws_of([0, 1, 2] * 4, 3, "quitter")
    conditions = {"a": uniform_class([3] * 30, 9, 1) + quitter, "b": shy_class(7, 40, "Q"), "c": []}
    findings = analyse_conditions(conditions)
    [found] = findings.comparisons
    assert (found.within, found.score.counts, found.left_out) == (False, (9, 7), ("quitter",))
    assert found.basis == "Between 9 and 7 people, on their first 30 numbers"
    assert found.score.high < 0 and found.score.standardised_high < 0
    assert len(findings.notes) == 2 and "are not compared" in findings.notes[0]


def test_the_command_and_the_library_count_people_and_compare_alike(tmp_path, capsys):
    conditions = {"solo": shy_class(10, 12), "rival": uniform_class([3] * 12, 10, seed=1)}
    rows = [f"{d.player},{name},{d.value}" for name, draws in conditions.items() for d in draws]
    (file := tmp_path / "study.csv").write_text("\n".join(["player,condition,value", *rows]))
    assert main(["analyse", str(file), "--min", "0", "--max", "2"]) == 0
    text = capsys.readouterr().out
    assert text.startswith("10 people in 2 conditions") and "Within 10 people" in text
    assert main(["analyse", str(file), "--min", "0", "--max", "2", "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert [report["group"]["players"], *(c["players"] for c in report["conditions"])] == [10] * 3
    plain = {
        name: {f"P{i}": [d.value for d in draws[12 * i : 12 * i + 12]] for i in range(10)}
        for name, draws in conditions.items()
    }
    assert compare(plain, 0, 2)["comparisons"] == report["comparisons"] != []
    with pytest.raises(InputError, match="two or more"):
        compare({"solo": plain["solo"]})


def test_a_plan_prefers_digits_to_coins_and_the_same_people_to_different_ones():
    coins, digits = plan_design(2, 20), plan_design(9, 20)
    assert 0.1 < coins.detected < 0.5 < digits.detected
    assert digits.within <= digits.between < coins.between
    assert "More moves" in coins.sentences[0] and "More moves" not in digits.sentences[0]
