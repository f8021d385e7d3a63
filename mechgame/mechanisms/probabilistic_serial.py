"""Probabilistic serial (Walsh, section 7.1): eat for shares, then play for whole items."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache, cached_property
from math import factorial, log10
from typing import TypedDict

from mechgame.mechanisms.algorithms.decomposition import (
    Stretch,
    balanced_stretches,
    threshold_stretches,
)
from mechgame.mechanisms.algorithms.dominance import Holdings, efficient
from mechgame.mechanisms.algorithms.eating import Meal, eat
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
from mechgame.mechanisms.bundles import ITEMS, PER_PLAYER, check_bundles, read_supply
from mechgame.mechanisms.checks.properties import is_sd_envy_free
from mechgame.mechanisms.reading import ScenarioFields
from mechgame.mechanisms.settings import Automatic, Choice, Fields
from mechgame.values.errors import InputError
from mechgame.values.exact import MAX_DIGITS, brief, plain, write_integer, write_quantity
from mechgame.values.words import listed

MAX_ENVY_COMPARISONS = 20_000_000
_BITS_PER_COMPARISON = 1_500  # Numbers this long take twice as long to add and compare.
DRAWS = {"threshold": threshold_stretches, "balanced": balanced_stretches}


def _limits_supply(fields: Fields) -> bool:
    return fields.get("per_player") is not None or bool(fields.get("capacities"))


DRAW = Choice(
    "draw",
    "How shares become items",
    {"threshold": "One threshold, as in the paper", "balanced": "Balanced: about as many each"},
    Automatic(
        "One threshold, where it can apply",
        lambda fields, _: "balanced" if _limits_supply(fields) else None,
    ),
)
# The paper's range would ask each of a class for hundreds of digits.
RANGE = Choice(
    "range",
    "Range of the numbers",
    {"least": "The smallest that is exact", "paper": "The paper's (n!)ᵐ"},
    in_rooms=False,
)


class EatingOutcome(TypedDict):
    shares: dict[str, dict[str, str]]
    assignment: dict[str, list[str]]


class ProbabilisticSerial(Mechanism):
    key = "probabilistic-serial"
    title = "Probabilistic serial"
    steps = (StepKind.REPORT, StepKind.NUMBERS)
    report = Report.RANKING
    option_list = ITEMS
    settings = (DRAW, RANGE, PER_PLAYER)
    max_ranked = 250_000
    ranges_follow_reports = True

    def __init__(self, source: ScenarioFields) -> None:
        items = self.option_list.names(source.fields)
        self.rule = DRAW.read(source.fields)
        self.paper_range = RANGE.read(source.fields) == "paper"
        self.per_player, self.copies = read_supply(source.fields, items)
        self.rules = ("balanced",) if _limits_supply(source.fields) else tuple(DRAWS)
        """These are the draws that can honour this scenario."""
        if self.rule not in self.rules:
            raise InputError(
                "draw: per_player and capacities need the “balanced” draw. "
                "The threshold rule cannot honour them."
            )
        if self.paper_range:
            digits = int(len(items) * log10(factorial(len(source.names)))) + 1
            if digits > MAX_DIGITS:
                raise InputError(
                    f"range: the paper's range would have {digits:,} digits, and the limit is "
                    f"{MAX_DIGITS:,}. The range “least” gives the same chances."
                )
        super().__init__(source)  # This is last, as long rankings are slow to read.
        self._drawn: dict[str, tuple[int, int, dict[str, list[str]]]] = {}

    @cached_property
    def meal(self) -> Meal:
        return eat(self.rankings, self.copies, self.per_player)

    @cached_property
    def modulus(self) -> int:
        if self.paper_range:
            return int(factorial(len(self.names)) ** len(self.options))
        return self.meal.scale

    def moduli(self) -> list[int]:
        return [self.modulus]

    @cached_property
    def shares(self) -> dict[str, dict[str, str]]:
        """Return each player's shares that are not zero, in the order eaten."""
        written = cache(lambda amount: write_quantity(Fraction(amount, self.meal.scale)))
        return {
            name: {self.options[c.item]: written(self.meal.amount(c)) for c in courses}
            for name, courses in zip(self.names, self.meal.courses, strict=True)
        }

    def stretches(self, rule: str | None = None) -> Iterator[Stretch]:
        """Return the allocations in turn, each with the residue at which it ends."""
        unit = self.modulus // self.meal.scale
        for end, bundles in DRAWS[rule or self.rule](self.meal, len(self.options)):
            yield Stretch(end * unit, bundles)

    def allocate(self, residue: int, rule: str) -> tuple[int, int, dict[str, list[str]]]:
        """Return the stretch that holds the residue, as its start, its end and its assignment."""
        drawn = self._drawn.get(rule)
        if drawn is None or not drawn[0] <= residue < drawn[1]:
            start, stretches = 0, self.stretches(rule)
            while (stretch := next(stretches)).end <= residue:
                start = stretch.end
            drawn = self._drawn[rule] = (start, stretch.end, self.named_options(stretch.bundles()))
        return drawn

    def decide(self, residues: Residues) -> EatingOutcome:
        return {"shares": self.shares, "assignment": self.allocate(residues[0], self.rule)[2]}

    def expected_payoff(self, seat: int) -> Fraction:
        """Every draw gives each item with the chance of its share."""
        meal = self.meal
        eaten = (
            meal.amount(c) * self.worth(seat, self.options[c.item]) for c in meal.courses[seat]
        )
        return Fraction(sum(eaten), meal.scale)

    @property
    def rerun_size(self) -> int:
        """Eating is slower than matching, and slower still as its fractions lengthen."""
        return super().rerun_size * (3 + self.meal.scale.bit_length() // 200)

    def preview(self) -> list[Step]:
        steps = []
        for moment, finished in zip(self.meal.moments[1:], self.meal.finished[1:], strict=True):
            time = Fraction(moment, self.meal.scale)
            items = [self.options[item] for item in sorted(finished)]
            event = f"{listed(items)} {'runs' if len(items) == 1 else 'run'} out"
            text = f"At time {plain(time)}, {event if items else 'everyone is full'}."
            steps.append(step("eaten", text, time=write_quantity(time), finished=items))
        return steps

    def explain(self, residues: Residues) -> list[Step]:
        start, end, _ = self.allocate(residues[0], self.rule)
        text = f"The residue is {brief(residues[0])} out of {brief(self.modulus)}. "
        if self.rule == "threshold":
            text += (
                "Each item goes to the first player whose cumulative share is above "
                f"{plain(Fraction(residues[0], self.modulus))}."
            )
        else:
            owned = f"the residues {brief(start)} to {brief(end - 1)}"
            text += (
                "The shares are split into balanced allocations, and the one drawn owns "
                f"{'this residue alone' if end - start == 1 else owned}."
            )
        bounds = {"start": write_integer(start), "end": write_integer(end)}
        return [*self.preview(), step("draw", text, rule=self.rule, **bounds)]

    def check(self, outcome: Outcome) -> list[Check]:
        bundles = check_bundles(self, outcome, self.copies, self.per_player)
        return [self._check_envy(), *bundles, self._check_efficiency()]

    def _check_efficiency(self) -> Check:
        meal = self.meal
        eaten = (
            {course.item: meal.amount(course) for course in courses} for courses in meal.courses
        )
        held = Holdings(dict(enumerate(eaten)), meal.scale)
        rankings, copies = dict(enumerate(self.rankings)), dict(enumerate(self.copies))
        holds = efficient(rankings, held, copies, self.per_player)
        detail = f"Before the draw, {'no' if holds else 'some'} trade of shares helps all in it."
        return Check("Shares are SD-efficient", holds, detail)

    def _check_envy(self) -> Check:
        name = "Shares are SD-envy-free"
        kinds = dict(zip(self.rankings, self.meal.courses, strict=True))
        comparisons = len(kinds) * sum(map(len, kinds.values()))
        if (
            comparisons * (1 + self.meal.scale.bit_length() / _BITS_PER_COMPARISON)
            > MAX_ENVY_COMPARISONS
        ):
            return Check(name, None, "Not checked: there are too many pairs to compare quickly.")
        holds = is_sd_envy_free(self.ranking_of, self.shares)
        who = "nobody would" if holds else "somebody might"
        return Check(name, holds, f"Before the draw, {who} rather have another player's shares.")
