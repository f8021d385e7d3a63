"""Opening a room, and finding the ones that this device hosts."""

from datetime import datetime

import streamlit as st

from mechgame.classroom.rooms.hosts import MAX_TITLE, open_room
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.bridge.components import figure, refusals
from mechgame.ui.shell import go_to, page_file
from mechgame.values.words import counted
from mechgame.web.markup import tag
from mechgame.web.parts import table


def _open(title: str = "", password: str = "") -> None:
    with refusals("open"):
        visitor.require_cookie()
        code = open_room(services().registry, visitor.device(), visitor.address(), title, password)
        go_to("host", {"room": code})


def offer_new_room() -> None:
    """Open a room in one click, unless the server wants a password."""
    if st.button("Open a room", type="primary"):
        if services().registry.host_password:
            go_to("host")
        _open()


def _show_hosted_rooms() -> None:
    rooms = services().registry.store.list_rooms(visitor.device())
    if not rooms:
        return
    st.subheader("Your rooms", anchor=False)
    lines = [
        [
            tag("a", room.code, href=f"host?room={room.code}"),
            room.title,
            f"{datetime.fromtimestamp(room.created):%d %b %Y, %H:%M}",
            f"{counted(room.players, 'player')}, {counted(room.rounds, 'round')}",
        ]
        for room in rooms
    ]
    figure(table(["Code", "Name", "Opened", "So far"], lines), "own-rooms")


def show_opening() -> None:
    st.title("Host a room", anchor=False)
    st.markdown("Put the room on the projector, and the class joins from their phones.")
    visitor.require_cookie()
    if "link" in st.query_params:
        st.warning("That host link was used already or has expired. Ask for a new one.")
    with st.form("open", width=480):
        title = st.text_input("Name of the room", max_chars=MAX_TITLE, placeholder="optional")
        asks_password = services().registry.host_password
        password = st.text_input("Host password", type="password") if asks_password else ""
        if st.form_submit_button("Open a room", type="primary"):
            _open(title, password)
    st.page_link(page_file("plans"), label="Or plan a lesson first, and open its room from there")
    _show_hosted_rooms()
