"""A file or pasted moves, and what was understood of them."""

from dataclasses import replace
from functools import partial

import streamlit as st
from markupsafe import Markup

from mechgame.experiments.findings_picture import comparisons_picture
from mechgame.files.reading.sequences import ReadingOptions, read_sequences
from mechgame.randomness.lab.lab_data import shown_name
from mechgame.randomness.sequences.alphabet import Sequences
from mechgame.randomness.verdicts.conditions import analyse_conditions
from mechgame.ui.bridge.components import figure, refusals
from mechgame.ui.kept_fields import kept
from mechgame.ui.lab.work import progress_bar
from mechgame.ui.memory import latest
from mechgame.ui.table_preview import read_with_preview
from mechgame.values.words import counted
from mechgame.web.markup import tag
from mechgame.web.parts import chip, chips, notice

_PREVIEWED_PLAYERS, _PREVIEWED_DRAWS = 4, 8


def _show_understood(read: Sequences, notes: list[str]) -> None:
    values: dict[str, list[int]] = {}
    for player, value, _ in read.draws:
        values.setdefault(player, []).append(value)
    names = list(values)

    def preview(index: int) -> str:
        moves = values[names[index]]
        label = read.alphabet.label if read.alphabet else lambda value: str(value + read.start)
        start = " ".join(map(label, moves[:_PREVIEWED_DRAWS]))
        return chip(shown_name(names[index]), start + " …" * (len(moves) > _PREVIEWED_DRAWS))

    people = {person for person, _ in read.people.values()} or names
    what = f"{counted(len(read.draws), 'choice')} by {counted(len(people), 'player')}"
    summary = f"Read {what}" + (f", from {read.alphabet}. " if read.alphabet else ". ")
    guessed = read.alphabet and read.alphabet.inferred and not read.alphabet.symbols
    understood = notice([tag("b", summary), " ".join(notes)], "warning" if guessed else "info")
    figure([understood, chips(len(names), preview, _PREVIEWED_PLAYERS)], "understood")


def _one_condition(read: Sequences) -> Sequences:
    """The conditions are compared here, and the rest of the lab shows one at a time."""
    conditions = read.by_condition()

    def compare() -> Markup:
        with progress_bar("Comparing the conditions") as progress:
            findings = analyse_conditions(conditions, progress=progress, alphabet=read.labels)
        return comparisons_picture(findings)

    with refusals("comparisons"):
        figure(latest("comparisons", (tuple(read.draws), read.labels), compare), "comparisons")
    chosen = st.selectbox("The condition to chart", list(conditions), width=300)
    missed = {
        person: read.missed[name]
        for name, (person, condition) in read.people.items()
        if condition == chosen and name in read.missed
    }
    return replace(read, draws=conditions[chosen], missed=missed, people={})


def _ask_for_options() -> ReadingOptions:
    with st.container(horizontal=True):
        minimum, maximum = (
            st.number_input(
                label, value=None, step=1, placeholder="infer", key=kept(f"lab-{label}"), width=150
            )
            for label in ("Lowest allowed", "Highest allowed")
        )
    return ReadingOptions(minimum, maximum)


def ask_for_data() -> Sequences | None:
    with st.container(border=True):
        file, text = st.columns(2)
        upload = file.file_uploader(
            "A table with a row for each choice or player: CSV, text or a workbook"
        )
        pasted = text.text_area(
            "Or paste moves, a line for each player",
            placeholder="Ann: 3 1 4 1 5 9 2 6\nor HTTHTHHT, or rock paper rock",
            key=kept("lab-pasted"),
        )
        options = _ask_for_options()
        st.button("Analyse")  # A phone has no Ctrl+Enter, and leaving a box sends it.
    if upload is None and not pasted.strip():
        return None
    content = upload.getvalue() if upload else pasted
    read = read_with_preview(
        "lab", {"": content}, options, partial(read_sequences, content, options)
    )
    if read is None:
        return None
    ignored = ["The file was read, and not the pasted text."] if upload and pasted.strip() else []
    _show_understood(read, ignored + read.notes)
    return _one_condition(read) if read.people else read
