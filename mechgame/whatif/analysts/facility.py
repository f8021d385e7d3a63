"""Left-right-middle: distances on a line."""

from fractions import Fraction

from mechgame.baselines import median_location
from mechgame.exact import plain, write_quantity, written_quantity
from mechgame.mechanisms.base import Outcome
from mechgame.mechanisms.left_right_middle import BOUND, LeftRightMiddle
from mechgame.whatif.analysts.base import Allocation, Analyst, Misreports, Row, Thing
from mechgame.whatif.estimate import Amount


class FacilityAnalyst(Analyst[LeftRightMiddle]):
    utility = "Minus the distance from a player to the facility."
    cost_name = "Longest trip"
    baseline_name = "The median player's location"
    bound = BOUND
    effort = cost_effort = 12
    outcome_effort = 30

    @staticmethod
    def reading_effort(values: int) -> int:
        return 3 * values

    def label(self, outcome: Outcome) -> str:
        return self.name(written_quantity(outcome["location"]))

    def read(self, outcome: Outcome) -> Allocation:
        return ((written_quantity(outcome["location"]),),)

    def name(self, thing: Thing) -> str:
        short = plain(thing)  # rounding could give two sites one name
        return f"At {write_quantity(thing) if '≈' in short else short}"

    def worth(self, seat: int, row: Row) -> Amount:
        home = self.mechanism.locations[seat]
        self.work.spend(8 * len(row))
        return -sum((abs(site - home) * weight for site, weight in row.items()), Fraction(0))

    def cost(self, allocation: Allocation) -> Amount:
        site: Fraction = allocation[0][0]
        return max(site - self.mechanism.sites[0], self.mechanism.sites[-1] - site)

    def baseline(self) -> Allocation:
        return ((median_location(self.mechanism.locations),),)

    def optimum(self) -> Fraction:
        return self.mechanism.sites[1] - self.mechanism.sites[0]

    def misreports(self, seat: int) -> Misreports:
        """Utility is piecewise linear in the report, so its best is at a corner: where the
        report meets one of the others' two ends, or brings the midpoint home.
        """
        others = list(self.mechanism.locations)
        home = others.pop(seat)
        ends = (min(others), max(others)) if others else ()
        corners = sorted({*ends, *(2 * home - end for end in ends)} - {home})
        return Misreports([write_quantity(corner) for corner in corners], len(corners))
