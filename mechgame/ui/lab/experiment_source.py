"""One condition of an experiment as the lab's numbers."""

from typing import NamedTuple

import streamlit as st

from mechgame.classroom.experiment.experimenter import Experimenter
from mechgame.classroom.rooms.hosts import Host
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.classroom.rooms.single_device import EXPERIMENTS, SingleDeviceRoom
from mechgame.experiments.design import Condition
from mechgame.experiments.findings import alphabet_of, human_draws
from mechgame.experiments.store import ExperimentListing
from mechgame.randomness.lab.lab_data import LabSample
from mechgame.randomness.verdicts.methods import DEFAULT_METHOD, RUNNING


class Offered(NamedTuple):
    host: Host
    listing: ExperimentListing
    condition: Condition


def offered_experiments(
    registry: RoomRegistry, device: str, hosted: list[str]
) -> dict[str, Offered]:
    """Return this device's experiments, then the ended ones of its rooms, by title."""
    device_room = SingleDeviceRoom(registry, device, EXPERIMENTS)
    hosts = {"This device": device_room.host} | {
        f"Room {c}": Host(registry, c, device) for c in hosted
    }
    return {
        f"{place}, experiment {listing.number}: {condition}": Offered(host, listing, condition)
        for place, host in hosts.items()
        for listing in reversed(registry.store.experiments.listings(host.code))
        if host == device_room.host or not listing.running
        for condition in listing.design.conditions
    }


def choose_experiment(offered: dict[str, Offered]) -> LabSample:
    ids = [offer.listing.id for offer in offered.values()]
    linked = st.query_params.get("experiment", "")
    start = ids.index(linked) if linked in ids else 0
    title = st.selectbox(
        "Experiment", list(offered), start, label_visibility="collapsed", width=340
    )
    host, listing, condition = offered[title]
    experiment, design = Experimenter(host).load(listing.id), listing.design
    draws = (d for p in experiment.participants for d in human_draws(experiment, p, condition))
    method = RUNNING if experiment.running else DEFAULT_METHOD
    return LabSample(tuple(draws), alphabet=alphabet_of(design), method=method)
