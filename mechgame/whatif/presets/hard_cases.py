"""Lies that pay, and cases that press on the 3/2 and 7/4 bounds."""

from collections.abc import Callable
from fractions import Fraction

from mechgame.mechanisms.scenario import find_mechanism
from mechgame.values.exact import plain
from mechgame.values.words import listed
from mechgame.whatif.alternatives import against_alternatives
from mechgame.whatif.lying import find_lie
from mechgame.whatif.presets.base import UNIFORM, Part, Preset, PresetFinding, reporting, seated
from mechgame.whatif.presets.corrections import CROSSED
from mechgame.whatif.presets.theorems import ROOMS
from mechgame.whatif.profile import Data


def _manipulation(scenario: Data) -> PresetFinding:
    name = scenario["players"][0]["name"]
    lie = find_lie(scenario, name).lie
    if lie is None or not isinstance(lie.report, list):
        return PresetFinding(False, f"No ranking serves {name} better than the truth.")
    return PresetFinding(
        True,
        f"By ranking {listed(lie.report)} in that order, {name} goes from {lie.truthful} "
        f"to {lie.lying} points.",
        [
            (
                find_mechanism(scenario["mechanism"]).option_list.noun,
                "Chance if truthful",
                "Chance if lying",
            ),
            *((change.label, str(change.truthful), str(change.lying)) for change in lie.changes),
        ],
    )


def _only_boston_rewards_it(scenario: Data) -> PresetFinding:
    name, found = scenario["players"][0]["name"], _manipulation(scenario)
    deferred = find_lie({**scenario, "mechanism": "deferred-acceptance"}, name)
    honest = deferred.exhaustive and deferred.lie is None
    verdict = "no ranking serves" if honest else "some ranking may serve"
    return PresetFinding(
        found.holds and honest,
        f"{found.text} Under deferred acceptance, {verdict} {name} better than the truth.",
        found.table,
    )


def _against_the_bound(
    scenario: Data, claim: Callable[[Fraction, Fraction, Fraction], bool]
) -> PresetFinding:
    found = against_alternatives(scenario)
    game, baseline, bound = found.game.ratio, found.baseline.ratio, found.bound
    if game is None or baseline is None or bound is None:
        return PresetFinding(False, "The optimum is not known for this scenario.")
    rows = [(c.name, str(c.cost), str(c.ratio)) for c in (found.baseline, found.coin, found.game)]
    return PresetFinding(
        claim(game.value, bound, baseline.value),
        f"Over the optimum, the game averages {game}, against a bound of {plain(bound)}. "
        f"The deterministic rule's ratio is {baseline}.",
        [("Rule", found.measure, "Over the optimum"), *rows],
    )


def _meets_the_bound(scenario: Data) -> PresetFinding:
    return _against_the_bound(scenario, lambda game, bound, _: game == bound)


def _beats_the_baseline(scenario: Data) -> PresetFinding:
    return _against_the_bound(scenario, lambda game, bound, baseline: game <= bound < baseline)


_TWO_TASKS = seated("biased-min-work", [UNIFORM] * 2, tasks=["Shop", "Cook"])

HARD_CASES = (
    Preset(
        "serial-manipulation",
        "Lying to probabilistic serial",
        "Nobody else wants Ana's favourite yet, so she gains by eating her second choice first.",
        Part.LYING,
        seated("probabilistic-serial", [UNIFORM] * 2, CROSSED, options=ROOMS),
        _manipulation,
        ("Ana",),
    ),
    Preset(
        "boston-manipulation",
        "Lying to immediate acceptance",
        "Ben has priority at Hill. By the time Hill turns Ana away, Lake has gone to Cleo, so Ana "
        "gains by putting Lake first. Under deferred acceptance no lie helps her.",
        Part.LYING,
        seated(
            "immediate-acceptance",
            [UNIFORM] * 3,
            ["Hill Lake Park", "Hill Lake Park", "Lake Hill Park"],
            schools=[
                {"name": "Hill", "capacity": 1, "priorities": [["Ben"]]},
                {"name": "Lake", "capacity": 1},
                {"name": "Park", "capacity": 1},
            ],
        ),
        _only_boston_rewards_it,
        ("Ana",),
    ),
    Preset(
        "hard-facility",
        "A hard case for 3/2",
        "With the median player at one end, the median rule doubles the longest trip. The game "
        "meets its bound of 3/2 exactly.",
        Part.ALTERNATIVES,
        reporting(seated("left-right-middle", [UNIFORM] * 3), "location", [0, 0, 10]),
        _meets_the_bound,
    ),
    Preset(
        "hard-tasks",
        "A hard case for 7/4",
        "Each player is just within 4/3 of the other at both tasks, so the bits alone decide who "
        "does what. The game meets its bound of 7/4 exactly, and min-work does better.",
        Part.ALTERNATIVES,
        reporting(_TWO_TASKS, "times", [[3, 4], [4, 3]]),
        _meets_the_bound,
    ),
    Preset(
        "hard-min-work",
        "A hard case for min-work",
        "One player is quicker at everything, so min-work gives them all of it and takes nearly "
        "twice the best time. The game stays within 7/4.",
        Part.ALTERNATIVES,
        reporting(_TWO_TASKS, "times", [[100, 100], [101, 134]]),
        _beats_the_baseline,
    ),
)
