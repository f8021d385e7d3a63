"""A finished round as one of its players is told it: the outcome, the points, the table's plays."""

from dataclasses import replace
from typing import Any

from markupsafe import Markup

from mechgame.classroom.phone.briefing import LARGEST_TABLE
from mechgame.classroom.phone.shown_round import ShownRound
from mechgame.classroom.phone.stake import amount, points_text
from mechgame.classroom.rounds.play_text import describe_play
from mechgame.pictures.scene import PlayerResult
from mechgame.web.markup import Child, join, tag
from mechgame.web.parts import headed, table

_LARGEST_UNFOLDED = 3


def _verdict(shown: ShownRound, seat: int) -> PlayerResult:
    unseated = "You gave no answer, so you had no seat."
    return shown.verdicts.get(seat) or PlayerResult(shown.views[0].headline(), unseated)


def _played(shown: ShownRound, seat: int) -> str:
    """Describe a seat's plays in all the steps as one."""
    round_ = shown.runner.round
    plays = [step.plays[seat] for step in round_.steps if seat in step.plays]
    whole: dict[str, list[Any]] = {}
    for play in plays:
        for field, given in play.value.items():
            whole.setdefault(field, []).extend(given if isinstance(given, list) else [given])
    if not whole:
        return "missed it" if plays else "was not asked"
    return describe_play(round_, replace(plays[0], value=whole), shown.options)[:120]


def _table_seats(shown: ShownRound, seat: int) -> list[int]:
    """Return the seat and then the others at its table, or nothing if they are too many to list."""
    round_ = shown.runner.round
    size = round_.kind.table_size or len(round_.seats)
    first = seat - seat % size
    if size > LARGEST_TABLE or not (round_.place or round_.truths):
        return []
    return [seat, *(other for other in range(first, first + size) if other != seat)]


def _plays(shown: ShownRound, seat: int) -> Markup | None:
    def line(at: int) -> list[Child]:
        name = tag("b", "You") if at == seat else tag("bdi", shown.marked_name(at))
        return [
            name,
            _played(shown, at),
            *([tag("b", amount(shown.points[at]))] if shown.points else []),
        ]

    header = ["Your table", "Played", *([tag("b", "Points")] if shown.points else [])]
    seats = _table_seats(shown, seat)
    return tag(".mg-plays", table(header, map(line, seats))) if seats else None


def _gain(shown: ShownRound, seat: int) -> str | None:
    return points_text(shown.points[seat], signed=True) if shown.points else None


def seat_result(shown: ShownRound, seat: int) -> Markup:
    (got, because), gain = _verdict(shown, seat), _gain(shown, seat)
    plays = _plays(shown, seat)
    words = headed(gain or got, gain and tag("p.mg-known", got), tag("p", because))
    working = shown.folded_working(seat) if gain else shown.working(seat)
    return tag(".mg-verdict", words, plays or working)


def result_reminder(shown: ShownRound, seat: int, label: str, *, unfolded: bool) -> Markup:
    """Return a result made small, to stand above the next question."""
    (got, because), gain = _verdict(shown, seat), _gain(shown, seat)
    summary = join(f"{label}: ", gain and join(tag("b.mg-gain", gain), " · "), got)
    is_open = unfolded and 0 < len(_table_seats(shown, seat)) <= _LARGEST_UNFOLDED
    detail = _plays(shown, seat) or tag("p", because)
    return tag("details.mg-last", tag("summary", summary), detail, open="" if is_open else None)
