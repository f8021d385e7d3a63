"""Effect sizes for a group. Both are unbiased, however few numbers each player gave."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mechgame.randomness.sequences.draws import MAX_RANGE, Floats, Ints, Series
from mechgame.randomness.statistics.chance import Z_95


@dataclass(frozen=True)
class Effect:
    """An estimate with its 95% interval, and the value that generators would give."""

    key: str
    meaning: str
    value: float
    low: float
    high: float
    chance: float


def superiority(percentiles: Sequence[float]) -> Effect | None:
    """Return the players' mean percentile among generator sequences."""
    if not percentiles:
        return None
    value = float(np.mean(percentiles))
    # A made-up player at each end keeps the interval honest when all the real ones agree.
    padded = np.array([0.0, 1.0, *percentiles])
    margin = Z_95 * padded.std(ddof=1) / np.sqrt(len(padded))
    return Effect(
        "superiority",
        "the chance that a player looks less random than a generator",
        value,
        max(min(float(padded.mean() - margin), value), 0.0),
        min(max(float(padded.mean() + margin), value), 1.0),
        0.5,
    )


def agreement(series: Sequence[Series]) -> Effect | None:
    """Compare how often different players match in one range with how often chance would."""
    owners = np.repeat(np.arange(len(series)), [len(player) for player in series])
    ranges = np.concatenate([player.ranges for player in series])
    values = np.concatenate([player.values for player in series])
    matches = np.bincount(owners, _held_by_others(ranges * MAX_RANGE + values, owners))
    expected = np.bincount(owners, _held_by_others(ranges, owners) / ranges)
    players = np.count_nonzero(expected)
    if players < 3:
        return None
    found, due = matches.sum() / 2, expected.sum() / 2
    value = float(found / due)
    without_each = ((found - matches) / (due - expected))[expected > 0]
    # The jackknife over players uses the square-root scale, where a count's spread is steady. It
    # sees no spread when nobody or everybody matches, so a count's own spread is the floor.
    spread = max(np.sqrt((players - 1) * np.sqrt(without_each).var()), 0.5 / np.sqrt(due))
    low = max(np.sqrt(value) - Z_95 * spread, 0.0) ** 2
    high = min((np.sqrt((found + 1) / due) + Z_95 * spread) ** 2, ranges.max())
    meaning = "how often two players chose the same number, as a multiple of chance"
    return Effect("agreement", meaning, value, float(low), max(float(high), value), 1.0)


def _held_by_others(codes: Ints, owners: Ints) -> Floats:
    """Return for each draw how many draws of other players have its code."""
    _, places, everyone = np.unique(codes, return_inverse=True, return_counts=True)
    _, owner_places, by_owner = np.unique(
        owners * len(everyone) + places, return_inverse=True, return_counts=True
    )
    others: Floats = (everyone[places] - by_owner[owner_places]).astype(np.float64)
    return others
