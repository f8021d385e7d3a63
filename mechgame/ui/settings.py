"""How forms offer a scenario's settings. A blank value leaves the default."""

from typing import NamedTuple

import streamlit as st

from mechgame.mechanisms.base import Mechanism
from mechgame.rounds.setup import LARGEST_LEHMER_CLASS
from mechgame.rounds.simulated import HUMAN_LIKE, UNIFORM


class Setting(NamedTuple):
    label: str
    choices: dict[str, str] | None = None
    """None for a whole number."""
    blank: str = ""


SETTINGS = {
    "modulus": Setting("Modulus m", blank="one per player"),
    "lottery": Setting(
        "Ordering",
        {
            "": f"Lehmer code, compact above {LARGEST_LEHMER_CLASS} players",
            "lehmer": "Lehmer code: one large game",
            "compact": "Compact: a small game per place",
        },
    ),
    "play": Setting("Eliminations", {"": "In equilibrium", "sincere": "Sincere"}),
    "draw": Setting(
        "Draw",
        {
            "": "Threshold where it can apply",
            "threshold": "Threshold, as in the paper",
            "balanced": "Balanced",
        },
    ),
    "range": Setting("Range", {"": "The least that is exact", "paper": "The paper's (n!)ᵐ"}),
    "per_player": Setting("Items per player", blank="default"),
}

HABITS = {
    UNIFORM: "uniform",
    HUMAN_LIKE: "human-like habits",
    "fixed:0": "always 0",
    "fixed:7": "always 7",
}


def ask_settings(kind: type[Mechanism], default: str = "", without: str = "") -> dict[str, str]:
    """With `default`, that is what a blank is called."""
    typed = {}
    for name in (field for field in kind.fields if field in SETTINGS and field != without):
        label, choices, blank = SETTINGS[name]
        if choices is None:
            typed[name] = st.text_input(label, placeholder=default or blank)
        else:
            shown = {**choices, "": default or choices[""]}
            typed[name] = st.selectbox(label, list(shown), format_func=shown.__getitem__)
    return typed
