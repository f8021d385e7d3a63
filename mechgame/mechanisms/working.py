"""A result as text for a person to read."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from mechgame.mechanisms.plain_scenario import plain_scenario
from mechgame.mechanisms.reach import reach_warning
from mechgame.mechanisms.reading import MAX_NAME_LENGTH
from mechgame.mechanisms.scenario import read_scenario
from mechgame.values.exact import plain, written_quantity
from mechgame.values.words import counted, listed

_MARKS = {True: "[yes]", False: "[no] ", None: "     "}


@lru_cache(maxsize=4096)
def _rounded(quantity: str) -> str:
    """A share or payment can run to thousands of digits, which only `run` writes out."""
    return plain(written_quantity(quantity))


def _inline(value: object) -> str:
    if isinstance(value, Mapping):
        value = [f"{key} {_inline(entry)}" for key, entry in value.items()]
    if isinstance(value, list):
        return ", ".join(value) or "none"
    if isinstance(value, str) and len(value) > MAX_NAME_LENGTH:
        return _rounded(value)
    return "none" if value is None else str(value)


def outcome_lines(outcome: Mapping[str, Any]) -> list[str]:
    lines = []
    for field, value in outcome.items():
        if isinstance(value, Mapping):
            lines += [
                f"{field}:",
                *(f"  {name}: {_inline(entry)}" for name, entry in value.items()),
            ]
        else:
            lines.append(f"{field}: {_inline(value)}")
    return lines


def describe(data: Mapping[str, Any]) -> str:
    """Return a plain scenario's working, outcome and properties."""
    scenario = read_scenario(plain_scenario(data))
    mechanism = scenario.mechanism
    lines = [f"{mechanism.title} ({mechanism.method}), {counted(len(mechanism.names), 'player')}"]
    if scenario.absent:
        lines.append(f"No number from {listed(scenario.absent)}: counted as 0.")
    if warning := reach_warning(scenario):
        lines.append(f"Warning: {warning}")
    sections = {
        "Working": [step["text"] for step in scenario.steps],
        "Outcome": outcome_lines(scenario.outcome),
        "Properties": [f"{_MARKS[c.holds]} {c.name}. {c.detail}" for c in scenario.checks],
    }
    for title, body in sections.items():
        lines += ["", title, *(f"  {line}" for line in body)]
    return "\n".join(lines)
