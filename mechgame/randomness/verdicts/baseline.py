"""Simulated generator sequences that match each player's length and ranges.

A player's baseline depends only on the seed and on that player's own length and ranges.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from zlib import crc32

import numpy as np

from mechgame.randomness.sequences.batch import CELLS_AT_ONCE, Batch
from mechgame.randomness.sequences.draws import Floats, Ints, Series, generator
from mechgame.randomness.statistics.chance import SimulatedMeasures

LONGEST_BLOCK = 10_000
LENGTH_TIERS = (128, 512, 2_048, LONGEST_BLOCK)
MIXED_SIMULATIONS = (1_999, 999, 499, 499)  # a pattern of mixed ranges can seldom be shared

Progress = Callable[[float], None]


@dataclass(frozen=True)
class Statistics:
    name: str
    compute: Callable[[Batch], Floats]
    simulations: tuple[int, ...]  # There is one count for each of LENGTH_TIERS.
    capped: bool = False  # This says how SimulatedMeasures pools the blocks.
    # A statistic that goes move by move is given at least this many rows at once.
    fewest_rows: int = 1


@dataclass(frozen=True)
class Matched:
    """The statistics of series that are alike in shape, and of the generator in that shape."""

    members: list[int]
    observed: Floats
    simulated: Floats
    blocks: int = 1


@dataclass(frozen=True)
class _Family:
    """Series that can all take prefixes of one simulation."""

    tier: int
    pattern: bytes  # This holds the ranges, or the one range if they are all the same.

    @classmethod
    def of(cls, series: Series) -> "_Family":
        ranges = series.ranges
        pattern = ranges[:1] if ranges.min() == ranges.max() else ranges
        tier = next(i for i, longest in enumerate(LENGTH_TIERS) if len(series) <= longest)
        return cls(tier, pattern.astype("<i4").tobytes())

    def ranges(self, length: int) -> Ints:
        return np.resize(np.frombuffer(self.pattern, dtype="<i4"), length).astype(np.int64)

    def simulations(self, statistics: Statistics) -> int:
        count = statistics.simulations[self.tier]
        return count if len(self.pattern) == 4 else min(count, MIXED_SIMULATIONS[self.tier])

    def rows_at_once(self) -> int:
        return CELLS_AT_ONCE // LENGTH_TIERS[self.tier]


def match(
    series: Sequence[Series], statistics: Statistics, seed: int, progress: Progress
) -> Iterator[Matched]:
    """Yield every series beside its baseline. A very long one gives the mean over equal blocks."""
    blocks, owners = [], []
    pools: dict[int, SimulatedMeasures] = {}
    for owner, whole in enumerate(series):
        count = -(-len(whole) // LONGEST_BLOCK)
        for i in range(count):
            blocks.append(whole.part(slice(len(whole) * i // count, len(whole) * (i + 1) // count)))
            owners.append(owner)
        if count > 1:
            pools[owner] = SimulatedMeasures(generator(seed, "blocks"), statistics.capped)
    for matched in _match_blocks(blocks, statistics, seed, progress):
        members = np.array([owners[block] for block in matched.members])
        for owner in pools.keys() & set(members.tolist()):
            pools[owner].add(matched.observed[members == owner], matched.simulated)
        short = ~np.isin(members, list(pools))
        if short.any():
            yield Matched(members[short].tolist(), matched.observed[short], matched.simulated)
    for owner, pool in pools.items():
        observed, simulated = pool.means()
        yield Matched([owner], observed[None], simulated, owners.count(owner))


def _match_blocks(
    blocks: Sequence[Series], statistics: Statistics, seed: int, progress: Progress
) -> Iterator[Matched]:
    families: dict[_Family, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for index, block in enumerate(blocks):
        families[_Family.of(block)][len(block)].append(index)
    work = sum(map(len, blocks))
    work += sum(family.simulations(statistics) * max(group) for family, group in families.items())
    done = 0

    def compute(family: _Family, values: Ints, lengths: list[int]) -> Floats:
        nonlocal done
        result = statistics.compute(Batch(values, family.ranges(lengths[-1]), np.array(lengths)))
        done += values.size
        progress(done / work)
        return result

    # The order is fixed, so that one player's blocks are pooled alike in any company.
    for family in sorted(families, key=lambda family: (family.tier, family.pattern)):
        lengths = sorted(families[family])
        chunks = _simulate(family, lengths[-1], statistics, seed)
        simulated = [compute(family, values, lengths) for values in chunks]
        for column, length in enumerate(lengths):
            members = families[family][length]
            step = max(CELLS_AT_ONCE // length, statistics.fewest_rows)
            values = np.stack([blocks[member].values for member in members])
            observed = [
                compute(family, values[start : start + step], [length])[:, 0]
                for start in range(0, len(members), step)
            ]
            baseline = np.concatenate([chunk[:, column] for chunk in simulated])
            yield Matched(members, np.concatenate(observed), baseline)


def _simulate(family: _Family, length: int, statistics: Statistics, seed: int) -> Iterator[Ints]:
    count, step = family.simulations(statistics), family.rows_at_once()
    ranges = family.ranges(length)
    starts = range(0, count, step)

    def draw(start: int) -> Ints:
        stream = generator(seed, statistics.name, family.tier, crc32(family.pattern), start)
        # Values are drawn time by time, so that a longer simulation begins with the shorter one.
        uniform = stream.random((length, min(step, count - start))).T
        return (uniform * ranges).astype(np.int64, order="C")

    # Short rows are quicker in larger batches.
    together = max(LENGTH_TIERS[family.tier] // length, statistics.fewest_rows // step)
    for first in range(0, len(starts), together):
        yield np.concatenate([draw(start) for start in starts[first : first + together]])
