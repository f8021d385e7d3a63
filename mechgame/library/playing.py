"""Playing one scenario."""

from collections.abc import Mapping
from typing import Any

from mechgame.library.results import CheckResult, RunResult, ScoreResult
from mechgame.mechanisms.plain_scenario import plain_scenario
from mechgame.mechanisms.scenario import read_scenario
from mechgame.mechanisms.scoring import score_players
from mechgame.values.errors import InputError
from mechgame.values.exact import write_quantity


def run(scenario: Mapping[str, Any]) -> RunResult:
    """Play a scenario with the numbers that its players submitted.

    Parameters
    ----------
    scenario : mapping
        The `mechanism`'s key, its options and settings, and the `players`, each with a `name`, a
        report such as a `ranking`, and `numbers`.

    Returns
    -------
    RunResult
        A dict that is ready for JSON: the `games`, each with its `modulus` and `residue`, the
        players who were `absent`, the `outcome`, and the `steps` of the working.

    Raises
    ------
    InputError
        If the scenario is not valid. The message names the player and the field.

    Examples
    --------
    >>> import mechgame
    >>> ana = {"name": "Ana", "ranking": ["Tea", "Coffee"], "numbers": [1]}
    >>> ben = {"name": "Ben", "ranking": ["Coffee", "Tea"], "numbers": [0]}
    >>> scenario = {
    ...     "mechanism": "random-dictator", "options": ["Tea", "Coffee"], "players": [ana, ben]
    ... }
    >>> result = mechgame.run(scenario)
    >>> result["games"]
    [{'modulus': 2, 'residue': 1}]
    >>> result["outcome"]["winner"]
    'Coffee'
    """
    given = plain_scenario(scenario)
    played = read_scenario(given)
    return RunResult({**played.summary(), "steps": played.steps}, given)


def check(scenario: Mapping[str, Any]) -> list[CheckResult]:
    """Play a scenario, and check the properties and baselines of its outcome.

    Parameters
    ----------
    scenario : mapping
        The `mechanism`'s key, its options and settings, and the `players`, each with a `name`, a
        report such as a `ranking`, and `numbers`.

    Returns
    -------
    list of dicts
        Each has a `name`, `holds` and `detail`. `holds` is None for a comparison, or where the
        scenario is too large to check.

    Raises
    ------
    InputError
        If the scenario is not valid. The message names the player and the field.

    Examples
    --------
    >>> import mechgame
    >>> ana = {"name": "Ana", "ranking": ["Tea", "Coffee"], "numbers": [1]}
    >>> ben = {"name": "Ben", "ranking": ["Coffee", "Tea"], "numbers": [0]}
    >>> scenario = {
    ...     "mechanism": "random-dictator", "options": ["Tea", "Coffee"], "players": [ana, ben]
    ... }
    >>> mechgame.check(scenario)[0]["holds"]
    True
    """
    checks = read_scenario(plain_scenario(scenario)).checks
    return [{"name": each.name, "holds": each.holds, "detail": each.detail} for each in checks]


def score(scenario: Mapping[str, Any]) -> ScoreResult:
    """Play a scenario, and judge each player's result and report by their truth.

    Parameters
    ----------
    scenario : mapping
        As for `run`, and at least one player has a `truth`: points by option, a location or times.

    Returns
    -------
    ScoreResult
        Each of the `players` has a `name`, their `points`, whether they were `sincere`, and the
        `gain` of their report over a sincere one, with the others' plays unchanged. The gain uses
        the same numbers, unless the game comes last: then it is the mean under a fair coin.
        Quantities are exact strings. All but the name is None for a player without a truth.

    Raises
    ------
    InputError
        If the scenario is not valid, has no truth, or has too many lies to replay at its size.

    Examples
    --------
    >>> import mechgame
    >>> ana = {"name": "Ana", "ranking": ["Tea"], "truth": {"Tea": 5}, "numbers": [1]}
    >>> ben = {"name": "Ben", "ranking": ["Coffee"], "truth": {"Tea": 3, "Coffee": 2}}
    >>> scenario = {
    ...     "mechanism": "random-dictator", "options": ["Tea", "Coffee"], "players": [ana, ben]
    ... }
    >>> mechgame.score(scenario)["players"][1]
    {'name': 'Ben', 'points': '2', 'sincere': False, 'gain': '-1/2'}
    """
    given = plain_scenario(scenario)
    played = read_scenario(given)
    if all(truth is None for truth in played.mechanism.truths):
        raise InputError(
            "No player has a truth, so there is nothing to score. "
            "Give a player a truth: points by option, a location or times."
        )
    players = [
        {
            "name": each.name,
            "points": None if each.points is None else write_quantity(each.points),
            "sincere": each.sincere,
            "gain": None if each.gain is None else write_quantity(each.gain),
        }
        for each in score_players(played)
    ]
    return ScoreResult({"players": players}, given)
