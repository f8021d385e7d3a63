"""The host's tab for an activity of their own, which starts at once and is in no plan."""

import streamlit as st

from mechgame.classroom.activities.activity import read_activity
from mechgame.classroom.activities.ready import READY
from mechgame.classroom.rooms.hosts import Host
from mechgame.ui.bridge.components import refusals
from mechgame.ui.kept_fields import keep, kept, recall
from mechgame.ui.plans.activity_form import BLANK, ask_activity
from mechgame.ui.plans.form_fields import Form, tag_of
from mechgame.values.errors import InputError

_NOTHING = "An empty form"


def show_custom_round(host: Host) -> None:
    with host.room() as room:
        players = [member.name for member in room.members.values() if not member.removed]
    titles = [_NOTHING, *READY]
    title = st.selectbox("Start from", titles, key=kept("round-start"), width=480)
    name = f"round-{tag_of(title)}"
    start = recall(name) or (BLANK if title == _NOTHING else READY[title].written())
    data, settled = ask_activity(Form(name, start), players)
    keep(name, data)
    if st.button("Start this round", type="primary"):
        with refusals("custom-round"):
            if not settled:
                raise InputError("Settle the list first, or remove the file.")
            host.play(read_activity(data))
            st.rerun()
