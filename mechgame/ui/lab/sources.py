"""Choosing whose numbers the lab shows."""

from dataclasses import dataclass, field

import streamlit as st

from mechgame.classroom.rooms.human_numbers import clear_device, human_numbers
from mechgame.randomness.lab.lab_data import LabSample
from mechgame.randomness.sequences.example import simulated_class
from mechgame.randomness.sequences.human_numbers import HumanNumbers
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.bridge.components import figure
from mechgame.ui.classroom.linking import linked_room
from mechgame.ui.confirming import confirmed
from mechgame.ui.lab.experiment_source import choose_experiment, offered_experiments
from mechgame.ui.lab.uploaded_data import ask_for_data
from mechgame.ui.lab.work import progress_bar
from mechgame.values.words import counted
from mechgame.web.parts import notice

DEVICE, ROOM, UPLOADED, EXAMPLE = "This device", "A room", "Own data", "Example"
EXPERIMENT = "An experiment"


@dataclass(frozen=True)
class LabData:
    sample: LabSample
    missed: dict[str, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def _example(why: str = "") -> LabData:
    label = "This is a simulated example: a model of people chose these numbers."
    figure(notice(f"{why} {label}".strip(), "warning"), "source")
    return LabData(LabSample(simulated_class(), simulated=True))


def _rounds(code: str | None) -> HumanNumbers:
    with progress_bar("Reading the rounds") as progress:
        return human_numbers(services().registry, visitor.device(), code, progress)


def _from_rounds(numbers: HumanNumbers, where: str) -> LabData:
    left_out = ""
    if numbers.left_out:
        count = counted(numbers.left_out, "number")
        left_out = f" Left out: {count} rolled, simulated, filled in already or played as a test."
    left_out = f"{left_out} {numbers.damage_note}".rstrip()
    if not numbers.draws:
        return _example(f"Nobody has typed a number in a finished round {where} yet.{left_out}")
    text = f"What people typed in {counted(numbers.rounds, 'finished round')} {where}.{left_out}"
    figure(notice(text), "source")
    return LabData(
        LabSample(numbers.draws, numbers.residues, round_sizes=numbers.round_sizes), notes=[text]
    )


def _offer_clearing() -> None:
    warning = (
        "Every round played on this device is deleted for good, and each page's table goes "
        "back to its example. Rooms and experiments are not touched."
    )
    if confirmed("Clear this device's rounds", warning, "Clear for good", "device"):
        clear_device(services().registry, visitor.device())
        st.rerun()


def _choose_room(linked: str | None, hosted: list[str]) -> str:
    """The address bar follows the choice, so that a refresh keeps it."""
    if linked and linked not in hosted:
        return linked
    code = st.selectbox(
        "Room",
        hosted,
        hosted.index(linked) if linked else 0,
        key="lab-room",
        on_change=lambda: st.query_params.update(room=st.session_state["lab-room"]),
        label_visibility="collapsed",
        width=130,
    )
    st.query_params["room"] = code
    st.button("Refresh", help="Add the rounds that have finished since")
    return code


def choose_source() -> LabData:
    store, device, linked = services().registry.store, visitor.device(), linked_room()
    hosted = [room.code for room in store.list_rooms(device)]
    played = any(room.rounds for room in store.list_rooms(device, personal=True))
    offered = offered_experiments(services().registry, device, hosted)
    kinds = [
        DEVICE,
        *[ROOM] * bool(linked or hosted),
        *[EXPERIMENT] * bool(offered),
        UPLOADED,
        EXAMPLE,
    ]
    if st.session_state.get("lab-source") not in kinds:
        first = ROOM if linked or (hosted and not played) else DEVICE
        if offered and ("experiment" in st.query_params or not (played or linked)):
            first = EXPERIMENT
        st.session_state["lab-source"] = first
    with st.container(horizontal=True, vertical_alignment="center"):
        kind = st.segmented_control(
            "Whose numbers", kinds, required=True, key="lab-source", label_visibility="collapsed"
        )
        code = _choose_room(linked, hosted) if kind == ROOM else None
        sample = choose_experiment(offered) if kind == EXPERIMENT else None
        if kind == DEVICE and played:
            _offer_clearing()
    if code:
        return _from_rounds(_rounds(code), f"in room {code}")
    if linked:
        del st.query_params["room"]
    if sample:
        return LabData(sample) if sample.draws else _example("No person moved in this condition.")
    if kind == DEVICE:
        return _from_rounds(_rounds(None), "on this device")
    if kind == UPLOADED and (read := ask_for_data()):
        sample = LabSample(tuple(read.draws), alphabet=read.alphabet, start=read.start)
        return LabData(sample, read.missed, read.notes)
    return _example("No numbers yet." if kind == UPLOADED else "")
