"""The form for one activity, which a plan and a room share."""

from collections.abc import Sequence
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
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.base import Mechanism
from mechgame.mechanisms.settings import Choice, read_typed
from mechgame.ui.plans.deal_fields import ask_deal
from mechgame.ui.plans.form_fields import Form
from mechgame.ui.plans.option_fields import ask_options
from mechgame.values.errors import InputError

BLANK = {"title": MECHANISMS["random-dictator"].title, "mechanism": "random-dictator"}
"""An activity of the teacher's own starts like this."""


def _ask_settings(form: Form, kind: type[Mechanism]) -> dict[str, Any]:
    """A setting that cannot be read stays as it was typed, for `read_activity` to name."""
    saved = form.start.get("settings", {})
    settings = {s.name: saved[s.name] for s in kind.settings if s.name in saved and not s.in_rooms}
    for setting in (setting for setting in kind.settings if setting.in_rooms):
        name, first = f"{kind.key}-{setting.name}", str(saved.get(setting.name, ""))
        if isinstance(setting, Choice):
            others = {
                value: text for value, text in setting.choices.items() if text != setting.blank
            }
            shown = {"": setting.blank, **others}
            menu = form.menu(name, list(shown), first)
            typed = st.selectbox(setting.label, format_func=shown.__getitem__, **menu)
        else:
            field = form.field(name, first)
            typed = st.text_input(setting.label, placeholder=setting.blank, **field)
        try:
            settings |= read_typed([setting], {setting.name: typed})
        except InputError:
            settings[setting.name] = typed
    return settings


def _ask_flow(form: Form, kind: type[Mechanism]) -> str | None:
    saved = form.start.get("flow")
    live = saved == Flow.TURNS
    if kind.turns and st.toggle("Play it live, turn by turn", **form.field("in-turns", live)):
        return Flow.TURNS.value
    return None if live else saved


def _ask_rival(form: Form, kind: type[Mechanism]) -> str | None:
    chosen = None
    for rival in rivals(kind):
        if st.checkbox(
            f"Play each round again under {MECHANISMS[rival].title.lower()}",
            **form.field(f"rival-{rival}", form.start.get("rival") == rival),
            help="The values and the ordering stay the same, and the results end side by side.",
        ):
            chosen = rival
    return chosen


def _ask_series(form: Form, kind: type[Mechanism]) -> dict[str, Any]:
    start, sizes = form.start, [0, *table_sizes(kind)]
    size = start.get("table_size", 0)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        field = form.field("rounds", start.get("rounds", 1))
        rounds = st.number_input("Rounds", 1, MAX_SERIES_ROUNDS, width=140, **field)
        size = st.selectbox(
            "Who plays together",
            format_func=lambda seats: f"Tables of {seats}" if seats else "The whole class",
            width=170,
            **form.menu(f"table-{sizes[1]}-{sizes[-1]}", sizes, size),
        )
        blank = "automatic" if rounds > 1 or size else "no timer"
        seconds = form.optional_count("seconds", "Seconds per step", start.get("seconds"), blank)
    reshuffle = (size and rounds > 1) and st.checkbox(
        "New partners every round", **form.field("reshuffle", start.get("reshuffle", False))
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
        format_func=lambda key: MECHANISMS[key].title,
        **form.menu("mechanism", list(MECHANISMS), start["mechanism"]),
    )
    kind = MECHANISMS[key]
    title = right.text_input(
        "Title",
        max_chars=MAX_TITLE,
        placeholder=kind.title,
        **form.field("title", "" if title == kind.title else title),
    )
    question = st.text_input(
        "Question for the class",
        max_chars=MAX_QUESTION,
        placeholder="optional",
        **form.field("question", start.get("question", "")),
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
    return {name: value for name, value in data.items() if value}, options is not None
