"""The analyst of probabilistic serial, whose range splits into few stretches of one allocation."""

from bisect import bisect_right
from collections.abc import Hashable, Sequence
from functools import cached_property

from mechgame.mechanisms.base import Outcome
from mechgame.mechanisms.probabilistic_serial import ProbabilisticSerial
from mechgame.whatif.analysts.base import Allocation, Analyst, Chances, Point
from mechgame.whatif.distribution import Residue, Starts


class EatingAnalyst(Analyst[ProbabilisticSerial]):
    baseline_name = "Picking one item at a time, in seating order"
    shared = False

    @cached_property
    def _table(self) -> tuple[list[int], list[Allocation]]:
        """Return where each stretch starts, and its allocation."""
        options = self.mechanism.options
        starts, allocations = [0], []
        for stretch in self.mechanism.stretches():
            self.work.pay(self.effort.stretch, "listing its allocations")
            starts.append(stretch.end)
            allocations.append(
                tuple([tuple([options[item] for item in bundle]) for bundle in stretch.bundles()])
            )
        return starts[:-1], allocations

    def starts(self, game: int, *, whole: bool = False) -> Starts:
        return self._table[0]

    def allocation(self, point: Point) -> Allocation:
        starts, allocations = self._table
        self.work.spend(self.effort.allocation)
        return allocations[bisect_right(starts, point[0]) - 1]

    def outcome(self, point: Point) -> Outcome:
        assignment = dict(zip(self.mechanism.names, map(list, self.allocation(point)), strict=True))
        return {"shares": self.mechanism.shares, "assignment": assignment}

    def key(self, outcome: Outcome) -> Hashable:
        return self.read(outcome)

    def chances(self, residues: Sequence[Residue]) -> Chances | None:
        if not residues[0].uniform:
            return None
        meal, options = self.mechanism.meal, self.mechanism.options
        rows = [{options[c.item]: meal.amount(c) for c in courses} for courses in meal.courses]
        return Chances(rows, meal.scale)

    def baseline(self) -> Allocation:
        left = list(self.mechanism.copies)
        menus = [iter(ranking) for ranking in self.mechanism.rankings]
        held: list[list[str]] = [[] for _ in menus]
        picking = list(range(self.players))
        for seat in picking:
            item = next((item for item in menus[seat] if left[item]), None)
            if item is not None:
                left[item] -= 1
                held[seat].append(self.mechanism.options[item])
                if len(held[seat]) != self.mechanism.per_player:
                    picking.append(seat)
        return tuple(map(tuple, held))
