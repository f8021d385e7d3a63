"""Pass the device: one person at a time enters their play, which then stays hidden."""

from typing import Any

import streamlit as st

from mechgame.phone.questions import question
from mechgame.pictures.scene import Scene
from mechgame.pictures.views import view_of
from mechgame.rooms.single_device import SingleDeviceRoom
from mechgame.rounds import receipts
from mechgame.rounds.round import Role, Status
from mechgame.rounds.runner import RoundRunner
from mechgame.ui.components import Action, mount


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


def show_pass_the_device(device_room: SingleDeviceRoom, runner: RoundRunner) -> None:
    fresh: set[str] = st.session_state.setdefault("fresh", set())

    def act(action: Action) -> None:
        if action.get("kind") == "play":
            step, seat = str(action.get("step")), int(action.get("seat", -1))
            device_room.play_seat(
                step, seat, action.get("answer"), rolled=bool(action.get("rolled"))
            )
        elif action.get("kind") == "advance":
            device_room.host.advance(str(action.get("stage")))
            fresh.add(device_room.page)
        else:
            device_room.host.cancel(str(action.get("stage")))

    round_ = runner.round
    waiting = set(runner.awaited())
    data = {
        "step": round_.step_id,
        "stage": round_.stage,
        "seats": [
            {"name": seat.name, "sealed": s not in waiting, "simulated": seat.role != Role.HUMAN}
            for s, seat in enumerate(round_.seats)
        ],
        "turn": _turn(runner) if round_.status == Status.OPEN else None,
        "fingerprint": round_.fingerprint and receipts.short(round_.fingerprint),
    }
    mount("relay", data, f"relay-{device_room.page}", act)
