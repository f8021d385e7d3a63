"""A room's finished rounds, on the host's page."""

import streamlit as st

from mechgame.classroom.exports.archive import Archive, Played
from mechgame.classroom.exports.export import room_sheets
from mechgame.classroom.rooms.hosts import Host
from mechgame.classroom.rounds.record_picture import record_picture
from mechgame.mechanisms import MECHANISMS
from mechgame.pictures.scene import Scene
from mechgame.ui.bridge.components import figure
from mechgame.ui.downloads import offer_csv, offer_file, offer_xlsx
from mechgame.ui.how_random import show_how_random
from mechgame.ui.result_actions import offer_result_actions
from mechgame.ui.results import choose_table, show_result


def _report(archive: Archive) -> str:
    # The import is late, as a host who only plays rounds never needs pandas and Altair.
    from mechgame.classroom.exports.report import room_report

    return room_report(archive)


def _offer_room(archive: Archive) -> None:
    stem = f"mechgame-room-{archive.host.code}"
    with st.container(horizontal=True):
        offer_file("Report for the class", f"{stem}.html", "text/html", lambda: _report(archive))
        offer_csv("Whole room (CSV)", stem, lambda: room_sheets(archive))
        offer_xlsx("Whole room (xlsx)", stem, lambda: room_sheets(archive))


def _offer_hiding(host: Host, played: Played) -> None:
    """Offer the round's names, since a renamed or removed player has left the roster."""
    names = played.round.names
    with st.popover("Hide a name"):
        st.caption(
            "Screens and the report hide every name that this player has had. "
            "The transcript keeps them."
        )
        seat = st.selectbox("Name", range(len(names)), format_func=played.names.__getitem__)
        hidden = played.names[seat] != names[seat]
        label = "Show it again" if hidden else "Hide it"
        st.button(label, on_click=host.hide_name, args=(names[seat], not hidden))


def show_history(host: Host) -> None:
    archive = Archive(host)
    listings = {listing.id: listing for listing in reversed(host.finished())}
    _offer_room(archive)
    if not listings:
        st.markdown("Rounds appear here once they are revealed.")
        return

    def title(id_: str) -> str:
        return f"Round {listings[id_].number}: {MECHANISMS[listings[id_].mechanism].title}"

    played = archive.played(listings[st.selectbox("Round", list(listings), format_func=title)])
    figure(
        record_picture(played.record_text.cautions, played.record_text.remarks), "history-record"
    )
    table = choose_table(played.tables, "history")
    offer_result_actions(table.data, "history", played.round, played.record_text)
    _offer_hiding(host, played)
    show_result(
        Scene.of(table),
        "history",
        f"{played.round.id}:{table.seats[0]}:{hash(tuple(played.names))}",
    )
    show_how_random(played.round.id, host.code)
