"""The sandbox's questions, for players who may have a `strategy` in place of `numbers`."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from mechgame import whatif
from mechgame.library.inputs import read_budget, read_seed
from mechgame.library.results import LieResult, OddsResult, ResponsesResult
from mechgame.mechanisms.plain_scenario import plain_scenario
from mechgame.values.exact import write_integer, write_quantity
from mechgame.values.plain_values import as_label
from mechgame.whatif import FULL_BUDGET
from mechgame.whatif.estimate import Estimate, written_interval
from mechgame.whatif.lying import Lie
from mechgame.whatif.profile import read_profile
from mechgame.whatif.responses import Response
from mechgame.whatif.sampling import expected_outcomes

if TYPE_CHECKING:
    from pandas import DataFrame

Scenario = Mapping[str, Any]


def odds(scenario: Scenario, *, budget: float = FULL_BUDGET, seed: int = 0) -> OddsResult:
    """The `distribution` of outcomes, likeliest first.

    If `exact` is false it is a simulation: the result also has its `samples` and `seed`, and
    each outcome a 95% `interval`.
    """
    given = plain_scenario(scenario)
    return OddsResult(whatif.odds(given, budget=read_budget(budget), seed=read_seed(seed)), given)


def chances(
    scenario: Scenario,
    *,
    coin: bool = False,
    fractions: bool = False,
    budget: float = FULL_BUDGET,
    seed: int = 0,
) -> "DataFrame":
    """A row for each `player` and each `option` that they may get, with its `probability`.

    With `coin` the residues are uniform, whatever the players do. With `fractions` the chances are
    Fractions and not floats. A simulation adds a 95% interval, from `low` to `high`.
    """
    from pandas import DataFrame

    profile = read_profile(plain_scenario(scenario), read_budget(budget))
    analyst, residues = profile.analyst, profile.coin if coin else profile.residues
    found = expected_outcomes(
        analyst, residues, profile.work.left, read_seed(seed), analyst.players
    )
    figures = ("value",) if found.exact else ("value", "low", "high")
    rows = []
    for seat, player in enumerate(profile.names):
        for option, weight in found.weights(seat, partial(analyst.option, seat)).most_common():
            if option is not None and weight:
                estimate = found.chance(weight)
                values = [getattr(estimate, figure) for figure in figures]
                rows.append([player, option, *(values if fractions else map(float, values))])
    frame = DataFrame(rows, columns=["player", "option", "probability", *figures[1:]])
    frame.attrs = {"exact": found.exact} | ({} if found.exact else {"samples": found.total})
    return frame


def _gain(gain: Estimate) -> dict[str, Any]:
    return {"gain": write_quantity(gain.value), **written_interval(gain)}


def _response(response: Response) -> dict[str, Any]:
    [name] = response.players
    return {
        "name": name,
        "utility": write_quantity(response.now.value),
        "best_utility": write_quantity(response.best.value),
        **_gain(response.gain),
        "numbers": list(map(write_integer, response.numbers[name])) if response.numbers else None,
        "profitable": response.profitable,
        "proven": response.proven,
    }


def best_responses(
    scenario: Scenario, *, budget: float = FULL_BUDGET, seed: int = 0
) -> ResponsesResult:
    """Each player's best numbers against the others' strategies, while reports stay as they are.

    `equilibrium` is None where the search could neither find a gain nor rule one out.
    """
    given = plain_scenario(scenario)
    found = whatif.best_responses(given, budget=read_budget(budget), seed=read_seed(seed))
    content = {
        "equilibrium": found.holds,
        "exact": found.exact,
        "players": list(map(_response, found.responses)),
        "unexamined": list(found.unexamined),
        "utility": found.utility,
    }
    return ResponsesResult(content, given)


def _lie(lie: Lie) -> dict[str, Any]:
    return {
        "report": lie.report,
        "truthful": write_quantity(lie.truthful.value),
        "lying": write_quantity(lie.lying.value),
        **_gain(lie.gain),
        "games_change": lie.games_change,
        "chances": [
            {
                "option": change.label,
                "truthful": write_quantity(change.truthful.value),
                "lying": write_quantity(change.lying.value),
            }
            for change in lie.changes
        ],
    }


def find_lie(
    scenario: Scenario, player: str | int, *, budget: float = FULL_BUDGET, seed: int = 0
) -> LieResult:
    """The report that would serve one player best, if the search finds any better than the truth.

    Finding none proves that none pays only if the search was `exhaustive`.
    """
    given, name = plain_scenario(scenario), as_label(player)
    found = whatif.find_lie(given, name, budget=read_budget(budget), seed=read_seed(seed))
    content = {
        "player": name,
        "lie": found.lie and _lie(found.lie),
        "exhaustive": found.exhaustive,
        "exact": found.exact,
        "tried": found.tried,
        "possible": found.possible and write_integer(found.possible),
        "utility": found.utility,
    }
    return LieResult(content, given)
