"""The page that a student's phone stays on."""

from typing import Any

import streamlit as st

from mechgame.errors import InputError
from mechgame.phone.screens import Screen, guest_at, watched_screen
from mechgame.phone.trial_screens import read_batch
from mechgame.pictures.markup import join, tag
from mechgame.pictures.parts import notice
from mechgame.rooms.experimenter import play_moves, take_part
from mechgame.rooms.guests import Guest
from mechgame.server.addresses import base_path
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.components import Action, mount
from mechgame.ui.live.linking import enter_room, linked_room


def _guest(code: str) -> Guest:
    return guest_at(services().hall, code, visitor.device(), st.query_params.get("test", ""))


def _act(action: Action) -> None:
    kind = action.get("kind")
    if kind == "code":
        enter_room(str(action.get("text")))
    elif code := linked_room():
        guest = _guest(code)
        if kind == "nickname":
            guest.join(action.get("text", ""))
        elif kind == "claim":
            guest.claim(action.get("text", ""))
        elif kind == "play":
            step, rolled = str(action.get("step")), bool(action.get("rolled"))
            guest.play(step, action.get("answer"), rolled=rolled)
        elif kind == "consent":
            take_part(guest, str(action.get("experiment")))
        elif kind == "moves":
            play_moves(guest, read_batch(action))
        else:
            raise InputError("A player's phone cannot do that.")


def _code_screen(problem: str | None) -> Screen:
    last = services().hall.store.last_joined(visitor.device())
    back = last and tag("a", f"Back to room {last}", href=f"{base_path()}/join?room={last}")
    return {
        "room": "mechgame",
        "html": join(tag("h1.mg-headline", "Join a room"), problem and notice(problem, "warning")),
        "form": {"type": "code"},
        "footer": tag("p.mg-links", back, tag("a", "Home", href=f"{base_path()}/")),
    }


def _screen() -> dict[str, Any]:
    try:
        code = linked_room()
        if code is None:
            return _code_screen(None)
        return watched_screen(_guest(code))
    except InputError as error:
        return _code_screen(str(error))


@st.fragment
def show_phone() -> None:
    """A fragment, so that a play or a wake does not pay for building the navigation."""
    mount("phone", _screen(), "phone", _act)
