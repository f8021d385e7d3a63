"""Deals: the values that a round gives its players, so that it is played for points."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

from mechgame.mechanisms.base import Mechanism, Report
from mechgame.mechanisms.reading import (
    MAX_OPTIONS,
    hint,
    read_list,
    read_object,
    read_times,
    refuse_unknown,
)
from mechgame.mechanisms.truth import Truth
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import read_quantity, write_quantity

MAX_HANDS = 500
_PLACES_ON = re.compile(r"\+(0|[1-9][0-9]{0,5})")
_RESIDUE = re.compile(r"\+?(0|[1-9][0-9]{0,5})")


@dataclass(frozen=True)
class Deal:
    hands: tuple[Any, ...]
    """Each is a `Truth`, and the seats take them in turn.

    Where players rank each other, "+1" names the next seat. In the modular game, "+0" names the
    residue that has the seat's number.
    """
    shuffle_options: bool = False
    """With this, each table's options swap their values in secret, so no hand can be guessed.

    Locations are mirrored or not.
    """

    as_given: bool = False
    """The hands are a scenario's truths, one for each seat in order, or None where it has none."""

    def written(self) -> dict[str, Any]:
        written = {
            "hands": list(map(plain_truth, self.hands)),
            "shuffle_options": self.shuffle_options,
        }
        return written | ({"as_given": True} if self.as_given else {})

    @classmethod
    def from_written(cls, data: Mapping[str, Any]) -> Self:
        """Take back what `written` gave, unchecked."""
        return cls(tuple(data["hands"]), data["shuffle_options"], data.get("as_given", False))


def plain_truth(truth: Truth | None) -> Truth | None:
    """Return a copy in JSON's own types."""
    if isinstance(truth, Mapping):
        return dict(truth)
    return truth if truth is None or isinstance(truth, str) else list(truth)


def _check_name(name: object, kind: type[Mechanism], options: Sequence[str], where: str) -> None:
    if options:
        if name not in options:
            raise InputError(f"{where}: {quoted(name)} is not an option.{hint(name, options)}")
    elif kind.report == Report.NONE:
        if not (isinstance(name, str) and _RESIDUE.fullmatch(name)):
            raise InputError(
                f"{where}: {quoted(name)} is not a residue. "
                "Write one such as “0”, or “+0” for the one that has the seat's number."
            )
    elif not (isinstance(name, str) and _PLACES_ON.fullmatch(name)):
        raise InputError(
            f"{where}: {quoted(name)} names no player. "
            "Write “+1” for the next seat, “+2” for the one after, and so on."
        )


def _read_points(given: object, where: str) -> int | str:
    """A browser would round a long integer, and so get the hand's commitment wrong."""
    points = read_quantity(given, where)
    small = points.denominator == 1 and abs(points) < 10**15
    return int(points) if small else write_quantity(points)


def _read_hand(given: object, kind: type[Mechanism], options: Sequence[str], where: str) -> Truth:
    if kind.report == Report.LOCATION:
        return write_quantity(read_quantity(given, where))
    if kind.report == Report.TIMES:
        return list(map(write_quantity, read_times(given, options, where)))
    points = read_object(given, where)
    if len(points) > MAX_OPTIONS:
        raise InputError(f"{where}: a hand holds at most {MAX_OPTIONS} values.")
    for name in points:
        _check_name(name, kind, options, where)
    return {name: _read_points(value, f"{where}, {quoted(name)}") for name, value in points.items()}


def read_deal(data: object, kind: type[Mechanism], option_names: Sequence[str]) -> Deal:
    """Check a written deal. There are no `option_names` where players rank each other."""
    fields = read_object(data, "deal")
    refuse_unknown(fields, ("hands", "shuffle_options"), "deal")
    given = read_list(fields.get("hands"), "deal, hands", MAX_HANDS)
    if not given:
        raise InputError("deal, hands: give at least one.")
    shuffle = fields.get("shuffle_options", False)
    if not isinstance(shuffle, bool):
        raise InputError(f"deal, shuffle_options must be true or false, not {quoted(shuffle)}.")
    hands = (
        _read_hand(hand, kind, option_names, f"deal, hand {number}")
        for number, hand in enumerate(given, 1)
    )
    return Deal(tuple(hands), shuffle)
