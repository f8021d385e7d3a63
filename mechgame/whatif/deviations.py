"""The best that some seats can do together against everyone else's strategies."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import product
from math import prod
from random import Random
from typing import NamedTuple

from mechgame.whatif.distribution import Distribution, Residue, Starts, count, fixed
from mechgame.whatif.effort import of_listing
from mechgame.whatif.estimate import Amount
from mechgame.whatif.profile import Profile
from mechgame.whatif.sampling import (
    MIN_DRAWS,
    ExpectedOutcomes,
    WeightedPoints,
    all_starts,
    exact_size,
    expected_outcomes,
    list_points,
    outcomes_at,
    take_sample,
)
from mechgame.whatif.search import Search

Shifts = dict[int, int]
"""Shifts say what to add to each game."""

_MOST_TRIES = 4


class Deviation(NamedTuple):
    shifts: Shifts | None
    """This is None for seats who peek, since their numbers depend on what they see."""
    expected: ExpectedOutcomes
    proven: bool
    """If true, nothing does better. If false, the true gain may be larger."""


def _worth_trying(sums: Distribution, starts: Starts) -> Starts:
    """Expected utility changes only at a shift that carries some sum on to a stretch's start."""
    if count(starts) * sums.support >= sums.size:
        return range(sums.size)
    return sorted({(start - n) % sums.size for start in starts for n, _ in sums.items()})


class SealedChoice:
    """Seats that choose their numbers without seeing anybody else's."""

    def __init__(self, profile: Profile, seats: Sequence[int], seed: int) -> None:
        self._analyst, self._work, self._seats = profile.analyst, profile.work, seats
        self._seed = seed
        others_sums = profile.others_sums(seats)
        self._sums = {
            game: rest
            for game, rest in others_sums.items()
            if not rest.uniform and count(self._analyst.starts(game)) > 1
        }
        self.powerless = not self._sums
        """If true, everyone's chances stay the same whatever these seats play."""
        self._others = [] if self.powerless else list(profile.residues)
        for game in others_sums if self._others else ():
            self._others[game] = others_sums[game]

    def best(self, allowance: int, reserve: int) -> Deviation:
        """`reserve` may be spent beyond the allowance, on outcomes that later searches reuse."""
        analyst = self._analyst
        if (shifts := analyst.best_shifts(self._seats, self._sums)) is not None:
            return Deviation(shifts, self._expected_outcomes(shifts, allowance), proven=True)
        search = Search(analyst, self._seats, list(self._sums), self._seed)
        stretches = all_starts(analyst)
        starts = list(stretches)
        for game, rest in self._sums.items():
            starts[game] = range(rest.modulus)
        size = exact_size(self._others, starts)
        if size == 1:
            self._work.require(2 * search.effort, "finding a best response")
            [(point, _)] = list_points(self._others, starts).points
            found = search.best(point, allowance)
            after = ExpectedOutcomes([(analyst.allocation(found.point), 1)], exact=True)
            return Deviation(self._shifts(point, found.point), after, found.proven)
        if size is not None:
            sums = {g: s.distribution for g, s in self._sums.items() if s.distribution}
            number = prod(min(s.size, count(stretches[g]) * s.support) for g, s in sums.items())
            unknown = max(0, prod(map(count, starts)) - len(analyst.known))
            looking = size * number * of_listing(len(starts))
            deciding = min(size * number, unknown) * search.effort
            if looking <= allowance and looking + deciding <= allowance + reserve:
                options = product(*(_worth_trying(s, stretches[g]) for g, s in sums.items()))
                every = [dict(zip(sums, option, strict=True)) for option in options]
                return self._choose(search, list_points(self._others, starts), every, proven=True)
        return self._guess(search, starts, allowance)

    def _guess(self, search: Search, starts: Sequence[Starts], allowance: int) -> Deviation:
        """Try what would be best against a few plays of the others."""
        least = 2 * MIN_DRAWS * search.effort
        self._work.require(least, "finding a best response")
        number = max(1, min(_MOST_TRIES, allowance // least))
        share = allowance // (2 * number)
        sample = take_sample(self._others, starts, self._work, share, search.effort, self._seed + 1)
        points = [point for point, _ in sample.points]
        likeliest = max(sample.points, key=lambda pair: pair[1])[0]
        tries = [likeliest, *Random(self._seed).sample(points, min(number - 1, len(points)))]
        aimed = [self._shifts(p, search.best(p, allowance // (4 * number)).point) for p in tries]
        chosen = self._choose(search, sample, aimed, proven=False)
        if sample.exact or chosen.shifts is None:
            return chosen
        # Draw afresh, since the best of several always looks good on the draws that chose it.
        return chosen._replace(expected=self._expected_outcomes(chosen.shifts, allowance // 4))

    def _choose(
        self, search: Search, sample: WeightedPoints, options: Sequence[Shifts], *, proven: bool
    ) -> Deviation:
        def score(shifts: Shifts) -> Amount:
            self._work.spend(len(sample.points) * of_listing(len(self._others)))
            return sum([search.value(p) * w for p, w in self._moved(sample, shifts).points])

        scores = [score(shifts) for shifts in options]
        best = options[scores.index(max(scores))]
        perfect = sample.exact and Fraction(max(scores), sample.total) == search.ceiling
        after = outcomes_at(self._analyst, self._moved(sample, best))
        return Deviation(best, after, proven or perfect)

    def _moved(self, sample: WeightedPoints, shifts: Shifts) -> WeightedPoints:
        points = sample.points
        for game, shift in shifts.items():
            modulus, after = self._sums[game].modulus, game + 1
            points = [((*p[:game], (p[game] + shift) % modulus, *p[after:]), w) for p, w in points]
        return WeightedPoints(points, sample.exact)

    def _shifts(self, start: Sequence[int], end: Sequence[int]) -> Shifts:
        return {game: (end[game] - start[game]) % r.modulus for game, r in self._sums.items()}

    def _expected_outcomes(self, shifts: Mapping[int, int], allowance: int) -> ExpectedOutcomes:
        residues = [rest.plus(shifts.get(game, 0)) for game, rest in enumerate(self._others)]
        return expected_outcomes(
            self._analyst, residues, allowance, self._seed + 2, len(self._seats)
        )


def peeking(profile: Profile, seats: Sequence[int], allowance: int, seed: int) -> Deviation:
    """Seats that move last set the residue of every game they are in, whatever was played."""
    analyst, games = profile.analyst, profile.games_of(seats)
    search = Search(analyst, seats, games, seed)
    residues = list(profile.residues)
    for game in games:
        residues[game] = Residue(residues[game].modulus, fixed(residues[game].modulus, 0))
    starts = all_starts(analyst)
    # Search each point thoroughly if that leaves enough points, and briefly otherwise.
    thorough = search.size * (search.effort + 2 + len(games))
    size = exact_size(residues, starts)
    if thorough * min(size or 100, 100) > allowance:
        thorough = min(thorough, 4 * search.effort)
    sample = take_sample(residues, starts, profile.work, allowance, thorough, seed + 1)
    each = max(thorough, allowance // len(sample.points))
    found = [(search.best(point, each), weight) for point, weight in sample.points]
    after = outcomes_at(analyst, WeightedPoints([(b.point, w) for b, w in found], sample.exact))
    return Deviation(None, after, all(best.proven for best, _ in found))
