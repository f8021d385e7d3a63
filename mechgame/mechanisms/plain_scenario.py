"""A caller's scenario, perhaps with arrays, NaN or numbers for names, as plain data."""

from collections.abc import Hashable
from os import PathLike
from types import NoneType
from typing import Any

from mechgame.values.errors import InputError, quoted
from mechgame.values.plain_values import (
    as_label,
    as_labels,
    as_list,
    as_mapping,
    as_scalar,
    is_a,
    labels_of,
    refuse_ranks,
)

_DEPTH = 4  # The deepest nesting is schools, a school, its tiers and a tier.
_PER_TASK = ("numbers", "strategy", "times", "truth")


def _plain(value: Any, where: str, *, names: bool, depth: int = _DEPTH) -> Any:
    """Return plain data. With `names`, whole numbers become labels, and gaps in lists close."""
    if depth and (entries := as_list(value)) is not None:
        if set(map(type, entries)) <= {str}:
            return list(entries)
        kept = as_labels(entries) if names else entries
        return [_plain(entry, where, names=names, depth=depth - 1) for entry in kept]
    if depth and (fields := as_mapping(value, where)) is not None:
        return {k: _plain(v, where, names=names, depth=depth - 1) for k, v in fields.items()}
    return as_label(value) if names else as_scalar(value)


def _player(given: Any, scenario: dict[Hashable, Any]) -> Any:
    fields = as_mapping(given, "A player")
    if fields is None:
        return given
    player = {}
    for field, value in fields.items():
        if is_a(value, "pandas", "Series"):
            where = f"Player {quoted(as_label(fields.get('name')))}, {field}"
            value = _by_label(value, field, scenario, where)
        value = _plain(value, str(field), names=field in ("name", "ranking"))
        if field == "truth" and isinstance(value, dict):
            value = {name: points for name, points in value.items() if points is not None}
        gaps = (
            field == "numbers" and isinstance(value, list) and set(map(type, value)) == {NoneType}
        )
        if value is not None and not gaps:
            player[field] = value
    return player


def _by_label(series: Any, field: Hashable, scenario: dict[Hashable, Any], where: str) -> Any:
    """A Series that names the tasks goes by those names, and one of points or counts by label."""
    labels, tasks = labels_of(series), as_list(scenario.get("tasks")) or []
    is_weighted = labels or series.dtype.kind in "iuf"
    if field == "ranking":
        refuse_ranks(series, as_list(scenario.get("options")) or [], where)
    elif field in _PER_TASK and labels and sorted(labels) == sorted(map(str, tasks)):
        return [series.iloc[labels.index(str(task))] for task in tasks]
    elif (field == "truth" and not tasks) or (field == "strategy" and is_weighted):
        return as_mapping(series, where)
    elif series.index.inferred_type == "string" and any(task in labels for task in tasks):
        raise InputError(f"{where}: the Series must be labelled with every task, or with none.")
    return series


def plain_scenario(given: Any) -> Any:
    """Return a copy in Python's own types. What makes no sense is left for the engine to refuse."""
    if isinstance(given, str | PathLike) or is_a(given, "pandas", "DataFrame"):
        raise InputError(
            "The scenario must be an object with named fields. Read a file or a table with "
            "mechgame.load first."
        )
    fields = as_mapping(given, "The scenario")
    if fields is None:
        return given
    scenario = {}
    for field, value in fields.items():
        if field == "capacities" and (copies := as_mapping(value, "capacities")) is not None:
            value = {item: n for item, n in copies.items() if as_scalar(n) is not None}
        if field == "schools" and (schools := as_list(value)) is not None:
            value = [as_mapping(school, "A school") or school for school in schools]
        names = field != "format"
        scenario[field] = value if field == "players" else _plain(value, str(field), names=names)
    if (players := as_list(scenario.get("players"))) is not None:
        scenario["players"] = [_player(player, scenario) for player in players]
    return scenario
