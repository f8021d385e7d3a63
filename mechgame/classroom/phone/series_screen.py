"""A player's screen in a series: their score, their last result, and their table's question."""

from fractions import Fraction

from markupsafe import Markup

from mechgame.classroom.phone.record import SeatRecord, debrief_address
from mechgame.classroom.phone.round_screens import finished_screen, running_screen
from mechgame.classroom.phone.shown_round import shown_round
from mechgame.classroom.phone.stake import points_text, score_line
from mechgame.classroom.phone.table_result import result_reminder
from mechgame.classroom.rooms.room import Room
from mechgame.classroom.rounds.round import Status, StepKind
from mechgame.classroom.series.series import Seated, Series
from mechgame.mechanisms import MECHANISMS
from mechgame.pictures.rules import rule_name, rule_of
from mechgame.web.light_page.base import Screen
from mechgame.web.markup import join, tag
from mechgame.web.parts import headed, note, ordinal


def round_label(series: Series) -> str:
    activity, parts = series.activity, []
    if activity.rounds > 1 or not activity.rival:
        parts.append(f"Round {series.round_number} of {activity.rounds}")
    if activity.rival:
        parts.append(f"Rule {1 + series.rival} of 2")
    return " · ".join(parts)


def _reminder(room: Room, series: Series, last: Seated | None, *, unfolded: bool) -> Markup | None:
    if last is None:
        return None
    runner, seat = last
    round_, shown = runner.round, shown_round(room, runner)
    label = f"Round {round_.place.round}" if round_.place else "Last round"
    label = rule_name(round_.kind) if series.activity.rival else label
    return shown.drawn_once(
        f"reminder {seat} {unfolded}",
        lambda: result_reminder(shown, seat, label, unfolded=unfolded),
    )


def _score(series: Series, member_id: int) -> Markup | None:
    if member_id not in series.totals:
        return None
    return score_line(series.totals[member_id], series.place_of(member_id))


def _latecomer(series: Series) -> Screen:
    activity = series.activity
    when = f"You play from round {series.round_number + 1} of {activity.rounds}. Keep this open."
    if series.round_number == activity.rounds:
        when = "The last round has begun, so you play from the next activity."
    words = (
        tag("p", when),
        tag("p.mg-asked", activity.question) if activity.question else None,
        tag("p.mg-rule", rule_of(MECHANISMS[activity.setup.mechanism])),
    )
    return {"html": headed("You're in", words)}


def _ended(room: Room, series: Series, member_id: int, device: str) -> Screen:
    last = series.last_of(member_id)
    if last is None:
        return {"html": headed("You're in", tag("p", "Wait for the host to start."))}
    runner, seat = last
    record, place = SeatRecord(room, runner.round, seat, device), series.place_of(member_id)
    words = headed("The series is over")
    if place:
        total = points_text(series.totals.get(member_id, Fraction(0)))
        line = tag("p.mg-known", f"You earned {total} in all.")
        words = headed(f"You finished {ordinal(place[0])} of {place[1]:,}", line)
    return {
        "html": tag(".mg-verdict", words, _reminder(room, series, last, unfolded=True)),
        "debrief": debrief_address(room.code, series.id, "phone"),
        "witness": record.for_notes(),
        "footer": join(record.proof(shown_round(room, runner).options), record.links()),
    }


def _playing(room: Room, series: Series, member_id: int, device: str) -> Screen:
    seated = series.runner_of(member_id)
    if seated is None:
        return _latecomer(series)
    (runner, seat), score = seated, _score(series, member_id)
    round_ = runner.round
    coming = note(
        "The next round starts in a moment."
        if series.pausing
        else "Other tables are still playing."
    )
    if round_.status == Status.CANCELLED:
        return {"html": join(score, headed("Nobody at your table answered"), coming)}
    record, shown = SeatRecord(room, round_, seat, device), shown_round(room, runner)
    if round_.running:
        screen = running_screen(shown, record)
        # Above anything longer than a keypad, an unfolded result pushes the answers off the screen.
        is_short = runner.plan == [StepKind.NUMBERS]
        last = _reminder(room, series, series.last_of(member_id), unfolded=is_short)
        html = join(score, last, screen["html"])
    else:
        screen = finished_screen(shown, record)
        html = join(score, screen["html"], coming)
    return {**screen, "html": html, "witness": record.for_notes()}


def series_screen(room: Room, series: Series, member_id: int, device: str) -> Screen:
    title = series.activity.title
    if not series.running:
        return {"round": title, **_ended(room, series, member_id, device)}
    return {
        "round": f"{round_label(series)} · {title}",
        **_playing(room, series, member_id, device),
    }
