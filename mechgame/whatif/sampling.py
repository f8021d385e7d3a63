"""All the ways the residues can fall if there is time to list them, or else a seeded sample."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import prod
from random import Random
from typing import Any

from mechgame.whatif.analysts.base import Allocation, Analyst, Chances, Point, Row, Thing
from mechgame.whatif.budget import WorkCounter
from mechgame.whatif.distribution import Residue, Starts, count
from mechgame.whatif.effort import of_drawing, of_listing
from mechgame.whatif.estimate import Amount, Estimate, chance, exactly, mean

MIN_DRAWS = 8
MAX_DRAWS = 10_000


@dataclass(frozen=True)
class WeightedPoints:
    points: list[tuple[Point, int]]
    """Each point has its weight. A simulation lists every draw, with weight 1."""
    exact: bool

    @cached_property
    def total(self) -> int:
        return sum(weight for _, weight in self.points)


def all_starts(analyst: Analyst[Any], *, whole: bool = False) -> list[Starts]:
    return [analyst.starts(game, whole=whole) for game in range(len(analyst.zero))]


def exact_size(residues: Sequence[Residue], starts: Sequence[Starts]) -> int | None:
    """Return at most how many points an exact listing has, or None if there can be none."""
    size = 1
    for residue, game_starts in zip(residues, starts, strict=True):
        if count(game_starts) > 1:
            if residue.distribution is None:
                return None
            size *= min(count(game_starts), residue.distribution.support)
    return size


def list_points(residues: Sequence[Residue], starts: Sequence[Starts]) -> WeightedPoints:
    """List every point, for residues that have an `exact_size`."""
    groups = [
        residue.distribution.grouped(game_starts)
        if residue.distribution and count(game_starts) > 1
        else [(0, 1)]
        for residue, game_starts in zip(residues, starts, strict=True)
    ]
    points = product(*([start for start, _ in group] for group in groups))
    weights = map(prod, product(*([weight for _, weight in group] for group in groups)))
    return WeightedPoints(list(zip(points, weights, strict=True)), exact=True)


def take_sample(
    residues: Sequence[Residue],
    starts: Sequence[Starts],
    work: WorkCounter,
    allowance: int,
    effort: int,
    seed: int,
    draw_effort: int = 0,
) -> WeightedPoints:
    """Take as many points as `allowance` pays for, if the caller spends `effort` on each.

    `draw_effort` is what the caller spends in addition on each point of a simulation.
    """
    size = exact_size(residues, starts)
    weighted = [r.distribution for r in residues if r.distribution and r.distribution.weights]
    listing = of_listing(len(residues), sum(each.total.bit_length() for each in weighted))
    if size is not None and (
        size * (effort + listing) <= allowance
        or (size <= MIN_DRAWS and size * (effort + listing) <= work.left)
    ):
        work.spend(size * listing + 2 * len(residues))
        return list_points(residues, starts)
    drawing = 1 + sum(of_drawing(residue.modulus, len(residue.parts)) for residue in residues)
    each = effort + drawing + draw_effort
    draws = max(MIN_DRAWS, min(MAX_DRAWS, allowance // each))
    work.require(MIN_DRAWS * each, "even a short simulation")
    work.spend(draws * drawing)
    random = Random(seed)
    points = [(tuple([residue.draw(random) for residue in residues]), 1) for _ in range(draws)]
    return WeightedPoints(points, exact=False)


class ExpectedOutcomes:
    """What players can expect: outcomes with their weights, or just the exact chances."""

    def __init__(
        self, results: Sequence[tuple[Allocation, int]], exact: bool, chances: Chances | None = None
    ) -> None:
        self.results, self.exact = results, exact
        self.total = chances.total if chances else sum(weight for _, weight in results)
        self.width = len(chances.rows) if chances else len(results[0][0])
        """The width is 1 where everyone gets the same thing."""
        self._bundles: dict[int, Counter[tuple[Thing, ...]]] = {}
        self._rows = dict(enumerate(chances.rows)) if chances else {}

    def _bundles_of(self, seat: int) -> Counter[tuple[Thing, ...]]:
        seat %= self.width
        if seat not in self._bundles:
            bundles = self._bundles[seat] = Counter()
            for allocation, weight in self.results:
                bundles[allocation[seat]] = bundles.get(allocation[seat], 0) + weight
        return self._bundles[seat]

    def row(self, seat: int) -> Row:
        """Return the weight, out of `total`, with which the seat gets each thing."""
        seat %= self.width
        if seat not in self._rows:
            row: dict[Thing, int] = {}
            for bundle, weight in self._bundles_of(seat).items():
                for thing in bundle:
                    row[thing] = row.get(thing, 0) + weight
            self._rows[seat] = row
        return self._rows[seat]

    def weights(self, seat: int, name: Callable[[Thing], Any]) -> Counter[Any]:
        """Return the seat's row, with things merged that have one name."""
        weights: Counter[Any] = Counter()
        for thing, weight in self.row(seat).items():
            weights[name(thing)] += weight
        return weights

    def chance(self, weight: int) -> Estimate:
        return chance(weight, self.total, self.exact)

    def utility(self, analyst: Analyst[Any], seats: Sequence[int]) -> Estimate:
        """Return the seats' expected total, by `analyst`'s preferences."""
        if self.exact:
            worth = sum(analyst.worth(seat, self.row(seat)) for seat in seats)
            return exactly(worth).over(self.total)
        values: Counter[Amount] = Counter()
        if len(seats) == 1:
            for bundle, weight in self._bundles_of(seats[0]).items():
                values[analyst.value(seats, (bundle,))] += weight
        else:
            values.update(analyst.value(seats, allocation) for allocation, _ in self.results)
        return mean(values, exact=False)

    def gain_over(self, before: "ExpectedOutcomes", analyst: Analyst[Any], seat: int) -> Estimate:
        """Two simulations are compared draw by draw, so that their shared luck cancels."""
        if self.exact or before.exact:
            return self.utility(analyst, [seat]) - before.utility(analyst, [seat])
        pairs = zip(self.results, before.results, strict=False)
        gains = Counter(
            analyst.value([seat], a) - analyst.value([seat], b) for (a, _), (b, _) in pairs
        )
        return mean(gains, exact=False)


def outcomes_at(analyst: Analyst[Any], sample: WeightedPoints) -> ExpectedOutcomes:
    results = [(analyst.allocation(point), weight) for point, weight in sample.points]
    return ExpectedOutcomes(results, sample.exact)


def expected_outcomes(
    analyst: Analyst[Any], residues: Sequence[Residue], allowance: int, seed: int, watched: int = 1
) -> ExpectedOutcomes:
    """Return what these residues lead to, for a caller who will ask about `watched` seats."""
    if (chances := analyst.chances(residues)) is not None:
        analyst.work.spend(sum(map(len, chances.rows)))
        return ExpectedOutcomes([], exact=True, chances=chances)
    work, before = analyst.work, analyst.work.left
    starts = all_starts(analyst)
    allowance = min(allowance, work.left * allowance // max(before, 1))
    tallying, valuing = 1 if analyst.shared else 1 + watched // 2, watched // 4
    each = analyst.effort.allocation + tallying
    sample = take_sample(residues, starts, work, allowance, each, seed, draw_effort=valuing)
    work.spend(len(sample.points) * (tallying + (0 if sample.exact else valuing)))
    return outcomes_at(analyst, sample)
