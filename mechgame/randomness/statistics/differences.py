"""The difference between two conditions' means, within people or between them."""

from dataclasses import dataclass
from math import atan, pi, sqrt, tan

import numpy as np

from mechgame.randomness.sequences.draws import Floats, generator
from mechgame.randomness.statistics.chance import FEWEST_SIMULATIONS, LEVEL, Z_95, band, upper_p

_MOST_ENUMERATED = 13
_SUBSETS = 9_999
_FEWEST_IN_A_GROUP = 3
_T_STEPS = 20_000


@dataclass(frozen=True)
class Difference:
    """The first mean minus the second. With too few people there is no 95% interval."""

    counts: tuple[int, int]  # These count the people in each condition.
    first: float
    second: float
    value: float
    p: float
    low: float | None = None
    high: float | None = None
    # This is Cohen's d, or d_z within people, if the values vary.
    standardised: float | None = None
    standardised_low: float | None = None
    standardised_high: float | None = None


def paired_difference(first: Floats, second: Floats, seed: int) -> Difference:
    """Run Fisher's sign-flip test, and find the interval of shifts that it does not reject.

    Flipping a subset's signs lowers the total just when that subset's mean is above zero, so
    the subsets' means give both the p-value and the interval.
    """
    differences, count = first - second, len(first)
    means, zero = _subset_means(differences, seed), np.zeros(1)
    p = min(2 * float(min(upper_p(zero, means)[0], upper_p(zero, -means)[0])), 1.0)
    if len(means) < FEWEST_SIMULATIONS:
        return _difference(first, second, p)
    low, high = band(means).tolist()
    size = _standardised(differences.mean(), differences.std(ddof=1), 1 / count, count)
    return _difference(first, second, p, low, high, *size)


def group_difference(first: Floats, second: Floats) -> Difference:
    """Run Welch's t-test, since a habit spreads people's scores out as well as raising them."""
    counts = np.array([len(first), len(second)])
    if counts.min() < _FEWEST_IN_A_GROUP or max(np.ptp(first), np.ptp(second)) < 1e-12:
        return _difference(first, second, 1.0)
    value = float(first.mean() - second.mean())
    variances = np.array([first.var(ddof=1), second.var(ddof=1)])
    errors = variances / counts
    error, freedom = sqrt(errors.sum()), errors.sum() ** 2 / (errors**2 / (counts - 1)).sum()
    p, reach = _student(abs(value) / error, freedom)
    spread = sqrt(np.average(variances, weights=counts - 1))
    size = _standardised(value, spread, (1 / counts).sum(), counts.sum())
    return _difference(first, second, p, value - reach * error, value + reach * error, *size)


def _difference(first: Floats, second: Floats, p: float, *estimates: float) -> Difference:
    one, two = float(first.mean()), float(second.mean())
    return Difference((len(first), len(second)), one, two, one - two, p, *estimates)


def _standardised(value: float, spread: float, variance: float, people: int) -> list[float]:
    """Return the effect in standard deviations, and its large-sample interval."""
    if spread < 1e-12:
        return []
    size = float(value / spread)
    margin = Z_95 * sqrt(variance + size**2 / (2 * people))
    return [size, size - margin, size + margin]


def _student(t: float, freedom: float) -> tuple[float, float]:
    """Return the two-sided p of `t`, and the t whose p is the level.

    With t = sqrt(freedom) tan(angle), the density is a power of the angle's cosine.
    """
    edges = np.linspace(pi / 2, 0, _T_STEPS + 1)
    tails = np.cumsum([0, *np.cos((edges[1:] + edges[:-1]) / 2) ** (freedom - 1)])
    tails /= tails[-1]
    p = np.interp(-atan(t / sqrt(freedom)), -edges, tails)
    return float(p), sqrt(freedom) * tan(np.interp(LEVEL, tails, edges))


def _subset_means(differences: Floats, seed: int) -> Floats:
    """Return the means of all non-empty subsets, or of a seeded sample of them."""
    enumerated = len(differences) <= _MOST_ENUMERATED
    count = 2 ** len(differences) if enumerated else _SUBSETS
    stream = generator(seed, "subsets")
    totals, sizes = np.zeros(count), np.zeros(count)
    for place, difference in enumerate(differences):
        chosen = np.arange(count) >> place & 1 if enumerated else stream.integers(2, size=count)
        totals += chosen * difference
        sizes += chosen
    return totals[sizes > 0] / sizes[sizes > 0]
