"""The two cases in which an equilibrium of probabilistic serial is easy to find."""

from collections.abc import Sequence

from mechgame.mechanisms.checks.properties import is_sd_efficient, is_sd_envy_free
from mechgame.values.words import listed
from mechgame.whatif.budget import FULL_BUDGET
from mechgame.whatif.lying import find_lie, try_report
from mechgame.whatif.outcomes import odds
from mechgame.whatif.presets.base import (
    UNIFORM,
    Part,
    Preset,
    PresetFinding,
    edited,
    fair_equilibrium,
    reporting,
    seated,
)
from mechgame.whatif.presets.corrections import CROSSED
from mechgame.whatif.presets.theorems import ROOMS
from mechgame.whatif.profile import Data

Ranking = list[str]


def threat_reports(first: Sequence[str], second: Sequence[str]) -> list[Ranking]:
    """Reorder two players' complete rankings so that each puts the other's favourite next.

    After Aziz, Gaspers, Mackenzie, Mattei, Narodytska and Walsh, "Equilibria under the
    Probabilistic Serial Rule".
    """
    reports: list[Ranking] = [[], []]
    while len(reports[0]) < len(first):
        best = [
            next(item for item in ranking if item not in reports[0]) for ranking in (first, second)
        ]
        reports[0] += dict.fromkeys(best)
        reports[1] += dict.fromkeys(reversed(best))
    return reports


def _equilibrium(scenario: Data, reports: Sequence[Ranking]) -> PresetFinding:
    """Check that these reports are best replies to each other, by the true rankings."""
    truth = {player["name"]: player["ranking"] for player in scenario["players"]}
    played = reporting(scenario, "ranking", reports)
    rows, stable = [], fair_equilibrium(played).holds
    for seat, (name, report) in enumerate(zip(truth, reports, strict=True)):
        alone = edited(played, seat, ranking=truth[name])
        now, search = try_report(alone, name, report), find_lie(alone, name, budget=FULL_BUDGET)
        best = search.lie.lying if search.lie else now.truthful
        stable = stable and search.exhaustive and best == now.lying
        rows.append((name, listed(report), str(now.lying), str(best)))
    shares, honest = (odds(s)["distribution"][0]["outcome"]["shares"] for s in (played, scenario))
    fair = shares == honest and is_sd_envy_free(truth, shares) and is_sd_efficient(truth, shares)
    return PresetFinding(
        stable and fair,
        f"With the reports in the figures, {'no' if stable else 'some'} other ranking or number "
        f"serves a player better. The shares {'are' if fair else 'fail to be'} the truthful ones, "
        "SD-envy-free and SD-efficient.",
        [("Player", "Report", "Average points", "With their best report"), *rows],
    )


def _with_threats(scenario: Data) -> PresetFinding:
    return _equilibrium(scenario, threat_reports(*(p["ranking"] for p in scenario["players"])))


def _with_the_truth(scenario: Data) -> PresetFinding:
    return _equilibrium(scenario, [player["ranking"] for player in scenario["players"]])


SERIAL_CASES = (
    Preset(
        "serial-two-players",
        "Probabilistic serial for two players",
        "Ana gains by lying to a truthful Ben, as shown below. But if each puts the other's "
        "favourite just after their own, nobody gains, and the shares are the envy-free ones.",
        Part.LYING,
        seated("probabilistic-serial", [UNIFORM] * 2, CROSSED, options=ROOMS),
        _with_threats,
        ("Ana",),
    ),
    Preset(
        "serial-identical",
        "Probabilistic serial when all agree",
        "With identical rankings no lie pays, so the truth and uniform numbers are an equilibrium "
        "in which nobody envies another's shares.",
        Part.LYING,
        seated("probabilistic-serial", [UNIFORM] * 3, [" ".join(ROOMS)] * 3, options=ROOMS),
        _with_the_truth,
        ("Ana",),
    ),
)
