"""The form for one activity, which a plan and a room share."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import streamlit as st

from mechgame.classroom.activities.activity import (
    MAX_QUESTION,
    MAX_SERIES_ROUNDS,
    MAX_TITLE,
    rivals,
    table_sizes,
)
from mechgame.classroom.rounds.round import Flow
from mechgame.classroom.rounds.setup import MAX_SECONDS
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.base import Mechanism
from mechgame.mechanisms.settings import Choice
from mechgame.ui.plans.deal_fields import ask_deal
from mechgame.ui.plans.form_fields import Form
from mechgame.ui.plans.option_fields import ask_options
from mechgame.ui.settings import ask_settings
from mechgame.values.errors import InputError

BLANK = {"title": MECHANISMS["random-dictator"].title, "mechanism": "random-dictator"}
"""An activity of the teacher's own starts like this."""


def _ask_settings(form: Form, kind: type[Mechanism]) -> dict[str, Any]:
    """A setting that cannot be read stays as it was typed, for `read_activity` to name."""
    saved = form.start.get("settings", {})
    settings = {s.name: saved[s.name] for s in kind.settings if s.name in saved and not s.in_rooms}
    for setting in (setting for setting in kind.settings if setting.in_rooms):
        first = str(saved.get(setting.name, ""))
        if (
            isinstance(setting, Choice)
            and setting.choices.get(first, setting.blank) == setting.blank
        ):
            first = ""
        if typed := st.session_state[form.key(f"{kind.key}-{setting.name}", first)].strip():
            settings[setting.name] = typed
        with suppress(InputError):
            settings |= ask_settings([setting], f"{form.name}-{kind.key}")
    return settings


def _ask_flow(form: Form, kind: type[Mechanism]) -> str | None:
    saved = form.start.get("flow")
    live = saved == Flow.TURNS
    if kind.turns and st.toggle("Play it live, turn by turn", key=form.key("in-turns", live)):
        return Flow.TURNS.value
    return None if live else saved


def _ask_rival(form: Form, kind: type[Mechanism]) -> str | None:
    chosen = None
    for rival in rivals(kind):
        if st.checkbox(
            f"Play each round again under {MECHANISMS[rival].title.lower()}",
            key=form.key(f"rival-{rival}", form.start.get("rival") == rival),
            help="The values and the ordering stay the same, and the results end side by side.",
        ):
            chosen = rival
    return chosen


def _ask_series(form: Form, kind: type[Mechanism]) -> dict[str, Any]:
    start, sizes = form.start, [0, *table_sizes(kind)]
    size = start.get("table_size", 0)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        key = form.key("rounds", start.get("rounds", 1))
        rounds = st.number_input("Rounds", 1, MAX_SERIES_ROUNDS, key=key, width=140)
        size = st.selectbox(
            "Who plays together",
            sizes,
            format_func=lambda seats: f"Tables of {seats}" if seats else "The whole class",
            key=form.key(f"table-{sizes[1]}-{sizes[-1]}", size if size in sizes else 0),
            width=170,
        )
        blank = "automatic" if rounds > 1 or size else "no timer"
        key = form.key("seconds", start.get("seconds"))
        seconds = st.number_input(
            "Seconds per step", 1, MAX_SECONDS, None, key=key, placeholder=blank, width=160
        )
    reshuffle = (size and rounds > 1) and st.checkbox(
        "New partners every round", key=form.key("reshuffle", start.get("reshuffle", False))
    )
    return {
        "rounds": rounds > 1 and rounds,
        "table_size": size,
        "seconds": seconds,
        "reshuffle": reshuffle,
        "rival": _ask_rival(form, kind),
    }


def ask_activity(form: Form, players: Sequence[str] = ()) -> tuple[dict[str, Any], bool]:
    """Show the form, and return what it holds as data for `read_activity`, which may refuse it.

    The flag is False while an uploaded list has problems. The data then has the earlier options.
    """
    start, title = form.start, form.start["title"]
    left, right = st.columns(2)
    key = left.selectbox(
        "Mechanism",
        list(MECHANISMS),
        format_func=lambda key: MECHANISMS[key].title,
        key=form.key("mechanism", start["mechanism"]),
    )
    kind = MECHANISMS[key]
    title = right.text_input(
        "Title",
        max_chars=MAX_TITLE,
        placeholder=kind.title,
        key=form.key("title", "" if title == kind.title else title),
    )
    question = st.text_input(
        "Question for the class",
        max_chars=MAX_QUESTION,
        placeholder="optional",
        key=form.key("question", start.get("question", "")),
    )
    data: dict[str, Any] = {"title": title.strip() or kind.title, "question": question}
    data["mechanism"] = key
    data |= _ask_series(form, kind)
    left, right = st.columns(2)
    with left:
        options = ask_options(form, kind, players)
        data |= {"options": start.get("options", [])} if options is None else options
        data |= {"settings": _ask_settings(form, kind), "flow": _ask_flow(form, kind)}
    with right if kind.option_list.field or kind.settings else left:
        data["deal"] = ask_deal(form, kind, data)
    form.drawn()
    return {name: value for name, value in data.items() if value}, options is not None
