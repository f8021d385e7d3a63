"""The data behind the charts: people beside one generator sample of the same shape."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from mechgame.randomness.sequences.draws import (
    DEFAULT_SEED,
    Draw,
    Floats,
    Ints,
    check_range,
    collect_range,
    generator,
)
from mechgame.randomness.statistics.chance import POOLED_SIMULATIONS, band, upper_p
from mechgame.values.errors import InputError, quoted

MOST_BARS = 50
WIDE_BARS = 20  # A wider range gets so few bars that each holds a similar number of values.
MOST_HEAT_CELLS = 20  # A heat map has at most this many cells along each side.
MIXED_BARS = 10
LONGEST_LAG = 10

Span = tuple[int, int]  # A span is the first and last value that a bar or cell covers.


@dataclass(frozen=True)
class Bar:
    """One bar's counts. A generator's lies from `low` to `high` at least 95% of the time."""

    span: Span
    human: int
    generator: int
    expected: float
    low: int
    high: int
    out_of: int


@dataclass(frozen=True)
class PairCounts:
    """Rows are the earlier number and columns the one that followed."""

    spans: list[Span]
    human: list[list[int]]
    generator: list[list[int]]


@dataclass(frozen=True)
class LineUp:
    sequences: list[list[int]]
    human: int  # This is the index of the sequence that the player typed.


@dataclass(frozen=True)
class Residues:
    """With mixed moduli, `modulus` is None and each bar is a tenth of its round's range."""

    modulus: int | None
    bars: list[Bar]
    distance: float  # This is the total variation distance between the bars and chance.
    generator_distance: float  # This is a generator's mean distance over as many rounds.
    p: float


def frequencies(draws: Iterable[Draw], size: int, seed: int = DEFAULT_SEED) -> list[Bar]:
    """Return how often each value was chosen. A wide range is grouped into spans."""
    spans = _spans(0, size, _bar_count(size))
    human, generated = (np.concatenate(side) for side in _sides(draws, size, seed))
    chances = [(last - first + 1) / size for first, last in spans]
    return _bars(spans, human, generated, chances)


def repeats(draws: Iterable[Draw], size: int, seed: int = DEFAULT_SEED) -> list[Bar]:
    """Return how often a value equalled the one 1, 2, ... places earlier. The span is that lag."""
    sides = _sides(draws, size, seed)
    bars = []
    for lag in range(1, min(LONGEST_LAG + 1, max(map(len, sides[0])))):
        human, generated = (np.equal(*_pairs(side, lag)) for side in sides)
        bars.append(_bar((lag, lag), int(human.sum()), int(generated.sum()), 1 / size, len(human)))
    return bars


def step_sizes(draws: Iterable[Draw], size: int, seed: int = DEFAULT_SEED) -> list[Bar]:
    """Count the steps between values. Neighbouring steps overlap, so the band is approximate."""
    ups = _spans(1, size, size if size <= MOST_BARS // 2 else WIDE_BARS // 2)
    spans = [*((-last, -first) for first, last in reversed(ups)), (0, 0), *ups]
    human, generated = (np.diff(_pairs(side, 1), axis=0)[0] for side in _sides(draws, size, seed))
    chances = [
        (last - first + 1) * (size - abs(first + last) / 2) / size**2 for first, last in spans
    ]
    return _bars(spans, human, generated, chances)


def pair_counts(draws: Iterable[Draw], size: int, seed: int = DEFAULT_SEED) -> PairCounts:
    spans = _spans(0, size, size if size <= MOST_HEAT_CELLS else MIXED_BARS)

    def table(side: list[Ints]) -> list[list[int]]:
        earlier, later = (_span_of(values, spans) for values in _pairs(side, 1))
        counts = np.bincount(earlier * len(spans) + later, minlength=len(spans) ** 2)
        return [row.tolist() for row in counts.reshape(len(spans), -1)]

    return PairCounts(spans, *map(table, _sides(draws, size, seed)))


def stretch(draws: Sequence[Draw], size: int, seed: int = DEFAULT_SEED) -> list[Draw]:
    """Return each draw moved to the same place in one range. Uniform draws stay exactly uniform."""
    values, ranges = np.array([draw[1:] for draw in draws]).T
    # A value that covers several new ones goes to one of them by lot.
    moved = (values * size + generator(seed, "stretch").integers(size, size=len(draws))) // ranges
    return [Draw(d.player, value, size) for d, value in zip(draws, moved.tolist(), strict=True)]


def line_up(
    values: Sequence[int], size: int, seed: int, count: int = 4, length: int = 30
) -> LineUp:
    """Return the start of one player's values, hidden among generator sequences as long."""
    check_range(size)
    if not len(values):
        raise InputError("A line-up needs a player's numbers.")
    shown = [int(value) for value in values[:length]]
    # The values are part of the seed, so that two line-ups share neither decoys nor answer.
    stream = generator(seed, "line-up", *shown)
    sequences = stream.integers(size, size=(count, len(shown))).tolist()
    human = int(stream.integers(count))
    sequences[human] = shown
    return LineUp(sequences, human)


def residues(rounds: Sequence[tuple[int, int]], seed: int = DEFAULT_SEED) -> Residues:
    """Set the (residue, modulus) of each round beside chance. A modulus can be any size."""
    if not rounds:
        raise InputError("No rounds have been played.")
    for residue, modulus in rounds:
        if not 0 <= residue < modulus:
            raise InputError(f"{quoted(residue)} is not a residue modulo {quoted(modulus)}.")
    moduli = Counter(modulus for _, modulus in rounds)
    only = rounds[0][1] if len(moduli) == 1 else None
    count = _bar_count(only) if only else MIXED_BARS
    human = np.bincount([value * count // modulus for value, modulus in rounds], minlength=count)
    stream = generator(seed, "residues")
    expected, simulated = np.zeros(count), np.zeros((POOLED_SIMULATIONS, count))
    for modulus, played in sorted(moduli.items()):
        chances = [(stop - start) / modulus for start, stop in pairwise(_edges(modulus, count))]
        expected += played * np.array(chances)
        simulated += stream.multinomial(played, chances, size=POOLED_SIMULATIONS)
    low, high = band(simulated).astype(int).tolist()
    bars = [
        Bar(
            span,
            int(human[i]),
            int(simulated[0, i]),
            float(expected[i]),
            low[i],
            high[i],
            len(rounds),
        )
        for i, span in enumerate(_spans(0, only or count, count))
    ]
    if only:
        # One modulus has an exact band, which unlike a simulated one is level.
        chances = (expected / len(rounds)).tolist()
        bars = [
            _bar(bar.span, bar.human, bar.generator, chance, len(rounds))
            for bar, chance in zip(bars, chances, strict=True)
        ]
    distances: Floats = (
        np.abs(np.vstack([human, simulated]) - expected).sum(axis=1) / 2 / len(rounds)
    )
    p = float(upper_p(distances[:1], distances[1:])[0])
    return Residues(only, bars, float(distances[0]), float(distances[1:].mean()), p)


def _bar_count(size: int) -> int:
    return size if size <= MOST_BARS else WIDE_BARS


def _sides(draws: Iterable[Draw], size: int, seed: int) -> tuple[list[Ints], list[Ints]]:
    human = [series.values for series in collect_range(draws, size)]
    stream = generator(seed, "charts", size)
    return human, [stream.integers(size, size=len(values)) for values in human]


def _pairs(side: list[Ints], lag: int) -> tuple[Ints, Ints]:
    """Return the earlier and later values of pairs `lag` apart, never across two players."""
    return np.concatenate([v[:-lag] for v in side]), np.concatenate([v[lag:] for v in side])


def _edges(size: int, count: int) -> list[int]:
    return [-(-size * i // count) for i in range(count + 1)]


def _spans(start: int, stop: int, most: int) -> list[Span]:
    edges = _edges(stop - start, min(most, stop - start))
    return [(start + first, start + after - 1) for first, after in pairwise(edges)]


def _span_of(values: Ints, spans: list[Span]) -> Ints:
    return np.searchsorted([last for _, last in spans], values)


def _bars(spans: list[Span], human: Ints, generated: Ints, chances: list[float]) -> list[Bar]:
    human_counts, generated_counts = (
        np.bincount(_span_of(values, spans), minlength=len(spans)).tolist()
        for values in (human, generated)
    )
    return [
        _bar(span, human_counts[i], generated_counts[i], chances[i], len(human))
        for i, span in enumerate(spans)
    ]


def _bar(span: Span, human: int, generated: int, chance: float, trials: int) -> Bar:
    """Return a bar whose band is the middle 95% of the binomial distribution."""
    counts = np.arange(1, trials + 1)
    ratios = np.log((trials + 1 - counts) / counts * chance / (1 - chance))
    logs = np.concatenate([[0], np.cumsum(ratios)])
    cumulative = np.cumsum(np.exp(logs - logs.max()))
    low, high = np.searchsorted(cumulative / cumulative[-1], [0.025, 0.975]).tolist()
    return Bar(span, human, generated, chance * trials, low, high, trials)
