"""A figure that is either exact or comes with a 95% interval."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import ceil, floor, sqrt

from mechgame.values.exact import plain, write_quantity

Amount = Fraction | int

_Z = 1.96
_GRID = 10**6


@dataclass(frozen=True)
class Estimate:
    value: Fraction
    low: Fraction
    high: Fraction
    exact: bool

    def __str__(self) -> str:
        if self.exact:
            return plain(self.value)
        return f"about {float(self.value):.3g} ({float(self.low):.3g} to {float(self.high):.3g})"

    def __sub__(self, other: "Estimate") -> "Estimate":
        low, high = self.low - other.high, self.high - other.low
        return Estimate(self.value - other.value, low, high, self.exact and other.exact)

    def over(self, divisor: Amount) -> "Estimate":
        return Estimate(self.value / divisor, self.low / divisor, self.high / divisor, self.exact)


def written_interval(estimate: Estimate) -> dict[str, list[str]]:
    """Return the interval as JSON fields. An exact figure has none."""
    ends = (estimate.low, estimate.high)
    return {} if estimate.exact else {"interval": list(map(write_quantity, ends))}


def exactly(amount: Amount) -> Estimate:
    value = Fraction(amount)
    return Estimate(value, value, value, exact=True)


@lru_cache(maxsize=4096)
def chance(weight: int, total: int, exact: bool) -> Estimate:
    """Return a probability, with Wilson's interval if it is a count of simulated draws."""
    value = Fraction(weight, total)
    if exact:
        return exactly(value)
    centre = (weight + _Z**2 / 2) / (total + _Z**2)
    reach = _Z * sqrt(weight * (total - weight) / total + _Z**2 / 4) / (total + _Z**2)
    low = Fraction(max(0, floor((centre - reach) * _GRID)), _GRID)
    high = Fraction(min(_GRID, ceil((centre + reach) * _GRID)), _GRID)
    return Estimate(value, low, high, exact=False)


def mean(weights: Mapping[Amount, int], exact: bool) -> Estimate:
    """Return a weighted mean.

    Unless it is exact, the weights count at least two independent draws.
    """
    total = sum(weights.values())
    value = Fraction(sum(amount * weight for amount, weight in weights.items()), total)
    if exact:
        return exactly(value)
    centre = float(value)
    squares = sum((float(amount) - centre) ** 2 * weight for amount, weight in weights.items())
    student = _Z + 3 / (total - 1)  # From seven draws up, this is just above Student's t.
    reach = Fraction(student * sqrt(squares / (total - 1) / total))
    return Estimate(value, value - reach, value + reach, exact=False)
