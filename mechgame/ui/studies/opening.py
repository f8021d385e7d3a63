"""Making a study, and finding the ones that this browser owns."""

import time
from collections.abc import Callable
from datetime import datetime
from threading import Lock

import streamlit as st

from mechgame.classroom.rooms.hosts import check_host_password
from mechgame.experiments.studies.cautions import design_cautions
from mechgame.experiments.studies.design import write_design
from mechgame.experiments.studies.owning import create_study
from mechgame.experiments.studies.store import StudyStore
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.bridge.components import figure, refusals
from mechgame.ui.downloads import offer_file
from mechgame.ui.studies.designer import design_from_form
from mechgame.web.markup import Child, tag
from mechgame.web.parts import notice, table


class NewStudy:
    """The study that the form has made. Until the form is opened anew, it makes no other.

    A later run can overtake the one that makes the study. That run waits here, and then shows it.
    """

    def __init__(self) -> None:
        self._lock = Lock()
        self._code: str | None = None
        self.shown = False

    def make(self, create: Callable[[], str]) -> None:
        with self._lock:
            self._code, self.shown = self._code or create(), False

    def unshown_code(self) -> str | None:
        with self._lock:
            return None if self.shown else self._code

    def forget_if_shown(self) -> None:
        with self._lock:
            if self.shown:
                self._code, self.shown = None, False


def new_study() -> NewStudy:
    made: NewStudy = st.session_state.setdefault("new-study", NewStudy())
    return made


def _show_owned_studies(store: StudyStore) -> None:
    lines: list[list[Child]] = [
        [
            tag("a", tag("bdi", study.design.name), href=f"experiments?study={study.code}"),
            f"{datetime.fromtimestamp(study.created):%d %b %Y}",
            study.state(time.time()),
            sum(store.headcount(study.code)),
        ]
        for study in store.studies(visitor.device())
    ]
    if lines:
        st.subheader("Your studies", anchor=False)
        figure(table(["Study", "Made", "State", "Started"], lines), "own-studies")


def show_study_opening() -> None:
    registry = services().registry
    store = StudyStore(registry.store.database)
    st.markdown(
        "Make a link for Prolific or a participant pool. People take part alone, over days, and "
        "you get the comparison and a dataset. The form starts with the paper's own question: "
        "are people more random when a mechanism's outcome is at stake?",
        width=860,
    )
    _show_owned_studies(store)
    st.subheader("A new study", anchor=False)
    creating = False
    with refusals("study-design"):
        design = design_from_form()
        if cautions := list(design_cautions(design, time.time())):
            figure([notice(caution, "warning") for caution in cautions], "design-cautions")
        with st.container(horizontal=True, vertical_alignment="bottom"):
            # A form makes the password and the click arrive together.
            with st.form("create-study", border=False, width="content"):
                asks = registry.host_password
                password = st.text_input("Host password", type="password") if asks else ""
                creating = st.form_submit_button("Create the study", type="primary")
            text = write_design(design)
            offer_file("Save the design", "design.json", "application/json", lambda: text)
        if creating:
            visitor.require_cookie()
            device = visitor.device()
            check_host_password(registry, device, visitor.address(), password)
            new_study().make(lambda: create_study(store, design, device).code)
            st.rerun()
    if not creating:
        new_study().forget_if_shown()
