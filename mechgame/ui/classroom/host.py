"""The host's page."""

import streamlit as st

from mechgame.classroom.experiment.experimenter import Experimenter
from mechgame.classroom.rooms.hosts import Host
from mechgame.classroom.rounds.round import Status
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.bridge.components import refusals
from mechgame.ui.classroom.custom_round import show_custom_round
from mechgame.ui.classroom.history import show_history
from mechgame.ui.classroom.linking import linked_room
from mechgame.ui.classroom.opening import show_opening
from mechgame.ui.classroom.room_settings import show_room_settings
from mechgame.ui.classroom.stage import join_url, join_urls, show_stage
from mechgame.ui.experiments.designer import show_designer
from mechgame.ui.experiments.outcome import show_outcomes
from mechgame.ui.live_region import live_region
from mechgame.ui.shell import page_file


@live_region()
def _show_live(host: Host) -> None:
    """The stage reruns by itself, so that a stream of plays never interrupts the forms below."""
    with refusals("stage"):
        finished = show_stage(host, projected=False) == Status.FINISHED
        was_finished = st.session_state.get("finished", finished)
        st.session_state["finished"] = finished
        if finished and not was_finished:
            st.rerun()  # The list of results has grown.


def _show_experiments(host: Host) -> None:
    show_outcomes(Experimenter(host))
    show_designer(Experimenter(host).start)


_TABS = {
    "Your own round": show_custom_round,
    "Experiment": _show_experiments,
    "Results": show_history,
    "Room": show_room_settings,
}


def _show_room(host: Host) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(f"Room {host.code}", anchor=False)
        st.page_link(
            page_file("randomness"), label="How random were we?", query_params={"room": host.code}
        )
        network = f"&network={join_urls().index(join_url())}" if len(join_urls()) > 1 else ""
        link = f"projector?room={host.code}{network}"
        st.link_button("Open the projector view", link, type="primary")
    if not join_urls():
        st.warning(
            "Only this computer can reach the server. For phones, connect it to a network and "
            "start it with `mechgame serve`, without `--address 127.0.0.1`."
        )
    _show_live(host)
    for tab, show in zip(st.tabs(list(_TABS), on_change="rerun"), _TABS.values(), strict=True):
        if tab.open:
            with tab:
                show(host)


def _hosted_room() -> Host | None:
    with refusals("host"):
        if code := linked_room():
            host = Host(services().registry, code, visitor.device())
            with host.room():
                return host
    return None


def show_host() -> None:
    if host := _hosted_room():
        _show_room(host)
    else:
        show_opening()
