"""A domain's page: the problem, the latest result, and the ways to play."""

from copy import deepcopy

import streamlit as st

from mechgame.classroom.rooms.single_device import SingleDeviceRoom
from mechgame.classroom.rounds.draft import read_draft
from mechgame.classroom.rounds.draft_scenario import draft_of
from mechgame.classroom.rounds.revealed import Revealed, range_shrinks, revealed_scenarios
from mechgame.classroom.rounds.round import Round
from mechgame.mechanisms.scenario import find_mechanism, read_scenario
from mechgame.pictures.scene import Scene
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.domains.catalogue import DOMAINS, METHODS, Domain, Variant
from mechgame.ui.domains.editor import show_editor
from mechgame.ui.domains.pass_the_device import show_pass_the_device
from mechgame.ui.domains.upload import show_upload
from mechgame.ui.how_random import show_how_random
from mechgame.ui.memory import latest
from mechgame.ui.result_actions import offer_result_actions
from mechgame.ui.results import show_result

TABLE, PASSING, FILE = "Table", "Pass the device", "File"


def _choose_variant(domain: Domain) -> Variant:
    if len(domain.variants) == 1:
        return domain.variants[0]
    by_label = {variant.label: variant for variant in domain.variants}
    label = st.segmented_control(
        "Mechanism",
        list(by_label),
        default=domain.variants[0].label,
        required=True,
        key="mechanism",
        bind="query-params",
        label_visibility="collapsed",
    )
    return by_label[label]


def _result(device_room: SingleDeviceRoom, round_id: str) -> tuple[Round, Revealed]:
    round_ = device_room.host.finished_round(round_id)
    return round_, revealed_scenarios(round_)[0]


def _show_latest(device_room: SingleDeviceRoom, variant: Variant) -> str | None:
    """Show the latest round and return its id, or show the example and return None."""
    finished = device_room.host.finished() if device_room.used else []
    if not finished:
        example = variant.example()
        show_result(Scene(read_scenario(example)), "result", variant.key, title="A worked example")
        offer_result_actions(example, "result")
        return None
    round_id = finished[-1].id
    round_, table = latest("latest-result", round_id, lambda: _result(device_room, round_id))
    if range_shrinks(round_):
        st.warning("Players were skipped after numbers were picked, so the chances were not equal.")
    fresh = device_room.page in st.session_state.get("fresh", ())
    show_result(
        Scene.of(table), "result", round_.id, fresh=fresh, title=f"Your round {len(finished)}"
    )
    offer_result_actions(table.data, "result", round_)
    return round_id


def _show_entry(device_room: SingleDeviceRoom, variant: Variant) -> None:
    st.subheader("Play it yourselves", anchor=False)
    example = draft_of(variant.example())
    draft = deepcopy(example)
    if device_room.used:
        with device_room.room() as room:
            if room.runner and room.runner.round.running:
                show_pass_the_device(device_room, room.runner)
                return
            draft = read_draft(room.draft) if room.draft else draft
    way = st.segmented_control(
        "How to enter",
        [TABLE, PASSING, FILE],
        default=TABLE,
        required=True,
        key="way",
        label_visibility="collapsed",
        persist_state="session",
    )
    if way == FILE:
        show_upload(device_room, variant.example(), lambda: st.session_state.update(way=TABLE))
    else:
        show_editor(device_room, draft, example, passing=way == PASSING)


def _show_theory(variant: Variant) -> None:
    with st.expander("Theory, and corrections to the paper" if variant.corrections else "Theory"):
        st.markdown(variant.theory)
        if variant.corrections:
            st.markdown("##### Where mechgame departs from the paper")
            st.markdown("\n".join(f"- {correction}" for correction in variant.corrections))
        st.caption("Toby Walsh, “Mechanisms that Play a Game, not Toss a Coin”, IJCAI 2024.")


def show_domain(path: str) -> None:
    domain = DOMAINS[path]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.title(domain.title, anchor=False)
        variant = _choose_variant(domain)
    kind = find_mechanism(variant.example()["mechanism"])
    method = f"The method is **{kind.method}**: {METHODS[kind.method]}."
    if kind.report.field is None:
        method = "All three of the paper's methods are built on this game."
    st.markdown(f"{domain.problem} {variant.rule} {method}", width=860)
    _show_theory(variant)
    device_room = SingleDeviceRoom(services().registry, visitor.device(), variant.key)
    result, entry = st.columns(2, gap="large")
    with result:
        round_id = _show_latest(device_room, variant)
    with entry:
        _show_entry(device_room, variant)
    with result:  # This comes last, so that the table never waits for a chart.
        show_how_random(round_id)
