"""The sandbox judges by the truth wherever there is one."""

import json
from fractions import Fraction
from random import Random

import pytest

import mechgame
from mechgame import whatif
from mechgame.whatif.presets import Part
from mechgame.whatif.sandbox.answers import answer
from mechgame.whatif.sandbox.changes import edit, give_report
from mechgame.whatif.sandbox.opening import open_scenario
from mechgame.whatif.sandbox.question import Question
from tests.mechanisms.any_scenario import with_truths
from tests.whatif import oracle

VALUES = {"Hill": 16, "Lake": 11, "Park": 3}


def boston(key="immediate-acceptance"):
    """Twelve players want the same, and the last four put their second choice first."""
    rankings = [["Hill", "Lake", "Park"]] * 8 + [["Lake", "Hill", "Park"]] * 4
    players = [
        {"name": f"P{seat}", "ranking": ranking, "truth": VALUES, "numbers": [0]}
        for seat, ranking in enumerate(rankings)
    ]
    schools = [{"name": name, "capacity": 4} for name in VALUES]
    return {"mechanism": key, "schools": schools, "players": players}


def test_a_lie_under_boston_is_not_taken_for_the_truth():
    scored = mechgame.score(boston())["players"]
    assert [each["points"] for each in scored].count("16") == 4
    assert [(each["sincere"], each["gain"]) for each in scored[8:]] == [(False, "8")] * 4
    lie = mechgame.find_lie(boston(), "P11")["lie"]
    assert (lie["report"][0], lie["truthful"], lie["lying"]) == ("Lake", "3", "11")
    fair = mechgame.find_lie(boston("deferred-acceptance"), "P11")
    assert fair["lie"] is None and fair["exhaustive"]

    shown = answer(json.dumps(boston()), Question(Part.LYING, seat=11), whatif.FULL_BUDGET)
    assert shown["headline"] == "Lying pays: P11 gains 8."
    assert shown["truth"] == ["Hill", "Lake", "Park"]
    assert "Hill at 16" in shown["body"] and "but reported Lake › Hill › Park" in shown["body"]
    # Four each have their true first, second and third choice.
    assert whatif.against_alternatives(boston()).game.cost.value == 2


@pytest.mark.parametrize("variant", oracle.VARIANTS)
def test_best_responses_and_lies_are_valued_by_the_truth(variant):
    random = Random(variant)
    for _ in range(4):
        scenario = with_truths(oracle.random_case(variant, random), random, (0, 1, 1, "5/2", 7, -3))
        mixed = oracle.mixes(scenario)
        found = mechgame.best_responses(scenario)["players"]
        for seat in (0, 1):
            plays = oracle.choices(scenario, [seat])
            best = max(oracle.expected_with(scenario, play, mixed) for play in plays)
            now = oracle.expected(scenario, [seat], oracle.brute_odds(scenario))
            assert (found[seat]["utility"], found[seat]["best_utility"]) == (str(now), str(best))
        for part in Part:
            assert answer(json.dumps(scenario), Question(part), whatif.PAGE_BUDGET)["headline"]


@pytest.mark.parametrize(
    "variant",
    [
        "random-dictator",
        "left-right-middle",
        "biased-min-work",
        "deferred-acceptance",
        "random-priority",
    ],
)
def test_no_lie_beats_the_truth_where_the_mechanism_is_strategyproof(variant):
    random = Random(variant)
    for _ in range(8):
        scenario = oracle.all_uniform(oracle.reports(variant, random))
        found = mechgame.find_lie(with_truths(scenario, random, (0, 1, "5/2", 7, -3)), "P0")
        assert found["lie"] is None and found["exhaustive"]


def test_costs_are_true_ones_and_a_lie_voids_the_bound():
    players = [
        {"name": "Ana", "location": 0, "strategy": "uniform"},
        {"name": "Ben", "location": 8, "truth": 0},
    ]
    found = whatif.against_alternatives({"mechanism": "left-right-middle", "players": players})
    assert (found.game.cost.value, found.optimum) == (4, 0)
    assert found.game.ratio is None and found.bound is None
    players = [{"name": "Ana", "times": [1], "truth": [9]}, {"name": "Ben", "times": [5]}]
    chores = {"mechanism": "biased-min-work", "tasks": ["Shop"], "players": players}
    found = whatif.against_alternatives(chores)
    assert (found.coin.cost.value, found.optimum) == (9, 5)
    assert found.coin.worst_off.value == (Fraction(20, 3) + Fraction(15, 4)) / 2 - 9


def test_a_truth_follows_its_option_through_edits():
    opened = open_scenario(boston())
    told = json.loads(give_report(opened.text, [0], ["Park"]).text)["players"][0]
    assert (told["ranking"], told["truth"]) == (["Park"], VALUES)
    table = json.loads(json.dumps(opened.table))
    table["options"][0]["name"] = "Peak"
    del table["options"][1]
    assert json.loads(edit(table, True).text)["players"][0]["truth"] == {"Peak": "16", "Park": "3"}
    table["players"][3]["truth"][str(table["options"][0]["id"])] = "many"
    with pytest.raises(mechgame.InputError, match="Player “P3”, truth"):
        edit(table, True)


def test_a_round_is_drawn_where_priorities_leave_no_tie():
    players = [{"name": name, "ranking": ["Hill"], "truth": {"Hill": 2}} for name in "AB"]
    schools = [{"name": "Hill", "capacity": 1, "priorities": [["A"]]}]
    scenario = {**boston(), "ties": "groups", "schools": schools, "players": players}
    assert "2 points for" in answer(json.dumps(scenario), Question(), whatif.PAGE_BUDGET)["body"]


def test_a_residue_that_goes_with_a_player_loses_its_value():
    players = [{"name": name, "truth": {"0": 1, "2": 5}} for name in "ABC"]
    table = open_scenario({"mechanism": "modular-game", "players": players}).table
    del table["players"][2]
    assert json.loads(edit(table, True).text)["players"][0]["truth"] == {"0": "1"}
