"""Experiments on one device, where participants take their turns one after another."""

from typing import Any

import streamlit as st

from mechgame.classroom.experiment.experimenter import Experimenter
from mechgame.classroom.experiment.trial_screens import invitation, read_batch, recap, trial
from mechgame.classroom.rooms.single_device import EXPERIMENTS, SingleDeviceRoom
from mechgame.experiments.design import Condition, Design
from mechgame.experiments.experiment import Experiment
from mechgame.mechanisms.reading import read_count, read_list
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.bridge.components import Action, mount, refusals
from mechgame.ui.confirming import confirmed
from mechgame.ui.experiments.designer import show_designer
from mechgame.ui.experiments.outcome import show_outcomes
from mechgame.ui.studies.opening import new_study, show_study_opening
from mechgame.ui.studies.study_page import show_study
from mechgame.web.markup import join, tag
from mechgame.web.parts import notice


def _screen(experiment: Experiment) -> dict[str, Any]:
    design = experiment.design
    here = experiment.participants[-1 - design.paired :]
    conditions = [(experiment.condition(player), player) for player in here]
    # A player who ran ahead in the match, or finished solo first, waits for the other.
    for condition in design.order(here[0].place) if here else ():
        if behind := [player for current, player in conditions if current == condition]:
            players = here if condition == Condition.CLASSMATE else behind[:1]
            return {"form": trial(experiment, condition, players)}
    thanks = notice(f"Done. Thank you. {recap(experiment, here[0])}", "good") if here else None
    return {
        "html": join(thanks, tag("p.mg-headline", "Who is next?" if here else "Who is playing?")),
        "form": {
            "type": "names",
            "step": f"{experiment.id}:{len(experiment.participants)}",
            "experiment": experiment.id,
            "count": 1 + design.paired,
            "invitation": invitation(design),
            "label": "I agree: take part" if design.consent else "Take part",
        },
    }


def _show_running(device_room: SingleDeviceRoom, experiment_id: str) -> None:
    experimenter = Experimenter(device_room.host)

    def act(action: Action) -> None:
        if action.get("kind") == "names":
            experimenter.enrol(experiment_id, read_list(action.get("names"), "Names", 2))
        else:
            experimenter.play_moves(read_count(action.get("place"), "Place", 0), read_batch(action))

    with device_room.room() as room:
        screen = _screen(room.experiment) if room.experiment else {}
    mount("experiments/trials/bench", screen, "bench", act)
    warning = "Its moves so far are kept, and nobody can add to them."
    if confirmed("End the experiment", warning, "End it and see the results", experiment_id):
        experimenter.end(experiment_id)
        st.rerun()


def _show_here(device_room: SingleDeviceRoom) -> None:
    st.markdown(
        "The paper relies on people being unpredictable when it pays. Test that here, one person "
        "after another. For a whole class at once, open a room and use its Experiment tab.",
        width=860,
    )

    def start(design: Design) -> None:
        with device_room.room():  # The room is made on first use.
            Experimenter(device_room.host).start(design)

    if device_room.used:
        show_outcomes(Experimenter(device_room.host))
    show_designer(start)


def show_experiments() -> None:
    made = new_study()
    if code := made.unshown_code():
        st.query_params.from_dict({"study": code})
    if code := st.query_params.get("study"):
        with refusals("study"):
            show_study(code)
        made.shown = True
        return
    device_room = SingleDeviceRoom(services().registry, visitor.device(), EXPERIMENTS)
    st.title("Experiments", anchor=False)
    if device_room.used:
        with device_room.room() as room:
            running = room.experiment.id if room.experiment and room.experiment.running else None
        if running:
            _show_running(device_room, running)
            return
    here, by_link = st.tabs(["On this device", "A study by link"], on_change="rerun")
    if here.open:
        with here:
            _show_here(device_room)
    if by_link.open:
        with by_link:
            show_study_opening()
