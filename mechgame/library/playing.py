"""Playing one scenario."""

from collections.abc import Mapping
from typing import Any

from mechgame.library.results import CheckResult, RunResult
from mechgame.mechanisms.plain_scenario import plain_scenario
from mechgame.mechanisms.scenario import read_scenario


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
