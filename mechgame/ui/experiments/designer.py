"""The form that sets up an experiment."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from mechgame.experiments import design as limits
from mechgame.experiments.design import Condition, Design, MoveSet
from mechgame.randomness.verdicts.planning import plan_design
from mechgame.ui.bridge.components import figure, refusals
from mechgame.ui.kept_fields import kept
from mechgame.web.parts import notice

_SOLO, _MACHINE, _CLASSMATE = Condition
_PLANS = {
    "Solo": ((_SOLO,), "Type a sequence that looks random."),
    "Against the machine": ((_MACHINE,), "Dodge the guesses of a model of people."),
    "Against a classmate": ((_CLASSMATE,), "Parity or rock-paper-scissors, in pairs."),
    "Solo and machine, compared": ((_SOLO, _MACHINE), "Does competing make people random?"),
    "Solo and classmate, compared": ((_SOLO, _CLASSMATE), "Half do the solo part first."),
}
_ALPHABETS = {
    _SOLO: {"Numbers": MoveSet.NUMBERS, "Heads or tails": MoveSet.COIN},
    _MACHINE: {"Numbers": MoveSet.NUMBERS, "Heads or tails": MoveSet.COIN},
    _CLASSMATE: {"Rock, paper, scissors": MoveSet.HANDS, "0 or 1 (parity)": MoveSet.BITS},
}
# Each length is enough to tell most simulated people from a generator.
_USUAL_LENGTHS = {MoveSet.NUMBERS: 50, MoveSet.HANDS: 100, MoveSet.COIN: 150, MoveSet.BITS: 150}


def show_plan(size: int, length: int) -> None:
    """Show what the design can detect, and how many people its comparison needs."""
    found = plan_design(size, length)
    figure(notice(" ".join(found.sentences), "warning" if found.weak else "info"), "plan")


def _details(conditions: tuple[Condition, ...]) -> dict[str, Any]:
    alphabets = _ALPHABETS[conditions[-1]]
    key = kept(f"experiment-{'paired' if _CLASSMATE in conditions else 'single'}-alphabet")
    chosen = st.selectbox("Choose among", list(alphabets), key=key)
    fields: dict[str, Any] = {"alphabet": alphabets[chosen]}
    with st.container(horizontal=True):
        # The usual length is a placeholder, so that a change of plan never replaces a typed one.
        usual = _USUAL_LENGTHS[fields["alphabet"]]
        typed = st.number_input(
            "How many moves",
            limits.SHORTEST,
            limits.LONGEST,
            None,
            key=kept("experiment-length"),
            placeholder=str(usual),
            width=160,
        )
        fields["length"] = typed or usual
        if fields["alphabet"] == MoveSet.NUMBERS:
            fields["lowest"] = st.number_input(
                "From", 0, limits.HIGHEST_NUMBER, 1, key=kept("experiment-lowest"), width=100
            )
            fields["highest"] = st.number_input(
                "To", 0, limits.HIGHEST_NUMBER, 9, key=kept("experiment-highest"), width=100
            )
    fields["history"] = st.toggle(
        "Show players their earlier moves", True, kept("experiment-history")
    )
    if _SOLO in conditions and st.toggle("Keep to a beat, when solo", key=kept("experiment-paced")):
        fields["beat_ms"] = st.number_input(
            "Milliseconds per beat",
            limits.FASTEST_BEAT_MS,
            limits.SLOWEST_BEAT_MS,
            1000,
            100,
            key=kept("experiment-beat"),
        )
    return fields


def show_designer(start: Callable[[Design], None]) -> None:
    st.subheader("A new experiment", anchor=False)
    plans, details = st.columns(2, gap="large")
    name = plans.radio(
        "Experiment",
        list(_PLANS),
        captions=[c for _, c in _PLANS.values()],
        key=kept("experiment-plan"),
    )
    conditions = _PLANS[name][0]
    with details:
        fields = _details(conditions)
        consent = st.text_area(
            "Consent text, shown first",
            max_chars=limits.MAX_CONSENT,
            key=kept("experiment-consent"),
            placeholder="optional",
        )
    planned = st.container()
    if st.button("Start the experiment", type="primary"):
        with refusals("design"):
            start(Design(conditions, **fields, consent=consent.strip()))
            st.rerun()
    with planned, refusals("plan"):  # This comes last, so that the button never waits for it.
        design = Design(conditions, **fields)
        show_plan(design.size, design.length)
