"""A seat's screen while its round runs, and when it has finished."""

import time

from markupsafe import Markup

from mechgame.classroom.phone.briefing import briefed_question, briefing, known_so_far
from mechgame.classroom.phone.record import SeatRecord, debrief_address
from mechgame.classroom.phone.shown_round import ShownRound
from mechgame.classroom.phone.stake import score_line
from mechgame.classroom.phone.table_result import seat_result
from mechgame.classroom.rounds.round import Round, Sealing, Status, StepKind
from mechgame.values.origins import Role
from mechgame.web.light_page.base import Screen
from mechgame.web.markup import join, tag
from mechgame.web.parts import headed


def seconds_left(round_: Round) -> float | None:
    return None if round_.deadline is None else round(round_.deadline - time.time(), 1)


def finished_screen(shown: ShownRound, record: SeatRecord) -> Screen:
    round_, seat = record.round, record.seat

    def draw() -> tuple[Markup | None, Screen]:
        proof = record.proof(shown.options)
        # A series moves on in seconds, so its links wait for its end.
        links = None if round_.place else record.links()
        html, footer = seat_result(shown, seat), join(proof, links)
        if round_.place or not shown.points:
            return proof, {"html": html, "footer": footer}
        score = score_line(shown.points[seat], (shown.place_of(seat), len(shown.points)))
        debrief = debrief_address(record.room.code, round_.id, "phone")
        return proof, {"html": join(score, html), "footer": footer, "debrief": debrief}

    # This is drawn while the projector is still stepping, so the release has only to send it.
    proof, result = shown.drawn_once(f"result {seat} {record.device}", draw)
    if record.is_out:
        return result
    waiting = headed("Watch the projector", tag("p", "Your result appears when it gets there."))
    return {"html": join(waiting, proof)}


def _waiting_words(shown: ShownRound, record: SeatRecord) -> tuple[str, str]:
    round_, seat = record.round, record.seat
    step = round_.steps[-1]
    headline, line = "Nothing to do just now", "Watch the projector."
    if round_.place:
        line = "The others at your table are playing."
    play = step.plays.get(seat)
    if round_.status == Status.SEALED:
        headline, line = "Sealed", "Check that the projector shows this same fingerprint."
    elif play and play.unopened and play.device != record.device:
        headline = "Your play is on your other device"
        line = "Only that device can open it. Keep its page open, or the play counts as missing."
    elif round_.status == Status.OPENING:
        headline, line = "Closed", "The phones are opening their plays. Keep this page open."
    elif seat in step.plays and round_.sealing == Sealing.PHONES:
        headline, line = "Received", "Keep this page open: it opens your play at the close."
    elif seat in step.plays and round_.place:
        headline, line = "Received", "Waiting for the rest of your table."
    elif seat in step.plays:
        headline, line = "Received", "Your play stays sealed until the reveal."
    elif step.kind == StepKind.TURN and not record.room.held_results.held:
        headline = shown.instruction
    elif seat not in shown.seated:
        line = "You gave no answer, so you sit this round out."
    return headline, line


def running_screen(shown: ShownRound, record: SeatRecord) -> Screen:
    runner, round_, seat = shown.runner, record.round, record.seat
    held = record.room.held_results.held
    known = known_so_far(shown, seat, held=held)
    working = shown.drawn_once(f"working {seat}", lambda: shown.folded_working(seat))
    detail = join(None if held else working, record.proof(shown.options))
    if round_.status == Status.OPEN and seat in runner.asks and seat not in round_.steps[-1].plays:
        asked = briefed_question(shown, seat)
        form: dict[str, object] = {"type": "play", "step": round_.step_id, "question": asked}
        if round_.sealing == Sealing.PHONES:
            form["seal"] = {"seat": seat, "test": round_.seats[seat].role == Role.TEST}
        return {
            "html": briefing(shown, seat, known),
            "form": form,
            "secondsLeft": seconds_left(round_),
            "footer": detail,
        }
    headline, line = _waiting_words(shown, record)
    stake = shown.stake(seat)
    values = stake.picture() if stake else None
    return {
        "html": join(
            headed(headline, tag("p", line), record.acknowledgement(shown.options), known),
            values,
            detail,
        )
    }
