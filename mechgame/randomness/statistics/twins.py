"""A generator's twin of people's numbers: one of its own for each of theirs, in the same range."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mechgame.randomness.sequences.draws import Draw, Floats, Ints, generator
from mechgame.randomness.statistics import patterns
from mechgame.randomness.statistics.chance import LEVEL
from mechgame.randomness.statistics.patterns import MIXED_BARS, MOST_BARS, Bar


def twin_draws(draws: Sequence[Draw], seed: int) -> list[Draw]:
    values = generator(seed, "twins").integers([draw.range for draw in draws]).tolist()
    return [Draw(d.player, value, d.range) for d, value in zip(draws, values, strict=True)]


def _beside(bars: Sequence[Bar], twins: Sequence[Bar]) -> list[Bar]:
    return [replace(bar, generator=twin.human) for bar, twin in zip(bars, twins, strict=True)]


def steps(draws: Sequence[Draw], twins: Sequence[Draw], size: int) -> list[Bar]:
    return _beside(patterns.step_sizes(draws, size), patterns.step_sizes(twins, size))


def by_place(draws: Sequence[Draw]) -> bool:
    """Return whether ranges differ so widely that only places within them can be compared."""
    sizes = {draw.range for draw in draws}
    return len(sizes) > 1 and max(sizes) > MOST_BARS


def choices(draws: Sequence[Draw], twins: Sequence[Draw]) -> list[Bar]:
    """Count the choices of each number, or each tenth of a range, in any mix of ranges."""
    sizes, trials = np.unique([draw.range for draw in draws], return_counts=True)
    if len(sizes) == 1:
        return _beside(*(patterns.frequencies(side, int(sizes[0])) for side in (draws, twins)))
    if by_place(draws):
        human, generated = (
            Counter(d.value * MIXED_BARS // d.range for d in side) for side in (draws, twins)
        )
        edges = -(-np.outer(np.arange(MIXED_BARS + 1), sizes) // MIXED_BARS)
        chances = np.diff(edges, axis=0) / sizes
    else:
        human, generated = (Counter(d.value for d in side) for side in (draws, twins))
        # A number is expected only of those who could choose it, so the band steps down.
        chances = (np.arange(sizes[-1])[:, None] < sizes) / sizes
    return [
        Bar(
            (i, i),
            human[i],
            generated[i],
            float(row @ trials),
            *count_band(row, trials),
            len(draws),
        )
        for i, row in enumerate(chances)
    ]


def count_band(chances: Floats, trials: Ints) -> tuple[int, int]:
    """Return the middle 95% of a sum of binomials, by inverting its characteristic function.

    The inversion wraps counts round a window, which is wide enough to hold all but a trace.
    """
    window = 32 + int(12 * np.sqrt(trials @ (chances * (1 - chances))))
    turns = np.exp(-2j * np.pi * np.arange(window) / window)
    spectrum = np.prod((1 + np.outer(chances, turns - 1)) ** trials[:, None], axis=0)
    first = int(chances @ trials) - window // 2
    below = np.cumsum(np.roll(np.fft.ifft(spectrum).real, -first))
    low, high = first + np.searchsorted(below, [LEVEL / 2, 1 - LEVEL / 2])
    return int(low), int(high)


def most_followed_range(draws: Sequence[Draw]) -> tuple[int, int]:
    """Return the range with the most choices that follow one of the same player's, and how many."""
    lengths = Counter((draw.range, draw.player) for draw in draws)
    following = Counter[int]()
    for (size, _), count in lengths.items():
        following[size] += count - 1
    return following.most_common(1)[0]
