"""What a room has played, on the host's page."""

from contextlib import AbstractContextManager
from functools import partial

import streamlit as st

from mechgame.classroom.debrief import debrief_frames
from mechgame.classroom.exports.archive import (
    SERIES_RECORD_LINES,
    Archive,
    ArchivedActivity,
    Played,
    heading,
)
from mechgame.classroom.exports.export import room_sheets
from mechgame.classroom.exports.gradebook import gradebook_sheets
from mechgame.classroom.exports.research_table import research_sheets
from mechgame.classroom.exports.standings import standings
from mechgame.classroom.rooms.hosts import Host
from mechgame.classroom.rounds.hidden_names import with_hidden
from mechgame.classroom.rounds.record_picture import record_picture
from mechgame.classroom.rounds.transcript_set import write_transcripts
from mechgame.pictures.scene import Frame, Scene
from mechgame.pictures.stepping.reveal import reveal_data
from mechgame.ui.bridge.components import figure, mount, refusals
from mechgame.ui.downloads import offer_csv, offer_file, offer_xlsx
from mechgame.ui.how_random import show_how_random
from mechgame.ui.memory import latest
from mechgame.ui.result_actions import offer_result_files, offer_what_if
from mechgame.ui.results import choose_table, show_result
from mechgame.values.words import listed
from mechgame.web.markup import join
from mechgame.web.parts import note

_TABLES = (
    ("Gradebook", "gradebook", gradebook_sheets),
    ("Rounds for research", "rounds", research_sheets),
    ("Whole room", "room", room_sheets),
)


def _report(archive: Archive) -> str:
    # The import is late, as a host who only plays rounds never needs pandas and Altair.
    from mechgame.classroom.exports.report import room_report

    return room_report(archive)


def _offer_room(archive: Archive) -> None:
    code = archive.host.code
    name = f"mechgame-room-{code}.html"
    offer_file("Report for the class", name, "text/html", lambda: _report(archive))
    for label, word, sheets in _TABLES:
        with st.container(horizontal=True):
            offer_csv(f"{label} (CSV)", f"mechgame-{word}-{code}", partial(sheets, archive))
            offer_xlsx(f"{label} (xlsx)", f"mechgame-{word}-{code}", partial(sheets, archive))


def _offer_hiding(host: Host, activity: ArchivedActivity) -> None:
    """Offer the names that were played under, since a renamed player has left the roster."""
    names = list(dict.fromkeys(name for round_ in activity.played.rounds for name in round_.names))
    shown = with_hidden(names, activity.hidden)
    with st.popover("Hide a name"):
        st.caption(
            "Screens and the report hide every name that this player has had. "
            "The transcript keeps them."
        )
        at = st.selectbox("Name", range(len(names)), format_func=shown.__getitem__)
        hidden = shown[at] != names[at]
        label = "Show it again" if hidden else "Hide it"
        st.button(label, on_click=host.hide_name, args=(names[at], not hidden))


def _show_findings(archive: Archive, activity: ArchivedActivity) -> None:
    frames = []
    if activity.for_points:
        caption = "Each player's points in this activity."
        frames.append(Frame("Standings", caption, standings(archive, activity)))
    with refusals("history-debrief"), st.spinner("Working out the findings"):
        frames += debrief_frames(activity.played, activity.hidden)
    if frames:
        data = reveal_data(activity.listing.id, frames, from_start=True)
        mount("pictures/stepping/reveal", data, "history-findings")


def _choose_round(activity: ArchivedActivity) -> Played | None:
    rounds = activity.rounds

    def label(at: int) -> str:
        played, place = rounds[at], rounds[at].round.place
        return played.label + f", with {listed(played.names)}" * bool(place and place.tables > 1)

    at = st.selectbox(
        "Look at one table",
        range(len(rounds)),
        index=None,
        format_func=label,
        placeholder="Choose a round, or type to search",
        key=f"history-table-{activity.listing.id}",
    )
    return None if at is None else rounds[at]


def _show_round(
    played: Played, actions: AbstractContextManager[object], menu: AbstractContextManager[object]
) -> None:
    table = choose_table(played.tables, "history")
    with menu, st.container(horizontal=True):
        offer_result_files(table.data, played.round, played.record_text)
    with actions:
        offer_what_if(table.data, "history")
    identity = f"{played.round.id}:{table.seats[0]}:{hash(tuple(played.names))}"
    show_result(Scene.of(table), "history", identity)


def show_history(host: Host) -> None:
    archive = Archive(host)
    with host.room() as room:
        running = room.series.id if room.series and room.series.running else None
        hidden = frozenset(room.hidden)
    listings = {item.id: item for item in reversed(host.played_activities()) if item.id != running}
    actions = st.container(horizontal=True, vertical_alignment="bottom")
    chosen = None
    if listings:
        chosen = actions.selectbox(
            "Activity", list(listings), format_func=lambda id_: heading(listings[id_]), width=420
        )
    menu = actions.popover("Download")
    with menu:
        _offer_room(archive)
    if chosen is None:
        st.markdown("Rounds appear here once they are revealed, and a series once it ends.")
        return
    listing = listings[chosen]
    activity = latest("history-activity", (chosen, hidden), partial(archive.activity, listing))
    record = record_picture(*activity.record(), SERIES_RECORD_LINES if listing.is_series else None)
    figure(join(note(activity.facts()), record), "history-record")
    with actions:
        _offer_hiding(host, activity)
    menu.caption("This activity")
    if listing.is_series:
        with menu:
            name = f"mechgame-series-{listing.number}.json"
            write = partial(write_transcripts, activity.played.rounds)
            offer_file("All its transcripts", name, "application/json", write)
        _show_findings(archive, activity)
        if played := _choose_round(activity):
            record = record_picture(played.record_text.cautions, played.record_text.remarks)
            figure(record, "history-table-record")
            _show_round(played, st.container(), menu)
        return
    _show_round(activity.rounds[0], actions, menu)
    if activity.for_points:
        _show_findings(archive, activity)
    show_how_random(listing.id, host.code)
