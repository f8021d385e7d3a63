"""The rows above a scenario table's header."""

from collections.abc import Mapping
from typing import Any

from mechgame.files.reading.preamble import FORMAT, IN_ORDER, MARK
from mechgame.mechanisms import MECHANISMS


def write_preamble(scenario: Mapping[str, Any], cells: Mapping[str, str]) -> list[list[Any]]:
    """`cells` gives the text to write for each option."""
    kind = MECHANISMS[scenario["mechanism"]]
    rows: list[list[Any]] = [[MARK, FORMAT], ["mechanism", kind.key]]
    options = kind.option_list.entries(scenario)
    if options and kind.report.field != "times":  # tasks are named by their columns
        rows.append([kind.option_list.field, *cells.values()])
        if any(option.capacity is not None for option in options):
            rows.append(["capacities", *(option.capacity for option in options)])
    for setting in kind.settings:
        if isinstance(given := scenario.get(setting.name), list | tuple):
            rows.append([setting.name + IN_ORDER, *(cells[option] for option in given)])
        elif given is not None:
            rows.append([setting.name, setting.read(scenario)])
    return rows
