"""Playing one scenario."""

from collections.abc import Mapping
from typing import Any

from mechgame.library.results import CheckResult, RunResult
from mechgame.mechanisms.plain_scenario import plain_scenario
from mechgame.mechanisms.scenario import read_scenario


def run(scenario: Mapping[str, Any]) -> RunResult:
    """Play a scenario, and return its `games`, `absent`, `outcome` and `steps`, ready for JSON."""
    given = plain_scenario(scenario)
    played = read_scenario(given)
    return RunResult({**played.summary(), "steps": played.steps}, given)


def check(scenario: Mapping[str, Any]) -> list[CheckResult]:
    """The properties and baselines of a scenario's outcome, each a `name`, `holds` and `detail`."""
    checks = read_scenario(plain_scenario(scenario)).checks
    return [{"name": each.name, "holds": each.holds, "detail": each.detail} for each in checks]
