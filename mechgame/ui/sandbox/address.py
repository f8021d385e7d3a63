"""The scenario that the address names: a link, a preset, an example or a room's round."""

from collections.abc import Mapping
from typing import NamedTuple

import streamlit as st

from mechgame.classroom.rooms.hosts import round_for
from mechgame.mechanisms.samples import sample
from mechgame.mechanisms.scenario import find_mechanism
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.sandbox.work import POOL, UNLINKED, UNLINKED_LOCK
from mechgame.values.errors import InputError, quoted
from mechgame.values.words import listed
from mechgame.whatif.presets import PRESETS
from mechgame.whatif.sandbox.opening import Opened, open_file, open_link, open_round, open_scenario

FIRST_EXAMPLE = "random-dictator"
_LATEST = "sandbox-latest"


class OpenedScenario(NamedTuple):
    opened: Opened
    defaults: Mapping[str, str] = {}
    """The scenario opens on this question."""
    preset: str | None = None
    pairs: tuple[str, ...] = ()
    pair: int = 0


def address_of(opened: Opened) -> dict[str, str]:
    address = {"s": opened.link} if opened.link else {"kept": opened.identity}
    if not opened.link:
        with UNLINKED_LOCK:
            UNLINKED[f"{visitor.device()}/{opened.identity}"] = opened.text.encode()
    st.session_state[_LATEST] = (address, opened)  # This saves reading it straight back.
    return address


def _kept(identity: str) -> OpenedScenario:
    with UNLINKED_LOCK:
        content = UNLINKED.get(f"{visitor.device()}/{identity}")
    if content is None:
        raise InputError(
            "That scenario was too large for a link, so it was kept only for the browser that "
            "made it, and only for a while. Open its file under Share."
        )
    return OpenedScenario(POOL.run(open_file, content))


def _preset(key: str) -> OpenedScenario:
    if key not in PRESETS:
        raise InputError(f"There is no preset called {quoted(key)}.")
    preset = PRESETS[key]
    opened = POOL.run(open_scenario, preset.scenario)
    seats = [str(opened.names.index(name)) for name in preset.players]
    defaults = {"part": preset.part.value, "seat": (*seats, "0")[0]}
    if len(seats) > 1:
        defaults["with"] = "-".join(seats)
    return OpenedScenario(opened, defaults, key)


def _round(code: str, round_id: str, pair: str) -> OpenedScenario:
    registry = services().registry
    round_, seated = round_for(registry, code, round_id, visitor.device())
    with registry.room(code) as room:
        names, visitor_seat = room.seat_names(round_), seated or 0
    pairs: tuple[str, ...] = ()
    size = round_.kind.table_size or len(names)
    if round_.kind.table_size:
        pairs = tuple(listed(names[first : first + size]) for first in range(0, len(names), size))
    chosen = next(
        (index for index in range(len(pairs)) if str(index) == pair), visitor_seat // size
    )
    opened = POOL.run(open_round, round_, names, size * chosen)
    seat = opened.names.index(names[visitor_seat]) if names[visitor_seat] in opened.names else 0
    return OpenedScenario(opened, {"seat": str(seat)}, None, pairs, chosen)


def find_source(query: Mapping[str, str]) -> OpenedScenario:
    address, latest = st.session_state.get(_LATEST, ({}, None))
    if latest and address.items() <= query.items():
        return OpenedScenario(latest)
    if "s" in query:
        return OpenedScenario(POOL.run(open_link, query["s"]))
    if "kept" in query:
        return _kept(query["kept"])
    if "preset" in query:
        return _preset(query["preset"])
    if "room" in query:
        return _round(query["room"].upper(), query.get("round", ""), query.get("pair", ""))
    key = find_mechanism(query.get("example", FIRST_EXAMPLE)).key
    return OpenedScenario(POOL.run(open_scenario, sample(key)))
