"""Reading the arguments of the public checks: the shapes that `run` takes and returns."""

import re
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping, Set
from fractions import Fraction
from math import lcm
from typing import Any, NamedTuple, TypeGuard

from mechgame.mechanisms.algorithms.dominance import Amounts, Holdings, Rankings
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import plain, read_integer, read_result_quantity
from mechgame.values.plain_values import (
    as_label,
    as_labels,
    as_list,
    as_mapping,
    as_scalar,
    labels_of,
    refuse_ranks,
)

_FLOAT_ERROR = 10**9  # Shares given as floats are trusted to one part in this many.
_POSITION = re.compile(r"\d|choice|first|second|third", re.IGNORECASE)
_SCHOOL_FIELDS = ("name", "capacity", "priorities")


class SchoolRules(NamedTuple):
    capacity: int
    tiers: dict[Hashable, int]
    """This holds each listed student's tier, 0 being the highest."""


def _by_name(value: object, where: str, shape: str) -> dict[Hashable, Any]:
    found = as_mapping(value, where)
    if found is None:
        raise InputError(f"{where} must map {shape}, not be {quoted(value)}.")
    return found


def _hashable(value: object) -> TypeGuard[Hashable]:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def read_label(value: object, where: str) -> Hashable:
    label = as_label(value)
    if label is None:
        raise InputError(f"{where} is missing.")
    if not _hashable(label):
        raise InputError(f"{where} must be one name, not {quoted(value)}.")
    return label


def read_labels(value: object, where: str) -> list[Hashable]:
    """Read a list of names, none of them twice."""
    entries = as_list(value)
    if entries is None:
        raise InputError(f"{where} must be a list of names, not {quoted(value)}.")
    labels = as_labels(entries)
    try:
        different = set(labels)
    except TypeError:
        raise InputError(f"{where} must be a list of names, with no list inside it.") from None
    if len(different) < len(labels):
        raise InputError(f"{where}: {quoted(Counter(labels).most_common(1)[0][0])} is repeated.")
    return labels


def refuse_unknown_names(names: Iterable[Hashable], known: Collection[Any], where: str) -> None:
    for name in names:
        if name not in known:
            raise InputError(f"{where}: {quoted(name)} is unknown.")


def read_rankings(rankings: object) -> dict[Hashable, list[Hashable]]:
    found = {}
    for player, ranking in _by_name(rankings, "rankings", "each player to a list").items():
        where = f"Player {quoted(player)}, ranking"
        words = [label for label in labels_of(ranking) if not _POSITION.search(label)]
        refuse_ranks(ranking, words, where)
        found[player] = read_labels(ranking, where)
    return found


def _count(value: object, where: str, least: int) -> int:
    count = read_integer(as_scalar(value), where)
    if count < least:
        raise InputError(f"{where}: {quoted(count)} is below {least}.")
    return count


def read_schools(schools: object, students: Collection[Hashable]) -> dict[Hashable, SchoolRules]:
    listed = as_list(schools)
    if listed is None:
        raise InputError(f"schools must be a list, as in a scenario, not {quoted(schools)}.")
    found = {}
    for school in listed:
        fields = _by_name(school, "Each school", "name, capacity and priorities to their values")
        name = read_label(fields.get("name"), "A school's name")
        where = f"School {quoted(name)}"
        if name in found:
            raise InputError(f"schools: {quoted(name)} is repeated.")
        refuse_unknown_names(fields, _SCHOOL_FIELDS, f"{where}, field")
        capacity = _count(fields.get("capacity"), f"{where}, capacity", 0)
        found[name] = SchoolRules(capacity, _tiers(fields.get("priorities"), students, where))
    return found


def _tiers(priorities: object, students: Collection[Hashable], where: str) -> dict[Hashable, int]:
    where += ", priorities"
    listed = [] if as_scalar(priorities) is None else as_list(priorities)
    tiers = [list(tier) if isinstance(tier, Set) else as_list(tier) for tier in listed or ()]
    if listed is None or None in tiers:
        raise InputError(f"{where} must be a list of tiers, each a list of players.")
    named = [as_labels(tier or []) for tier in tiers]
    everyone = read_labels([student for tier in named for student in tier], where)
    refuse_unknown_names(everyone, students, where)
    return {student: rank for rank, tier in enumerate(named) for student in tier}


def _bundle(holding: object, where: str) -> list[Hashable]:
    if isinstance(holding, Mapping):
        raise InputError(f"{where} must be a name, a list of names or None, and not shares.")
    entries = list(holding) if isinstance(holding, Set) else as_list(holding)
    return read_labels([holding] if entries is None else entries, where)


def _by_player(value: object, where: str, rankings: Rankings, bystanders: bool) -> dict[Any, Any]:
    found = _by_name(value, where, "each player to what they get")
    if not (bystanders and rankings.keys() <= found.keys()):
        for player in found:
            if player not in rankings:
                raise InputError(f"{where}: {quoted(player)} is not a player in rankings.")
    return found


def read_assignment(
    assignment: object, rankings: Rankings, *, bystanders: bool = False
) -> Holdings:
    """Read a name, a list of names or None for each player. `bystanders` need have no ranking."""
    amounts = {
        player: dict.fromkeys(_bundle(holding, f"assignment, {quoted(player)}"), 1)
        for player, holding in _by_player(assignment, "assignment", rankings, bystanders).items()
    }
    return Holdings(amounts, scale=1)


def read_shares(shares: object, rankings: Rankings, *, bystanders: bool = False) -> Holdings:
    """Read each player's share of each item. An assignment counts as shares of 1."""
    exact: dict[Any, Fraction] = {}
    rows, floats = {}, False
    for player, holding in _by_player(shares, "shares", rankings, bystanders).items():
        where = f"shares, {quoted(player)}"
        row = as_mapping(holding, where)
        if row is None:
            row = dict.fromkeys(_bundle(holding, where), 1)
        rows[player] = {item: as_scalar(share) for item, share in row.items()}
        for share in rows[player].values():
            if not _hashable(share) or share not in exact:
                quantity = read_result_quantity(0 if share is None else share, where)
                if not 0 <= quantity <= 1 + Fraction(isinstance(share, float), _FLOAT_ERROR):
                    raise InputError(f"{where}: {quoted(share)} is not between 0 and 1.")
                exact[share], floats = quantity, floats or isinstance(share, float)
    scale = lcm(*(share.denominator for share in exact.values()))
    scaled = {given: s.numerator * (scale // s.denominator) for given, s in exact.items()}
    amounts: Amounts = {
        player: {item: scaled[share] for item, share in row.items() if scaled[share]}
        for player, row in rows.items()
    }
    return Holdings(amounts, scale, scale // _FLOAT_ERROR if floats else 0)


def read_copies(capacities: object, held: Holdings, rankings: Rankings) -> dict[Hashable, int]:
    """Read the copies of items that have other than one. No more than that may be given out."""
    given = {} if capacities is None else as_mapping(capacities, "capacities")
    if given is not None:
        copies = {item: _count(n, f"capacities, {quoted(item)}", 0) for item, n in given.items()}
    elif as_list(capacities) is not None:
        copies = {name: s.capacity for name, s in read_schools(capacities, rankings).items()}
    else:
        raise InputError(f"capacities must map items to their copies, not be {quoted(capacities)}.")
    for item, amount in held.taken().items():
        if amount > copies.get(item, 1) * held.scale + held.error:
            raise InputError(
                f"{quoted(item)} is given out {plain(Fraction(amount, held.scale))} times, but its "
                f"capacity is {copies.get(item, 1):,}. If it has more copies, say so in capacities."
            )
    return copies


def read_bundle_limit(per_player: object, held: Holdings) -> int | None:
    if per_player is None:
        return None
    if isinstance(per_player, str) and per_player == "largest":
        return held.largest_bundle()
    limit = _count(per_player, "per_player", 1)
    if held.largest_bundle() > limit:
        raise InputError(f"per_player is {limit:,}, but somebody is given more than that.")
    return limit
