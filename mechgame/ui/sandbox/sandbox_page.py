"""The what-if page. It only passes things between the address, the pool and sandbox.js."""

from dataclasses import asdict, replace
from functools import partial
from typing import Any

import streamlit as st

from mechgame.mechanisms import MECHANISMS
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.bridge.components import mount
from mechgame.ui.sandbox.actions import act
from mechgame.ui.sandbox.address import OpenedScenario, find_source
from mechgame.ui.sandbox.sharing import UPLOAD_REFUSAL, offer_sharing
from mechgame.ui.sandbox.work import POOL, answered
from mechgame.ui.settings import table_shape
from mechgame.values.errors import InputError
from mechgame.whatif.presets import PRESET_GROUPS
from mechgame.whatif.sandbox.opening import Opened, check_preset
from mechgame.whatif.sandbox.question import TITLES, Question, read_question


def _hosted_rooms() -> list[tuple[str, str]]:
    rooms = services().registry.store.list_rooms(visitor.device())
    return [(room.code, room.title or room.code) for room in rooms if room.rounds]


def _answer(opened: Opened, question: Question) -> dict[str, Any]:
    """A refused number or lie leaves the rest of the answer in view."""
    try:
        return answered(opened, question)
    except InputError as error:
        plain = replace(question, asked=None, report=None)
        return {**({} if plain == question else _answer(opened, plain)), "error": str(error)}


def _show(source: OpenedScenario, query: dict[str, str], problem: str | None) -> None:
    opened = source.opened
    question = read_question({**source.defaults, **query}, len(opened.names))
    data = {
        "identity": opened.identity,
        "mechanism": opened.mechanism,
        "names": opened.names,
        "options": opened.options,
        "table": opened.table,
        "ranges": opened.ranges,
        "shape": table_shape(
            MECHANISMS[opened.mechanism], turns_made=bool(opened.table["eliminated"])
        ),
        "question": asdict(question),
        "answer": _answer(opened, question),
        "claim": source.preset and POOL.run(check_preset, source.preset),
        "pairs": source.pairs,
        "pair": source.pair,
        "problem": problem,
        "rooms": _hosted_rooms(),
        "parts": list(TITLES.items()),
        "mechanisms": [(key, kind.title) for key, kind in MECHANISMS.items()],
        "presets": [(n, [(p.key, p.title) for p in group]) for n, group in PRESET_GROUPS.items()],
    }
    mount("whatif/sandbox/sandbox", data, "sandbox", partial(act, source, query))


def show_sandbox() -> None:
    heading = st.container(horizontal=True, vertical_alignment="center")
    heading.title("What if?", anchor=False)
    query, problem = st.query_params.to_dict(), st.session_state.pop(UPLOAD_REFUSAL, None)
    try:
        source = find_source(query)
    except InputError as error:
        query, problem = {}, f"{error} Here is an example instead."
        source = find_source(query)
    with heading:
        offer_sharing(source, {**source.defaults, **query})
    _show(source, query, problem)
