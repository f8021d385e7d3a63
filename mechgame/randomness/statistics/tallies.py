"""Habits that can be counted over a whole group, within each player's draws from one range."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import log

import numpy as np

from mechgame.randomness.sequences.draws import Floats, Series

# These are the logs of a habit's odds over chance's.
_TILTS = np.array([-3, -1.2, -0.5, -0.2, 0.2, 0.5, 1.2])


@dataclass(frozen=True)
class HabitCount:
    words: str
    count: int
    chances: Floats  # These are the chances that a generator does it, at each opportunity.

    def log_factor(self) -> float:
        """Return the log likelihood ratio of a group with this habit, against generators."""
        chances, times = np.unique(self.chances, return_counts=True)
        logs = _TILTS * self.count - np.log1p(np.outer(np.expm1(_TILTS), chances)) @ times
        return float(np.logaddexp.reduce(logs)) - log(len(_TILTS))


def tallies(series: Sequence[Series]) -> list[HabitCount]:
    parts = [part for one in series for part in one.by_range().values()]
    values = np.concatenate([part.values for part in parts])
    ranges = np.concatenate([part.ranges for part in parts])
    times = np.concatenate([np.arange(len(part)) for part in parts])
    last, before = np.roll(values, 1), np.roll(values, 2)
    neighbours = (last > 0).astype(np.int64) + (last < ranges - 1)
    on_a_line, again = ranges > 3, (values - 2 * last + before) % ranges == 0
    habits = (
        ("repeated your last number", times > 0, values == last, 1 / ranges),
        ("counted by one", (times > 0) & on_a_line, abs(values - last) == 1, neighbours / ranges),
        ("went back to the number before last", times > 1, values == before, 1 / ranges),
        ("took the same step twice running", times > 1, again, 1 / ranges),
    )
    return [
        HabitCount(words, int(happened[possible].sum()), chances[possible])
        for words, possible, happened, chances in habits
    ]
