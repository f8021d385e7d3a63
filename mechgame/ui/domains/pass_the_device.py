"""Pass the device: one person at a time enters their play, which then stays hidden."""

from typing import Any

import streamlit as st

from mechgame.classroom.phone.questions import question
from mechgame.classroom.rooms.single_device import SingleDeviceRoom
from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.play_text import missing_rule
from mechgame.classroom.rounds.revealed import range_shrinks
from mechgame.classroom.rounds.round import Play, Seat, Status, StepKind
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.pictures.scene import Scene
from mechgame.pictures.views import view_of
from mechgame.ui.bridge.components import Action, mount
from mechgame.values.origins import Origin, Role
from mechgame.values.words import counted, listed


def _turn(runner: RoundRunner) -> dict[str, Any]:
    round_ = runner.round
    seat, table = runner.awaited()[0], runner.tables[0]
    notes = view_of(Scene.of(table)).interim_notes() if round_.revealed else None
    return {
        "seat": seat,
        "name": round_.names[seat],
        "note": notes[seat] if notes else "",
        "question": question(runner.asks[seat], round_.kind.key, table.scenario.mechanism.options),
    }


def _chip(seat: Seat, play: Play | None) -> dict[str, Any]:
    mark = "skipped" if play and play.missed else "simulated" if seat.role != Role.HUMAN else None
    return {"name": seat.name, "played": bool(play and not play.missed), "mark": mark}


def _cost_of_skipping(runner: RoundRunner) -> str:
    round_ = runner.round
    kind = round_.steps[-1].kind
    if range_shrinks(round_):
        return (
            "Only those who have voted get a seat. Their votes stand, but the range gets smaller, "
            "so the device goes round again for new numbers."
        )
    if kind != StepKind.ENTRY or round_.kind.needs_every_report:
        return missing_rule(round_, kind)
    return f"{missing_rule(round_, kind)} {missing_rule(round_, StepKind.NUMBERS)}"


def _exits(runner: RoundRunner) -> list[dict[str, str]]:
    """Return the ways out of a round, each with the question that confirms it."""
    round_, exits = runner.round, []
    made = sum(not play.missed for step in round_.steps for play in step.plays.values())
    if round_.status == Status.OPEN and round_.steps[-1].plays:
        waiting = [round_.names[seat] for seat in runner.awaited()]
        exits.append(
            {
                "kind": "advance",
                "label": "Go on without the rest",
                "question": f"Go on without {listed(waiting)}? {_cost_of_skipping(runner)}",
                "yes": f"Skip {counted(len(waiting), 'player')}",
            }
        )
    lost = f" Its {counted(made, 'sealed play')} will never be revealed." if made else ""
    cancel = {"label": "Cancel the round", "question": f"Cancel this round?{lost}"}
    return [*exits, {"kind": "cancel", **cancel, "yes": "Cancel it"}]


def show_pass_the_device(device_room: SingleDeviceRoom, runner: RoundRunner) -> None:
    fresh: set[str] = st.session_state.setdefault("fresh", set())

    def act(action: Action) -> None:
        if action.get("kind") == "play":
            step, seat = str(action.get("step")), int(action.get("seat", -1))
            device_room.play_seat(
                step, seat, action.get("answer"), rolled=bool(action.get("rolled"))
            )
        elif action.get("kind") == "advance":
            device_room.go_on(str(action.get("stage")))
            fresh.add(device_room.page)
        else:
            device_room.host.cancel(str(action.get("stage")))

    round_ = runner.round
    plays = round_.steps[-1].plays
    skipped = [round_.names[seat] for seat in sorted(plays) if plays[seat].missed]
    origins = [play.origin for play in plays.values() if not play.missed]
    data = {
        "step": round_.step_id,
        "stage": round_.stage,
        "seats": [_chip(seat, plays.get(at)) for at, seat in enumerate(round_.seats)],
        "turn": _turn(runner) if round_.status == Status.OPEN else None,
        "exits": _exits(runner),
        "summary": f"Going on without {listed(skipped)}" if skipped else "Everyone has played",
        "rolled": 2 * origins.count(Origin.ROLLED) > len(origins),
        "onward": "Pick new numbers" if range_shrinks(round_) else "Reveal",
        "fingerprint": round_.fingerprint and receipts.short(round_.fingerprint),
    }
    mount("classroom/one_device/relay", data, f"relay-{device_room.page}", act)
