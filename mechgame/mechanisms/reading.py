"""Reading a scenario's fields, with messages that name the player and the field."""

import unicodedata
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from mechgame.errors import InputError, quoted
from mechgame.exact import brief, read_integer

MAX_PLAYERS = 5_000
MAX_OPTIONS = 500
MAX_NAME_LENGTH = 200
MAX_COUNT = 1_000_000
_LONGEST_HINTED = 40  # the search for a close name takes time in the square of its length

Ranking = tuple[int, ...]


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
    """A list of at least one name, all different."""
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
    """Names out of `known`, none twice, as their positions."""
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


@dataclass(frozen=True)
class ScenarioFields:
    """A scenario whose players have been named, for a mechanism to read the rest from."""

    fields: Mapping[str, Any]
    players: Sequence[Mapping[str, Any]]
    names: tuple[str, ...]

    def where(self, seat: int, field: str) -> str:
        return f"Player {quoted(self.names[seat], MAX_NAME_LENGTH)}, {field}"

    def required(self, seat: int, field: str) -> object:
        if self.players[seat].get(field) is None:
            raise InputError(f"{self.where(seat, field)} is missing.")
        return self.players[seat][field]

    def one_of(self, field: str, allowed: Sequence[str]) -> str:
        """A setting whose default is the first allowed value."""
        value = self.fields.get(field)
        if value is None:
            return allowed[0]
        if not isinstance(value, str) or value not in allowed:
            raise InputError(f"{field}: {quoted(value)} is not one of {', '.join(allowed)}.")
        return value

    def limit_rankings(self, limit: int) -> None:
        """Refuse, before reading them, rankings that together are longer than the limit."""
        given = (player.get("ranking") for player in self.players)
        total = sum(len(ranking) for ranking in given if isinstance(ranking, list | tuple))
        if total > limit:
            raise InputError(
                f"ranking: {total:,} ranked entries are too many for {self.fields['mechanism']}. "
                f"The limit is {limit:,} over all players."
            )

    def rankings(self, options: Sequence[str], *, required: bool = True) -> tuple[Ranking, ...]:
        known = positions(options)
        return tuple(
            read_picks(player.get("ranking"), known, self.where(seat, "ranking"))
            if required or player.get("ranking") is not None
            else ()
            for seat, player in enumerate(self.players)
        )

    def supply(self, options: Sequence[str]) -> tuple[int | None, tuple[int, ...]]:
        """`per_player`, if it is given or implied, and the copies of each option."""
        given = self.fields.get("per_player")
        per_player = None if given is None else read_count(given, "per_player", 1)
        copies = [1] * len(options)
        if self.fields.get("capacities") is not None:
            capacities = read_object(self.fields["capacities"], "capacities")
            for item in read_picks(list(capacities), positions(options), "capacities"):
                where = f"capacities, {quoted(options[item])}"
                copies[item] = read_count(capacities[options[item]], where, 0)
        if max(copies) > 1:
            if per_player not in (None, 1):
                raise InputError("capacities above 1 need per_player to be 1.")
            per_player = 1
        return per_player, tuple(copies)
