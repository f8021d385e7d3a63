"""One condition of an experiment as the lab's numbers."""

from typing import NamedTuple

import streamlit as st

from mechgame.experiments.design import Condition
from mechgame.experiments.findings import alphabet_of, human_draws
from mechgame.pictures.lab.study import LabSample
from mechgame.randomness.methods import DEFAULT_METHOD, RUNNING
from mechgame.rooms.experimenter import Experimenter
from mechgame.rooms.hall import Hall
from mechgame.rooms.hosts import Host
from mechgame.rooms.single_device import EXPERIMENTS, SingleDeviceRoom
from mechgame.rooms.store.experiments import ExperimentListing


class Offered(NamedTuple):
    host: Host
    listing: ExperimentListing
    condition: Condition


def offered_experiments(hall: Hall, device: str, hosted: list[str]) -> dict[str, Offered]:
    """By title: this device's own, then the ended ones of the rooms that it hosts."""
    device_room = SingleDeviceRoom(hall, device, EXPERIMENTS)
    hosts = {"This device": device_room.host} | {f"Room {c}": Host(hall, c, device) for c in hosted}
    return {
        f"{place}, experiment {listing.number}: {condition}": Offered(host, listing, condition)
        for place, host in hosts.items()
        for listing in reversed(hall.store.experiments.listings(host.code))
        if host == device_room.host or not listing.running
        for condition in listing.design.conditions
    }


def choose_experiment(offered: dict[str, Offered]) -> LabSample:
    ids = [own.listing.id for own in offered.values()]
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
