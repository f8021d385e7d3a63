"""The sandbox keeps a class across a switch of mechanism, and draws both outcomes."""

import json

import pytest

from mechgame.mechanisms.samples import sample
from mechgame.whatif.presets import PRESETS
from mechgame.whatif.presets.base import reporting, seated
from mechgame.whatif.sandbox.changes import switch
from mechgame.whatif.sandbox.rounds import draw_two_rules
from tests.mechanisms.test_switching import PAIRS, reports

BOSTON = PRESETS["boston-manipulation"].scenario


def test_strategies_and_truths_come_back_from_a_switch_unchanged():
    scenario = reporting(BOSTON, "truth", [{"Lake": 3}] * 3)
    there = switch(json.dumps(scenario), "deferred-acceptance")
    assert json.loads(switch(there.text, "immediate-acceptance").text) == scenario
    assert "drawn from the strategies" in draw_two_rules(there.text, "immediate-acceptance")


def test_those_whose_school_changes_are_named():
    # Hill turns Ana away. Boston has given Lake to Cleo by then, who is behind Ana in the queue.
    rankings = [" ".join(player["ranking"]) for player in BOSTON["players"]]
    scenario = seated("deferred-acceptance", [[0]] * 3, rankings, schools=BOSTON["schools"])
    drawn = draw_two_rules(json.dumps(scenario), "immediate-acceptance")
    assert "The result changes for Ana and Cleo." in drawn
    assert drawn.index("Immediate acceptance") < drawn.index("Deferred acceptance")


def test_a_setting_that_cannot_follow_the_class_is_mentioned():
    switched = switch(json.dumps(sample("probabilistic-serial")), "random-priority")
    assert "has its usual settings" in draw_two_rules(switched.text, "probabilistic-serial")


@pytest.mark.parametrize(("old", "new"), [*PAIRS, *(pair[::-1] for pair in PAIRS)])
def test_every_switch_draws_two_outcomes_with_names_as_text(old, new):
    text = json.dumps(sample(old)).replace('"Ana"', '"<img src=x>"')
    switched = switch(text, new)
    assert reports(json.loads(switched.text)) == reports(json.loads(text))
    drawn = draw_two_rules(switched.text, old)
    assert drawn.count('class="mg-subject"') == 2 and "<img" not in drawn
