"""The live part of the projector's page and the host's, and the host's actions on it."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from mechgame.classroom.experiment.experimenter import IDLE_SECONDS, Experimenter
from mechgame.classroom.phone.shown_round import shown_round
from mechgame.classroom.rooms.hosts import Host
from mechgame.classroom.rooms.room import Claim, Room
from mechgame.classroom.rooms.signals import Audience
from mechgame.classroom.rounds.play_text import missing_rule
from mechgame.classroom.rounds.round import Sealing, Status
from mechgame.classroom.wall.stage_screen import stage_screen
from mechgame.mechanisms.reading import read_count
from mechgame.server.addresses import local_url, phone_urls
from mechgame.ui.bridge.components import Action, mount
from mechgame.ui.classroom.menu import plan_menu, ready_menu, start_chosen
from mechgame.ui.settings import ROOM_HABITS
from mechgame.values.errors import InputError
from mechgame.values.origins import Role
from mechgame.values.words import listed

_SHORTEST_GAP_MS, _GAP_MS_PER_MEMBER = 400, 1
_NAMES_ON_PROJECTOR, _NAMES_FOR_HOST, _NAMES_IN_QUESTION = 3, 60, 8


def _simulate_partners(host: Host, action: Action) -> None:
    if not Experimenter(host).simulate_partners(str(action.get("stage"))):
        raise InputError(f"Nobody is waiting for a partner who has been idle {IDLE_SECONDS} s.")


def _release(host: Host, _: Action) -> None:
    with host.room() as room, host.registry.releasing(room) as held_results:
        held_results.release()


def _member(action: Action) -> int:
    return read_count(action.get("member"), "Player", 0)


_ACTIONS: dict[str, Callable[[Host, Action], None]] = {
    "start": start_chosen,
    "hurry": lambda host, a: host.hurry_series(str(a.get("stage"))),
    "end-series": lambda host, a: host.end_series(str(a.get("stage"))),
    "leaders": lambda host, a: host.show_leaders(bool(a.get("on"))),
    "advance": lambda host, a: host.advance(str(a.get("stage"))),
    "release": _release,
    "cancel": lambda host, a: host.cancel(str(a.get("stage"))),
    "timer": lambda host, a: host.set_timer(str(a.get("stage")), a.get("seconds")),
    "end": lambda host, a: Experimenter(host).end(str(a.get("stage"))),
    "partners": _simulate_partners,
    "lock": lambda host, a: host.lock(bool(a.get("locked"))),
    "rename": lambda host, a: host.rename(_member(a), str(a.get("name"))),
    "remove": lambda host, a: host.remove(_member(a)),
    "readmit": lambda host, a: host.readmit(_member(a)),
    "hide": lambda host, a: host.hide_name(str(a.get("name")), bool(a.get("hidden"))),
    "sealing": lambda host, a: host.seal_on_phones(bool(a.get("on"))),
    "dismiss": lambda host, _: host.remove_stand_ins(),
    "claim": lambda host, a: host.answer_claim(
        _member(a), str(a.get("tag")), allow=bool(a.get("allow"))
    ),
    "test": lambda host, _: host.add_players(Role.TEST, 1),
    "simulate": lambda host, a: host.add_players(
        Role.SIMULATED, read_count(a.get("count"), "How many", 1), str(a.get("habit"))
    ),
}


def _questions(room: Room) -> dict[str, str]:
    """Return the question that the host is asked before each action that cannot be undone."""
    if room.series and room.series.running:
        return {"end-series": "End the series now? Finished rounds keep their points."}
    runner, round_ = room.runner, room.running
    if runner is None or round_ is None:
        return {}
    title = f"round {round_.number}, {round_.title or round_.kind.title}"
    questions = {"cancel": f"Cancel {title}? Its sealed plays are never shown."}
    if waiting := runner.awaited():
        names = shown_round(room, runner).names
        who = listed((names[seat] for seat in waiting), _NAMES_IN_QUESTION)
        if room.held_results.held:  # Whose turn it is would give the order away.
            who = "those who have yet to play"
        rule = missing_rule(round_, round_.steps[-1].kind)
        if round_.status == Status.OPENING:
            rule = "Their sealed plays count as missing."
        questions["advance"] = f"Go on without {who}? {rule} The audit will say so."
    return questions


def _request(room: Room, claim: Claim) -> dict[str, Any]:
    member = room.members[claim.member]
    unopened = member.device and room.unopened([member.id], member.device)
    return {**claim._asdict(), "name": room.shown_name(member), "unopened": bool(unopened)}


def host_controls(room: Room) -> dict[str, Any]:
    return {
        **ready_menu(room),
        "claims": [_request(room, claim) for claim in room.claims.values()],
        "questions": _questions(room),
    }


def _roster(room: Room) -> dict[str, Any]:
    members = [
        [m.id, m.name, m.role if m.present else "not here yet", room.hides(m.name)]
        for m in room.members.values()
        if not m.removed
    ]
    return {
        "members": members,
        "removed": [
            [m.id, m.name, room.hides(m.name)]
            for m in room.members.values()
            if m.removed and m.role == Role.HUMAN
        ],
        "locked": room.locked,
        "onPhones": room.sealing == Sealing.PHONES,
        "habits": ROOM_HABITS,
        "testLink": f"join?room={room.code}&test=",
    }


def join_urls() -> list[str]:
    """Look the addresses up once per session, as listing network interfaces can be slow."""
    if "join-urls" not in st.session_state:
        st.session_state["join-urls"] = phone_urls(st.context.url)
    urls: list[str] = st.session_state["join-urls"]
    return urls


def join_url() -> str:
    urls = join_urls() or [local_url()]
    chosen = st.query_params.get("network", "")
    return urls[int(chosen)] if chosen in map(str, range(len(urls))) else urls[0]


def show_stage(host: Host, *, projected: bool) -> str:
    """Show the stage and return the round's status. Anyone may watch, but only a host acts."""

    def act(action: Action) -> None:
        handler = _ACTIONS.get(str(action.get("kind")))
        if handler is None:
            raise InputError("There is no such action.")
        handler(host, action)

    url = join_url()
    with host.registry.room(host.code) as room:
        data = stage_screen(room, url, _NAMES_ON_PROJECTOR if projected else _NAMES_FOR_HOST)
        # A burst of plays redraws the stage a few times, and less often the more there is to draw.
        gap = max(_SHORTEST_GAP_MS, _GAP_MS_PER_MEMBER * room.size)
        data["watch"] = {**host.registry.signals.watch(host.code, Audience.HOST), "gap": gap}
        if host.device in room.hosts:
            data["controls"] = {**host_controls(room), "plan": plan_menu(host)}
            data["roster"] = None if projected else _roster(room)
    mount("classroom/wall/stage", {**data, "projected": projected}, "stage", act)
    return str(data["status"])
