"""A series on the wall: its progress and leaders while it runs, and then the final standings."""

from typing import Any

from markupsafe import Markup

from mechgame.classroom.phone.record import debrief_address
from mechgame.classroom.phone.round_screens import seconds_left
from mechgame.classroom.phone.series_screen import round_label
from mechgame.classroom.phone.shown_round import shown_round
from mechgame.classroom.phone.stake import points_text
from mechgame.classroom.rooms.room import Room
from mechgame.classroom.rounds.round import Status
from mechgame.classroom.series.series import Series
from mechgame.classroom.wall.standings import points_spread, top_ten
from mechgame.pictures.rules import rule_name
from mechgame.pictures.scene import Frame
from mechgame.pictures.stepping.reveal import reveal_data
from mechgame.values.origins import Role
from mechgame.values.words import counted, listed
from mechgame.web.markup import join, percent, tag
from mechgame.web.parts import note, notice

_WINNERS_NAMED = 3


def _progress(room: Room, series: Series) -> Markup:
    (done, of), first = series.progress, series.tables[0]
    one_table = len(series.tables) == 1
    if one_table and first.round.status == Status.FINISHED:
        views = shown_round(room, first).views
        headline = views[0].headline() if len(views) == 1 else views[0].tables_reveal(views)[1]
        return join(tag("p.mg-tally", headline), note("Your result is on your phone."))
    return join(
        tag(
            "p.mg-tally",
            tag("b", f"{done:,}"),
            f" of {of:,} {'in' if one_table else 'tables done'}",
        ),
        tag(".mg-meter", tag("div", style=f"width:{percent(done, of)}")),
    )


def _banner(room: Room, series: Series) -> Markup:
    question = series.activity.question
    playing = tag(
        "div",
        tag("p.mg-headline", round_label(series)),
        tag("p", rule_name(series.tables[0].round.kind)) if series.activity.rival else None,
        tag("p.mg-series-question", question) if question else None,
        _progress(room, series),
    )
    return tag(".mg-series", playing, top_ten(room, series) if series.shows_leaders else None)


def _winners(room: Room, series: Series) -> str:
    first = [leader for leader in series.leaders(len(room.members)) if leader.place == 1]
    members = [room.members[leader.member] for leader in first]
    names = [room.shown_name(m) + f" ({m.role})" * (m.role != Role.HUMAN) for m in members]
    who = listed(names) if len(names) <= _WINNERS_NAMED else counted(len(names), "player")
    return f"{who} {'wins' if len(names) == 1 else 'win'}, with {points_text(first[0].points)}"


def _ending(room: Room, series: Series) -> dict[str, Any]:
    ranked, title = series.leaders(len(room.members)), series.activity.title
    caption = "Each phone shows its own total and place."
    if not ranked:
        frame = Frame("The end", "The series is over.", Markup())
    elif series.shows_leaders:
        frame, title = (
            Frame("Standings", caption, join(top_ten(room, series))),
            _winners(room, series),
        )
    else:
        frame = Frame("Standings", caption, points_spread(leader.points for leader in ranked))
    data = reveal_data(series.stage, [frame], title, from_start=True)
    return {**data, "result": 0, "debrief": debrief_address(room.code, series.id, "wall")}


def series_stage(room: Room, series: Series) -> dict[str, Any]:
    screen: dict[str, Any] = {
        "title": series.activity.title,
        "stage": series.stage,
        "leaders": series.shows_leaders if series.activity.deal else None,
    }
    if series.running:
        timer = seconds_left(series.tables[0].round) if len(series.tables) == 1 else None
        return screen | {"status": "series", "banner": _banner(room, series), "secondsLeft": timer}
    return screen | {
        "status": Status.FINISHED,
        "banner": series.problem and notice(f"The series ended early. {series.problem}", "warning"),
        "reveal": _ending(room, series),
    }
