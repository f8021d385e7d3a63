"""What the projector shows, and the host's page with it."""

from functools import lru_cache
from typing import Any

import segno
from markupsafe import Markup

from mechgame.mechanisms.base import Method, counted, listed
from mechgame.phone.experiment_screens import stage_banner
from mechgame.phone.progress import Progress, progress_of
from mechgame.phone.screens import missing_rule, seconds_left
from mechgame.pictures.markup import join, percent, tag
from mechgame.pictures.parts import check_list, chip, chips, note, table
from mechgame.pictures.scene import PROJECTOR_LIMIT, Frame
from mechgame.rooms.room import Room
from mechgame.rooms.suspense import is_stepped, reveal_id
from mechgame.rounds import receipts
from mechgame.rounds.round import Role, Status, StepKind
from mechgame.server.addresses import base_path
from mechgame.ui.components import reveal_data

_PAIRS_SHOWN = 8


@lru_cache(maxsize=64)
def _qr(link: str) -> Markup:
    code = segno.make(link, error="m", micro=False)
    return Markup(code.svg_inline(omitsize=True, border=3, light="#fff", title="QR code to join"))


def _lobby(room: Room, url: str) -> Markup:
    newest = room.present()[::-1]
    cancelled = room.runner and room.runner.round.status == Status.CANCELLED

    def player(index: int) -> Markup:
        member = newest[index]
        return chip(member.name, mark="" if member.role == Role.HUMAN else member.role)

    return tag(
        ".mg-lobby",
        tag(".mg-qr", _qr(f"{url}/join?room={room.code}")),
        tag(
            "div",
            tag("p", "Scan the code, or go to"),
            tag("p.mg-address", f"{url.removeprefix('http://')}/join"),
            tag("p", "and type"),
            tag("p.mg-code", room.code),
            tag("p.mg-joined", f"{counted(len(newest), 'player')} in", " · locked" * room.locked),
            note("The last round was cancelled, or nobody answered.") if cancelled else None,
            chips(len(newest), player, PROJECTOR_LIMIT * 2 // 3),
        ),
    )


def _pairs_frame(progress: Progress) -> Frame:
    lines = []
    for own in progress.tables[:_PAIRS_SHOWN]:
        bundles = own.scenario.outcome["assignment"].items()
        lines.append(
            [
                chip(name, listed(tasks, 3), mark=mark)
                for (name, tasks), mark in zip(bundles, own.marks, strict=True)
            ]
        )
    hidden = len(progress.tables) - len(lines)
    more = note(f"{counted(hidden, 'more pair')}: see your phones.") if hidden else None
    return Frame("All pairs", "Every pair played its own games.", join(table([], lines), more))


def _reveal(progress: Progress) -> dict[str, Any] | None:
    round_, view = progress.runner.round, progress.views[0]
    if not round_.revealed:
        return None
    finished = round_.status == Status.FINISHED
    frames = view.frames() if finished else view.interim()
    if len(progress.tables) > 1:
        frames.append(_pairs_frame(progress))
    if round_.steps[-1].kind == StepKind.TURN and not finished:
        frames += view.turn_frames(progress.eliminated)
    data = reveal_data(
        reveal_id(round_),
        frames,
        view.headline() if finished and len(progress.tables) == 1 else "",
        from_start=is_stepped(round_),
    )
    if finished and round_.kind.method != Method.INTERLEAVED and len(round_.steps) > 1:
        data["start"] = min(len(view.interim()), len(frames) - 1)  # past what the room has seen
    if finished and len(progress.tables) == 1:
        checks = [check for check in view.scenario.checks if check.holds is not None]
        data["closing"] = check_list(checks) if checks else ""
    return data


def _counter(progress: Progress, name_limit: int) -> Markup:
    runner = progress.runner
    step, waiting = runner.round.steps[-1], runner.awaited()
    done, asked = len(step.plays), len(step.plays) + len(waiting)
    rule = missing_rule(runner.round, step.kind)
    if step.kind == StepKind.TURN:
        return join(tag("p.mg-headline", progress.instruction), note(rule))
    missing = listed((progress.names[seat] for seat in waiting), name_limit)
    return join(
        tag(
            ".mg-count",
            tag("p.mg-headline", progress.instruction),
            tag("p.mg-tally", tag("b", f"{done:,}"), f" of {asked:,} in"),
        ),
        tag(".mg-meter", tag("div", style=f"width:{percent(done, asked)}")),
        note(f"Waiting for {missing}. {rule}"),
    )


def _sealed(fingerprint: str) -> Markup:
    return join(
        tag("p.mg-headline", "Sealed. Nobody can change a play now."),
        tag("p.mg-fingerprint.mg-hash", receipts.short(fingerprint)),
        tag("p", "Every phone shows this same fingerprint."),
    )


def stage_screen(room: Room, url: str, name_limit: int) -> dict[str, Any]:
    screen: dict[str, Any] = {
        "title": room.title or "mechgame",
        "joinAt": f"{url.removeprefix('http://')}/join",
        "code": room.code,
        "lobby": _lobby(room, url),
        "status": "lobby",
    }
    lab = f"{base_path()}/randomness"
    if (experiment := room.experiment) and room.shows_experiment:
        return screen | {
            "title": f"Experiment {experiment.number}",
            "status": "experiment" if experiment.running else Status.FINISHED,
            "stage": experiment.id,
            "paired": experiment.design.paired,
            "links": {"How random were we?": f"{lab}?experiment={experiment.id}"},
            "banner": stage_banner(room, experiment),
        }
    runner = room.runner
    if runner is None or runner.round.status == Status.CANCELLED:
        return screen
    round_, progress = runner.round, progress_of(room, runner)
    screen |= {
        "title": f"Round {round_.number} · {round_.kind.title}",
        "status": round_.status,
        "stage": round_.stage,
        "held": room.suspense.held,
        "secondsLeft": seconds_left(round_),
        "links": {
            "What if?": f"{base_path()}/what-if?room={room.code}&round={round_.id}",
            "How random were we?": f"{lab}?room={room.code}",
        },
        "fingerprint": round_.fingerprint and receipts.short(round_.fingerprint),
    }
    if round_.status == Status.SEALED:
        return {**screen, "banner": _sealed(round_.fingerprint or "")}
    if round_.status == Status.OPEN:
        screen["banner"] = _counter(progress, name_limit)
    return {**screen, "reveal": room.once("reveal", lambda: _reveal(progress))}
