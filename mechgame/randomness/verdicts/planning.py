"""What a design can detect, and how many people a comparison needs, from simulated people."""

from dataclasses import dataclass
from functools import lru_cache
from math import ceil
from statistics import NormalDist

import numpy as np

from mechgame.randomness.model.forecast import imitate
from mechgame.randomness.model.styles import shipped_model
from mechgame.randomness.sequences.draws import DEFAULT_SEED, Series, generator
from mechgame.randomness.statistics.chance import Z_95
from mechgame.randomness.verdicts.analysis import judge
from mechgame.randomness.verdicts.methods import DEFAULT_METHOD, method_named
from mechgame.randomness.verdicts.verdict import FEWEST_DRAWS
from mechgame.values.errors import InputError

POWER = 0.8
_PEOPLE = 400
_WIDEST, _LONGEST = 50, 300  # a larger design is planned as this one, to keep the wait short
_FEWEST_PEOPLE = 6
_WEAK = 0.5  # a design that detects fewer people than this deserves a warning


@dataclass(frozen=True)
class Plan:
    """The comparison is with a condition that halves the strength of every habit."""

    detected: float  # This is the share of people told apart from a generator.
    within: int  # This many people are needed if each plays both conditions.
    between: int  # Otherwise this many people are needed in each condition.
    size: int
    length: int
    shortened: bool  # This says whether `size` and `length` are less than was asked for.

    @property
    def weak(self) -> bool:
        return self.detected < _WEAK

    @property
    def sentences(self) -> tuple[str, ...]:
        share = f"about {round(self.detected * 20) / 20:.0%}"
        if self.detected >= 0.975:
            share = "nearly all"
        design = f"{self.length} moves among {self.size} values"
        design += " (the most that is simulated)" * self.shortened
        advice = " More moves, or a range of about ten, find more." * self.weak
        return (
            f"{design} tell {share} of simulated people from a generator.{advice}",
            f"If a second condition halves their habits, showing it {POWER:.0%} of the time takes "
            f"about {self.within:,} people who play both, or {self.between:,} in each condition.",
            "A medium effect (d = 0.5) takes 34, or 64 in each. Real people vary, so allow more.",
        )


@lru_cache(maxsize=256)
def plan_design(size: int, length: int) -> Plan:
    """Plan for `length` moves among `size` values, by the default method at the 5% level."""
    if size < 2 or length < FEWEST_DRAWS:
        raise InputError(f"A plan needs at least 2 values and {FEWEST_DRAWS} moves.")
    shortened = size > _WIDEST or length > _LONGEST
    size, length = min(size, _WIDEST), min(length, _LONGEST)
    styles, stream = shipped_model().styles(size), generator(DEFAULT_SEED, "plan")
    weights = styles.drawn(_PEOPLE, stream)
    moves = imitate(np.vstack([weights, weights / 2]), size, length, stream)
    series = [Series("", row, np.full(length, size)) for row in moves]
    judged, _ = judge([series], DEFAULT_SEED, method_named(DEFAULT_METHOD))
    full, halved = np.array([judged[i].score for i in range(len(series))]).reshape(2, -1)
    effect = float((full - halved).mean())
    return Plan(
        float(np.mean([judged[i].status == "detected" for i in range(_PEOPLE)])),
        _people(effect, (full - halved).var()),
        _people(effect, full.var() + halved.var()),
        size,
        length,
        shortened,
    )


def _people(effect: float, variance: float) -> int:
    """Return the people needed, to two figures.

    This is the normal approximation, plus two for having to estimate the spread.
    """
    needed = variance * ((Z_95 + NormalDist().inv_cdf(POWER)) / effect) ** 2 + 2
    return max(int(float(f"{ceil(needed):.2g}")), _FEWEST_PEOPLE)
