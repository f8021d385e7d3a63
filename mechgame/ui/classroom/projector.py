"""The page for the wall."""

import streamlit as st

from mechgame.classroom.rooms.hosts import Host
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.bridge.components import refusals
from mechgame.ui.classroom.linking import enter_room, linked_room
from mechgame.ui.classroom.stage import show_stage


@st.fragment
def _show_live(code: str) -> None:
    with refusals("stage"):
        show_stage(Host(services().registry, code, visitor.device()), projected=True)


def show_projector() -> None:
    with refusals("projector"):
        if code := linked_room():
            _show_live(code)
            return
    st.title("Show a room", anchor=False)
    with st.form("room", width=400):
        text = st.text_input("Room code")
        if st.form_submit_button("Show it", type="primary"):
            enter_room(text)
            st.rerun()
