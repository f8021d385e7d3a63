"""An experiment's results and downloads."""

from functools import partial

import streamlit as st

from mechgame.classroom.experiment.experimenter import Experimenter
from mechgame.experiments.experiment import Experiment
from mechgame.experiments.export import codebook_sheet, draws_sheet, measures_sheet
from mechgame.experiments.findings import findings_of
from mechgame.randomness.verdicts.conditions import Findings
from mechgame.ui.bridge.components import figure, refusals
from mechgame.ui.confirming import confirmed
from mechgame.ui.downloads import offer_csv, offer_xlsx
from mechgame.ui.lab.work import latest_findings
from mechgame.ui.shell import page_file
from mechgame.web.sheets import Sheet


def _findings(experiment: Experiment) -> Findings:
    """Return the findings, which are worked out again when a move or a name changes."""
    state = tuple((p.name, *map(len, p.moves.values())) for p in experiment.participants)
    return latest_findings((experiment.id, state), partial(findings_of, experiment))


def _offer_downloads(experiment: Experiment) -> None:
    hidden = st.toggle("Use pseudonyms in the downloads")

    def draws() -> list[Sheet]:
        return [draws_sheet(experiment, pseudonyms=hidden)]

    def measures() -> list[Sheet]:
        return [measures_sheet(experiment, findings_of(experiment), pseudonyms=hidden)]

    def codebook() -> list[Sheet]:
        return [codebook_sheet(experiment)]

    stem = f"mechgame-experiment-{experiment.number}"
    with st.container(horizontal=True):
        offer_csv("Draws (CSV)", f"{stem}-draws", draws)
        offer_csv("Measures (CSV)", f"{stem}-measures", measures)
        offer_csv("Codebook (CSV)", f"{stem}-codebook", codebook)
        offer_xlsx("All three (xlsx)", stem, lambda: [*draws(), *measures(), *codebook()])


def show_outcomes(experimenter: Experimenter) -> None:
    titles = {
        id_: f"Experiment {number}: {design.title} ({design.choices})"
        for id_, number, design, _ in reversed(experimenter.listings())
    }
    if not titles:
        return
    st.subheader("Results", anchor=False)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        chosen = st.selectbox("Results of", list(titles), format_func=titles.__getitem__, width=520)
        link = {"experiment": chosen}
        st.page_link(page_file("randomness"), label="Chart it in the lab →", query_params=link)
        warning = f"{titles[chosen]} is deleted for good, with all its moves."
        if confirmed("Delete", warning, "Delete the experiment", chosen):
            experimenter.delete(chosen)
            st.rerun()
    # This import loads pandas and Altair, which a host who only plays rounds never needs.
    from mechgame.experiments.findings_picture import findings_picture

    experiment = experimenter.load(chosen)
    picture = st.container()
    # The draws can be had even where there are too many to analyse here.
    _offer_downloads(experiment)
    with picture, refusals("findings"):
        figure(findings_picture(_findings(experiment)), "findings")
