"""The room that the address bar names. A code is public to the class, and is not a secret."""

import streamlit as st

from mechgame.classroom.rooms.guests import find_room
from mechgame.server.services import services
from mechgame.ui import visitor


def _find(text: str) -> str:
    # The code is remembered, so that only a session's first lookup counts as a guess.
    found: dict[str, str] = st.session_state.setdefault("rooms", {})
    if text not in found:
        code = find_room(services().registry, text, visitor.device(), visitor.address())
        found.update({text: code, code: code})
    return found[text]


def linked_room() -> str | None:
    text = st.query_params.get("room")
    return _find(text) if text else None


def enter_room(text: str) -> None:
    st.query_params.from_dict({"room": _find(text)})
