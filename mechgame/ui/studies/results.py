"""A study's results and its dataset, on its owner's page."""

import io
import zipfile
from datetime import UTC, datetime

import pandas as pd
import streamlit as st
from markupsafe import Markup

from mechgame.experiments.findings_picture import findings_picture
from mechgame.experiments.studies.dataset import Dataset
from mechgame.experiments.studies.design import write_design
from mechgame.experiments.studies.export import export_files, participants_sheet
from mechgame.experiments.studies.methods import methods_paragraph
from mechgame.experiments.studies.store import StudyStore
from mechgame.experiments.studies.study import Study, StudyState
from mechgame.randomness.lab.habits import habit_charts
from mechgame.randomness.lab.lab_data import LabResults, LabSample
from mechgame.randomness.verdicts.conditions import Findings
from mechgame.ui.bridge.components import figure, refusals
from mechgame.ui.downloads import offer_file
from mechgame.ui.lab.work import latest_findings
from mechgame.ui.memory import latest
from mechgame.web.markup import tag
from mechgame.web.parts import note

_EARLY = (
    "The study is not closed. Fix its size in advance: stopping when a comparison looks clear "
    "makes a false alarm likelier than its p-value says."
)


def _shown_dataset(store: StudyStore, study: Study, *, update: bool) -> Dataset:
    """Analysis can take seconds, so other clicks keep the data, unless somebody has left."""
    kept: Dataset | None = st.session_state.get("study-dataset")
    if kept and kept.study.code == study.code and kept.people and not update:
        staying = {person.place for person in store.people(study.code) if not person.withdrawn}
        if all(person.withdrawn or person.place in staying for person in kept.people):
            return kept
    st.session_state["study-dataset"] = dataset = Dataset.of(store, study)
    return dataset


def _findings(dataset: Dataset) -> Findings:
    state = tuple((person.place, person.moves) for person in dataset.people)
    return latest_findings((dataset.study.code, state), dataset.findings)


def _show_habits(dataset: Dataset, findings: Findings) -> None:
    """Show the lab's charts, for one condition at a time."""
    names = list(findings.analyses)
    label = "Chart the habits in"
    if name := st.pills(label, names, default=names[0], format_func=str.capitalize):

        def draw() -> Markup:
            sample = LabSample(tuple(dataset.draws[name]), alphabet=dataset.alphabet)
            results = LabResults(sample, findings.analyses[name])
            return habit_charts(results, dataset.alphabet.size)

        figure(latest("study-habits", (dataset.taken, name), draw), "habits")


def _offer_dataset(store: StudyStore, study: Study) -> None:
    def archive() -> bytes:
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as files:
            for name, content in export_files(Dataset.of(store, study), ids=ids).items():
                files.writestr(name, content)
        return packed.getvalue()

    buttons = st.container(horizontal=True, width="content")
    ids = not st.toggle("Pseudonyms in the draws", True)
    with buttons:
        offer_file("The dataset (zip)", f"study-{study.code}.zip", "application/zip", archive)
        design = write_design(study.design)
        offer_file("Save the design", "design.json", "application/json", lambda: design)


def show_study_results(store: StudyStore, study: Study) -> None:
    st.subheader("Results", anchor=False)
    with st.container(horizontal=True, vertical_alignment="center"):
        update = st.button("Update the results")
        _offer_dataset(store, study)
    dataset = _shown_dataset(store, study, update=update)
    if not dataset.people:
        st.markdown("They appear here once somebody has taken part.")
        return
    st.caption(f"As of {datetime.fromtimestamp(dataset.taken, UTC):%H:%M} UTC.")
    with refusals("findings"):
        if (findings := _findings(dataset)).analyses:
            early = study.state(dataset.taken) != StudyState.CLOSED and findings.comparisons
            figure([findings_picture(findings), note(_EARLY) if early else None], "findings")
            _show_habits(dataset, findings)
    with st.expander("Participants"):
        sheet = participants_sheet(dataset)
        rows = [["" if cell is None else str(cell) for cell in row] for row in sheet.rows]
        st.dataframe(pd.DataFrame(rows, columns=list(sheet.header)), hide_index=True)
    with st.expander("A methods paragraph"):
        figure(tag("p", methods_paragraph(dataset)), "methods")
