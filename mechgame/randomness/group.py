"""The group's verdict: habits added over its players, and favourites that they share."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mechgame.randomness.baseline import Matched
from mechgame.randomness.batch import find_matches
from mechgame.randomness.chance import LEVEL, POOLED_SIMULATIONS, SimulatedMeasures, upper_p
from mechgame.randomness.draws import Ints, Series, generator
from mechgame.randomness.effects import Effect, agreement, superiority
from mechgame.randomness.habits import HABITS, USUALLY_HIGH, Habit
from mechgame.randomness.verdict import (
    FEWEST_DRAWS,
    NOT_DETECTED,
    TOO_FEW,
    Evidence,
    Status,
)

SHARED_FAVOURITES = "you share the same favourite numbers"
_OWN_HABITS = Habit(
    "scores",
    USUALLY_HIGH,
    "you stray from the average less than generators do",
    "you have habits, though not all the same ones",
)
_CELLS_AT_ONCE = 2**16
_FAVOURITE_CELLS = 20_000_000
_FEWEST_FAVOURITE_SIMULATIONS = 99


@dataclass(frozen=True)
class GroupVerdict:
    status: Status
    text: str
    p: float | None = None
    effects: tuple[Effect, ...] = ()  # the one to headline first

    @property
    def effect(self) -> Effect | None:
        return self.effects[0] if self.effects else None


class GroupEvidence:
    """Gathers the players' habits, one baseline at a time."""

    def __init__(self, seed: int) -> None:
        self._seed = seed
        self._pool = SimulatedMeasures(generator(seed, "group habits"), capped=True)
        self._percentiles: list[float] = []

    def add(self, matched: Matched, evidence: Evidence, length: int) -> None:
        # Habits in standard units show what players share; their scores show habits that differ.
        observed = np.column_stack([matched.observed, evidence.scores])
        simulated = np.column_stack([matched.simulated, evidence.baseline])
        varies = simulated.std(axis=0) > 1e-9
        scale = varies / np.where(varies, simulated.std(axis=0), 1)
        centre = simulated.mean(axis=0)
        self._pool.add((observed - centre) * scale, (simulated - centre) * scale)
        if length >= FEWEST_DRAWS:
            ordered = np.sort(evidence.baseline)
            ranks = ordered.searchsorted(evidence.scores, "left")
            ranks += ordered.searchsorted(evidence.scores, "right")
            self._percentiles += (ranks / (2 * len(ordered))).tolist()

    def verdict(self, series: Sequence[Series]) -> GroupVerdict:
        if sum(map(len, series)) < FEWEST_DRAWS:
            return GroupVerdict("too_few", TOO_FEW)
        observed, simulated = self._pool.means()
        evidence = Evidence(observed[None], simulated, (*HABITS, _OWN_HABITS))
        tests = [(float(evidence.p[0]), evidence.habits(0)[0])] if evidence.varies else []
        if len(series) > 1:
            tests.append((_favourites_p(series, self._seed), SHARED_FAVOURITES))
        smallest, habit = min(tests, key=lambda test: test[0])
        p = min(smallest * len(tests), 1.0)
        found = [superiority(self._percentiles), agreement(series)]
        if 2 * len(self._percentiles) < len(series):
            found.reverse()
        effects = tuple(effect for effect in found if effect)
        if p <= LEVEL:
            return GroupVerdict("detected", habit, p, effects)
        return GroupVerdict("not_detected", NOT_DETECTED, p, effects)


def _favourites_p(series: Sequence[Series], seed: int) -> float:
    """The upper tail of chi-square on everybody's numbers together, added over ranges."""
    pooled: dict[int, list[Ints]] = defaultdict(list)
    for player in series:
        for size, part in player.by_range().items():
            pooled[size].append(part.values)
    samples = {size: np.concatenate(parts) for size, parts in sorted(pooled.items())}
    cells = sum(min(size, len(values)) for size, values in samples.items())
    count = min(max(_FAVOURITE_CELLS // cells, _FEWEST_FAVOURITE_SIMULATIONS), POOLED_SIMULATIONS)
    stream = generator(seed, "favourites")
    observed, simulated = np.zeros(1), np.zeros(count)
    for size, values in samples.items():
        if len(values) > 1:
            # Chi-square is size / n times the squared counts, and its spread is near sqrt(2 size).
            weight = np.sqrt(size) / len(values)
            observed += weight * _squared_counts(values[None])
            simulated += weight * _generator_squares(stream, size, len(values), count)
    return float(upper_p(observed, simulated)[0])


def _squared_counts(rows: Ints) -> Ints:
    squares: Ints = (2 * find_matches(rows).earlier + 1).sum(axis=1)
    return squares


def _generator_squares(stream: np.random.Generator, size: int, draws: int, count: int) -> Ints:
    step = max(_CELLS_AT_ONCE // min(size, draws), 1)
    chunks = []
    for start in range(0, count, step):
        rows = min(step, count - start)
        if size > draws:
            chunks.append(_squared_counts(stream.integers(size, size=(rows, draws))))
        else:
            counts = stream.multinomial(draws, np.full(size, 1 / size), size=rows)
            chunks.append(np.square(counts).sum(axis=1))
    return np.concatenate(chunks)
