"""What comes with every question: the rule, the stake, and what the player knows so far."""

from typing import Any

from markupsafe import Markup

from mechgame.classroom.phone.questions import question
from mechgame.classroom.phone.shown_round import ShownRound
from mechgame.classroom.rounds.round import StepKind
from mechgame.mechanisms.base import Report
from mechgame.pictures.rules import rule_name, rule_of, why_numbers
from mechgame.values.words import listed
from mechgame.web.markup import Child, join, tag

LARGEST_TABLE = 6
"""Up to this size, a player is told who is at their table and what each of them played."""


def _company(shown: ShownRound, seat: int) -> str:
    round_ = shown.runner.round
    if round_.kind.table_size == 2:
        return f"Your partner is {shown.marked_name(seat ^ 1)}."
    if round_.place is None or len(round_.steps) > 1 or not 1 < len(round_.seats) <= LARGEST_TABLE:
        return ""
    others = (shown.marked_name(other) for other in range(len(round_.seats)) if other != seat)
    return f"At your table: {listed(others)}."


def known_so_far(shown: ShownRound, seat: int, *, held: bool) -> Markup:
    """With `held`, the projector is still stepping to what the numbers decided."""
    known = "Watch the projector for what the numbers decided." if held else shown.notes.get(seat)
    if shown.eliminated and not held:
        known = f"{known} Out so far: {listed((shown.options[at] for at in shown.eliminated), 5)}."
    task = f"{shown.instruction}. " if shown.runner.round.steps[-1].kind == StepKind.TASK else ""
    company = task + _company(shown, seat)
    return join(
        tag("p.mg-known", known) if known else None, tag("p.mg-rule", company) if company else None
    )


def briefing(shown: ShownRound, seat: int, known: Child) -> Markup:
    """Return what stands above a seat's form."""
    round_ = shown.runner.round
    rule, place = rule_of(round_.kind), round_.place
    if place and place.rival:
        rule = join(
            tag("b", f"Same values and numbers, new rule: {rule_name(round_.kind)}. "), rule
        )
    # A form with choices has each value beside its option, and none is shown twice.
    stake = None if shown.runner.asks[seat].choices else shown.stake(seat)
    return join(
        tag("p.mg-asked", round_.question) if round_.question else None,
        tag("p.mg-rule", rule) if rule else None,
        shown.terms,
        stake.picture() if stake else None,
        known,
    )


def briefed_question(shown: ShownRound, seat: int) -> dict[str, Any]:
    """Return the form's data, with the reason for its numbers and the seat's dealt values."""
    ask, kind = shown.runner.asks[seat], shown.runner.round.kind
    asked = question(ask, kind.key, shown.options)
    if ask.ranges:
        view, _ = shown.seated.get(seat, (shown.views[0], 0))
        asked["why"] = why_numbers(view.mechanism, max(ask.ranges))
    if stake := shown.stake(seat):
        asked["stake"] = stake.beside_form if ask.choices else None
        asked["worth"] = {choice: stake.beside(choice) for choice in ask.choices}
        if ask.report == Report.LOCATION:
            asked["prompt"] = "Where do you say that you live?"
        elif ask.report == Report.TIMES:
            asked["prompt"] = "What time do you name?"
    return asked
