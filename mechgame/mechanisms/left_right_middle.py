"""Left-right-middle (Walsh, section 3.2): a facility on a line, within 3/2 of the best."""

from fractions import Fraction
from typing import TypedDict

from mechgame.mechanisms.base import (
    Check,
    Mechanism,
    Outcome,
    Report,
    Residues,
    Step,
    StepKind,
    step,
)
from mechgame.mechanisms.checks.baselines import max_distance, median_location, optimal_location
from mechgame.mechanisms.checks.properties import approximation_ratio
from mechgame.mechanisms.reading import ScenarioFields
from mechgame.values.exact import plain, write_quantity, written_quantity

BOUND = Fraction(3, 2)
SITES = ("the leftmost player", "the midpoint", "the midpoint", "the rightmost player")


class FacilityOutcome(TypedDict):
    location: str


class LeftRightMiddle(Mechanism):
    key = "left-right-middle"
    title = "Left-right-middle"
    steps = (StepKind.REPORT, StepKind.NUMBERS)
    report = Report.LOCATION
    decides = "location"
    needs_every_report = True

    def __init__(self, source: ScenarioFields) -> None:
        super().__init__(source)
        middle = optimal_location(self.locations)
        self.sites = (min(self.locations), middle, middle, max(self.locations))
        """This is where each residue puts the facility."""

    def moduli(self) -> list[int]:
        return [len(self.sites)]

    def decide(self, residues: Residues) -> FacilityOutcome:
        return {"location": write_quantity(self.sites[residues[0]])}

    def preview(self) -> list[Step]:
        left, middle, _, right = map(plain, self.sites)
        text = (
            f"Residue 0 builds at the leftmost player ({left}), 1 or 2 at the midpoint "
            f"({middle}), and 3 at the rightmost player ({right})."
        )
        return [step("sites", text, sites=[write_quantity(site) for site in self.sites])]

    def explain(self, residues: Residues) -> list[Step]:
        site = self.sites[residues[0]]
        text = (
            f"Residue {residues[0]} builds at {SITES[residues[0]]}: {plain(site)}. "
            f"The longest trip is {plain(max_distance(self.locations, site))}."
        )
        return [*self.preview(), step("facility", text, location=write_quantity(site))]

    def check(self, outcome: Outcome) -> list[Check]:
        best = max_distance(self.locations, self.sites[1])

        def ratio(site: Fraction) -> Fraction:
            return approximation_ratio(max_distance(self.locations, site), best)

        expected = sum(map(ratio, self.sites), Fraction(0)) / len(self.sites)
        median = median_location(self.locations)
        return [
            Check(
                "Approximation ratio",
                None,
                f"{plain(ratio(written_quantity(outcome['location'])))}, this longest trip over "
                f"the shortest possible ({plain(best)}, with the facility at the midpoint).",
            ),
            Check(
                "Within 3/2 on average",
                expected <= BOUND,
                f"Over the four residues the ratio averages {plain(expected)}.",
            ),
            Check(
                "Without a game",
                None,
                f"The median rule builds at {plain(median)}, a ratio of {plain(ratio(median))}.",
            ),
        ]
