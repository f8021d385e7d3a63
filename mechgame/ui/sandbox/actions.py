"""What the sandbox's buttons do. Each one ends in a new address, which is the only state."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from mechgame.classroom.rooms.hosts import Host
from mechgame.mechanisms.scenario import find_mechanism
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.bridge.components import Action
from mechgame.ui.sandbox.address import OpenedScenario, address_of
from mechgame.ui.sandbox.work import POOL
from mechgame.values.errors import InputError
from mechgame.whatif.sandbox import changes
from mechgame.whatif.sandbox.opening import Opened
from mechgame.whatif.sandbox.question import amended

HABIT_ROUNDS = 50
_LASTING = ("part", "seat", "with", "peek", "was")


def _seats(opened: Opened, action: Action) -> list[int]:
    return [seat for seat in range(len(opened.names)) if action.get("seat") in (None, seat)]


def _habits(opened: Opened, action: Action) -> tuple[Opened, str]:
    host = Host(services().registry, str(action.get("room")), visitor.device())
    rounds = [host.finished_round(listing.id) for listing in host.finished()[-HABIT_ROUNDS:]]
    return POOL.run(changes.give_habits, opened.text, _seats(opened, action), rounds)


def _changed(opened: Opened, action: Action) -> Opened:
    seats, numbers = _seats(opened, action), action.get("numbers")
    match action.get("kind"):
        case "edit":
            return POOL.run(changes.edit, action.get("table"), bool(action.get("reshaped")))
        case "configure" if isinstance(settings := action.get("settings"), dict):
            return POOL.run(changes.configure, opened.text, settings)
        case "report":
            return POOL.run(changes.give_report, opened.text, seats, action.get("report"))
        case "uniform" | "people" as strategy:
            alike = {seat: {"strategy": strategy} for seat in seats}
            return POOL.run(changes.give_plays, opened.text, alike)
        case "roll":
            return POOL.run(changes.roll_numbers, opened.text, seats, str(action.get("id")))
        case "play" if isinstance(numbers, dict):
            plays = {s: {"numbers": numbers[str(s)]} for s in seats if str(s) in numbers}
            return POOL.run(changes.give_plays, opened.text, plays)
        case "compact":
            return POOL.run(changes.compact_ends, opened.text)
    raise InputError("That could not be read. Reload the page.")


def _example(key: str, lasting: Mapping[str, str]) -> dict[str, str]:
    return amended({"example": key}, {"part": lasting.get("part")})


def _switched(opened: Opened, key: str, lasting: Mapping[str, str]) -> tuple[dict[str, str], str]:
    """The class stays if the new rule can take it. If not, a note says why."""
    find_mechanism(key)
    try:
        switched = POOL.run(changes.switch, opened.text, key)
    except InputError as error:
        return _example(key, lasting), f"{error} Here is its own example. Back returns to yours."
    return {**lasting, **address_of(switched), "was": opened.mechanism}, ""


def act(source: OpenedScenario, query: Mapping[str, str], action: Action) -> dict[str, Any]:
    kind, note = action.get("kind"), ""
    lasting = {n: text for n, text in {**source.defaults, **query}.items() if n in _LASTING}
    if kind == "ask":
        address = amended(query, action)
    elif kind == "start" and "preset" in action:
        address = {"preset": str(action["preset"])}
    elif kind == "start":
        address = _example(str(action.get("example")), lasting)
    elif kind == "switch":
        address, note = _switched(source.opened, str(action.get("mechanism")), lasting)
    elif kind == "pair":
        address = {**amended(query, {"seat": None}), "pair": str(action.get("pair"))}
    else:
        if kind == "habits":
            opened, note = _habits(source.opened, action)
        else:
            opened = _changed(source.opened, action)
        address = {**lasting, **address_of(opened)}
        if kind == "compact":
            address |= {"with": f"0-{len(opened.names) - 1}", "peek": "0"}
    st.query_params.from_dict(address)
    return {"note": note}
