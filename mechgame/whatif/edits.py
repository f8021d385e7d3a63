"""Changes to a plain scenario. Each returns a new one."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from mechgame.mechanisms.scenario import read_reports
from mechgame.values.exact import (
    read_integer,
    read_quantity,
    to_digits,
    write_integer,
    write_quantity,
)
from mechgame.whatif.profile import Data, reports_of
from mechgame.whatif.strategies import NAMED_STRATEGIES

Play = Mapping[str, Any]
"""A play is a player's `numbers` or their `strategy`."""


def unplayed(scenario: Data) -> dict[str, Any]:
    return {**scenario, "players": list(map(reports_of, scenario["players"]))}


def ranges_of(scenario: Data) -> Sequence[Sequence[int]]:
    return read_reports(unplayed(scenario))[0].game_set.ranges


def playing(scenario: Data, plays: Mapping[int, Play]) -> dict[str, Any]:
    players = [
        {**reports_of(player), **plays[seat]} if seat in plays else player
        for seat, player in enumerate(scenario["players"])
    ]
    return {**scenario, "players": players}


def _wrapped(number: object, bound: int) -> int:
    return read_integer(number, "A number") % bound


def _fitted_strategy(strategy: Any, bound: int) -> Any:
    if isinstance(strategy, str) and strategy in NAMED_STRATEGIES:
        return strategy
    if not isinstance(strategy, Mapping):
        return write_integer(_wrapped(strategy, bound))
    if "below" in strategy:
        return {"below": write_integer(min(read_integer(strategy["below"], "below"), bound))}
    weights: defaultdict[int, Fraction] = defaultdict(Fraction)
    for number, weight in strategy.items():
        weights[_wrapped(number, bound)] += read_quantity(weight, "A weight")
    return {to_digits(number): write_quantity(weights[number]) for number in sorted(weights)}


def fitted(scenario: Data) -> dict[str, Any]:
    """Fit the plays to ranges that have changed: numbers wrap round, and new ones start at 0."""
    ranges = ranges_of(scenario)
    widest = max(map(max, ranges))
    plays: dict[int, Play] = {}
    for seat, (player, bounds) in enumerate(zip(scenario["players"], ranges, strict=True)):
        strategy, padding = player.get("strategy"), [0] * len(bounds)
        if strategy is None and player.get("numbers") is None:
            continue
        if strategy is None:
            numbers = map(_wrapped, [*player["numbers"], *padding], bounds)
            plays[seat] = {"numbers": list(map(write_integer, numbers))}
        elif isinstance(strategy, list):
            plays[seat] = {"strategy": list(map(_fitted_strategy, [*strategy, *padding], bounds))}
        else:
            plays[seat] = {"strategy": _fitted_strategy(strategy, widest)}
    return playing(scenario, plays)
