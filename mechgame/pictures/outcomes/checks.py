"""Checks of an outcome by the players' true values. They name nobody, as that could show a lie."""

from collections.abc import Sequence

from mechgame.mechanisms.base import Check, Mechanism
from mechgame.mechanisms.checks.properties import (
    blocking_pairs,
    is_pareto_efficient,
    is_pareto_optimal_choice,
)
from mechgame.mechanisms.school_choice import SchoolChoice
from mechgame.pictures.outcomes.preferences import Bundles, Preferences
from mechgame.values.words import counted


def efficient_winner(mechanism: Mechanism, winner: str) -> Check:
    rankings = Preferences(mechanism).rankings_down_to({name: [winner] for name in mechanism.names})
    holds = is_pareto_optimal_choice(rankings, winner)
    which = f"{'no' if holds else 'some'} {mechanism.option_list.noun.lower()}"
    detail = f"By true values, {which} is better than {winner} for everyone."
    return Check("Pareto efficient", holds, detail)


def efficient_swaps(
    name: str, mechanism: Mechanism, bundles: Bundles, room: Sequence[int]
) -> Check:
    """Check an allocation in which each player holds one thing at most."""
    rankings = Preferences(mechanism).rankings_down_to(bundles)
    holds = is_pareto_efficient(
        rankings, bundles, dict(zip(mechanism.options, room, strict=True)), 1
    )
    detail = f"By true values, {'no' if holds else 'a'} swap or free place would help all involved."
    return Check(name, holds, detail)


def stable(mechanism: SchoolChoice, bundles: Bundles) -> Check:
    schools = []
    for name, school in zip(mechanism.options, mechanism.schools, strict=True):
        tiers: list[list[str]] = [[] for _ in range(max(school.tiers.values(), default=-1) + 1)]
        for seat, tier in school.tiers.items():
            tiers[tier].append(mechanism.names[seat])
        schools.append({"name": name, "capacity": school.capacity, "priorities": tiers})
    rankings = Preferences(mechanism).rankings_down_to(bundles)
    envious = {student for student, _ in blocking_pairs(rankings, schools, bundles)}
    who = counted(len(envious), "student") if envious else "no student"
    detail = (
        f"By true values, {who} would prefer a school that has a free seat or holds someone of "
        "lower priority."
    )
    return Check("Stable", not envious, detail)
