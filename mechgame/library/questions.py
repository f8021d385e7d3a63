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
    """Return the chance of each outcome when players follow their strategies.

    Parameters
    ----------
    scenario : mapping
        As for `run`, but a player may have a `strategy` in place of `numbers`.
    budget : number
        The most work to do. Work is counted, not timed, so a call always gives the same answer.
    seed : int
        The seed of any simulation.

    Returns
    -------
    OddsResult
        The `distribution` lists each `outcome` with its `probability`, likeliest first. If `exact`
        is false it is a simulation: the result also has its `samples` and `seed`, and each outcome
        a 95% `interval`.

    Raises
    ------
    InputError
        If the scenario, the budget or the seed is not valid.

    Examples
    --------
    >>> import mechgame
    >>> ana = {"name": "Ana", "ranking": ["Tea", "Coffee"], "strategy": "uniform"}
    >>> ben = {"name": "Ben", "ranking": ["Coffee", "Tea"], "numbers": [0]}
    >>> scenario = {
    ...     "mechanism": "random-dictator", "options": ["Tea", "Coffee"], "players": [ana, ben]
    ... }
    >>> [entry["probability"] for entry in mechgame.odds(scenario)["distribution"]]
    ['1/2', '1/2']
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
    """Return each player's chance of getting each option.

    Parameters
    ----------
    scenario : mapping
        As for `run`, but a player may have a `strategy` in place of `numbers`.
    coin : bool
        Whether to make the residues uniform, whatever the players do.
    fractions : bool
        Whether to give Fractions in place of floats.
    budget : number
        The most work to do. Work is counted, not timed, so a call always gives the same answer.
    seed : int
        The seed of any simulation.

    Returns
    -------
    pandas.DataFrame
        A row for each `player` and each `option` that they may get, with its `probability`. A
        simulation adds a 95% interval, from `low` to `high`.

    Raises
    ------
    InputError
        If the scenario, the budget or the seed is not valid.

    Examples
    --------
    >>> import mechgame
    >>> ana = {"name": "Ana", "ranking": ["Tea", "Coffee"], "numbers": [1]}
    >>> ben = {"name": "Ben", "ranking": ["Coffee", "Tea"], "numbers": [0]}
    >>> scenario = {
    ...     "mechanism": "random-dictator", "options": ["Tea", "Coffee"], "players": [ana, ben]
    ... }
    >>> mechgame.chances(scenario, coin=True)["probability"].tolist()
    [0.5, 0.5, 0.5, 0.5]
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
    """Find each player's best numbers against the others' strategies, with reports unchanged.

    Parameters
    ----------
    scenario : mapping
        As for `run`, but a player may have a `strategy` in place of `numbers`.
    budget : number
        The most work to do. Work is counted, not timed, so a call always gives the same answer.
    seed : int
        The seed of any simulation.

    Returns
    -------
    ResponsesResult
        Each of the `players` has their `utility`, their best `numbers` and the `gain` from them.
        `equilibrium` is None where the search could neither find a gain nor rule one out.

    Raises
    ------
    InputError
        If the scenario, the budget or the seed is not valid.

    Examples
    --------
    >>> import mechgame
    >>> ana = {"name": "Ana", "ranking": ["Tea", "Coffee"], "numbers": [1]}
    >>> ben = {"name": "Ben", "ranking": ["Coffee", "Tea"], "numbers": [0]}
    >>> scenario = {
    ...     "mechanism": "random-dictator", "options": ["Tea", "Coffee"], "players": [ana, ben]
    ... }
    >>> found = mechgame.best_responses(scenario)
    >>> found["equilibrium"], found["players"][0]["numbers"]
    (False, [0])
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
    """Search for a report that would serve one player better than a sincere one.

    It is judged by the player's `truth`. If they have none, their report is taken for it.

    Parameters
    ----------
    scenario : mapping
        As for `run`, but a player may have a `strategy` in place of `numbers`.
    player : str or int
        The name of the player who may lie.
    budget : number
        The most work to do. Work is counted, not timed, so a call always gives the same answer.
    seed : int
        The seed of any simulation.

    Returns
    -------
    LieResult
        `lie` holds the best `report` and its `gain`, or is None. Finding none proves that none pays
        only if the search was `exhaustive`.

    Raises
    ------
    InputError
        If the scenario, the budget or the seed is not valid, or no player has that name.

    Examples
    --------
    >>> import mechgame
    >>> ana = {"name": "Ana", "ranking": ["Tea", "Coffee"], "strategy": "uniform"}
    >>> ben = {"name": "Ben", "ranking": ["Coffee", "Tea"], "numbers": [0]}
    >>> scenario = {
    ...     "mechanism": "random-dictator", "options": ["Tea", "Coffee"], "players": [ana, ben]
    ... }
    >>> found = mechgame.find_lie(scenario, "Ana")
    >>> found["lie"], found["exhaustive"]
    (None, True)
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
