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
from mechgame.web.parts import notice
from mechgame.whatif.presets import PRESET_GROUPS, SMALL_PRINT
from mechgame.whatif.sandbox.opening import Opened, check_preset
from mechgame.whatif.sandbox.question import SUMMARIES, TITLES, Question, read_question
from mechgame.whatif.sandbox.rounds import draw_round, draw_two_rules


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


def _two_rules(opened: Opened, before: str | None) -> str | None:
    if before not in MECHANISMS or before == opened.mechanism:
        return None
    try:
        return POOL.run(draw_two_rules, opened.text, before)
    except InputError as error:
        return str(notice(f"The two rules cannot be shown side by side. {error}"))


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
        "twoRules": _two_rules(opened, query.get("was")),
        "opening": None if query else POOL.run(draw_round, opened.text),
        "pairs": source.pairs,
        "pair": source.pair,
        "problem": problem,
        "rooms": _hosted_rooms(),
        "parts": [(part, title, SUMMARIES[part]) for part, title in TITLES.items()],
        "mechanisms": [(key, kind.title) for key, kind in MECHANISMS.items()],
        "presets": [
            (name, [(preset.key, preset.title) for preset in group], name == SMALL_PRINT)
            for name, group in PRESET_GROUPS.items()
        ],
    }
    mount("whatif/sandbox/sandbox", data, "sandbox", partial(act, source, query))


def show_sandbox() -> None:
    heading = st.container(horizontal=True, vertical_alignment="center")
    heading.title("What if?", anchor=False)
    st.markdown("Take one round of a game, change anything in it, and see who gains.")
    query, problem = st.query_params.to_dict(), st.session_state.pop(UPLOAD_REFUSAL, None)
    try:
        source = find_source(query)
    except InputError as error:
        query, problem = {}, f"{error} Here is an example instead."
        source = find_source(query)
    with heading:
        offer_sharing(source, {**source.defaults, **query})
    _show(source, query, problem)
