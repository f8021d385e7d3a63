"""Setting an observed value beside simulated ones."""

from dataclasses import dataclass

import numpy as np

from mechgame.randomness.sequences.draws import Floats

LEVEL = 0.05
Z_95 = 1.959964  # This is the normal quantile for a 95% interval.
POOLED_SIMULATIONS = 1_999
FEWEST_SIMULATIONS = 39  # Fewer simulations cannot give a two-sided p of 0.05.
_LARGEST_EXPONENT = 700  # a float can hold no smaller p


@dataclass(frozen=True, slots=True)
class Result:
    """A measure beside chance. `reason` says why `value`, or the comparison, is missing."""

    value: float | None = None
    expected: float | None = None
    low: float | None = None  # 95% of generator sequences lie from `low` to `high`
    high: float | None = None
    p: float | None = None
    simulations: int = 0
    reason: str = ""


def upper_p(observed: Floats, simulated: Floats) -> Floats:
    """Return (r + 1) / (B + 1), where r of B simulated values are as large, within rounding."""
    slack = 1e-11 + 1e-13 * np.abs(observed)
    below = np.searchsorted(np.sort(simulated), observed - slack)
    return (len(simulated) - below + 1) / (len(simulated) + 1)


def ratio_p(log_ratios: Floats) -> Floats:
    """Return one over a likelihood ratio: a p-value that holds however often one looks."""
    return np.exp(-np.clip(log_ratios, 0, _LARGEST_EXPONENT))


def band(simulated: Floats) -> Floats:
    """Return the ends of the middle 95% along the first axis."""
    ordered = np.sort(simulated, axis=0)
    outside = max(int((len(ordered) + 1) * LEVEL / 2) - 1, 0)
    return ordered[[outside, -1 - outside]]


def results(observed: Floats, simulated: Floats, why_undefined: str) -> list[Result]:
    """Return two-sided results, against those simulations in which the measure is defined."""
    defined = simulated[np.isfinite(simulated)]
    undefined = Result(reason=why_undefined)
    if len(defined) < FEWEST_SIMULATIONS:
        reason = "too rare among generator sequences to compare"
        return [
            Result(value, reason=reason) if np.isfinite(value) else undefined
            for value in observed.tolist()
        ]
    tails = np.minimum(upper_p(observed, defined), upper_p(-observed, -defined))
    expected, (low, high) = float(defined.mean()), band(defined).tolist()
    return [
        Result(value, expected, low, high, min(2 * tail, 1.0), len(defined))
        if np.isfinite(value)
        else undefined
        for value, tail in zip(observed.tolist(), tails.tolist(), strict=True)
    ]


class SimulatedMeasures:
    """Means over independent sequences, and the same means with a generator in every place.

    With `capped`, no sequence counts as more extreme than the most extreme simulated one. An
    event too rare for the simulations to have met is then not mistaken for an impossible one.
    """

    def __init__(
        self, stream: np.random.Generator, capped: bool = False, rows: int = POOLED_SIMULATIONS
    ) -> None:
        self._stream, self._rows = stream, rows
        self._capped = capped
        # Each becomes one entry per statistic at the first `add`.
        self._count = self._observed = self._reuse = np.zeros(1)
        self._simulated = np.zeros((rows, 1))

    def add(self, observed: Floats, simulated: Floats) -> None:
        """Add rows of statistics that share a baseline. Undefined ones are left out."""
        simulated = simulated[: self._rows]
        available = np.isfinite(simulated).sum(axis=0)
        usable = np.isfinite(observed) & (available >= FEWEST_SIMULATIONS)
        counts = usable.sum(axis=0)
        sample = np.zeros((self._rows, len(counts)))
        for column in np.flatnonzero(counts):
            values = simulated[:, column]
            sample[:, column] = np.resize(values[np.isfinite(values)], self._rows)
        if self._capped:
            observed = observed.clip(sample.min(axis=0), sample.max(axis=0))
        # N sequences that share B simulations share their error too, which is worth N * N / B
        # more sequences in variance. Adding half that many and taking half away keeps ties intact.
        before = self._count * self._reuse // 2
        self._count = self._count + counts
        self._reuse = self._reuse + counts / np.maximum(available, 1)
        extra = self._count * self._reuse // 2 - before
        self._observed = self._observed + np.where(usable, observed, 0).sum(axis=0)
        error = self._sums(sample, extra) - self._sums(sample, extra)
        self._simulated = self._simulated + self._sums(sample, counts) + error

    def means(self) -> tuple[Floats, Floats]:
        """Return the observed mean of each statistic, and simulated rows of such means."""
        count = np.where(self._count > 0, self._count, np.nan)
        observed, simulated = self._observed / count, self._simulated / count
        # Where the simulations never varied, they cannot say how rare a departure is in a crowd.
        constant = np.isclose(simulated, simulated[0], rtol=1e-12, atol=0).all(axis=0)
        departs = ~np.isclose(observed, simulated[0], rtol=1e-12, atol=1e-12)
        simulated[:, constant] = np.where(departs, np.nan, observed)[constant]
        return observed, simulated

    def _sums(self, sample: Floats, counts: Floats) -> Floats:
        """Return sums of `counts` shuffled copies of the rows, by doubling."""
        total = np.zeros_like(sample)
        remaining = counts.astype(np.int64)
        while remaining.any():
            total += self._shuffled(sample) * (remaining % 2)
            sample = sample + self._shuffled(sample)
            remaining //= 2
        return total

    def _shuffled(self, sample: Floats) -> Floats:
        return sample[self._stream.permutation(len(sample))]
