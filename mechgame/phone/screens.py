"""What one phone shows. The work here does not grow with the class."""

import time

from markupsafe import Markup

from mechgame.phone.experiment_screens import participant_screen
from mechgame.phone.page import Screen
from mechgame.phone.progress import Progress, progress_of
from mechgame.phone.questions import question
from mechgame.pictures.markup import Child, join, tag
from mechgame.pictures.parts import note, notice
from mechgame.rooms.guests import Guest
from mechgame.rooms.hall import Hall
from mechgame.rooms.room import Member, Room
from mechgame.rooms.signals import Audience
from mechgame.rounds import receipts
from mechgame.rounds.play_text import describe_play
from mechgame.rounds.revealed import reports_by_task
from mechgame.rounds.round import Origin, Role, Round, Status, StepKind

_RECEIPTS_SHOWN = 6


def _say(headline: str, *body: Child) -> Markup:
    return join(tag("h1.mg-headline", headline), body)


def _line(text: str | None) -> Markup | None:
    return tag("p", text) if text else None


def seconds_left(round_: Round) -> float | None:
    return None if round_.deadline is None else round(round_.deadline - time.time(), 1)


def _stub(label: str, digest: str, detail: Child = None) -> Markup:
    return tag(".mg-stub", tag("span", label), tag("span.mg-hash", receipts.short(digest)), detail)


def _proof(round_: Round, seat: int) -> Markup:
    """The fingerprint, and this player's own latest plays with their receipts."""
    stubs: list[Child] = [_stub("Fingerprint", round_.fingerprint)] if round_.fingerprint else []
    for step in round_.steps[-_RECEIPTS_SHOWN:][::-1]:
        if play := step.plays.get(seat):
            played = f"You played {describe_play(round_, play)}"
            if play.origin == Origin.MISSING:
                played = f"You missed this step. {missing_rule(round_, step.kind)}"
            stubs.append(_stub("Receipt", play.receipt, note(played[:300])))
    return tag(".mg-proof", stubs)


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


def _finished(room: Room, progress: Progress, seat: int | None) -> Markup:
    round_ = progress.runner.round
    if seat is None:
        return _say("You're in", _line("You will play from the next round."))
    if room.suspense.held:
        waiting = _say("Watch the projector", _line("Your result appears when it gets there."))
        return join(waiting, _proof(round_, seat))
    verdict = progress.verdicts.get(seat)
    words = verdict or (progress.views[0].headline(), "You gave no answer, so you had no seat.")
    round_query = f"room={room.code}&round={round_.id}"
    links = tag(
        "p.mg-links",
        tag("a", "Download the transcript", href=f"api/transcript/{room.code}/{round_.id}"),
        tag("a", "Verify it", href=f"verify?{round_query}", target="_blank"),
        tag("a", "What if?", href=f"what-if?{round_query}", target="_blank"),
    )
    result = tag(".mg-verdict", _say(words[0], _line(words[1])), progress.working(seat))
    return join(result, _proof(round_, seat), links)


def _partner(progress: Progress, seat: int) -> str:
    role = progress.runner.round.seats[seat ^ 1].role
    return progress.names[seat ^ 1] + ("" if role == Role.HUMAN else f" ({role})")


def _running(progress: Progress, seat: int, *, held: bool) -> Screen:
    runner = progress.runner
    round_, step = runner.round, runner.round.steps[-1]
    context = [_line("Watch the projector for what the numbers decided.")]
    if not held:
        context = [_line(progress.notes.get(seat)), progress.working(seat)]
    if step.kind == StepKind.TASK:
        partner = (
            f" Your partner is {_partner(progress, seat)}." if round_.kind.table_size == 2 else ""
        )
        context.append(_line(f"{progress.instruction}.{partner}"))
    if round_.status == Status.OPEN and seat in runner.asks and seat not in step.plays:
        form = question(runner.asks[seat], round_.kind.key, progress.options)
        return {
            "html": join(context),
            "form": {"type": "play", "step": round_.step_id, "question": form},
            "secondsLeft": seconds_left(round_),
            "footer": _proof(round_, seat),
        }
    headline, line = "Nothing to do just now", "Watch the projector."
    if round_.status == Status.SEALED:
        headline, line = "Sealed", "Check that the projector shows this same fingerprint."
    elif seat in step.plays:
        headline, line = "Received", "Your play stays sealed until the reveal."
    elif step.kind == StepKind.TURN and not held:
        headline = progress.instruction
    elif seat not in progress.seated:
        line = "You gave no answer, so you sit this round out."
    return {"html": join(_say(headline, _line(line), context), _proof(round_, seat))}


def _outside(room: Room, member: Member | None, device: str) -> Screen:
    html: Child = None
    if claim := room.claims.get(device):
        html = notice(f"The host has been asked. Tell them your tag: {claim.tag}.")
    elif member:
        html = notice("The host removed you from this room.", "warning")
    return {"html": _say("Join the room", html), "form": {"type": "nickname"}}


def phone_screen(room: Room, member: Member | None, device: str) -> Screen:
    bar = {"room": room.title or f"Room {room.code}"}
    if member is None or member.removed:
        return {**bar, **_outside(room, member, device)}
    bar["who"] = member.name + (" (test player)" if member.role == Role.TEST else "")
    if room.experiment and room.shows_experiment:
        return {**bar, **participant_screen(room.experiment, member)}
    runner, seat = room.runner, room.seat_of.get(member.id)
    if runner is None or runner.round.status == Status.CANCELLED:
        cancelled = "That round was cancelled. " if runner and seat is not None else ""
        return {**bar, "html": _say("You're in", _line(f"{cancelled}Wait for the host to start."))}
    bar["round"] = f"Round {runner.round.number} · {runner.round.kind.title}"
    progress = progress_of(room, runner)
    if seat is None or not runner.round.running:
        return {**bar, "html": _finished(room, progress, seat)}
    return {**bar, **_running(progress, seat, held=room.suspense.held)}


def _place(room: Room, member: Member | None) -> int | None:
    """In an experiment, where a phone also waits for its partner."""
    shown = room.experiment if room.shows_experiment else None
    participant = shown.by_member.get(member.id) if shown and member else None
    return participant.place if participant else None


def guest_at(hall: Hall, code: str, device: str, test: str) -> Guest:
    """`test` is from the address: the id of a test player, or nothing."""
    return Guest(hall, code, device, int(test) if test.isdecimal() and len(test) < 6 else None)


def watched_screen(guest: Guest) -> Screen:
    """The screen, with the signal that will replace it."""
    with guest.hall.room(guest.code) as room:
        member = guest.member(room)
        watch = guest.hall.signals.watch(room.code, Audience.PLAYERS, _place(room, member))
        return {**phone_screen(room, member, guest.device), "watch": watch}
