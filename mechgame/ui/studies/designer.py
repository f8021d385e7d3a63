"""The form that makes a study. It opens and saves the same file as `mechgame study create`."""

import secrets
from typing import Any

import streamlit as st

from mechgame.experiments import design as limits
from mechgame.experiments.studies import design_file
from mechgame.experiments.studies.design import (
    FORMAT,
    MAX_PARTICIPANTS,
    Assignment,
    ClosingQuestion,
    StudyDesign,
    Task,
)
from mechgame.experiments.studies.design_file import READY_DESIGN, open_design, read_design
from mechgame.ui.bridge.components import refusals
from mechgame.ui.confirming import confirmed
from mechgame.ui.experiments.designer import show_plan
from mechgame.ui.kept_fields import keep, kept, recall

Fields = dict[str, Any]

_CONDITIONS = (
    "**Solo:** try to be random. **Machine:** a predictor guesses each move. **Stakes:** the "
    "modular game for points, against simulated players who learn habits."
)
_ASSIGNMENTS = {
    Assignment.WITHIN: "Everyone takes them all, in a random order",
    Assignment.BETWEEN: "Each person takes one, at random",
}


def _task(start: StudyDesign, key: str) -> Fields:
    def number(label: str, field: str, least: int, most: int, **more: Any) -> Fields:
        value = getattr(start, field)
        return {field: st.number_input(label, least, most, value, key=kept(key + field), **more)}

    chosen = st.multiselect(
        "Conditions", list(Task), start.conditions, str.capitalize, key=kept(f"{key}conditions")
    )
    st.caption(_CONDITIONS)
    fields: Fields = {"conditions": chosen, "assignment": start.assignment}
    if len(chosen) > 1:
        at = list(Assignment).index(start.assignment)
        fields["assignment"] = st.radio(
            "Who takes which", list(Assignment), at, _ASSIGNMENTS.__getitem__, key=kept(f"{key}who")
        )
    with st.container(horizontal=True):
        fields |= number("Lowest number", "minimum", 0, limits.HIGHEST_NUMBER, width=115)
        fields |= number("Highest number", "maximum", 0, limits.HIGHEST_NUMBER, width=115)
        fields |= number("Moves in each", "length", limits.SHORTEST, limits.LONGEST, width=115)
        fields |= number("Practice moves", "practice", 0, design_file.MAX_PRACTICE, width=115)
    if fields["minimum"] < fields["maximum"]:
        show_plan(fields["maximum"] - fields["minimum"] + 1, fields["length"])
    fields["history"] = st.toggle(
        "Show people their recent moves", start.history, kept(f"{key}history")
    )
    with st.container(horizontal=True):
        if Task.SOLO in chosen:
            pace = limits.FASTEST_BEAT_MS, limits.SLOWEST_BEAT_MS
            fields |= number("Solo beat (ms)", "beat_ms", *pace, placeholder="none", width=115)
        if Task.STAKES in chosen:
            fields |= number("Points for a win", "points", 1, design_file.MAX_POINTS, width=115)
        fields |= number("Most participants", "max_participants", 1, MAX_PARTICIPANTS, width=115)
        fields |= number("Seed", "seed", 0, design_file.MAX_SEED, placeholder="any", width=115)
    return fields


def _questions(start: StudyDesign, key: str) -> list[Fields]:
    most, given = design_file.MAX_QUESTIONS, start.questions
    count = st.number_input("How many", 0, most, len(given), key=kept(f"{key}questions"), width=130)
    questions = []
    for at, question in enumerate([*given, *[ClosingQuestion("")] * most][:count], 1):
        text = st.text_area(f"Question {at}", question.text, 68, key=kept(f"{key}question{at}"))
        choices = st.text_area(
            f"Choices for question {at}, one on each line",
            "\n".join(question.choices),
            68,
            key=kept(f"{key}choices{at}"),
            placeholder="With none, people write their own answer.",
        )
        lines = [line.strip() for line in choices.split("\n") if line.strip()]
        questions.append({"text": text, "choices": lines})
    return questions


def _words(start: StudyDesign, key: str, conditions: list[Task]) -> Fields:
    def line(label: str, field: str, placeholder: str = "optional") -> Fields:
        value = getattr(start, field)
        return {field: st.text_input(label, value, key=kept(key + field), placeholder=placeholder)}

    fields = line("Title, which participants see", "title")
    fields["consent"] = st.text_area("Consent text", start.consent, 140, key=kept(f"{key}consent"))
    fields |= line("Completion code", "completion_code")
    fields |= line("Completion address", "completion_url", "optional, http or https")
    fields |= line("Closing date", "closes", "optional, such as 2030-06-30")
    with st.expander("Your own instructions"):
        fields["instructions"] = {
            condition: st.text_area(
                f"Instructions for {condition}",
                start.instructions.get(condition, ""),
                key=kept(f"{key}instructions{condition}"),
                placeholder="Leave this empty for the standard ones.",
            )
            for condition in conditions
        }
    with st.expander("Closing questions and debrief", bool(start.questions or start.debrief)):
        fields["questions"] = _questions(start, key)
        fields["debrief"] = st.text_area("Debrief", start.debrief, 140, key=kept(f"{key}debrief"))
    return fields


def _start() -> tuple[StudyDesign, str]:
    """Return the design that the form began as, and a name that keys the fields made from it."""

    def begin(content: bytes) -> None:
        open_design(content)  # A file that is refused leaves the form as it is.
        keep("study-start", (content, secrets.token_hex(4)))
        st.rerun()

    content, name = recall("study-start") or (READY_DESIGN.read_bytes(), "ready")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        upload = st.file_uploader("Open a saved design (JSON)", key=f"design-{name}", width=480)
        warning = "The ready design replaces all that this form holds."
        if confirmed("Start again", warning, "Replace the form", name):
            begin(READY_DESIGN.read_bytes())
    if upload:
        with refusals("design-file"):
            begin(upload.getvalue())
    return open_design(content), name


def design_from_form() -> StudyDesign:
    """Show the form and return its design. The whole form is drawn before a field is refused."""
    start, name = _start()
    key = f"study-{name}-"
    task, words = st.columns(2, gap="large")
    with task:
        fields = _task(start, key)
    with words:
        fields |= _words(start, key, fields["conditions"])
    return read_design({"format": FORMAT, **fields})
