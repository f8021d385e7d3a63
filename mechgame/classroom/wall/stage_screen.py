"""What the projector shows, and the host's page with it."""

from collections.abc import Collection
from functools import lru_cache
from typing import Any

import segno
from markupsafe import Markup

from mechgame.classroom.experiment.screens import stage_banner
from mechgame.classroom.phone.round_screens import seconds_left
from mechgame.classroom.phone.shown_round import ShownRound, shown_round
from mechgame.classroom.rooms.room import Room
from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.play_text import missing_rule
from mechgame.classroom.rounds.record_picture import record_strip
from mechgame.classroom.rounds.round import Sealing, Status, StepKind
from mechgame.classroom.wall.series_stage import series_stage
from mechgame.classroom.wall.stage_reveal import stage_reveal
from mechgame.pictures.players import Token, is_crowd, player_grid
from mechgame.values.origins import Role
from mechgame.values.words import counted, listed
from mechgame.web.markup import join, percent, tag
from mechgame.web.parts import note


@lru_cache(maxsize=64)
def _qr(link: str) -> Markup:
    code = segno.make(link, error="m", micro=False)
    return Markup(code.svg_inline(omitsize=True, border=3, light="#fff", title="QR code to join"))


def _token(name: str, role: Role) -> Token:
    return Token(name, "" if role == Role.HUMAN else role)


def _lobby(room: Room, url: str) -> Markup:
    present = [_token(room.shown_name(member), member.role) for member in room.present()]
    cancelled = room.round and room.round.status == Status.CANCELLED
    # In a crowd, whoever has just joined should still find their name.
    if is_crowd(len(present)):
        newest = (token.shown(group="Newest", named=True) for token in present[:-7:-1])
        present = [*newest, *(token.shown(group="Earlier") for token in present[:-6])]
    return tag(
        ".mg-lobby",
        tag(".mg-qr", _qr(f"{url}/join?room={room.code}")),
        tag(
            "div",
            tag("p", "Scan the code, or go to"),
            tag("p.mg-address", f"{url.removeprefix('http://')}/join"),
            tag("p", "and type"),
            tag("p.mg-code", room.code),
            tag("p.mg-joined", f"{counted(len(present), 'player')} in", " · locked" * room.locked),
            note("The last round was cancelled, or nobody answered.") if cancelled else None,
            player_grid(present) if present else None,
        ),
    )


def _who_is_in(shown: ShownRound, waiting: Collection[int]) -> Markup:
    round_ = shown.runner.round

    def token(seat: int) -> Token:
        player = _token(shown.names[seat], round_.seats[seat].role)
        if seat in waiting:
            return player.shown(state="faint", group="Awaited", named=len(waiting) <= 10)
        if round_.status == Status.OPENING and not round_.steps[-1].plays[seat].value:
            return player.shown("missing", group="Missing")
        return player.shown("✓", group="In")

    return player_grid([token(seat) for seat in sorted({*round_.steps[-1].plays, *waiting})])


def _counter(shown: ShownRound, name_limit: int, *, held: bool) -> Markup:
    runner = shown.runner
    step, waiting = runner.round.steps[-1], runner.awaited()
    done, asked = len(step.plays), len(step.plays) + len(waiting)
    rule = missing_rule(runner.round, step.kind)
    if step.kind == StepKind.TURN:
        headline = "Who goes first?" if held else shown.instruction
        return join(tag("p.mg-headline", headline), note(rule))
    # The host's question takes the place of the mechanism's, which the phones also show.
    asked_of_all = (step.kind == StepKind.REPORT and runner.round.question) or shown.instruction
    missing = counted(len(waiting), "player")
    if len(waiting) <= name_limit:
        missing = listed((shown.names[seat] for seat in waiting), name_limit)
    return join(
        tag(
            ".mg-count",
            tag("p.mg-headline", asked_of_all),
            tag("p.mg-tally", tag("b", f"{done:,}"), f" of {asked:,} in"),
        ),
        tag(".mg-meter", tag("div", style=f"width:{percent(done, asked)}")),
        note(f"Waiting for {missing}. {rule}"),
        None if runner.round.revealed else _who_is_in(shown, set(waiting)),
    )


def _sealed(fingerprint: str) -> Markup:
    return join(
        tag("p.mg-headline", "Sealed. Nobody can change a play now."),
        tag("p.mg-fingerprint.mg-hash", receipts.short(fingerprint)),
        tag("p", "Every phone shows this same fingerprint."),
    )


def _opening(shown: ShownRound, name_limit: int) -> Markup:
    round_, waiting = shown.runner.round, shown.runner.awaited()
    names = listed((shown.names[seat] for seat in waiting), name_limit)
    return join(
        tag("p.mg-headline", "Closed. The phones are opening their plays."),
        tag("p.mg-hash", receipts.short(round_.fingerprint or "")),
        tag("p", f"Waiting for {names}: wake your phone."),
        _who_is_in(shown, set(waiting)),
    )


def stage_screen(room: Room, url: str, name_limit: int) -> dict[str, Any]:
    screen: dict[str, Any] = {
        "title": room.title or "mechgame",
        "joinAt": f"{url.removeprefix('http://')}/join",
        "code": room.code,
        "lobby": _lobby(room, url),
        "status": "lobby",
    }
    if (experiment := room.experiment) and room.shows_experiment:
        return screen | {
            "title": f"Experiment {experiment.number}",
            "status": "experiment" if experiment.running else Status.FINISHED,
            "stage": experiment.id,
            "paired": experiment.design.paired,
            "links": {"How random were we?": f"randomness?experiment={experiment.id}"},
            "banner": stage_banner(room, experiment),
        }
    runner, screen["alerts"] = room.runner, record_strip(*room.record_lines())
    if room.series:
        return screen | series_stage(room, room.series)
    if runner is None or runner.round.status == Status.CANCELLED:
        return screen
    round_, shown = runner.round, shown_round(room, runner)
    screen |= {
        "title": f"Round {round_.number} · {round_.title or round_.kind.title}",
        "status": round_.status,
        "stage": round_.stage,
        "held": room.held_results.held,
        "secondsLeft": seconds_left(round_),
        "links": {
            "What if?": f"what-if?room={room.code}&round={round_.id}",
            "How random were we?": f"randomness?room={room.code}",
        },
        "fingerprint": round_.fingerprint and receipts.short(round_.fingerprint),
    }
    if round_.sealing == Sealing.PHONES:
        screen["title"] += " · sealed on the phones"
    if round_.status == Status.OPENING:
        return {**screen, "banner": _opening(shown, name_limit)}
    if round_.status == Status.SEALED:
        return {**screen, "banner": _sealed(round_.fingerprint or "")}
    if round_.status == Status.OPEN:
        screen["banner"] = _counter(shown, name_limit, held=room.held_results.held)
    return {**screen, "reveal": room.cached_for_stage("reveal", lambda: stage_reveal(shown, room))}
