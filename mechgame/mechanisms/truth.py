"""What is really at stake for a player, whatever they report."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

from mechgame.mechanisms.reading import hint
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import read_quantity

Truth = Mapping[str, int | str] | Sequence[str] | str
"""As in a scenario: points by option, a time for each task, or a location."""
Amount = int | Fraction
Points = Mapping[Any, Amount]
"""These are points by an option's name, or by residue. What is not listed is worth 0."""


def read_points(given: object, known: Collection[str] | None, where: str) -> dict[str, Amount]:
    """Read points by name. Whole ones become integers, which add up far faster."""
    if not isinstance(given, Mapping):
        example = quoted(next(iter(known or ()), "0"))
        raise InputError(
            f"{where} must give points by name, such as 10 for {example}, not {quoted(given)}."
        )
    points: dict[str, Amount] = {}
    for name, value in given.items():
        if known is not None and name not in known:
            raise InputError(f"{where}: {quoted(name)} is unknown.{hint(name, known)}")
        if type(value) is int and abs(value) < 2**63:
            points[name] = value
        else:
            amount = read_quantity(value, f"{where}, {quoted(name)}")
            points[name] = amount.numerator if amount.denominator == 1 else amount
    return points


def best_first(points: Points, options: Sequence[str], given: Sequence[str] = ()) -> list[str]:
    """Sort the options by their points. Equals keep their order in `given`, then as listed."""
    return sorted(dict.fromkeys([*given, *options]), key=lambda option: -points.get(option, 0))


def never_rises(amounts: Sequence[Amount]) -> bool:
    return all(first >= second for first, second in pairwise(amounts))
