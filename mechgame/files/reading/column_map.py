"""The column map: plain data that says how to read a table, and the problems that it settles."""

import json
from collections.abc import Callable, Mapping
from enum import StrEnum
from typing import Any, NamedTuple

from mechgame.mechanisms.reading import hint, read_object, refuse_unknown
from mechgame.values.errors import InputError, quoted

FORMAT, VERSION = "mechgame-map", 1
UNDECIDED = "?"
REPEATED = ("first", "last", "all")
PARTS = ("options", "priorities")  # These further files have maps of their own.

ColumnMap = Mapping[str, Any]
"""A map has any of `_FIELDS`, as the manual's page on files describes. The rest is guessed."""

_FIELDS: dict[str, type] = {
    "sheet": str,
    "encoding": str,
    "header_row": int,
    "transposed": bool,
    "columns": dict,
    "cells": str,
    "read_as": dict,
    "repeated": str,
    "without": list,
    "modulo": str,
    "options": dict,
    "priorities": dict,
}
_TYPE_NAMES = {str: "text", int: "a row's number", bool: "true or false", list: "a list of names"}


class ColumnRole(StrEnum):
    UNUSED = "unused"
    NAME = "name"
    ID = "id"
    NUMBER = "number"
    CHOICE = "choice"
    RANKING = "ranking"
    RANK = "rank"
    SCORE = "score"
    OPTION = "option"
    COUNT = "count"
    LOCATION = "location"
    TIME = "time"
    TRUTH = "truth"
    CAPACITY = "capacity"
    PRIORITY = "priority"
    POINTS = "points"
    MOVE = "move"
    ORDER = "order"
    RANGE = "range"
    CONDITION = "condition"
    SOURCE = "source"
    ONLY = "only"


class Fix(NamedTuple):
    """One way to settle a problem, and what it adds to the map."""

    label: str
    change: ColumnMap


class Problem(NamedTuple):
    text: str
    row: int | None
    column: int | None
    fixes: tuple[Fix, ...]


class TableError(InputError):
    """All that is wrong or unclear in a table."""

    def __init__(self, problems: list[Problem], part: str = "") -> None:
        self.problems, self.part = problems, part
        super().__init__(self.explained(limit=2))

    def explained(self, spell: Callable[[ColumnMap], str] | None = None, limit: int = 30) -> str:
        """Return a line per problem.

        `spell` writes a change to the map as the reader would give it.
        """
        lines = []
        for problem in self.problems[:limit]:
            lines.append(problem.text)
            lines += [f"    {fix.label}: {spell(fix.change)}" for fix in problem.fixes if spell]
        more = len(self.problems) - limit
        return "\n".join(lines + [f"And {more} more."] * (more > 0))


def read_role(text: str) -> tuple[ColumnRole, str]:
    """Return a role and its detail, from "choice:2" or "rank:Zoo"."""
    name, _, detail = text.partition(":" if ":" in text else " ")
    try:
        return ColumnRole(name.strip().lower()), detail.strip()
    except ValueError:
        raise InputError(
            f"{quoted(text)} is not a role.{hint(name, list(ColumnRole))} "
            f"The roles are {', '.join(ColumnRole)}."
        ) from None


def checked(given: object) -> dict[str, Any]:
    """Return a map as it was saved or passed, without its version."""
    fields = {k: v for k, v in read_object(given, "A column map").items() if v is not None}
    marks = fields.pop("format", FORMAT), fields.pop("version", VERSION)
    if marks != (FORMAT, VERSION):
        raise InputError(f"This is not a column map of version {VERSION}, which mechgame reads.")
    refuse_unknown(fields, _FIELDS, "The column map")
    for name, value in fields.items():
        if name in PARTS:
            fields[name] = checked(value)
            continue
        texts = [*value, *value.values()] if isinstance(value, dict) else value
        is_text = not isinstance(texts, list) or all(isinstance(text, str) for text in texts)
        if type(value) is not _FIELDS[name] or not is_text:
            kind = _TYPE_NAMES.get(_FIELDS[name], "an object of texts")
            raise InputError(f"The column map's {name} must be {kind}.")
    for name, allowed in (("repeated", REPEATED), ("cells", ("ranks", "scores"))):
        if fields.get(name, allowed[0]) not in allowed:
            raise InputError(f"The column map's {name} must be one of {', '.join(allowed)}.")
    return {name: value for name, value in fields.items() if value != {}}


def merged(base: ColumnMap, change: ColumnMap) -> dict[str, Any]:
    """Return the map with a change laid over it, in which None takes an entry away."""
    result = dict(base)
    for name, value in change.items():
        earlier = result.pop(name, None)
        if isinstance(value, Mapping):
            result[name] = merged(earlier or {}, value)
        elif value is not None:
            result[name] = [*(earlier or ()), *value] if isinstance(value, list) else value
    return result


def map_file(column_map: ColumnMap) -> str:
    saved = {"format": FORMAT, "version": VERSION, **column_map}
    return json.dumps(saved, indent=2, ensure_ascii=False) + "\n"
