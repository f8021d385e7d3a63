"""The habits that the verdict looks for. The manual's page on verdicts gives their sources.

Every one is a sum over draws, defined whatever range each draw came from.
"""

from dataclasses import dataclass

import numpy as np

from mechgame.randomness.sequences.batch import Batch, delayed, find_matches
from mechgame.randomness.sequences.draws import Floats

MEMORY = 8  # A number feels recently used for this many moves.
WIDE_RANGE = 10  # beyond this, exact matches grow rare and positions say more
USUALLY_HIGH, EITHER_WAY, USUALLY_LOW = 0.8, 0.5, 0.2
CLASSIC = 2  # This is the weight of the three habits that studies find again and again.


@dataclass(frozen=True)
class Habit:
    key: str
    upper_share: float  # This is the part of a two-sided test's level that goes to high values.
    when_low: str
    when_high: str
    weight: int = 1


# The simplest habits come first, because the first of equally clear habits is the one named.
HABITS = (
    Habit(
        "repeats",
        USUALLY_LOW,
        "you repeat a number less often than chance would",
        "you repeat the same number too often",
        weight=CLASSIC,
    ),
    Habit(
        "counting",
        USUALLY_HIGH,
        "you avoid the numbers next to your last one",
        "you count up or down by one too often",
        weight=CLASSIC,
    ),
    Habit(
        "cycling",
        USUALLY_LOW,
        "you steer clear of numbers you used a moment ago",
        "you keep going back to numbers you used a moment ago",
        weight=CLASSIC,
    ),
    Habit(
        "frequencies",
        EITHER_WAY,
        "you share your choices out too evenly",
        "you have favourite numbers",
    ),
    Habit("size", EITHER_WAY, "you lean towards low numbers", "you lean towards high numbers"),
    Habit(
        "ends",
        EITHER_WAY,
        "you keep to the middle of the range",
        "you keep to the ends of the range",
    ),
    Habit(
        "distance",
        EITHER_WAY,
        "you stay close to your last number",
        "you jump too far from your last number",
    ),
    Habit(
        "same_step",
        USUALLY_HIGH,
        "you avoid taking the same step twice running",
        "you take the same step twice running too often",
    ),
    Habit(
        "steps",
        USUALLY_HIGH,
        "you vary your steps too evenly",
        "you have favourite steps from one number to the next",
    ),
    Habit(
        "pairs",
        USUALLY_HIGH,
        "you avoid using a pair of numbers again",
        "your last number gives away your next",
    ),
    Habit(
        "triples",
        USUALLY_HIGH,
        "you avoid using a pattern of three again",
        "you reuse the same patterns of three",
    ),
)
NEVER_REPEATS = "you almost never repeat a number"


def habit_batch(batch: Batch) -> Floats:
    """Return every habit's statistic, by row, length and habit."""
    ranges, times = batch.ranges, batch.times
    singles, pairs, triples = (batch.grams(length).earlier for length in (1, 2, 3))
    last_singles, last_pairs = delayed(singles, 1, 0), delayed(pairs, 1, 0)
    steps = batch.steps()
    turns = steps % ranges  # Steps wrap round the circle, so that scissors to rock is a step up.
    turns[:, 0] = batch.size
    places = (batch.values + 0.5) / ranges
    wide = (ranges > WIDE_RANGE) | (ranges.min() < batch.size)
    recent = np.zeros(batch.values.shape, dtype=np.int8)
    for lag in range(2, MEMORY + 1):
        recent += batch.same_as(lag) * np.int8(MEMORY + 1 - lag)
    # A statistic is switched off in ranges so small that it would only echo another.
    # Pairs and triples are net of shorter patterns, as in the serial test.
    cells = {
        "repeats": batch.same_as(1),
        "counting": (np.abs(steps) == 1) & (ranges > 3),
        "cycling": recent,
        "frequencies": singles,
        "size": places * wide,
        "ends": np.abs(places - 0.5) * wide,
        "distance": np.abs(np.diff(places, axis=1, prepend=places[:, :1])) * (ranges > WIDE_RANGE),
        "same_step": turns == delayed(turns, 1, -1),
        "steps": find_matches(turns).earlier * (ranges > 2),
        "pairs": (pairs - (last_singles + singles) / ranges) * ((ranges > 2) & (times > 0)),
        "triples": (triples - (last_pairs + pairs - last_singles / ranges) / ranges) * (times > 1),
    }
    return np.stack([batch.totals(cells[habit.key]) for habit in HABITS], axis=-1)
