"""The residues that suit some seats best, when they can set some of the games at will."""

from collections.abc import Iterator, Sequence
from itertools import chain, product
from math import prod
from random import Random
from typing import Any, NamedTuple

from mechgame.whatif.analysts.base import Analyst, Point
from mechgame.whatif.distribution import count
from mechgame.whatif.effort import SEAT_VALUE
from mechgame.whatif.estimate import Amount


class BestPoint(NamedTuple):
    point: Point
    value: Amount
    proven: bool
    """If true, nothing is better: all were tried, or this one reaches the ceiling."""


class Search:
    def __init__(
        self, analyst: Analyst[Any], seats: Sequence[int], games: Sequence[int], seed: int
    ) -> None:
        self.analyst, self.seats, self.games = analyst, seats, games
        self._starts = [analyst.starts(game) for game in games]
        self._random = Random(seed)
        self._values: dict[Point, Amount] = {}
        self.size = prod(map(count, self._starts))
        """This many settings of the games can differ in what players get."""
        self.effort = analyst.effort.allocation + SEAT_VALUE * len(seats) + 2
        """This is the charge for trying one setting."""
        self.ceiling = sum(map(analyst.ceiling, seats))

    def value(self, point: Point) -> Amount:
        if (value := self._values.get(point)) is None:
            self.analyst.work.spend(SEAT_VALUE * len(self.seats))
            value = self._values[point] = self.analyst.value(
                self.seats, self.analyst.allocation(point)
            )
        return value

    def _setting(self, point: Point, residues: Sequence[int]) -> Point:
        changed = list(point)
        for game, residue in zip(self.games, residues, strict=True):
            changed[game] = residue
        return tuple(changed)

    def _guesses(self, point: Point) -> Iterator[Point]:
        while True:
            picks = [starts[self._random.randrange(count(starts))] for starts in self._starts]
            yield self._setting(point, picks)

    def best(self, point: Point, allowance: int) -> BestPoint:
        """`point` itself wins a tie. The first suggestion is tried whatever the allowance."""
        work = self.analyst.work
        floor = work.left - allowance
        best, value = point, self.value(point)
        complete = self.size * self.effort <= allowance
        others = self._guesses(point)
        if complete:
            others = (self._setting(point, residues) for residues in product(*self._starts))
        suggested = self.analyst.suggest(self.seats, point, self.games) if self.games else iter(())
        if complete:
            suggested = iter([next(suggested, point)])
        for tried in chain(suggested, others):
            work.spend(2 + len(self.games))
            if (found := self.value(tried)) > value:
                best, value = tried, found
            if value == self.ceiling or (work.left < floor and not complete):
                break
        return BestPoint(best, value, complete or value == self.ceiling)
