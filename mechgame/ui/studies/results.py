"""A study's results and its dataset, on its owner's page."""

import io
import zipfile

import pandas as pd
import streamlit as st

from mechgame.pictures.experiments import findings_picture
from mechgame.pictures.markup import tag
from mechgame.pictures.parts import note
from mechgame.randomness.conditions import Findings
from mechgame.studies.dataset import Dataset
from mechgame.studies.design import write_design
from mechgame.studies.export import export_files, participants_sheet
from mechgame.studies.methods import methods_paragraph
from mechgame.studies.store import StudyStore
from mechgame.studies.study import Study, StudyState
from mechgame.ui.components import figure, refusals
from mechgame.ui.downloads import offer_file
from mechgame.ui.lab.work import progress_bar
from mechgame.ui.memory import latest

_EARLY = (
    "The study is not closed. Fix its size in advance: stopping when a comparison looks clear "
    "makes a false alarm likelier than its p-value says."
)


def _findings(dataset: Dataset) -> Findings:
    """Kept for the session until somebody moves or leaves."""

    def analyse() -> Findings:
        with progress_bar("Simulating generators to compare with") as progress:
            return dataset.findings(progress)

    state = tuple((person.place, person.moves) for person in dataset.people)
    return latest("findings", (dataset.study.code, state), analyse)


def _offer_dataset(store: StudyStore, study: Study) -> None:
    def archive() -> bytes:
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as files:
            for name, content in export_files(Dataset.of(store, study), ids=ids).items():
                files.writestr(name, content)
        return packed.getvalue()

    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Update the results")
        buttons = st.container(horizontal=True, width="content")
        ids = not st.toggle("Pseudonyms in the draws", True)
    with buttons:
        offer_file("The dataset (zip)", f"study-{study.code}.zip", "application/zip", archive)
        design = write_design(study.design)
        offer_file("Save the design", "design.json", "application/json", lambda: design)


def show_study_results(store: StudyStore, study: Study) -> None:
    st.subheader("Results", anchor=False)
    _offer_dataset(store, study)
    dataset = Dataset.of(store, study)
    if not dataset.people:
        st.markdown("They appear here once somebody has taken part.")
        return
    with refusals("findings"):
        if (findings := _findings(dataset)).analyses:
            early = study.state(dataset.taken) != StudyState.CLOSED and findings.comparisons
            figure([findings_picture(findings), note(_EARLY) if early else None], "findings")
    with st.expander("Participants"):
        sheet = participants_sheet(dataset)
        rows = [["" if cell is None else str(cell) for cell in row] for row in sheet.rows]
        st.dataframe(pd.DataFrame(rows, columns=list(sheet.header)), hide_index=True)
    with st.expander("A methods paragraph"):
        figure(tag("p", methods_paragraph(dataset)), "methods")
