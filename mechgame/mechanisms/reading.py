"""Reading a scenario's fields, with messages that name the player and the field."""

import dataclasses
import unicodedata
from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from difflib import get_close_matches
from fractions import Fraction
from typing import Any, TypeVar, cast

from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import brief, read_integer, read_quantity

MAX_PLAYERS = 5_000
MAX_OPTIONS = 500
MAX_NAME_LENGTH = 200
MAX_COUNT = 1_000_000
_LONGEST_HINTED = 40  # The search for a close name takes time in the square of its length.

Ranking = tuple[int, ...]
T = TypeVar("T")


def hint(word: object, known: Collection[str]) -> str:
    short = isinstance(word, str) and len(word) <= _LONGEST_HINTED
    close = get_close_matches(str(word), known, 1) if short else []
    return f" Did you mean {quoted(close[0])}?" if close else ""


def read_object(value: object, where: str) -> Mapping[str, Any]:
    if not isinstance(value, Mapping):
        raise InputError(f"{where} must be an object with named fields, not {quoted(value)}.")
    return value


def refuse_unknown(fields: Mapping[str, Any], allowed: Collection[str], where: str) -> None:
    for field in fields:
        if field not in allowed:
            raise InputError(
                f"{where}: unknown field {quoted(field)}.{hint(field, allowed)} "
                f"The fields are {', '.join(allowed)}."
            )


def read_list(value: object, where: str, limit: int) -> Sequence[Any]:
    if value is None:
        raise InputError(f"{where} is missing.")
    if not isinstance(value, list | tuple):
        raise InputError(f"{where} must be a list, not {quoted(value)}.")
    if len(value) > limit:
        raise InputError(f"{where}: {len(value):,} entries are too many. The limit is {limit:,}.")
    return value


def read_name(value: object, where: str) -> str:
    if value is None or (isinstance(value, str) and not value.strip()):
        raise InputError(f"{where}: a name is missing.")
    if not isinstance(value, str):
        raise InputError(f"{where}: a name must be text, not {quoted(value)}.")
    if len(value) > MAX_NAME_LENGTH:
        raise InputError(f"{where}: {quoted(value)} is over {MAX_NAME_LENGTH} characters long.")
    if not value.isprintable() and any(unicodedata.category(c) in ("Cc", "Cs") for c in value):
        raise InputError(f"{where}: the name {quoted(value)} holds a control character.")
    return value


def read_names(value: object, where: str, limit: int = MAX_OPTIONS) -> tuple[str, ...]:
    """Read a list of at least one name, all different."""
    names: dict[str, None] = {}
    for position, entry in enumerate(read_list(value, where, limit), 1):
        name = read_name(entry, f"{where}, entry {position}")
        if name in names:
            raise InputError(f"{where}: duplicate name {quoted(name)}. Names must differ.")
        names[name] = None
    if not names:
        raise InputError(f"{where}: give at least one.")
    return tuple(names)


def positions(names: Sequence[str]) -> dict[str, int]:
    return {name: position for position, name in enumerate(names)}


def read_picks(value: object, known: Mapping[str, int], where: str) -> Ranking:
    """Read names out of `known`, none twice, as their positions."""
    names = read_list(value, where, MAX_PLAYERS)
    try:
        picks = tuple(map(known.__getitem__, names))
    except (KeyError, TypeError):
        unknown = next(n for n in names if not isinstance(n, str) or n not in known)
        raise InputError(f"{where}: {quoted(unknown)} is unknown.{hint(unknown, known)}") from None
    if len(set(picks)) < len(picks):
        [(repeated, _)] = Counter(names).most_common(1)
        raise InputError(f"{where}: {quoted(repeated)} is repeated.")
    return picks


def read_count(value: object, where: str, least: int) -> int:
    count = read_integer(value, where)
    if not least <= count <= MAX_COUNT:
        raise InputError(f"{where}: {brief(count)} is not between {least} and {MAX_COUNT:,}.")
    return count


def read_times(value: object, tasks: Sequence[str], where: str) -> list[Fraction]:
    given = read_list(value, where, MAX_OPTIONS)
    if len(given) != len(tasks):
        raise InputError(f"{where}: give one per task, {len(tasks)}, not {len(given)}.")
    times = []
    for task, time in zip(tasks, given, strict=True):
        times.append(read_quantity(time, f"{where}, {quoted(task)}"))
        if times[-1] < 0:
            raise InputError(f"{where}, {quoted(task)}: a time cannot be negative.")
    return times


@dataclasses.dataclass(frozen=True)
class ScenarioFields:
    """A scenario whose players have been named, for a mechanism to read the rest from."""

    fields: Mapping[str, Any]
    players: Sequence[Mapping[str, Any]]
    names: tuple[str, ...]
    _read: dict[tuple[int, str], Any] = dataclasses.field(default_factory=dict, compare=False)
    """This keeps what was read by seat and field, so that a rerun reads only what changed."""

    def once(self, seat: int, field: str, read: Callable[[Any, str], T]) -> T:
        """Return a player's field, as `read` makes it from the value and its place."""
        if (seat, field) not in self._read:
            self._read[seat, field] = read(self.players[seat].get(field), self.where(seat, field))
        return cast(T, self._read[seat, field])

    def changed(self, seat: int, field: str, value: object) -> "ScenarioFields":
        players, kept = list(self.players), dict(self._read)
        players[seat] = {**players[seat], field: value}
        kept.pop((seat, field), None)
        return ScenarioFields({**self.fields, "players": players}, players, self.names, kept)

    def where(self, seat: int, field: str) -> str:
        return f"Player {quoted(self.names[seat], MAX_NAME_LENGTH)}, {field}"

    def required(self, seat: int, field: str) -> object:
        if self.players[seat].get(field) is None:
            raise InputError(f"{self.where(seat, field)} is missing.")
        return self.players[seat][field]

    def rankings(
        self, options: Sequence[str], limit: int | None, *, required: bool
    ) -> tuple[Ranking, ...]:
        """Rankings that together are longer than the limit are refused before they are read."""
        given = [player.get("ranking") for player in self.players]
        total = sum(len(ranking) for ranking in given if isinstance(ranking, list | tuple))
        if limit and total > limit:
            raise InputError(
                f"ranking: {total:,} ranked entries are too many for {self.fields['mechanism']}. "
                f"The limit is {limit:,} over all players."
            )
        known = positions(options)
        return tuple(
            self.once(seat, "ranking", lambda names, where: read_picks(names, known, where))
            if required or ranking is not None
            else ()
            for seat, ranking in enumerate(given)
        )

    def locations(self) -> tuple[Fraction, ...]:
        return tuple(
            read_quantity(self.required(seat, "location"), self.where(seat, "location"))
            for seat in range(len(self.names))
        )

    def times(self, tasks: Sequence[str]) -> tuple[list[Fraction], ...]:
        return tuple(
            read_times(self.required(seat, "times"), tasks, self.where(seat, "times"))
            for seat in range(len(self.names))
        )
