"""All the ways the residues can fall if there is time to list them, or else a seeded sample."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import prod
from random import Random
from typing import Any

from mechgame.whatif.analysts.base import Allocation, Analyst, Chances, Point, Row, Thing
from mechgame.whatif.budget import Meter
from mechgame.whatif.distribution import Residue, Starts, count
from mechgame.whatif.estimate import Amount, Estimate, exactly, mean

MIN_DRAWS = 8
MAX_DRAWS = 10_000


@dataclass(frozen=True)
class SampledOutcomes:
    points: list[tuple[Point, int]]
    """With their weights. A simulation lists every draw, with weight 1."""
    exact: bool

    @cached_property
    def total(self) -> int:
        return sum(weight for _, weight in self.points)


def all_starts(analyst: Analyst[Any], *, whole: bool = False) -> list[Starts]:
    return [analyst.starts(game, whole=whole) for game in range(len(analyst.zero))]


def exact_size(residues: Sequence[Residue], starts: Sequence[Starts]) -> int | None:
    """At most how many points an exact listing has, or None if there can be none."""
    size = 1
    for residue, own in zip(residues, starts, strict=True):
        if count(own) > 1:
            if residue.spread is None:
                return None
            size *= min(count(own), residue.spread.support)
    return size


def list_points(residues: Sequence[Residue], starts: Sequence[Starts]) -> SampledOutcomes:
    """For residues that have an `exact_size`."""
    groups = [
        residue.spread.grouped(own) if residue.spread and count(own) > 1 else [(0, 1)]
        for residue, own in zip(residues, starts, strict=True)
    ]
    points = product(*([start for start, _ in group] for group in groups))
    weights = map(prod, product(*([weight for _, weight in group] for group in groups)))
    return SampledOutcomes(list(zip(points, weights, strict=True)), exact=True)


def take_sample(
    residues: Sequence[Residue],
    starts: Sequence[Starts],
    meter: Meter,
    *,
    allowance: int,
    effort: int,
    seed: int,
    draw_effort: int = 0,
) -> SampledOutcomes:
    """As many points as `allowance` pays for, at the `effort` that the caller will spend on each.

    `draw_effort` is what the caller spends in addition on each point of a simulation.
    """
    size = exact_size(residues, starts)
    bits = sum(r.spread.total.bit_length() for r in residues if r.spread and r.spread.weights)
    listing = 1 + len(residues) // 8 + bits**2 // 500_000
    if size is not None and (
        size * (effort + listing) <= allowance
        or (size <= MIN_DRAWS and size * (effort + listing) <= meter.left)
    ):
        meter.spend(size * listing + 2 * len(residues))
        return list_points(residues, starts)
    drawing = 1 + sum(residue.effort for residue in residues)
    each = effort + drawing + draw_effort
    draws = max(MIN_DRAWS, min(MAX_DRAWS, allowance // each))
    meter.require(MIN_DRAWS * each, "even a short simulation")
    meter.spend(draws * drawing)
    random = Random(seed)
    points = [(tuple([residue.draw(random) for residue in residues]), 1) for _ in range(draws)]
    return SampledOutcomes(points, exact=False)


class Prospect:
    """What players can expect: outcomes with their weights, or just the exact chances."""

    def __init__(
        self, results: Sequence[tuple[Allocation, int]], exact: bool, chances: Chances | None = None
    ) -> None:
        self.results, self.exact = results, exact
        self.total = chances.total if chances else sum(weight for _, weight in results)
        self.width = len(chances.rows) if chances else len(results[0][0])
        """1 where everyone gets the same thing."""
        self._bundles: dict[int, Counter[tuple[Thing, ...]]] = {}
        self._rows = dict(enumerate(chances.rows)) if chances else {}

    def _bundles_of(self, seat: int) -> Counter[tuple[Thing, ...]]:
        seat %= self.width
        if seat not in self._bundles:
            bundles = self._bundles[seat] = Counter()
            for gets, weight in self.results:
                bundles[gets[seat]] = bundles.get(gets[seat], 0) + weight
        return self._bundles[seat]

    def row(self, seat: int) -> Row:
        """The weight, out of `total`, with which the seat gets each thing."""
        seat %= self.width
        if seat not in self._rows:
            row: dict[Thing, int] = {}
            for bundle, weight in self._bundles_of(seat).items():
                for thing in bundle:
                    row[thing] = row.get(thing, 0) + weight
            self._rows[seat] = row
        return self._rows[seat]

    def utility(self, analyst: Analyst[Any], seats: Sequence[int]) -> Estimate:
        """The seats' expected total, by `analyst`'s preferences."""
        if self.exact:
            worth = sum(analyst.worth(seat, self.row(seat)) for seat in seats)
            return exactly(worth).over(self.total)
        values: Counter[Amount] = Counter()
        if len(seats) == 1:
            for bundle, weight in self._bundles_of(seats[0]).items():
                values[analyst.value(seats, (bundle,))] += weight
        else:
            values.update(analyst.value(seats, gets) for gets, _ in self.results)
        return mean(values, exact=False)

    def gain_over(self, before: "Prospect", analyst: Analyst[Any], seat: int) -> Estimate:
        """Two simulations are compared draw by draw, so that their shared luck cancels."""
        if self.exact or before.exact:
            return self.utility(analyst, [seat]) - before.utility(analyst, [seat])
        pairs = zip(self.results, before.results, strict=False)
        gains = Counter(
            analyst.value([seat], a) - analyst.value([seat], b) for (a, _), (b, _) in pairs
        )
        return mean(gains, exact=False)


def prospect_of(analyst: Analyst[Any], sample: SampledOutcomes) -> Prospect:
    return Prospect(
        [(analyst.gets(point), weight) for point, weight in sample.points], sample.exact
    )


def expected_outcomes(
    analyst: Analyst[Any], residues: Sequence[Residue], allowance: int, seed: int, watched: int = 1
) -> Prospect:
    """The prospect of these residues, for a caller who will ask about `watched` seats."""
    if (chances := analyst.chances(residues)) is not None:
        analyst.meter.spend(sum(map(len, chances.rows)))
        return Prospect([], exact=True, chances=chances)
    before = analyst.meter.left
    starts = all_starts(analyst)
    allowance = min(allowance, analyst.meter.left * allowance // max(before, 1))
    tallying = 1 + watched // 2 if len(analyst.gets(analyst.zero)) > 1 else 1
    sample = take_sample(
        residues,
        starts,
        analyst.meter,
        allowance=allowance,
        effort=analyst.effort + tallying,
        seed=seed,
        draw_effort=watched // 4,
    )
    analyst.meter.spend(len(sample.points) * (tallying + (0 if sample.exact else watched // 4)))
    return prospect_of(analyst, sample)
