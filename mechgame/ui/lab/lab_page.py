"""The randomness lab: how badly people imitate a coin, and why their sum works anyway."""

import json

import streamlit as st

from mechgame.files.writing.measures import measures_sheet
from mechgame.randomness.lab.habits import habit_charts
from mechgame.randomness.lab.lab_data import LabResults
from mechgame.randomness.lab.line_ups import puzzles
from mechgame.randomness.lab.measures import measure_table
from mechgame.randomness.lab.story import sum_charts
from mechgame.randomness.lab.sums import bases
from mechgame.randomness.lab.verdicts import group_verdict, player_charts
from mechgame.randomness.report import to_json
from mechgame.randomness.sequences.alphabet import Sequences
from mechgame.randomness.sequences.draws import DEFAULT_SEED, MAX_SEED
from mechgame.ui.bridge.components import figure, mount
from mechgame.ui.downloads import offer_csv, offer_file
from mechgame.ui.lab.sources import LabData, choose_source
from mechgame.ui.lab.work import Lab, lab_for
from mechgame.ui.shell import page_file
from mechgame.values.words import counted

_BASES = {"first": "First numbers", "all": "All numbers", "each": "Player by player"}


def _choose_range(results: LabResults) -> int:
    if len(results.sizes) == 1:
        return results.sizes[0]
    lengths = {measured.range: measured.length for measured in results.analysis.group.ranges}
    return st.selectbox(
        "The range to chart (verdicts use them all)",
        results.sizes,
        format_func=lambda size: f"{results.alphabet(size)}: {counted(lengths[size], 'number')}",
        width=300,
    )


def _choose_player(results: LabResults, size: int, label: str) -> str | None:
    values = results.values(size)
    if len(values) == 1:
        return next(iter(values))
    if max(map(len, values.values())) == 1:
        return None
    return st.selectbox(label, list(values), None, placeholder="Everybody", width=300)


def _show_habits(lab: Lab) -> int:
    st.subheader("How well do we imitate a coin?", anchor=False)
    figure(lab.drawn(group_verdict), "verdict")
    with st.container(horizontal=True):
        size = _choose_range(lab.results)
        player = _choose_player(lab.results, size, "Charts of")
    figure(lab.drawn(habit_charts, size, player), "habits")
    return size


def _show_sums(lab: Lab, size: int) -> None:
    st.subheader("Why the sum works anyway", anchor=False)
    st.markdown(
        "A mechanism relies on no one person's number. It adds everybody's and keeps the "
        "remainder, and each number added smears the others' favourites round the clock. If even "
        "one player chooses uniformly and independently, the remainder is uniform, whatever the "
        "rest do (Theorem 2).",
        width=860,
    )
    ways = bases(lab.results, size)
    basis = ways[0]
    if len(ways) > 1:
        basis = st.segmented_control(
            "Model a player on", ways, default=basis, required=True, format_func=_BASES.__getitem__
        )
    figure(lab.drawn(sum_charts, size, basis), "sums")


def _show_players(lab: Lab, size: int) -> None:
    st.subheader("Who came closest?", anchor=False)
    figure(lab.drawn(player_charts), "players")
    if lab.results.analysis.group.judged < len(lab.results.analysis.players):
        st.page_link(page_file("experiments"), label="Collect longer sequences in an experiment →")
    if found := lab.drawn(puzzles, size):
        st.subheader("Spot the human", anchor=False)
        mount("randomness/lab/line_up", {"puzzles": found}, "line-up")


def _offer_downloads(results: LabResults, source: LabData) -> None:
    sample, analysis = source.sample, results.analysis
    name = "mechgame-simulated-measures" if sample.simulated else "mechgame-measures"
    read = Sequences([], sample.alphabet, source.missed, source.notes)
    offer_csv("Measures (CSV)", name, lambda: [measures_sheet(analysis)])
    offer_file(
        "Measures (JSON)",
        f"{name}.json",
        "application/json",
        lambda: json.dumps(to_json(analysis, read), allow_nan=False),
    )


def show_lab() -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title("Randomness lab", anchor=False)
        st.page_link(page_file("experiments"), label="Run an experiment →")
    source = choose_source()
    # The seed is asked for at the foot of the page, but everything above depends on it.
    story, foot = st.container(), st.container(horizontal=True, vertical_alignment="bottom")
    seed = foot.number_input(
        "The generator's seed",
        0,
        MAX_SEED,
        DEFAULT_SEED,
        key="seed",
        bind="query-params",
        width=200,
    )
    with story:
        lab = lab_for(source.sample, seed)
        size = _show_habits(lab)
        _show_sums(lab, size)
        _show_players(lab, size)
        st.subheader("For the record", anchor=False)
        with st.expander("Every measure, with its chance band and p-value"):
            player = _choose_player(lab.results, size, "Measures of")
            figure(lab.drawn(measure_table, size, player), "measures")
    with foot:
        _offer_downloads(lab.results, source)
