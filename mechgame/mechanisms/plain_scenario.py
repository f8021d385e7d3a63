"""A caller's scenario, perhaps with arrays, NaN or numbers for names, as plain data."""

from collections.abc import Hashable
from types import NoneType
from typing import Any

from mechgame.errors import InputError
from mechgame.plain_values import as_label, as_labels, as_list, as_mapping, as_scalar, is_a

_DEPTH = 4  # schools, a school, its tiers, a tier
_PER_TASK = ("numbers", "strategy", "times")


def _labelled(series: Any) -> bool:
    return is_a(series, "pandas", "Series") and not is_a(series.index, "pandas", "RangeIndex")


def _plain(value: Any, where: str, *, names: bool, depth: int = _DEPTH) -> Any:
    """With `names`, whole numbers become labels, and gaps in lists close."""
    if depth and (entries := as_list(value)) is not None:
        if set(map(type, entries)) <= {str}:
            return list(entries)
        kept = as_labels(entries) if names else entries
        return [_plain(entry, where, names=names, depth=depth - 1) for entry in kept]
    if depth and (fields := as_mapping(value, where)) is not None:
        return {k: _plain(v, where, names=names, depth=depth - 1) for k, v in fields.items()}
    return as_label(value) if names else as_scalar(value)


def _player(given: Any, tasks: object) -> Any:
    fields = as_mapping(given, "A player")
    if fields is None:
        return given
    player = {}
    for field, value in fields.items():
        if field in _PER_TASK and _labelled(value):
            value = _by_label(value, field, tasks)
        value = _plain(value, str(field), names=field in ("name", "ranking"))
        gaps = (
            field == "numbers" and isinstance(value, list) and set(map(type, value)) == {NoneType}
        )
        if value is not None and not gaps:
            player[field] = value
    return player


def _by_label(series: Any, field: Hashable, tasks: object) -> Any:
    """A Series that names the tasks goes by those names, and one of counts is a strategy."""
    labels = list(map(as_label, series.index))
    if isinstance(tasks, list) and sorted(map(str, labels)) == sorted(map(str, tasks)):
        return [series.iloc[labels.index(task)] for task in tasks]
    return as_mapping(series, "strategy") if field == "strategy" else series


def plain_scenario(given: Any) -> Any:
    """A copy in Python's own types. What makes no sense is left for the engine to refuse."""
    if is_a(given, "pandas", "DataFrame"):
        raise InputError("A table is not yet a scenario. Read it with mechgame.load first.")
    fields = as_mapping(given, "The scenario")
    if fields is None:
        return given
    scenario = {}
    for field, value in fields.items():
        if field == "capacities" and is_a(value, "pandas", "Series"):
            value = as_mapping(value, "capacities")
        if field == "schools" and (schools := as_list(value)) is not None:
            value = [as_mapping(school, "A school") or school for school in schools]
        names = field != "format"
        scenario[field] = value if field == "players" else _plain(value, str(field), names=names)
    if (players := as_list(scenario.get("players"))) is not None:
        scenario["players"] = [_player(player, scenario.get("tasks")) for player in players]
    return scenario
