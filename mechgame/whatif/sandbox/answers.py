"""The pool's main job: one question about one scenario, answered and drawn."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from math import prod
from typing import Any

from mechgame import whatif
from mechgame.classroom.rounds.draft_scenario import show_amount
from mechgame.mechanisms.base import Report
from mechgame.web.markup import join
from mechgame.web.parts import notice
from mechgame.whatif.pictures.alternatives import alternatives_picture
from mechgame.whatif.pictures.hindsight import hindsight_picture
from mechgame.whatif.pictures.lying import nothing_to_report, search_picture, tried_lie_picture
from mechgame.whatif.pictures.odds import odds_picture
from mechgame.whatif.pictures.parts import Picture
from mechgame.whatif.pictures.responses import coalition_picture, equilibrium_picture
from mechgame.whatif.pictures.truth import truth_line
from mechgame.whatif.presets import Part
from mechgame.whatif.profile import Data, Profile, read_profile
from mechgame.whatif.sandbox.editor_state import read_amount, read_number
from mechgame.whatif.sandbox.opening import describe_range
from mechgame.whatif.sandbox.question import Question

_EVERY_TILE, _SAMPLED_TILES = 120, 18
_LIVE_TURNS = (
    "This round's eliminations were made live, and stay as they were whatever the numbers. "
    "To let them follow rankings, change Eliminations under Players and rules."
)


@dataclass(frozen=True)
class _Asking:
    scenario: Data
    profile: Profile
    question: Question
    budget: int

    @property
    def player(self) -> str:
        return self.profile.names[self.question.seat]


def _hindsight(a: _Asking) -> Picture:
    asked = a.question.asked and [read_number(text, "The number") for text in a.question.asked]
    few = prod(a.profile.game_set.ranges[a.question.seat]) <= _EVERY_TILE
    limit = _EVERY_TILE if few else _SAMPLED_TILES
    found = whatif.had_i_typed(a.scenario, a.player, asked=asked, limit=limit, budget=a.budget)
    return hindsight_picture(found, a.profile.analyst.mechanism)


def _odds(a: _Asking) -> Picture:
    fixed = all(plan.support == 1 for plans in a.profile.strategies for plan in plans)
    found = whatif.against_the_coin(a.scenario, budget=a.budget)
    return odds_picture(found, a.question.seat, all_fixed=fixed)


def _equilibrium(a: _Asking) -> Picture:
    return equilibrium_picture(whatif.best_responses(a.scenario, budget=a.budget))


def _coalition(a: _Asking) -> Picture:
    names = [a.profile.names[seat] for seat in a.question.members]
    found = whatif.coalition(a.scenario, names, peek=a.question.peek, budget=a.budget)
    return coalition_picture(found, a.profile.analyst.mechanism)


def _lying(a: _Asking) -> Picture:
    kind, typed = a.profile.analyst.mechanism.report, a.question.report
    if kind is Report.NONE:
        return nothing_to_report()
    if typed is None:
        search = whatif.find_lie(a.scenario, a.player, budget=a.budget)
        return search_picture(search, fair=a.profile.fair)
    report: object = list(typed)
    if kind is Report.TIMES:
        report = [read_amount(text, "A time") for text in typed]
    elif kind is Report.LOCATION:
        report = read_amount(" ".join(typed), "The location")
    lie = whatif.try_report(a.scenario, a.player, report, budget=a.budget)
    return tried_lie_picture(lie, a.question.seat)


def _alternatives(a: _Asking) -> Picture:
    return alternatives_picture(whatif.against_alternatives(a.scenario, budget=a.budget))


_PARTS: dict[Part, Callable[[_Asking], Picture]] = {
    Part.HINDSIGHT: _hindsight,
    Part.STRATEGIES: _odds,
    Part.EQUILIBRIUM: _equilibrium,
    Part.COALITION: _coalition,
    Part.LYING: _lying,
    Part.ALTERNATIVES: _alternatives,
}


def answer(text: str, question: Question, budget: int) -> dict[str, Any]:
    """Return the picture, and what the question's controls need to know about the chosen player."""
    scenario = json.loads(text)
    profile = read_profile(scenario, budget)
    picture = _PARTS[question.part](_Asking(scenario, profile, question, budget))
    mechanism, ranges = profile.analyst.mechanism, profile.game_set.ranges[question.seat]
    field = mechanism.report.field
    sincere = mechanism.reports_sincerely(question.seat)
    given = (mechanism.report_of if sincere else mechanism.sincere_report)(question.seat)
    truth = given if isinstance(given, list) else [given]
    live = mechanism.turns and mechanism.turns.made(scenario)
    about_one = question.part in (Part.HINDSIGHT, Part.STRATEGIES, Part.LYING)
    stake = truth_line(mechanism, question.seat, reported=not live) if about_one else None
    return {
        **picture._asdict(),
        "body": str(join(notice(_LIVE_TURNS) if live else None, stake, picture.body)),
        "truth": truth if field == "ranking" else list(map(show_amount, truth)),
        "ranges": list(map(describe_range, ranges, mechanism.number_labels)),
    }
