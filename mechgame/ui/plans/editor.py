"""One plan, with the form of the activity that is being edited. Every change is saved at once."""

import re
from typing import Any

import streamlit as st

from mechgame.classroom.activities import rehearsal
from mechgame.classroom.activities.activity import MAX_TITLE, Activity, read_playable
from mechgame.classroom.activities.ready import READY
from mechgame.classroom.activities.saved_plans import PlanDraft, SavedPlans
from mechgame.mechanisms import MECHANISMS
from mechgame.server.services import services
from mechgame.ui.bridge.components import figure, refusals
from mechgame.ui.confirming import confirmed
from mechgame.ui.downloads import offer_file
from mechgame.ui.kept_fields import keep, recall
from mechgame.ui.plans.activity_form import BLANK, ask_activity
from mechgame.ui.plans.form_fields import Form
from mechgame.ui.plans.launching import ask_password, open_with, rehearse_with
from mechgame.ui.shell import go_to, page_file
from mechgame.values.errors import InputError
from mechgame.values.words import counted
from mechgame.web.markup import Child, tag
from mechgame.web.parts import note, notice

UNTITLED = "My plan"
_YOUR_OWN = "Your own"


def _described(activity: Activity) -> str:
    rules = (MECHANISMS[key].title for key in (activity.setup.mechanism, activity.rival) if key)
    who = f"at tables of {activity.table_size}" if activity.table_size else "as one class"
    stakes = ", for points" if activity.deal else ""
    return f"{' vs '.join(rules)}: {counted(activity.rounds, 'round')} {who}{stakes}"


def _summary(number: int, data: dict[str, Any]) -> Child:
    try:
        detail = note(_described(read_playable(data)))
    except InputError as error:
        detail = notice(f"Activity {number}, {error}", "error")
    return [tag("strong", f"{number}. ", tag("bdi", data["title"])), detail]


def _is_changed(name: str, value: object) -> bool:
    """Only changes are saved, so that an idle second tab does not put its old values back."""
    return bool(st.session_state.get(f"saved-{name}", ...) != value)


def _save_title(plans: SavedPlans, draft: PlanDraft) -> None:
    field = Form(f"plan-{draft.id}", {}).field("name", draft.title)
    title = st.text_input("Name of the plan", max_chars=MAX_TITLE, width=480, **field)
    if _is_changed(draft.id, title):
        with plans.editing(draft.id) as stored:
            stored.title = title.strip() or UNTITLED
        st.session_state[f"saved-{draft.id}"] = title


def _save_activity(plans: SavedPlans, draft: PlanDraft, key: str) -> bool:
    """Show the activity's form, and say whether it is free of a file that has problems."""
    data, settled = ask_activity(Form(f"plan-{key}", draft.activities[key]))
    if _is_changed(key, data):
        with plans.editing(draft.id) as stored:
            if key in stored.activities:
                stored.activities[key] = data
        st.session_state[f"saved-{key}"] = data
    return settled


def _show_heading(plans: SavedPlans, draft: PlanDraft, key: str, is_open: bool) -> None:
    number, data = list(draft.activities).index(key) + 1, draft.activities[key]
    words, buttons = st.columns([3, 2], vertical_alignment="center")
    with words:
        figure(_summary(number, data), f"summary-{key}")
    with buttons, st.container(horizontal=True, horizontal_alignment="right"):
        if st.button("Done" if is_open else "Edit", key=f"edit-{key}-{is_open}"):
            keep(f"editing-{draft.id}", None if is_open else key)
            st.rerun()
        if st.button("Move up", key=f"up-{key}", disabled=number == 1):
            with plans.editing(draft.id) as stored:
                stored.move_up(key)
            st.rerun()
        if confirmed("Remove", f"Take “{data['title']}” out of the plan?", "Remove it", key):
            with plans.editing(draft.id) as stored:
                stored.activities.pop(key, None)
            st.rerun()


def _offer_activities(plans: SavedPlans, draft: PlanDraft) -> None:
    titles = [_YOUR_OWN, *READY]
    # Each addition gets a new menu, so that one choice adds one activity.
    added = st.session_state.setdefault("activities-added", [0])
    if title := st.selectbox("Add an activity", titles, None, key=f"add-{added[0]}", width=480):
        added[0] += 1
        with plans.editing(draft.id) as stored:
            key = stored.add(BLANK if title == _YOUR_OWN else READY[title].written())
        keep(f"editing-{draft.id}", key)
        st.rerun()


def _offer_rooms(plans: SavedPlans, draft: PlanDraft) -> str | None:
    """A class that has a roster and points in a room goes on there. Return its code if pressed."""
    rooms = services().registry.store.list_rooms(plans.device)
    if not (rooms := [room for room in rooms if room.title != rehearsal.TITLE]):
        return None
    with st.popover("Use in one of your rooms"):
        titles = {room.code: f"{room.code} {room.title}" for room in rooms}
        code = st.selectbox("Room", list(titles), format_func=titles.__getitem__, width=300)
        return code if st.button("Give it this plan", key=f"give-{draft.id}") else None


def _show_actions(plans: SavedPlans, draft: PlanDraft, settled: bool) -> None:
    password = ask_password()
    with st.container(horizontal=True):
        opening = st.button("Open a room", type="primary")
        rehearsing = st.button("Rehearse", help="Twelve simulated players go through the plan.")
        code, saving = _offer_rooms(plans, draft), st.container(width="content")
        warning = f"Delete “{draft.title}” from this server? Its file and its rooms stay."
        if confirmed("Delete", warning, "Delete the plan", draft.id):
            plans.delete(draft.id)
            go_to("plans")
    try:
        if not settled:
            raise InputError("Settle the uploaded list first, or remove its file.")
        plan = draft.plan()
    except InputError:
        saving.button("Save as a file", disabled=True, help="Correct the marked activity first.")
        if opening or rehearsing or code:
            raise
        return
    with saving:
        stem = "-".join(re.findall(r"\w+", plan.title.lower())) or "plan"
        offer_file("Save as a file", f"{stem}.json", "application/json", plan.file_text)
    if opening or code:
        open_with(plan, password, code)
    if rehearsing:
        rehearse_with(plan, password)


def show_editor(plans: SavedPlans, draft: PlanDraft) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title("Your plan", anchor=False)
        st.page_link(page_file("plans"), label="All plans")
    with refusals("plan-title"):
        _save_title(plans, draft)
    st.caption("Saved on this server as you type, for this browser. Keep the file for next term.")
    actions, editing, settled = st.container(), recall(f"editing-{draft.id}"), True
    # The form is drawn and saved before any button acts, so a press never outruns the typing.
    headings = {}
    for key in draft.activities:
        with st.container(border=True, key=f"activity-{key}"):
            headings[key] = st.container()
            if key == editing:
                with refusals("plan-activity"):
                    settled = _save_activity(plans, draft, key)
    draft = plans.draft(draft.id)
    with refusals("plan-adding"):
        _offer_activities(plans, draft)
    for key in filter(draft.activities.__contains__, headings):
        with headings[key]:
            _show_heading(plans, draft, key, key == editing)
    with actions, refusals("plan-actions"):
        _show_actions(plans, draft, settled)
