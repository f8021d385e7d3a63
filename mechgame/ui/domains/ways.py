"""The ways to play a page's rule, and the part of the page in which players enter their plays."""

import streamlit as st

from mechgame.classroom.rounds.draft_scenario import draft_of
from mechgame.ui.domains.editor import show_editor
from mechgame.ui.domains.pass_the_device import show_pass_the_device
from mechgame.ui.domains.phones import offer_phones
from mechgame.ui.domains.table import Table
from mechgame.ui.domains.upload import show_upload

_LABELS = {
    "table": "Table",
    "pass": "Pass the device",
    "file": "File",
    "alone": "Alone, for points",
}


def _go(way: str) -> None:
    """The address holds the way, so that it can be linked to and outlasts a reload."""
    if way == "table":
        st.query_params.pop("way", None)
    else:
        st.query_params["way"] = way


def choose_way(table: Table) -> str:
    """Offer the ways to play, and return "table", "pass", "file" or "alone"."""
    asked = st.query_params.get("way", "")
    way = st.session_state["way"] = asked if asked in _LABELS else "table"
    with st.container(horizontal=True, vertical_alignment="center", key="ways"):
        st.segmented_control(
            "Way to play",
            list(_LABELS),
            format_func=_LABELS.__getitem__,
            required=True,
            wrap=True,
            key="way",
            on_change=lambda: _go(st.session_state["way"]),
            label_visibility="collapsed",
        )
        offer_phones(table)
    return way


def show_players(table: Table, way: str) -> None:
    """Show the players' table, the file's form, or the round that is being passed around."""
    if table.room.used:
        with table.room.room() as room:
            if room.runner and room.runner.round.running:
                show_pass_the_device(table.room, room.runner)
                return
    if way == "file":
        show_upload(table.room, table.example, lambda: _go("table"))
    else:
        show_editor(table.room, table.draft(), draft_of(table.example), passing=way == "pass")
