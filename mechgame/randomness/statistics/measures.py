"""The published measures of human randomness. Each gives NaN where it is undefined."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np

from mechgame.randomness.sequences.batch import Batch, delayed, find_matches
from mechgame.randomness.sequences.draws import Floats, Ints
from mechgame.randomness.statistics.predictor import predictor_hits


@dataclass(frozen=True)
class Measure:
    key: str
    title: str
    meaning: str
    compute: Callable[[Batch], Floats] = field(repr=False)
    shortest: int = 2
    # This explains why the measure is undefined for a sequence that is long enough.
    condition: str = "too rare among generator sequences to compare"

    def why_undefined(self, length: int) -> str:
        return (
            f"needs at least {self.shortest} numbers" if length < self.shortest else self.condition
        )


def _growth(earlier: Ints) -> Floats:
    """Return how much n log n grows when a count of `earlier` gains one."""
    counts = np.arange(earlier.max() + 2)
    growth: Floats = np.diff(counts * np.log(np.maximum(counts, 1)))[earlier]
    return growth


def _symbol_sum(batch: Batch) -> Floats:
    return batch.totals(_growth(batch.grams(1).earlier))


def _closing_pair_counts(batch: Batch) -> Ints:
    """Return how often the pair from the last value to the first came up inside the sequence."""
    rows, width = batch.values.shape
    before_first = np.zeros((rows, width), dtype=bool)
    before_first[:, :-1] = batch.values[:, 1:] == batch.values[:, :1]
    symbols = batch.grams(1)
    marks = before_first.ravel()[symbols.order]
    running = np.cumsum(marks) - marks
    counts = np.empty(rows * width, dtype=np.int64)
    counts[symbols.order] = running - running[symbols.heads]
    return counts.reshape(rows, width)[:, batch.lengths - 1]


def _redundancy(batch: Batch) -> Floats:
    entropy = np.log(batch.lengths) - _symbol_sum(batch) / batch.lengths
    redundancy: Floats = 100 * (1 - entropy / np.log(batch.size))
    return redundancy.clip(0, 100)


def _rng(batch: Batch) -> Floats:
    pairs = batch.totals(_growth(batch.grams(2).earlier)) + _growth(_closing_pair_counts(batch))
    return pairs / _symbol_sum(batch)


def _rng2(batch: Batch) -> Floats:
    codes = delayed(batch.values, 2, 0) * batch.size + batch.values
    codes[:, :2] = batch.size**2 + batch.times[:2]
    return batch.totals(_growth(find_matches(codes).earlier)) / _symbol_sum(batch)


def _nsq(batch: Batch) -> Floats:
    seen = batch.totals(batch.grams(2).earlier == 0) - 1 + (_closing_pair_counts(batch) == 0)
    unseen: Floats = batch.size**2 - seen
    return 100 * unseen / (batch.size * batch.size - 1)


def _tpi(batch: Batch) -> Floats:
    signs = np.sign(batch.steps())
    last_change = np.maximum.accumulate(batch.times * (signs != 0), axis=1)
    heading = delayed(np.take_along_axis(signs, last_change, axis=1), 1, 0)
    return 150 * batch.totals(signs * heading < 0) / (batch.lengths - 2)


def _coupon(batch: Batch) -> Floats:
    ends = np.zeros(batch.values.shape, dtype=bool)
    if batch.size <= len(batch.times):
        for row, values in zip(ends, batch.values.tolist(), strict=True):
            row[list(_block_ends(values, batch.size))] = True
    covered: Ints = np.maximum.accumulate(ends * (batch.times + 1), axis=1)
    return covered[:, batch.lengths - 1] / batch.totals(ends)


def _block_ends(values: list[int], size: int) -> Iterator[int]:
    seen: set[int] = set()
    for time, value in enumerate(values):
        seen.add(value)
        if len(seen) == size:
            yield time
            seen.clear()


def _gap_median(batch: Batch) -> Floats:
    symbols = batch.grams(1)
    gaps = np.empty(batch.values.size, dtype=np.int32)
    gaps[symbols.order] = np.diff(symbols.order, prepend=0)
    # A first appearance has no gap: it sorts last, beyond the ones that are counted.
    table = np.where(symbols.earlier > 0, gaps.reshape(batch.values.shape), len(batch.times))
    counts = batch.totals(symbols.earlier > 0).astype(np.int64)
    rows = np.arange(len(table))
    medians = np.empty(counts.shape)
    for column, length in enumerate(batch.lengths):
        ordered, count = np.sort(table[:, :length], axis=1), counts[:, column]
        medians[:, column] = (ordered[rows, (count - 1) // 2] + ordered[rows, count // 2]) / 2
    return np.where(counts > 0, medians, np.nan)


def _runs(batch: Batch) -> Floats:
    starts = batch.steps() <= 0
    so_far = batch.times + 1 - np.maximum.accumulate(batch.times * starts, axis=1)
    count = batch.totals(starts)
    return (count * batch.totals(2 * so_far - 1) - batch.lengths**2) / count**2


def _adjacency(batch: Batch) -> Floats:
    return 100 * batch.totals(np.abs(batch.steps()) == 1) / batch.lengths


def _repeats(batch: Batch) -> Floats:
    return batch.totals(batch.same_as(1)) / (batch.lengths - 1)


def _chi_square(batch: Batch) -> Floats:
    squares = batch.totals(2 * batch.grams(1).earlier + 1)
    return (batch.size * squares - batch.lengths**2) / batch.lengths


def _lz76(batch: Batch) -> Floats:
    starts = np.zeros(batch.values.shape, dtype=bool)
    for row, values in zip(starts, batch.values.tolist(), strict=True):
        row[list(_phrase_starts("".join(map(chr, values))))] = True
    return batch.totals(starts)


def _phrase_starts(text: str) -> Iterator[int]:
    """A phrase ends as soon as it is not a copy of something that began earlier."""
    start, source = 0, -1
    for time, symbol in enumerate(text):
        if time == start:
            yield start
        if source < 0 or text[source + time - start] != symbol:
            source = text.find(text[start : time + 1], source + 1, time)
            if source < 0:
                start = time + 1


def _predictability(batch: Batch) -> Floats:
    return batch.totals(predictor_hits(batch)) / (batch.lengths - 1)


_NO_RETURN = "no number came up twice"

MEASURES: dict[str, Measure] = {
    measure.key: measure
    for measure in (
        Measure(
            "redundancy",
            "Uneven use",
            "0 when every number is used equally often, 100 when only one is used.",
            _redundancy,
        ),
        Measure(
            "rng",
            "Favourite pairs",
            "Evans's index: nearer 1 when each number tends to have the same follower.",
            _rng,
            condition=_NO_RETURN,
        ),
        Measure(
            "rng2",
            "Favourite pairs, two apart",
            "Nearer 1 when a number gives away the one that comes two places later.",
            _rng2,
            shortest=3,
            condition=_NO_RETURN,
        ),
        Measure(
            "nsq", "Unused pairs", "The percentage of possible pairs that never came up.", _nsq
        ),
        Measure(
            "tpi",
            "Turning points",
            "High for a zigzag, low for long climbs and falls.",
            _tpi,
            shortest=3,
        ),
        Measure(
            "coupon",
            "Time to use every number",
            "How many draws it takes, on average, until every number has come up.",
            _coupon,
            condition="some number never came up",
        ),
        Measure(
            "gap_median",
            "Wait for a return",
            "The median number of draws until the same number comes back.",
            _gap_median,
            condition=_NO_RETURN,
        ),
        Measure("runs", "Variety of climbs", "The variance of the lengths of rising runs.", _runs),
        Measure(
            "adjacency",
            "Counting",
            "The percentage of numbers that are one above or below the one before.",
            _adjacency,
        ),
        Measure("repeats", "Repeats", "The share of numbers equal to the one before.", _repeats),
        Measure(
            "chi_square",
            "Favourite numbers",
            "Chi-square against equal use: high for favourites, low for taking turns.",
            _chi_square,
        ),
        Measure(
            "lz76",
            "Complexity",
            "The Lempel-Ziv count of new phrases: the fewer, the better it compresses.",
            _lz76,
        ),
        Measure(
            "predictability",
            "Predictability",
            "The share of numbers guessed by a machine that sees only the earlier ones.",
            _predictability,
        ),
    )
}


def measure_batch(batch: Batch) -> Floats:
    """Return every measure, by row, length and measure."""
    with np.errstate(divide="ignore", invalid="ignore"):
        columns = [
            np.where(batch.lengths >= measure.shortest, measure.compute(batch), np.nan)
            if batch.lengths.max() >= measure.shortest
            else np.full((len(batch.values), len(batch.lengths)), np.nan)
            for measure in MEASURES.values()
        ]
    return np.stack(columns, axis=-1)
