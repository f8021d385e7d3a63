"""A facility on a line, valued by its distance."""

from fractions import Fraction
from functools import cached_property

from mechgame.mechanisms.base import Mechanism, Outcome
from mechgame.mechanisms.checks.baselines import median_location
from mechgame.mechanisms.left_right_middle import BOUND
from mechgame.values.exact import plain, write_quantity, written_quantity
from mechgame.whatif.analysts.base import Allocation, Analyst, Misreports, Row, Thing
from mechgame.whatif.estimate import Amount


class LocationAnalyst(Analyst[Mechanism]):
    utility = "Minus the distance from a player to the facility."
    true_utility = "Minus the distance from where a player really lives to the facility."
    cost_name = "Longest trip"
    baseline_name = "The median player's location"

    @cached_property
    def _ends(self) -> tuple[Fraction, Fraction]:
        homes = list(map(self.mechanism.truth_of, range(self.players)))
        return min(homes), max(homes)

    def read(self, outcome: Outcome) -> Allocation:
        return ((written_quantity(outcome[self.mechanism.decides]),),)

    def name(self, thing: Thing) -> str:
        short = plain(thing)  # rounding could give two sites one name
        return f"At {write_quantity(thing) if '≈' in short else short}"

    def option(self, seat: int, thing: Thing) -> str:
        return write_quantity(thing)

    def worth(self, seat: int, row: Row) -> Amount:
        self.work.spend(self.effort.worth * len(row))
        return sum(self.mechanism.worth(seat, site) * weight for site, weight in row.items())

    def ceiling(self, seat: int) -> Amount:
        return 0

    def cost(self, allocation: Allocation) -> Amount:
        site: Fraction = allocation[0][0]
        return max(site - self._ends[0], self._ends[1] - site)

    def baseline(self) -> Allocation:
        return ((median_location(self.mechanism.locations),),)

    def optimum(self) -> Fraction:
        return (self._ends[1] - self._ends[0]) / 2

    def misreports(self, seat: int) -> Misreports:
        """Return reports that meet one of the others' two ends, or bring the midpoint home."""
        others = list(self.mechanism.locations)
        home = others.pop(seat)
        ends = (min(others), max(others)) if others else ()
        corners = sorted({*ends, *(2 * home - end for end in ends)} - {home})
        return Misreports([write_quantity(corner) for corner in corners], None)


class LeftRightMiddleAnalyst(LocationAnalyst):
    bound = BOUND

    def misreports(self, seat: int) -> Misreports:
        """Utility is piecewise linear in the report, so its best is at one of these corners."""
        corners = list(super().misreports(seat).reports)
        return Misreports(corners, len(corners))
