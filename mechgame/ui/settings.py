"""How forms offer a mechanism's declared settings. A blank value leaves the choice to it."""

from collections.abc import Collection
from typing import Any

import streamlit as st

from mechgame.classroom.rounds.draft import MAX_DRAFT_OPTIONS, MAX_DRAFT_PLAYERS
from mechgame.classroom.rounds.draft_scenario import AS_PLAYED
from mechgame.classroom.rounds.simulated import HUMAN_LIKE, LEARNER, UNIFORM
from mechgame.mechanisms.base import Mechanism
from mechgame.mechanisms.settings import Choice, Setting, read_typed
from mechgame.ui.kept_fields import kept

HABITS = {
    UNIFORM: "uniform",
    HUMAN_LIKE: "human-like habits",
    "fixed:0": "always 0",
    "fixed:7": "always 7",
}
ROOM_HABITS = HABITS | {LEARNER: "a learner, who exploits habits"}
"""A learner needs a series to learn from, so a typed table has none."""


def _choices(setting: Setting, blank: str = "") -> dict[str, str] | None:
    if not isinstance(setting, Choice):
        return None
    blank = blank or setting.blank
    return {"": blank} | {
        value: label for value, label in setting.choices.items() if label != blank
    }


def ask_settings(settings: Collection[Setting], form: str, blank: str = "") -> dict[str, Any]:
    """Ask for the settings, and return them as scenario fields. `blank` labels the empty value."""
    typed = {}
    for setting in settings:
        key = kept(f"{form}-{setting.name}")
        if shown := _choices(setting, blank):
            text = st.selectbox(setting.label, list(shown), format_func=shown.__getitem__, key=key)
        else:
            text = st.text_input(setting.label, placeholder=blank or setting.blank, key=key)
        typed[setting.name] = text
    return read_typed(settings, typed)


def table_shape(kind: type[Mechanism], *, turns_made: bool) -> dict[str, Any]:
    """Say which parts the editable table has. `turns_made` means that it holds real turns."""
    listing, boxes = kind.option_list, []
    for setting in kind.settings:
        choices = _choices(setting)
        if choices and turns_made and setting is kind.turns:
            choices[AS_PLAYED] = "As they were made"
        box = {"name": setting.name, "label": setting.label, "blank": setting.blank}
        boxes.append({**box, "choices": choices})
    return {
        "report": kind.report.value,
        "noun": listing.noun if listing.field else None,
        "peers": kind.ranks_peers,
        "capacities": listing.capacities,
        "priorities": listing.priorities,
        "settings": boxes,
        "habits": HABITS,
        "fewestPlayers": kind.min_players,
        "mostPlayers": min(kind.max_players, MAX_DRAFT_PLAYERS),
        "mostOptions": MAX_DRAFT_OPTIONS,
    }
