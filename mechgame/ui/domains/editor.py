"""The editable table, which is also where pass-the-device gets its names."""

from typing import Any

import streamlit as st

from mechgame.errors import InputError
from mechgame.mechanisms.scenario import find_mechanism
from mechgame.phone.questions import number_field
from mechgame.pictures.views import VIEWS
from mechgame.rooms.single_device import SingleDeviceRoom
from mechgame.rounds.draft import MAX_DRAFT_OPTIONS, MAX_DRAFT_PLAYERS, Draft, read_draft
from mechgame.rounds.from_draft import number_ranges
from mechgame.ui.components import Action, mount
from mechgame.ui.settings import HABITS, SETTINGS


def table_shape(key: str) -> dict[str, Any]:
    """Which parts of the table this mechanism has."""
    kind = find_mechanism(key)
    has_options = kind.lists_options()
    return {
        "report": kind.report.value,
        "noun": VIEWS[key].option_noun if has_options else None,
        "peers": "play" in kind.fields or not has_options,
        "capacities": bool({"capacities", "schools"} & set(kind.fields)),
        "priorities": "schools" in kind.fields,
        "settings": [{"name": n, **SETTINGS[n]._asdict()} for n in kind.fields if n in SETTINGS],
        "habits": HABITS,
        "fewestPlayers": kind.min_players,
        "mostPlayers": min(kind.max_players, MAX_DRAFT_PLAYERS),
        "mostOptions": MAX_DRAFT_OPTIONS,
    }


def _ranges(draft: Draft) -> dict[str, Any]:
    try:
        ranges = number_ranges(draft)
    except InputError as error:
        return {"problem": str(error)}
    fields = {bound: number_field(bound) for own in ranges for bound in own}
    by_id = zip(draft.players, ranges, strict=True)
    return {"fields": {player.id: [fields[bound] for bound in own] for player, own in by_id}}


def show_editor(
    device_room: SingleDeviceRoom, draft: Draft, example: Draft, *, passing: bool
) -> None:
    fresh: set[str] = st.session_state.setdefault("fresh", set())

    def act(action: Action) -> dict[str, Any] | None:
        if action.get("kind") == "reset":
            device_room.save(example)
            return {"draft": example.written()}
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

    data = {"draft": draft.written(), "shape": table_shape(draft.mechanism), "passing": passing}
    mount("editor", {**data, **_ranges(draft)}, f"editor-{device_room.page}", act)
