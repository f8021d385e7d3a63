from fractions import Fraction
from itertools import permutations, product
from random import Random

import pytest

from mechgame import InputError
from mechgame.whatif import FULL_BUDGET, find_lie, try_report
from mechgame.whatif.presets import PRESETS
from tests.whatif import oracle

REPORTING = [variant for variant in oracle.VARIANTS if variant != "modular-game"]
MANIPULABLE = ("serial", "sequential", "partition", "immediate")
TRUTHFUL = [v for v in REPORTING if not v.startswith(MANIPULABLE)]


def every_report(scenario):
    """Wider than the search's own lists: every ranking, or a fine grid."""
    if scenario["mechanism"] == "left-right-middle":
        return "location", [f"{half}/2" for half in range(-27, 28)]
    if scenario["mechanism"] == "biased-min-work":
        other = [Fraction(time) for time in scenario["players"][1]["times"]]
        claims = [{0, t * 3 / 4, t * 4 / 3, 9} for t in other]
        return "times", [list(map(str, times)) for times in product(*claims)]
    options = oracle.ITEMS
    if scenario["mechanism"] == "partition":
        return "ranking", [[], *([player["name"]] for player in scenario["players"])]
    lengths = range(scenario["mechanism"] == "random-dictator", 4)
    return "ranking", [list(ranking) for k in lengths for ranking in permutations(options, k)]


def value_of(scenario, field, report):
    liar, *others = scenario["players"]
    lie = {**scenario, "players": [{**liar, field: report}, *others]}
    return oracle.expected(scenario, [0], oracle.brute_odds(lie))


@pytest.mark.parametrize("variant", REPORTING)
def test_the_search_equals_brute_force(variant):
    random = Random(variant)
    for kinds in (("numbers",), ("numbers", "numbers", "weights"), ("numbers", "uniform")):
        scenario = oracle.random_case(variant, random, kinds)
        field, reports = every_report(scenario)
        truth = oracle.expected(scenario, [0], oracle.brute_odds(scenario))
        values = [value_of(scenario, field, report) for report in reports]
        found = find_lie(scenario, "P0", budget=FULL_BUDGET)
        assert found.exhaustive and (found.lie is not None) == (max(values) > truth)
        if found.lie:
            assert (
                found.lie.lying.value == value_of(scenario, field, found.lie.report) == max(values)
            )
        edited = try_report(scenario, "P0", reports[-1])
        assert edited.gain.exact and edited.gain.value == values[-1] - truth


@pytest.mark.parametrize("variant", TRUTHFUL)
def test_no_lie_pays_under_uniform_play(variant):
    random = Random(variant)
    for _ in range(4):
        scenario = oracle.all_uniform(oracle.reports(variant, random))
        for player in scenario["players"]:
            found = find_lie(scenario, player["name"], budget=FULL_BUDGET)
            assert found.lie is None and found.exhaustive


def test_the_papers_manipulation_is_found():
    found = find_lie(PRESETS["serial-manipulation"].scenario, "Ana")
    assert found.exhaustive and found.lie.report == ["Garden", "Attic", "Balcony"]
    assert found.lie.gain.value == Fraction(1, 2)


def test_a_lie_that_changes_the_games_says_so():
    assert try_report(PRESETS["correction-6"].scenario, "Ana", ["Dev"]).games_change
    assert try_report(PRESETS["serial-manipulation"].scenario, "Ana", ["Attic"]).games_change
    assert not try_report(PRESETS["theorem-11"].scenario, "Ana", ["Attic"]).games_change


@pytest.mark.parametrize("key", ["random-priority", "deferred-acceptance"])
def test_a_search_cut_short_says_so_and_luck_is_not_taken_for_gain(key):
    found = find_lie(oracle.crowd(key, 12, "uniform", options=6), "P3")
    assert found.lie is None and not found.exhaustive and 0 < found.tried < found.possible


def test_a_simulation_confirms_a_lie_that_pays():
    scenario = oracle.crowd("sequential-elimination", 9, "uniform", options=10, play="sincere")
    first = scenario["players"][0]
    first["ranking"] = ["O1", "O0", *first["ranking"][2:]]
    lie = find_lie(scenario, "P0", budget=100_000).lie
    assert lie.report[-1] == "O0" and not lie.gain.exact and lie.gain.low > 0


def test_a_bad_report_is_refused():
    with pytest.raises(InputError, match=r"Ana.*ranking.*unknown"):
        try_report(PRESETS["theorem-11"].scenario, "Ana", ["Moon"])
    with pytest.raises(InputError, match="report nothing"):
        try_report(PRESETS["theorem-1"].scenario, "Ana", [])
