"""A result on a page: the stepped reveal, its warnings and its properties."""

from collections.abc import Sequence

import streamlit as st

from mechgame.classroom.rounds.revealed import Revealed
from mechgame.mechanisms.reach import reach_warning
from mechgame.pictures.scene import Scene
from mechgame.pictures.stepping.reveal import reveal_data
from mechgame.pictures.views import view_of
from mechgame.ui.bridge.components import mount
from mechgame.values.words import listed
from mechgame.web.markup import join
from mechgame.web.parts import check_list, notice


def show_result(scene: Scene, key: str, identity: str, *, from_start: bool = False) -> None:
    view = view_of(scene)
    warning = reach_warning(scene.scenario)
    data = reveal_data(identity, view.frames(), view.headline(), from_start=from_start)
    closing = join(warning and notice(warning, "warning"), check_list(view.checks()))
    mount("pictures/stepping/reveal", {**data, "closing": closing}, key)


def choose_table(tables: Sequence[Revealed], key: str) -> Revealed:
    """A round that was played in pairs has one result per pair."""
    if len(tables) == 1:
        return tables[0]
    pairs = [listed(table.scenario.mechanism.names) for table in tables]
    return tables[
        st.selectbox("Pair", range(len(pairs)), format_func=pairs.__getitem__, key=f"{key}-pair")
    ]
