"""Taking a plan into a room."""

import streamlit as st

from mechgame.classroom.activities.plan import Plan
from mechgame.classroom.activities.rehearsal import rehearse
from mechgame.classroom.activities.room_plan import give_plan
from mechgame.classroom.rooms.hosts import Host, open_room
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.shell import go_to
from mechgame.values.errors import InputError


def ask_password() -> str:
    if not services().registry.host_password:
        return ""
    known = st.session_state.get("plans-password", "")
    typed = st.text_input("Host password", known, type="password", key="host-password", width=320)
    st.session_state["plans-password"] = typed
    return typed or ""


def _check_playable(plan: Plan) -> None:
    visitor.require_cookie()
    if not plan.activities:
        raise InputError("Add an activity to the plan first.")


def open_with(plan: Plan, password: str, code: str | None = None) -> None:
    """Go to a new room that has the plan, or give the plan to the room with this code."""
    _check_playable(plan)
    registry, device = services().registry, visitor.device()
    code = code or open_room(registry, device, visitor.address(), plan.title, password)
    give_plan(Host(registry, code, device), plan)
    go_to("host", {"room": code})


def rehearse_with(plan: Plan, password: str) -> None:
    _check_playable(plan)
    code = rehearse(services().registry, visitor.device(), visitor.address(), plan, password)
    go_to("host", {"room": code})
