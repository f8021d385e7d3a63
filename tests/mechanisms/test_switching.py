"""A class keeps its players and reports under every rule that takes the same reports."""

from copy import deepcopy
from itertools import combinations

import pytest

import mechgame
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.samples import sample
from mechgame.mechanisms.switching import takes_same_reports, under_mechanism
from mechgame.values.errors import InputError

PAIRS = [
    ("random-dictator", "sequential-elimination"),
    ("sequential-elimination", "partition"),
    ("deferred-acceptance", "immediate-acceptance"),
    ("probabilistic-serial", "random-priority"),
]


def reports(scenario):
    return [(p["name"], p["ranking"], p.get("truth")) for p in scenario["players"]]


def test_only_these_take_the_same_reports():
    assert [pair for pair in combinations(MECHANISMS, 2) if takes_same_reports(*pair)] == PAIRS
    assert all(takes_same_reports(b, a) and takes_same_reports(a, a) for a, b in PAIRS)


@pytest.mark.parametrize(("old", "new"), [*PAIRS, *(pair[::-1] for pair in PAIRS)])
def test_players_reports_and_truths_survive_a_switch_and_the_way_back(old, new):
    scenario = sample(old)
    scenario["players"][0]["truth"] = {scenario["players"][0]["ranking"][0]: 7}
    before = deepcopy(scenario)
    switched = under_mechanism(scenario, new)
    assert switched["mechanism"] == new and mechgame.run(switched)["outcome"]
    assert reports(switched) == reports(under_mechanism(switched, old)) == reports(before)
    assert scenario == before


def test_a_large_class_keeps_its_ordering_and_so_its_numbers():
    players = [{"name": f"P{n}", "ranking": ["Hill"], "numbers": [10**n]} for n in range(45)]
    schools = [{"name": "Hill", "capacity": 2}]
    scenario = {"mechanism": "deferred-acceptance", "schools": schools, "players": players}
    boston = "immediate-acceptance"
    assert under_mechanism(scenario, boston) == {**scenario, "mechanism": boston}


def test_only_numbers_within_the_new_range_are_kept():
    players = [
        {"name": n, "ranking": ["A"], "numbers": [x]} for n, x in [("P", 2), ("Q", 3), ("R", 5)]
    ]
    scenario = {"mechanism": "sequential-elimination", "options": ["A", "B"], "players": players}
    switched = under_mechanism(scenario, "random-dictator")
    assert [player.get("numbers") for player in switched["players"]] == [[2], None, None]


def test_copies_of_an_item_get_the_draw_that_can_honour_them():
    scenario = sample("random-priority")
    scenario["capacities"] = {scenario["options"][0]: 2}
    assert under_mechanism(scenario, "probabilistic-serial")["draw"] == "balanced"


def test_a_class_that_does_not_fit_is_refused_with_the_reason():
    with pytest.raises(InputError, match="does not take the same reports"):
        under_mechanism(sample("random-dictator"), "deferred-acceptance")
    listed = under_mechanism(sample("random-dictator"), "sequential-elimination")
    with pytest.raises(InputError, match="rank each other"):
        under_mechanism(listed, "partition")
