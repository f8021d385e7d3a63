"""A study's own page: its link, its live count, and what its owner can do."""

import time
from collections import Counter

import streamlit as st

from mechgame.experiments.studies.dataset import tally
from mechgame.experiments.studies.owning import (
    delete_participant,
    owned_study,
    owner_link,
    participant_link,
)
from mechgame.experiments.studies.store import StudyStore
from mechgame.experiments.studies.study import (
    DROP_OUT_MINUTES,
    ParticipantStatus,
    Study,
    StudyState,
)
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.bridge.components import figure, refusals
from mechgame.ui.classroom.stage import join_url
from mechgame.ui.confirming import confirmed
from mechgame.ui.live_region import live_region
from mechgame.ui.studies.opening import new_study
from mechgame.ui.studies.results import show_study_results
from mechgame.values.errors import quoted
from mechgame.web.codes import read_code
from mechgame.web.markup import Child, tag
from mechgame.web.parts import note, notice, table

_COUNT_SECONDS = 3
_STATES = {
    StudyState.OPEN: ("Open the study", "Open: people can begin."),
    StudyState.PAUSED: ("Pause", "Paused: nobody new can begin, and those who have can finish."),
    StudyState.CLOSED: ("Close", "Closed: it takes no more moves."),
}


def _state_line(store: StudyStore, study: Study) -> str:
    state, design = study.state(time.time()), study.design
    if state == StudyState.OPEN and store.headcount(study.code)[0] >= design.max_participants:
        return "Full: nobody new can begin, and those who have can finish."
    return _STATES[state][1] + f" Its closing date is {design.closes}." * bool(design.closes)


@live_region(_COUNT_SECONDS)
def _show_count(store: StudyStore, code: str) -> None:
    with refusals("count"):
        study = owned_study(store, code, visitor.device())
        counts = tally(study, store.people(code), time.time())
        if len(counts) > 1:
            counts["all"] = sum(counts.values(), Counter())
        lines: list[list[Child]] = [
            [arm, count.total(), *(count[s] for s in ParticipantStatus)]
            for arm, count in counts.items()
        ]
        header = [
            "Conditions",
            "Started",
            *(standing.capitalize() for standing in ParticipantStatus),
        ]
        rule = f"Dropped out: unfinished after {DROP_OUT_MINUTES} idle minutes. They can come back."
        parts = [tag("p", tag("b", _state_line(store, study))), table(header, lines), note(rule)]
        figure(parts, "study-count")


def _offer_deleting(store: StudyStore, study: Study) -> None:
    with st.popover("Delete a participant"), st.form("delete-participant", True, border=False):
        id_ = st.text_input("Their ID or pseudonym")
        st.caption("All that they did is deleted for good, and the ID can take part again.")
        if st.form_submit_button("Delete them", type="primary"):
            with refusals("delete-participant"):
                delete_participant(store, study.code, id_)
                figure(notice(f"{quoted(id_.strip())} has been deleted.", "good"), "deleted")
    warning = f"Study {study.code}, “{study.design.name}”, is deleted for good, with all its data."
    if confirmed("Delete the study", warning, "Delete it all", study.code):
        store.delete(study.code)
        new_study().shown = True  # Otherwise the page would lead back to it.
        st.query_params.clear()
        st.rerun()


def _offer_controls(store: StudyStore, study: Study) -> None:
    with st.container(horizontal=True):
        for state, (label, _) in _STATES.items():
            if state != study.chosen_state and not study.design.is_past(time.time()):
                st.button(label, on_click=store.set_state, args=(study.code, state))
        with st.popover("Add an owner"):
            st.markdown("For a colleague or another browser. The link works once, within a day.")
            if st.button("Make an owner's link"):
                st.code(owner_link(store, join_url(), study.code), None, wrap_lines=True)
        _offer_deleting(store, study)


def show_study(code: str) -> None:
    visitor.require_cookie()
    store = StudyStore(services().registry.store.database)
    study = owned_study(store, read_code(code), visitor.device(), st.query_params.get("key", ""))
    st.query_params.pop("key", None)
    st.title(f"Study {study.code}", anchor=False)
    figure(tag("p.mg-headline", tag("bdi", study.design.name)), "study-name")
    st.markdown(
        "Send participants this link. On Prolific, switch on URL parameters. For another pool, "
        "add `&id=` and its placeholder for the ID."
    )
    st.code(participant_link(join_url(), study.code), None, wrap_lines=True, width=620)
    if not services().public_url:
        st.caption(
            "People outside your network can open it only if the server has a public address: "
            "see `mechgame serve --public-url`."
        )
    _show_count(store, study.code)
    _offer_controls(store, study)
    show_study_results(store, study)
