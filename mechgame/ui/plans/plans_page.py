"""The page of plans: this browser's own, the ready lessons, and a file from last term."""

from datetime import datetime

import streamlit as st

from mechgame.classroom.activities.lessons import LESSONS
from mechgame.classroom.activities.plan import Plan, read_plan
from mechgame.classroom.activities.saved_plans import SavedPlans
from mechgame.classroom.rooms.hosts import check_host_password
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.bridge.components import figure, refusals
from mechgame.ui.plans.editor import UNTITLED, show_editor
from mechgame.ui.plans.launching import ask_password, open_with, rehearse_with
from mechgame.ui.shell import go_to
from mechgame.web.markup import Child, tag
from mechgame.web.parts import table


def _edit_copy(plans: SavedPlans, plan: Plan, password: str) -> None:
    visitor.require_cookie()
    check_host_password(services().registry, plans.device, visitor.address(), password)
    go_to("plans", {"plan": plans.create(plan)})


def _show_saved(plans: SavedPlans) -> None:
    lines: list[list[Child]] = [
        [
            tag("a", tag("bdi", draft.title), href=f"plans?plan={draft.id}"),
            len(draft.activities),
            f"{datetime.fromtimestamp(draft.saved):%d %b %Y, %H:%M}",
        ]
        for draft in plans.drafts()
    ]
    if lines:
        st.subheader("Your plans", anchor=False)
        figure(table(["Plan", "Activities", "Saved"], lines), "saved-plans")


def _show_lesson(plans: SavedPlans, number: int, lesson: Plan, password: str) -> None:
    titles = [tag("div", f"{at}. {each.title}") for at, each in enumerate(lesson.activities, 1)]
    figure([tag("strong", lesson.title), titles], f"lesson-{number}")
    buttons = st.container(horizontal=True)
    with refusals(f"lesson-{number}"):
        opening = buttons.button("Open a room", key=f"open-{number}")
        rehearsing = buttons.button("Rehearse", key=f"rehearse-{number}")
        if buttons.button("Edit a copy", key=f"copy-{number}"):
            _edit_copy(plans, lesson, password)
        if opening:
            open_with(lesson, password)
        if rehearsing:
            rehearse_with(lesson, password)


def _show_list(plans: SavedPlans) -> None:
    st.title("Plan a lesson", anchor=False)
    st.markdown("List your activities beforehand, and the projector steps through them in class.")
    password = ask_password()
    with refusals("new-plan"):
        if st.button("New plan", type="primary"):
            _edit_copy(plans, Plan(UNTITLED, ()), password)
    _show_saved(plans)
    st.subheader("Ready lessons", anchor=False)
    for number, column in enumerate(st.columns(len(LESSONS), border=True)):
        with column:
            _show_lesson(plans, number, LESSONS[number], password)
    if upload := st.file_uploader("Open a plan's file (JSON)", max_upload_size=1, width=480):
        with refusals("plan-file"):
            _edit_copy(plans, read_plan(upload.getvalue()), password)


def show_plans() -> None:
    plans, draft = SavedPlans(services().registry.store.database, visitor.device()), None
    with refusals("plan"):
        if plan_id := st.query_params.get("plan"):
            draft = plans.draft(plan_id)
    if draft:
        show_editor(plans, draft)
    else:
        _show_list(plans)
