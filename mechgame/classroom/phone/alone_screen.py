"""The screen of a visitor who plays a series alone, made of the phone's own parts."""

from typing import Any

from markupsafe import Markup

from mechgame.classroom.phone.briefing import briefed_question, briefing, known_so_far
from mechgame.classroom.phone.series_screen import round_label
from mechgame.classroom.phone.shown_round import shown_round
from mechgame.classroom.phone.stake import points_text, score_line
from mechgame.classroom.phone.table_result import result_reminder, seat_result
from mechgame.classroom.rooms.alone import VISITOR
from mechgame.classroom.rooms.room import Room
from mechgame.classroom.series.series import Series
from mechgame.web.markup import join, tag
from mechgame.web.parts import notice, ordinal


def last_result(room: Room, series: Series) -> Markup | None:
    """Return the latest finished round in full."""
    if (last := series.last_of(VISITOR)) is None:
        return None
    runner, seat = last
    label = tag(".mg-label", "How the last round went")
    return tag(".mg-alone.mg-alone-result", label, seat_result(shown_round(room, runner), seat))


def _reminder(room: Room, series: Series) -> Markup | None:
    if (last := series.last_of(VISITOR)) is None:
        return None
    return result_reminder(shown_round(room, last[0]), last[1], "Last round", unfolded=False)


def _ending(series: Series) -> Markup:
    place, problem = series.place_of(VISITOR), series.problem
    headline = f"You finished {ordinal(place[0])} of {place[1]}" if place else "The series is over"
    total = series.totals.get(VISITOR)
    return join(
        notice(problem, "warning") if problem else None,
        tag("p.mg-headline", headline),
        None if total is None else tag("p.mg-known", f"You earned {points_text(total)} in all."),
    )


def alone_screen(room: Room, series: Series) -> dict[str, Any]:
    """Return what `scripts/alone.js` draws. Without a question, it offers to play again."""
    seated = series.runner_of(VISITOR)
    if seated is None or not series.running:
        return {"html": _ending(series), "step": series.id, "start": "Play again"}
    runner, seat = seated
    shown, total = shown_round(room, runner), series.totals.get(VISITOR)
    score = None if total is None else score_line(total, series.place_of(VISITOR))
    return {
        "html": join(
            tag(".mg-alone-bar", tag("b", round_label(series)), score),
            _reminder(room, series),
            briefing(shown, seat, known_so_far(shown, seat, held=False)),
        ),
        "step": runner.round.step_id,
        "question": briefed_question(shown, seat),
        "footer": shown.folded_working(seat),
    }
