"""The question that comes before anything that cannot be undone."""

import streamlit as st


def confirmed(label: str, warning: str, answer: str, target: str) -> bool:
    """Return True in the run in which the answer is pressed. The warning is shown as text.

    `target` identifies what would be lost. Each target has its own question, which starts closed,
    so a second click never answers for the one that takes its place.
    """
    question = st.popover(label, key=f"confirm-{label}-{target}", on_change="rerun")
    if not question.open:
        return False
    question.text(warning, width=320)
    return question.button(answer, type="primary", key=f"confirmed-{label}-{target}")
