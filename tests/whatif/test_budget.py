import pickle
import subprocess
import sys
from functools import partial
from random import Random

import pytest

from mechgame import whatif
from mechgame.whatif import profile
from mechgame.whatif.budget import WorkCounter
from tests.whatif import oracle

QUESTIONS = {
    "odds": whatif.odds,
    "coin": whatif.against_the_coin,
    "responses": whatif.best_responses,
    "alternatives": whatif.against_alternatives,
    "typed": partial(whatif.had_i_typed, player="P1"),
    "lie": partial(whatif.find_lie, player="P1"),
    "pair": partial(whatif.coalition, players=["P0", "P1"]),
    "peek": partial(whatif.coalition, players=["P1"], peek=True),
}
HABITS = {str(number): number + 1 for number in range(10)}


@pytest.mark.parametrize("variant", oracle.VARIANTS)
def test_answers_repeat_and_survive_pickling(variant):
    scenario = oracle.random_case(variant, Random(variant))
    for ask in QUESTIONS.values():
        assert pickle.loads(pickle.dumps(ask(scenario))) == ask(scenario)


@pytest.mark.parametrize("question", QUESTIONS)
@pytest.mark.parametrize("budget", [0, 8_000, 30_000])
def test_work_stays_near_the_budget_or_is_refused(question, budget, monkeypatch):
    meters = []
    monkeypatch.setattr(
        profile, "WorkCounter", lambda units: meters.append(WorkCounter(units)) or meters[-1]
    )
    cases = [oracle.crowd(key, 20, HABITS, 8, lottery="compact") for key in oracle.ORDERED]
    cases += [oracle.crowd(key, 20, HABITS, 8) for key in (*oracle.ORDERED, "random-dictator")]
    cases += [oracle.crowd("probabilistic-serial", 20, HABITS, 8, range="paper")]
    refused = 0
    for scenario in cases:
        try:
            QUESTIONS[question](scenario, budget=budget)
        except whatif.TooLargeError as error:
            assert "too large" in str(pickle.loads(pickle.dumps(error)))
            refused += 1
        assert meters[-1].left >= -budget
    assert refused in {0: [len(cases)], 8_000: range(len(cases)), 30_000: [0]}[budget]


@pytest.mark.parametrize("question", QUESTIONS)
def test_the_largest_scenario_is_refused_before_it_is_read(question):
    scenario = oracle.crowd("deferred-acceptance", 5000, "uniform", options=500)
    with pytest.raises(whatif.TooLargeError, match="reading it"):
        QUESTIONS[question](scenario, budget=whatif.PAGE_BUDGET)


def test_the_sandbox_loads_no_heavy_library():
    modules = "import sys, mechgame.whatif.presets, mechgame.whatif.links; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", modules], text=True).split()
    assert "mechgame.whatif" in loaded and not {"streamlit", "pandas"} & set(loaded)
