"""The editable table, which is also where pass-the-device gets its names."""

from functools import cache
from typing import Any

import streamlit as st

from mechgame.classroom.phone.questions import number_field
from mechgame.classroom.rooms.single_device import SingleDeviceRoom
from mechgame.classroom.rounds.draft import Draft, read_draft
from mechgame.classroom.rounds.from_draft import awaiting_numbers
from mechgame.mechanisms.scenario import find_mechanism
from mechgame.pictures.chain import why_range
from mechgame.ui.bridge.components import Action, mount
from mechgame.ui.settings import table_shape
from mechgame.values.errors import InputError


def _ranges(draft: Draft) -> dict[str, Any]:
    try:
        runner = awaiting_numbers(draft)
    except InputError as error:
        return {"problem": str(error)}
    field = cache(number_field)
    fields = {
        draft.players[seat].id: list(map(field, ask.ranges, ask.labels))
        for seat, ask in runner.asks.items()
    }
    return {"fields": fields, "why": why_range(runner.tables[0].scenario.mechanism)}


def replace_table(device_room: SingleDeviceRoom, draft: Draft) -> None:
    """Replace the table, and keep the old one so that the editor can offer to undo this."""
    with device_room.room() as room:
        st.session_state[f"replaced-{device_room.page}"] = room.draft
    device_room.save(draft)


def show_editor(
    device_room: SingleDeviceRoom, draft: Draft, example: Draft, *, passing: bool
) -> None:
    fresh: set[str] = st.session_state.setdefault("fresh", set())

    def act(action: Action) -> dict[str, Any] | None:
        edited = read_draft(action.get("draft"))
        edited.mechanism = example.mechanism
        if action.get("kind") == "save":
            device_room.save(edited)
            return None
        if passing:
            device_room.start_passing(edited)
        else:
            device_room.play_table(edited)
        fresh.add(device_room.page)
        return {"draft": edited.written()}

    shape = table_shape(find_mechanism(draft.mechanism), turns_made=bool(draft.eliminated))
    data = {"draft": draft.written(), "shape": shape, "passing": passing}
    data["example"] = example.written()
    data["replaced"] = st.session_state.pop(f"replaced-{device_room.page}", None)
    mount(
        "classroom/one_device/editor", {**data, **_ranges(draft)}, f"editor-{device_room.page}", act
    )
