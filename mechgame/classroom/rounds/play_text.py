"""A play, or the lack of one, in words."""

from collections.abc import Sequence

from mechgame.classroom.rounds.revealed import reports_by_task
from mechgame.classroom.rounds.round import Play, Round, StepKind
from mechgame.mechanisms.base import Report


def describe_play(round_: Round, play: Play, options: Sequence[str]) -> str:
    """Describe a play, as in "ranking Pizza, Tacos; number 3"."""
    parts = []
    for field, given in play.value.items():
        values = given if isinstance(given, list) else [given]
        if field in ("ranking", "eliminate"):
            values = [options[position] for position in values]
        label = field.removesuffix("s") if len(values) == 1 else field
        if field == "ranking" and round_.kind.report == Report.FAVOURITE:
            label = "a vote for"
        parts.append(f"{label} {', '.join(values) or 'empty'}")
    return "; ".join(parts) or "nothing"


def missing_rule(round_: Round, kind: StepKind) -> str:
    if kind == StepKind.TURN:
        return "A missed turn eliminates the last candidate listed."
    if reports_by_task(round_):
        return "A missing bit counts as 0, and a missing time as the partner's."
    if kind in (StepKind.NUMBERS, StepKind.TASK):
        return "A missing number counts as 0."
    if round_.kind.needs_every_report:
        return "Only those who answer get a seat."
    return "A missing ranking counts as empty."
