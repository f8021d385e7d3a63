"""Distributions of one number, and of a sum of numbers modulo m."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from random import Random

from mechgame.mechanisms.games.modular import Game
from mechgame.whatif.budget import WorkCounter
from mechgame.whatif.effort import of_convolution

MAX_TOTAL_BITS = 20_000  # finer probabilities take too long to reduce and to print

Starts = range | list[int]
"""Starts list the first residue of each stretch of residues that lead to the same thing."""


def count(starts: Starts) -> int:
    """Return the length, even of a range past 2^63, which `len` refuses."""
    return -(-starts.stop // starts.step) if isinstance(starts, range) else len(starts)


@dataclass(frozen=True)
class Distribution:
    """Whole-number weights on the numbers below `size`. Without weights it is uniform."""

    size: int
    weights: Mapping[int, int] | None = None

    @cached_property
    def total(self) -> int:
        return self.size if self.weights is None else sum(self.weights.values())

    @property
    def support(self) -> int:
        return self.size if self.weights is None else len(self.weights)

    @property
    def largest(self) -> int:
        return self.size - 1 if self.weights is None else max(self.weights)

    def items(self) -> Iterable[tuple[int, int]]:
        return ((n, 1) for n in range(self.size)) if self.weights is None else self.weights.items()

    def weight(self, number: int) -> int:
        return 1 if self.weights is None else self.weights.get(number, 0)

    def is_uniform(self, modulus: int) -> bool:
        return self.weights is None and self.size % modulus == 0

    @cached_property
    def _cumulative(self) -> tuple[list[int], list[int]]:
        numbers, weights = zip(*self.items(), strict=True)
        return list(numbers), list(accumulate(weights))

    def draw(self, random: Random) -> int:
        if self.weights is None:
            return random.randrange(self.size)
        numbers, ends = self._cumulative
        return numbers[bisect_right(ends, random.randrange(self.total))]

    def grouped(self, starts: Starts) -> list[tuple[int, int]]:
        """Return the weight of each stretch that can occur, under its first residue."""
        if self.weights is None:
            return [(start, end - start) for start, end in pairwise([*starts, self.size])]
        groups: dict[int, int] = defaultdict(int)
        for number, weight in self.weights.items():
            if isinstance(starts, range):
                groups[number - number % starts.step] += weight
            else:
                groups[starts[bisect_right(starts, number) - 1]] += weight
        return sorted(groups.items())


def weighted(modulus: int, pairs: Iterable[tuple[int, int]]) -> Distribution:
    """Return numbers with their weights, reduced modulo `modulus`."""
    weights: dict[int, int] = defaultdict(int)
    for number, weight in pairs:
        weights[number % modulus] += weight
    if len(weights) == modulus and len(set(weights.values())) == 1:
        return Distribution(modulus)
    return Distribution(modulus, dict(weights) if len(weights) > 1 else dict.fromkeys(weights, 1))


def fixed(modulus: int, number: int) -> Distribution:
    return weighted(modulus, [(number, 1)])


@dataclass(frozen=True)
class Residue:
    """One game's residue: the sum of `parts`, with its `distribution` if that is known."""

    modulus: int
    distribution: Distribution | None
    parts: Sequence[Distribution] = ()

    @property
    def uniform(self) -> bool:
        return self.distribution is not None and self.distribution.weights is None

    def draw(self, random: Random) -> int:
        if self.distribution is not None:
            return self.distribution.draw(random)
        return sum(part.draw(random) for part in self.parts) % self.modulus

    def plus(self, shift: int) -> "Residue":
        if self.distribution is None:
            return Residue(self.modulus, None, (*self.parts, fixed(self.modulus, shift)))
        if self.uniform or not shift:
            return self
        moved = weighted(self.modulus, ((n + shift, w) for n, w in self.distribution.items()))
        return Residue(self.modulus, moved)


class GameSum:
    """One game's residue with any seats left out. Running sums from both ends are kept, so
    that leaving out each player in turn costs three passes and not one each.
    """

    def __init__(
        self,
        game: Game,
        strategies: Sequence[Sequence[Distribution]],
        work: WorkCounter,
        reserve: WorkCounter,
    ) -> None:
        """Convolutions are charged to both `work` and `reserve`, and stop when either is spent."""
        self._modulus, self._work, self._reserve = game.modulus, work, reserve
        self._uniform: set[int] = set()
        self._fixed: dict[int, int] = defaultdict(int)
        self._mixed: list[Distribution] = []
        self._places: dict[int, list[int]] = defaultdict(list)
        for seat, slot in game.entries:
            strategy = strategies[seat][slot]
            if strategy.is_uniform(game.modulus):
                self._uniform.add(seat)
            elif strategy.support == 1:
                self._fixed[seat] += strategy.largest
            else:
                self._places[seat].append(len(self._mixed))
                self._mixed.append(strategy)
        self._offset = sum(self._fixed.values())
        self._prefixes: list[Distribution | None] = [fixed(game.modulus, 0)]
        self._suffixes = list(self._prefixes)

    def residue(self, without: Collection[int] = ()) -> Residue:
        if len(self._uniform) > sum(seat in self._uniform for seat in without):
            # By Theorem 2, one uniform player makes the sum uniform.
            return Residue(self._modulus, Distribution(self._modulus))
        offset = self._offset - sum(self._fixed.get(seat, 0) for seat in without)
        gaps = {place for seat in without for place in self._places.get(seat, ())}
        size = len(self._mixed)
        first, last = min(gaps, default=size), max(gaps, default=size)
        while (known := len(self._prefixes)) <= first:
            self._prefixes.append(self._add(self._prefixes[-1], self._mixed[known - 1]))
        while len(self._suffixes) < size - last:
            self._suffixes.append(self._add(self._suffixes[-1], self._mixed[-len(self._suffixes)]))
        total = self._prefixes[first]
        for place in range(first, last):
            if place not in gaps:
                total = self._add(total, self._mixed[place])
        if gaps:
            total = self._add(total, self._suffixes[size - last - 1])
        parts = [] if total else [s for place, s in enumerate(self._mixed) if place not in gaps]
        self._work.spend(len(parts) // 8)
        return Residue(self._modulus, total, parts).plus(offset)

    def _add(self, one: Distribution | None, other: Distribution | None) -> Distribution | None:
        """Return the convolution, or None if it is too large."""
        modulus = self._modulus
        if any(distribution and distribution.is_uniform(modulus) for distribution in (one, other)):
            return Distribution(modulus)
        if one is None or other is None:
            return None
        bits, other_bits = one.total.bit_length(), other.total.bit_length()
        effort = of_convolution(one.support * other.support, modulus, bits, other_bits)
        if effort > min(self._work.left, self._reserve.left) or bits + other_bits > MAX_TOTAL_BITS:
            return None
        self._work.spend(effort)
        self._reserve.spend(effort)
        terms = list(other.items())
        return weighted(modulus, ((a + b, v * w) for a, v in one.items() for b, w in terms))
