"""One class under another rule: the same players and reports, given to another mechanism."""

from collections.abc import Mapping, Sequence
from typing import Any

from mechgame.mechanisms.base import Mechanism
from mechgame.mechanisms.scenario import find_mechanism, read_numbers, read_reports
from mechgame.values.errors import InputError

Data = Mapping[str, Any]


def takes_same_reports(a_key: str, b_key: str) -> bool:
    """Say whether both ask for the same thing, about the same list, for the same decision."""
    a, b = find_mechanism(a_key), find_mechanism(b_key)
    same_list = a.option_list.fields == b.option_list.fields or (a.ranks_peers and b.ranks_peers)
    return same_list and (a.report.field, a.decides) == (b.report.field, b.decides)


def _without(player: Data, *fields: str) -> dict[str, Any]:
    return {field: value for field, value in player.items() if field not in fields}


def _read(scenario: Data) -> Mechanism:
    players = [_without(player, "numbers", "strategy") for player in scenario["players"]]
    return read_reports({**scenario, "players": players})[0]


def reports_under(scenario: Data, key: str) -> dict[str, Any]:
    """Give a valid scenario to another mechanism, with every play left as it was.

    A setting is kept if both mechanisms have it. One that only the new mechanism has is suited
    to the class, as a form would suit it.
    """
    old, new = _read(scenario), find_mechanism(key)
    if not takes_same_reports(old.key, key):
        raise InputError(f"{new.title} does not take the same reports as {old.title.lower()}.")
    kept = ["format", *new.option_list.fields, *(setting.name for setting in new.settings)]
    fields = {"mechanism": key, **{name: scenario[name] for name in kept if name in scenario}}
    if old.ranks_peers and not new.ranks_peers:
        fields[new.option_list.field] = list(old.options)
    elif new.ranks_peers and not new.option_list.field and set(old.options) != set(old.names):
        raise InputError(f"{new.title} needs the players to rank each other, and not a list.")
    for setting in new.settings:
        if setting not in old.settings and (suited := setting.suited(fields, len(old.names))):
            fields[setting.name] = suited
    return {**fields, "players": [dict(player) for player in scenario["players"]]}


def _fits(numbers: object, ranges: Sequence[int]) -> bool:
    try:
        read_numbers(numbers, tuple(ranges), "numbers")
    except InputError:
        return False
    return True


def under_mechanism(scenario: Data, key: str) -> dict[str, Any]:
    """Return a valid scenario's players, reports and truths under another mechanism.

    A player keeps their numbers if they are within the new ranges, and otherwise has none.
    Raises InputError if that mechanism cannot take this class.
    """
    switched = reports_under(scenario, key)
    seats = zip(switched["players"], _read(switched).game_set.ranges, strict=True)
    players = [p if _fits(p.get("numbers"), r) else _without(p, "numbers") for p, r in seats]
    return {**switched, "players": players}
