"""What the school choice mechanisms share (Walsh, section 6): all but the rule that matches."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import Any, NotRequired, TypedDict

from mechgame.mechanisms.algorithms.proposals import Pairs, School
from mechgame.mechanisms.base import Check, Outcome, Residues, Step, step
from mechgame.mechanisms.checks.properties import blocking_pairs, is_pareto_efficient
from mechgame.mechanisms.option_list import OptionList
from mechgame.mechanisms.ordered import LOTTERY, OrderedMechanism
from mechgame.mechanisms.reading import (
    MAX_PLAYERS,
    ScenarioFields,
    positions,
    read_count,
    read_list,
    read_picks,
    refuse_unknown,
)
from mechgame.mechanisms.settings import Choice
from mechgame.values.errors import InputError, quoted
from mechgame.values.words import counted, listed

MAX_ROUNDS_SHOWN = 1_000
MAX_GROUP_PLACES = 20_000
TIES = Choice(
    "ties",
    "Ties in priority",
    {"shared": "One ordering for all schools", "groups": "A game for each priority group"},
)


def _read_school(fields: Mapping[str, Any], students: Mapping[str, int]) -> School:
    where = f"School {quoted(fields['name'])}"
    refuse_unknown(fields, ("name", "capacity", "priorities"), where)
    if fields.get("capacity") is None:
        raise InputError(f"{where}, capacity is missing.")
    capacity = read_count(fields["capacity"], f"{where}, capacity", 0)
    where += ", priorities"
    given = fields.get("priorities")
    listing = read_list([] if given is None else given, where, MAX_PLAYERS)
    if not all(isinstance(names, list | tuple) for names in listing):
        raise InputError(f"{where} must be a list of tiers, each a list of players.")
    seats = read_picks([name for names in listing for name in names], students, where)
    ranks = [tier for tier, names in enumerate(listing) for _ in names]
    tiers = dict(zip(seats, ranks, strict=True))
    return School(capacity, tiers, len(listing))


class SchoolOutcome(TypedDict):
    order: NotRequired[list[str]]
    orders: NotRequired[dict[str, list[str]]]
    """With a game for each group, this replaces `order`: every school has its list of the
    students.
    """
    assignment: dict[str, str | None]


class SchoolChoice(OrderedMechanism):
    option_list = OptionList("schools", "School", capacities=True, priorities=True)
    settings = (LOTTERY, TIES)
    max_ranked = 1_000_000

    def __init__(self, source: ScenarioFields) -> None:
        self.option_list.names(source.fields)  # A school's own fault comes before a ranking's.
        self._school_fields, students = source.fields["schools"], positions(source.names)
        self.schools = [_read_school(school, students) for school in self._school_fields]
        self.by_group = TIES.read(source.fields) == "groups"
        if self.by_group and (places := len(students) * len(self.schools)) > MAX_GROUP_PLACES:
            raise InputError(
                f"ties: a game for each group needs every student to play for every school, which "
                f"is {places:,} plays. The limit is {MAX_GROUP_PLACES:,}."
            )
        super().__init__(source)
        if self.by_group:
            self.groups = list(self._priority_groups())
            self.number_labels = [name for name in self.options for _ in range(1 + self.compact)]

    def _priority_groups(self) -> Iterator[tuple[str, Sequence[int]]]:
        """Return each school's groups of equal priority, from the highest, under their titles."""
        for name, school in zip(self.options, self.schools, strict=True):
            by_tier = defaultdict(list)
            for seat in range(len(self.names)):
                by_tier[school.tiers.get(seat, school.bottom_tier)].append(seat)
            for rank, tier in enumerate(sorted(by_tier), 1):
                title = f"{name}, group {rank} of {len(by_tier)}" if len(by_tier) > 1 else name
                yield title, by_tier[tier]

    def _school_orders(self, residues: Residues) -> list[list[int]]:
        """A school's groups, one after another, hold every student once."""
        seats = chain.from_iterable(drawn.order for drawn in self.orderings(residues))
        return [list(islice(seats, len(self.names))) for _ in self.schools]

    def _ties_broken(self, residues: Residues) -> tuple[Sequence[School], list[int]]:
        """Return the schools, and the order that settles any ties that they are left with."""
        if not self.by_group:
            return self.schools, self.order(residues)
        strict = [
            school._replace(tiers={seat: rank for rank, seat in enumerate(order)})
            for school, order in zip(self.schools, self._school_orders(residues), strict=True)
        ]
        return strict, list(range(len(self.names)))

    @abstractmethod
    def match(self, schools: Sequence[School], order: Sequence[int]) -> Pairs:
        """Return each placed student with their school. `order` breaks the schools' ties."""

    @abstractmethod
    def rounds(
        self, schools: Sequence[School], order: Sequence[int]
    ) -> Iterator[tuple[Pairs, Pairs]]:
        """Return each round's applications and rejections."""

    def decide(self, residues: Residues) -> SchoolOutcome:
        schools, order = self._ties_broken(residues)
        assignment: dict[str, str | None] = dict.fromkeys(self.names)
        for student, at in self.match(schools, order):
            assignment[self.names[student]] = self.options[at]
        if not self.by_group:
            return {"order": self.named(order), "assignment": assignment}
        orders = zip(self.options, schools, strict=True)
        return {
            "orders": {n: self.named(list(s.tiers)) for n, s in orders},
            "assignment": assignment,
        }

    def _by_school(self, pairs: Pairs) -> dict[str, list[str]]:
        grouped = defaultdict(list)
        for student, at in pairs:
            grouped[self.options[at]].append(self.names[student])
        return dict(grouped)

    def _explain_round(self, label: str, proposals: Pairs, rejections: Pairs) -> Step:
        applied, rejected = self._by_school(proposals), self._by_school(rejections)
        sent = listed((f"{self.names[s]} to {self.options[at]}" for s, at in proposals), 6)
        if len(rejected) > 3:
            refusals = f"{len(rejections):,} are turned away."
        else:
            refusals = " ".join(
                f"{school} turns away {listed(out, 4)}." for school, out in rejected.items()
            )
        text = (
            f"{label}: {counted(len(proposals), 'application')} ({sent}). "
            f"{refusals or 'Nobody is turned away.'}"
        )
        return step("proposals", text, applied=applied, rejected=rejected)

    def explain(self, residues: Residues) -> list[Step]:
        played = self.rounds(*self._ties_broken(residues))
        steps = self.explain_orders(residues)
        for number, pairs in enumerate(islice(played, MAX_ROUNDS_SHOWN), 1):
            steps.append(self._explain_round(f"Round {number}", *pairs))
        # A chain of single rejections can run to hundreds of thousands of rounds.
        proposals: Pairs = []
        rejections: Pairs = []
        for applying, leaving in played:
            proposals += applying
            rejections += leaving
        if proposals:
            steps.append(self._explain_round("All later rounds", proposals, rejections))
        return steps

    def check(self, outcome: Outcome) -> list[Check]:
        assignment = outcome["assignment"]
        capacities = {name: s.capacity for name, s in zip(self.options, self.schools, strict=True)}
        blocking = blocking_pairs(self.ranking_of, self._school_fields, assignment)
        efficient = is_pareto_efficient(self.ranking_of, assignment, capacities)
        return [
            Check(
                "Stable",
                not blocking,
                "{} prefers {}, which has a free seat or holds someone of lower priority.".format(
                    *blocking[0]
                )
                if blocking
                else "No student prefers a school that has a free seat or holds someone of lower "
                "priority.",
            ),
            Check(
                "Pareto efficient for students",
                efficient,
                "No students could swap seats and all gain."
                if efficient
                else "Some students could swap seats and all gain. Stability can cost this.",
            ),
        ]
