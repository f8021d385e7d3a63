"""Student-proposing deferred acceptance (Gale and Shapley; Walsh, section 6)."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import islice
from typing import Any

from mechgame.algorithms.proposals import Pairs, School, match, rounds
from mechgame.errors import InputError, quoted
from mechgame.mechanisms.base import Check, Outcome, Residues, Step, counted, listed, step
from mechgame.mechanisms.ordered import OrderedMechanism
from mechgame.mechanisms.reading import (
    MAX_OPTIONS,
    MAX_PLAYERS,
    ScenarioFields,
    positions,
    read_count,
    read_list,
    read_names,
    read_object,
    read_picks,
    refuse_unknown,
)
from mechgame.properties import is_pareto_efficient, is_stable

MAX_RANKED = 1_000_000
MAX_ROUNDS_SHOWN = 1_000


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


class DeferredAcceptance(OrderedMechanism):
    key = "deferred-acceptance"
    title = "Deferred acceptance"
    fields = ("schools", "lottery")

    def __init__(self, source: ScenarioFields) -> None:
        super().__init__(source)
        source.limit_rankings(MAX_RANKED)
        given = read_list(source.fields.get("schools"), "schools", MAX_OPTIONS)
        self._school_fields = [read_object(school, "Each school") for school in given]
        self.options = read_names([school.get("name") for school in given], "schools")
        students = positions(self.names)
        self.schools = [_read_school(school, students) for school in self._school_fields]
        self.rankings = source.rankings(self.options)

    def decide(self, residues: Residues) -> Outcome:
        order = self.order(residues)
        assignment: dict[str, str | None] = dict.fromkeys(self.names)
        for student, at in match(self.rankings, self.schools, order):
            assignment[self.names[student]] = self.options[at]
        return {"order": self.named(order), "assignment": assignment}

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
        played = rounds(self.rankings, self.schools, self.order(residues))
        steps = [self.explain_order(residues)]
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

    def check(self, outcome: Mapping[str, Any]) -> list[Check]:
        rankings = self.named_rankings(self.rankings)
        assignment = outcome["assignment"]
        stable = is_stable(rankings, self._school_fields, assignment)
        efficient = is_pareto_efficient(
            rankings,
            {name: [] if school is None else [school] for name, school in assignment.items()},
            {name: s.capacity for name, s in zip(self.options, self.schools, strict=True)},
        )
        return [
            Check(
                "Stable",
                stable,
                f"{'No' if stable else 'Some'} student prefers a school that has a free seat "
                "or holds someone of lower priority.",
            ),
            Check(
                "Pareto efficient for students",
                efficient,
                "No students could swap seats and all gain."
                if efficient
                else "Some students could swap seats and all gain. Stability can cost this.",
            ),
        ]
