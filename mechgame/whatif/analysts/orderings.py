"""The mechanisms whose games pick an ordering. Good orderings are built, as n! defeats search."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from heapq import nlargest
from itertools import islice, permutations
from math import factorial
from typing import TypeVar

from mechgame.mechanisms.algorithms.elimination import movers
from mechgame.mechanisms.base import Outcome
from mechgame.mechanisms.ordered import OrderedMechanism
from mechgame.mechanisms.random_priority import RandomPriority
from mechgame.mechanisms.school_choice import SchoolChoice
from mechgame.mechanisms.sequential_elimination import SequentialElimination
from mechgame.mechanisms.truth import Points
from mechgame.values.words import listed
from mechgame.whatif.analysts.base import Analyst, Misreports, Point, near_first
from mechgame.whatif.budget import WorkCounter
from mechgame.whatif.distribution import Starts
from mechgame.whatif.estimate import Amount

Ordered = TypeVar("Ordered", bound=OrderedMechanism)


class OrderingAnalyst(Analyst[Ordered]):
    def __init__(self, mechanism: Ordered, work: WorkCounter) -> None:
        super().__init__(mechanism, work)
        self.one_to_one = not {"order", "orders"}.isdisjoint(self.outcome(self.zero))

    def label(self, outcome: Outcome) -> str:
        orders = {"order": outcome["order"]} if "order" in outcome else outcome.get("orders", {})
        shown = [f"{whose} {listed(order, 6)}" for whose, order in islice(orders.items(), 4)]
        return super().label(outcome) + (f" ({'; '.join(shown)})" if shown else "")

    def point_ordering(self, wanted: Sequence[int], point: Point, games: Sequence[int]) -> Point:
        """Give each place that `games` decide to the first of `wanted` who is still waiting."""
        self.work.spend(self.effort.suggestion)
        mechanism, free, preference = (
            self.mechanism,
            set(games),
            {s: k for k, s in enumerate(wanted)},
        )
        residues: list[int] = []
        for drawn in mechanism.orderings(point):
            seats, digits = drawn.seats, list(drawn.digits)
            waiting, queue = list(seats), iter(sorted(seats, key=preference.__getitem__))
            placed, lehmer = set(), 0
            for place in range(len(seats)):
                if len(residues) + place * mechanism.compact in free:
                    digits[place] = waiting.index(next(s for s in queue if s not in placed))
                placed.add(waiting.pop(digits[place]))
                lehmer = lehmer * (len(seats) - place) + digits[place]
            residues += digits if mechanism.compact else [lehmer]
        return tuple(residues)

    def suggest(self, seats: Sequence[int], point: Point, games: Sequence[int]) -> Iterator[Point]:
        # Starting the others half way round lands mid-stretch, where a near miss does as well.
        others = sorted(set(range(self.players)).difference(seats))
        half = len(others) // 2
        yield self.point_ordering([*seats, *others[half:], *others[:half]], point, games)


class PriorityAnalyst(OrderingAnalyst[RandomPriority]):
    baseline_name = "Picking in seating order"

    def ceiling(self, seat: int) -> Amount:
        mechanism, points = self.mechanism, self.points(seat)
        offered = (item for item in mechanism.rankings[seat] if mechanism.copies[item])
        gains = (max(0, points.get(mechanism.options[item], 0)) for item in offered)
        return sum(nlargest(mechanism.per_player, gains))


class SchoolAnalyst(OrderingAnalyst[SchoolChoice]):
    baseline_name = "Ties broken by seating order"

    def ceiling(self, seat: int) -> Amount:
        mechanism, points = self.mechanism, self.points(seat)
        offered = (at for at in mechanism.rankings[seat] if mechanism.schools[at].capacity)
        return max([0, *(points.get(mechanism.options[at], 0) for at in offered)])


class EliminationAnalyst(OrderingAnalyst[SequentialElimination]):
    utility = (
        "Points for the winner: 1 for a player's least preferred candidate, 2 for the next and "
        "so on. Unranked candidates come last, in listed order."
    )
    baseline_name = "Eliminating in seating order"

    @property
    def _places(self) -> int:
        """Only those who move can matter to the winner."""
        if self.mechanism.played is not None:
            return 0
        return min(self.players, len(self.mechanism.options) - 1)

    def starts(self, game: int, *, whole: bool = False) -> Starts:
        modulus = self.game_set.games[game].modulus
        if whole:
            return range(modulus)
        if self.mechanism.compact:
            return range(0, modulus, 1 if game < self._places else modulus)
        return range(0, modulus, factorial(self.players - self._places))

    def ranking(self, seat: int) -> list[str]:
        return list(dict.fromkeys([*super().ranking(seat), *self.mechanism.options]))

    def suggest(self, seats: Sequence[int], point: Point, games: Sequence[int]) -> Iterator[Point]:
        if self.mechanism.compact:
            yield from super().suggest(seats, point, games)
            return
        options = self.mechanism.options
        for target in sorted(options, key=lambda c: -self.value(seats, ((c,),))):
            yield self.point_ordering(self._order_sparing(target), point, games)

    @cached_property
    def _reported(self) -> list[Points]:
        """The turns follow what was reported, whatever the truth."""
        return list(map(self.mechanism.implied_points, range(self.players)))

    def _order_sparing(self, target: str) -> list[int]:
        """Greedily fill each turn with the target's worst enemy who would still spare them."""
        idle = sorted(range(self.players), key=lambda seat: self._reported[seat][target])
        remaining = set(self.mechanism.options)
        worst_last = list(map(list, self._reported))

        def victim(seat: int) -> str:
            while worst_last[seat][-1] not in remaining:
                worst_last[seat].pop()
            return str(worst_last[seat][-1])

        filled: dict[int, int] = {}
        places = movers(range(self.players), len(remaining))
        for place in places if self.mechanism.sincere else reversed(places):
            if place not in filled:
                filled[place] = next((seat for seat in idle if victim(seat) != target), idle[0])
                idle.remove(filled[place])
            remaining.remove(victim(filled[place]))
        return [*(filled[place] for place in sorted(filled)), *idle]

    def misreports(self, seat: int) -> Misreports:
        """A short ranking acts as a complete one, so the complete ones cover all."""
        options = self.mechanism.options
        return near_first(self.ranking(seat), permutations(options), factorial(len(options)) - 1)
