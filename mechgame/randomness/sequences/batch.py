"""Many sequences as one array, with the running counts that statistics are built from.

Nothing here makes a table of the alphabet, so cost does not depend on its size.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mechgame.randomness.sequences.draws import Floats, Ints

CELLS_AT_ONCE = 2**15


@dataclass(frozen=True)
class Matches:
    """Equal codes within each row."""

    earlier: Ints  # For each cell, this counts the earlier cells that hold the same code.
    order: Ints  # These are the cells' flat indices, by row, then code, then time.
    heads: Ints  # For each entry of `order`, this is the entry at which its code begins.

    def labels(self) -> Ints:
        """Return for each cell a small number that stands for its code within the row."""
        labels = np.empty(self.order.size, dtype=np.int64)
        labels[self.order] = self.heads
        labels %= self.earlier.shape[1]
        return labels.reshape(self.earlier.shape)


def find_matches(codes: Ints) -> Matches:
    rows, width = codes.shape
    # Sorting keys that carry their own time is much faster than a stable argsort.
    bits = width.bit_length()
    keys = np.sort((codes << bits) | np.arange(width), axis=1)
    order = ((keys & ((1 << bits) - 1)) + np.arange(rows)[:, None] * width).ravel()
    keys >>= bits
    begins = np.ones(codes.shape, dtype=bool)
    begins[:, 1:] = keys[:, 1:] != keys[:, :-1]
    entries = np.arange(codes.size)
    heads = np.maximum.accumulate(entries * begins.ravel())
    earlier = np.empty(codes.size, dtype=np.int64)
    earlier[order] = entries - heads
    return Matches(earlier.reshape(rows, width), order, heads)


def delayed(cells: Ints, lag: int, fill: int) -> Ints:
    """Return each cell's value `lag` places earlier, or `fill` where there is none."""
    result = np.full_like(cells, fill)
    result[:, lag:] = cells[:, :-lag]
    return result


class Batch:
    """Rows of values over the same ranges, to be measured after each of `lengths` draws.

    One simulation then serves players of every length: each takes a prefix of it.
    """

    def __init__(self, values: Ints, ranges: Ints, lengths: Ints) -> None:
        self.values = values
        self.ranges = ranges
        self.lengths = lengths
        self.size = int(ranges.max())
        self.times = np.arange(values.shape[1])
        self._grams: dict[int, Matches] = {}

    def parts(self) -> Iterator["Batch"]:
        """Yield a few rows at a time, for a statistic that keeps many numbers for each cell."""
        step = max(CELLS_AT_ONCE // len(self.times), 1)
        for start in range(0, len(self.values), step):
            yield Batch(self.values[start : start + step], self.ranges, self.lengths)

    def grams(self, length: int) -> Matches:
        """Return matches among the runs of `length` values that end at each cell."""
        if length not in self._grams:
            codes = self.values
            if length > 1:
                before = delayed(self.grams(length - 1).labels(), 1, len(self.times))
                codes = before * self.size + codes
            self._grams[length] = find_matches(codes)
        return self._grams[length]

    def same_as(self, lag: int) -> NDArray[np.bool_]:
        same = np.zeros(self.values.shape, dtype=bool)
        same[:, lag:] = self.values[:, lag:] == self.values[:, :-lag]
        return same

    def steps(self) -> Ints:
        """Return each value minus the one before; 0 for the first."""
        return np.diff(self.values, axis=1, prepend=self.values[:, :1])

    def totals(self, cells: Ints | Floats | NDArray[np.bool_]) -> Floats:
        """Return the sum of each row's cells up to each length."""
        totals: Floats = np.cumsum(cells, axis=1, dtype=np.float64)[:, self.lengths - 1]
        return totals
