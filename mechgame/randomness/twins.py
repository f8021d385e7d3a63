"""A generator's twin of people's numbers: one of its own for each of theirs, in the same range."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from mechgame.randomness import patterns
from mechgame.randomness.chance import POOLED_SIMULATIONS, band
from mechgame.randomness.draws import DEFAULT_SEED, Draw, generator
from mechgame.randomness.patterns import MOST_BARS, Bar


def twin_draws(draws: Sequence[Draw], seed: int) -> list[Draw]:
    values = generator(seed, "twins").integers([draw.range for draw in draws]).tolist()
    return [draw._replace(value=value) for draw, value in zip(draws, values, strict=True)]


def beside(
    tally: Callable[[Sequence[Draw]], list[Bar]], draws: Sequence[Draw], twins: Sequence[Draw]
) -> list[Bar]:
    """People's bars, with these twins as the generator's."""
    both = zip(tally(draws), tally(twins), strict=True)
    return [replace(own, generator=twin.human) for own, twin in both]


def by_place(draws: Sequence[Draw]) -> bool:
    """Whether the ranges differ so widely that only a number's place in its own can be compared."""
    sizes = {draw.range for draw in draws}
    return len(sizes) > 1 and max(sizes) > MOST_BARS


def choices(draws: Sequence[Draw]) -> list[Bar]:
    """How often each number, or each tenth of a range, was chosen, whatever the mix of ranges."""
    sizes = Counter(draw.range for draw in draws)
    if len(sizes) == 1:
        return patterns.frequencies(draws, draws[0].range)
    if by_place(draws):
        return patterns.residues([(draw.value, draw.range) for draw in draws]).bars
    # A number is expected only of those who could choose it, so the band steps down.
    widest, stream = max(sizes), generator(DEFAULT_SEED, "mixed ranges")
    expected, simulated = np.zeros(widest), np.zeros((POOLED_SIMULATIONS, widest))
    for size, count in sorted(sizes.items()):
        expected[:size] += count / size
        simulated[:, :size] += stream.multinomial(count, [1 / size] * size, POOLED_SIMULATIONS)
    low, high = band(simulated).astype(int).tolist()
    chosen = Counter(draw.value for draw in draws)
    return [
        Bar((v, v), chosen[v], int(simulated[0, v]), mean, low[v], high[v], len(draws))
        for v, mean in enumerate(expected.tolist())
    ]


def most_followed_range(draws: Sequence[Draw]) -> tuple[int, int]:
    """The range with the most choices that follow one of the same player's, and how many."""
    own = Counter((draw.range, draw.player) for draw in draws)
    following = Counter[int]()
    for (size, _), count in own.items():
        following[size] += count - 1
    return following.most_common(1)[0]
