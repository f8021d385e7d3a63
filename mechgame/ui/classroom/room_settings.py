"""The host's tab for the room itself: its roster, its address, and deleting it."""

from functools import partial

import streamlit as st
from markupsafe import Markup

from mechgame.classroom.exports.slips import slips_page
from mechgame.classroom.rooms.hosts import Host
from mechgame.classroom.rooms.students import add_students
from mechgame.files.reading.roster import Student, read_roster
from mechgame.ui.bridge.components import figure, refusals
from mechgame.ui.classroom.stage import join_url, join_urls
from mechgame.ui.confirming import confirmed
from mechgame.ui.downloads import offer_file
from mechgame.ui.shell import go_to
from mechgame.ui.table_preview import read_with_preview
from mechgame.values.words import counted, listed
from mechgame.web.markup import join
from mechgame.web.parts import notice


def _what_was_read(students: list[Student]) -> Markup:
    names = [student.name for student in students]
    read = f"Read {counted(len(names), 'name')}: {listed(names)}."
    ids, emails = sum(bool(s.id) for s in students), sum(bool(s.email) for s in students)
    if ids or emails:
        read += f" The gradebook gets {counted(ids, 'ID')} and {counted(emails, 'email')}."
    nameless = [s.name for s in students if s.name in (s.id, s.email)]
    shown = f"With no name in the file, these would show on the wall: {listed(nameless)}."
    return join(notice(read, "good"), notice(shown, "warning") if nameless else None)


def _offer_roster(host: Host) -> None:
    upload = st.file_uploader("A roster, with a name per row, and any ID and email", width=600)
    st.caption("Each name is kept for whoever types it. Lock the room, and only they can join.")
    roster = upload.getvalue() if upload else None
    if roster is not None and (
        students := read_with_preview("roster", {"": roster}, None, partial(read_roster, roster))
    ):
        figure(_what_was_read(students), "roster")
        if st.button("Add them to the room", type="primary"):
            add_students(host, students)
            st.rerun()


def _offer_codes(host: Host) -> None:
    with host.room() as room:
        unused = [member for member in room.by_name.values() if not member.present]
    if any(not member.code for member in unused):
        st.caption("With personal codes, only the holder of a slip can take a name on the roster.")
        if st.button("Give each a personal code, and lock the room"):
            host.give_codes()
            st.rerun()
    if coded := [member for member in unused if member.code]:
        st.caption(f"{counted(len(coded), 'personal code')} not used yet.")
        url, name = join_url(), f"mechgame-slips-{host.code}.html"
        offer_file("Slips to print", name, "text/html", lambda: slips_page(coded, host.code, url))


def show_room_settings(host: Host) -> None:
    with refusals("roster"):
        _offer_roster(host)
        _offer_codes(host)
    if len(urls := join_urls()) > 1:
        chosen = st.selectbox("The address that phones use", urls, urls.index(join_url()))
        if chosen != join_url():
            st.query_params["network"] = str(urls.index(chosen))
            st.rerun()
    st.markdown(
        "This browser is the room's host. To host it from another, run "
        f"`mechgame rooms link {host.code}` on the server."
    )
    warning = f"Room {host.code} is deleted for good, with its players and all its rounds."
    if confirmed("Delete this room", warning, "Delete for good", host.code):
        host.delete()
        go_to("host")
