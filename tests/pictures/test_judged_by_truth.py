"""A picture's claims follow the truth where there is one, and a round for points names no liar."""

import pytest

from mechgame.mechanisms.samples import sample
from mechgame.mechanisms.scenario import read_scenario
from mechgame.pictures.scene import Scene
from mechgame.pictures.views import view_of

HONEST, LIE = ["Hill", "Lake", "Wood"], ["Lake", "Hill", "Wood"]


def view(data, **scene):
    return view_of(Scene(read_scenario(data), **scene))


def twelve_students(mechanism, liars=(), truth=None):
    """All want Hill most, and the numbers keep them in seating order."""
    players = [
        {"name": f"Kid{seat}", "ranking": LIE if seat in liars else HONEST, "numbers": [0]}
        | ({"truth": truth} if truth else {})
        for seat in range(12)
    ]
    schools = [{"name": name, "capacity": 4} for name in HONEST]
    return {"mechanism": mechanism, "schools": schools, "players": players}


TRUTH = {"Hill": 16, "Lake": 11, "Wood": 5}


def test_lies_under_boston_do_not_pass_for_first_choices():
    boston = view(twelve_students("immediate-acceptance", range(8, 12), TRUTH))
    deferred = view(twelve_students("deferred-acceptance", (), TRUTH))
    assert boston.headline() == deferred.headline() == "4 of 12 got their first choice"
    assert boston.verdicts()[11].got == "You got Lake, your 2nd choice"
    assert "<b>4</b> got their 2nd choice" in boston.frames()[-1].picture


def test_without_truths_only_the_rankings_are_claimed():
    boston = view(twelve_students("immediate-acceptance", range(8, 12)))
    assert boston.headline() == "8 of 12 got what they ranked first"
    assert boston.verdicts()[11].got == "You got Lake, which you ranked 1st"


def test_options_of_equal_worth_are_both_first_choices_and_cause_no_envy():
    level = view(twelve_students("deferred-acceptance", range(4), {"Hill": 9, "Lake": 9}))
    assert level.headline() == "8 of 12 got their first choice"
    assert all(check.holds for check in level.checks())


def test_stability_is_judged_by_the_truth_and_names_nobody():
    data = twelve_students("deferred-acceptance", [0], TRUTH)
    data["schools"][0]["priorities"] = [["Kid0"]]
    lied = view(data)
    assert lied.scenario.checks[0].holds
    stable = lied.checks()[0]
    assert (stable.name, stable.holds) == ("Stable", False)
    assert "1 student would" in stable.detail
    assert "Kid" not in stable.detail


def test_a_round_for_points_shows_no_name_with_an_application_or_a_true_rank():
    data = twelve_students("immediate-acceptance", range(8, 12), TRUTH)
    for for_points in (False, True):
        *earlier, matching = view(data, for_points=for_points).frames()
        applications = [frame.picture for frame in earlier if frame.chapter == "Applications"]
        assert ("Kid9" in "".join(applications)) != for_points
        assert ("mg-value" in matching.picture) != for_points


@pytest.mark.parametrize(("per_player", "shown"), [(1, False), (2, True)])
def test_envy_up_to_one_item_is_checked_only_for_bundles(per_player, shown):
    players = [{"name": name, "ranking": list("WXYZ"), "numbers": [0]} for name in "AB"]
    data = {"mechanism": "random-priority", "options": list("WXYZ"), "players": players}
    items = view({**data, "per_player": per_player})
    assert "Envy-free up to one item" in [check.name for check in items.scenario.checks]
    assert ("Envy-free up to one item" in [check.name for check in items.checks()]) == shown
    assert bool(items.closing_frames()) == shown


@pytest.mark.parametrize("mechanism", ["modular-game", "random-dictator"])
def test_checks_of_one_line_get_no_step(mechanism):
    assert view(sample(mechanism)).closing_frames() == []


def test_dealt_residues_decide_who_wins():
    players = [
        {"name": "Ana", "numbers": [0], "truth": {"1": 1}},
        {"name": "Ben", "numbers": [0], "truth": {"0": 1}},
    ]
    game = view({"mechanism": "modular-game", "players": players})
    assert game.headline() == "Ben wins"
    assert game.verdicts()[0] == ("You lose", "The remainder is 0, and you needed odd.")


def test_a_trip_starts_at_the_true_home():
    players = [
        {"name": "Ana", "location": "0", "numbers": [0], "truth": "3"},
        {"name": "Ben", "location": "8", "numbers": [0], "truth": "8"},
    ]
    street = view({"mechanism": "left-right-middle", "players": players})
    assert street.verdicts()[0].got == "You got a trip of 3"
    assert all(check.name.endswith("by the reports") for check in street.checks())


@pytest.mark.parametrize(
    "mechanism", ["left-right-middle", "probabilistic-serial", "random-dictator"]
)
def test_a_round_for_points_shows_its_reports_without_names(mechanism):
    data = sample(mechanism)
    name = data["players"][0]["name"]
    for for_points in (False, True):
        reports = "".join(frame.picture for frame in view(data, for_points=for_points).interim())
        assert (name in reports) != for_points
