"""The parts of a page that show its outcome."""

import streamlit as st

from mechgame.classroom.rounds.revealed import range_shrinks
from mechgame.mechanisms.reach import reach_warning
from mechgame.pictures.chain import chain_picture
from mechgame.pictures.scene import Scene
from mechgame.ui.bridge.components import mount
from mechgame.ui.domains.latest_outcome import outcome_of
from mechgame.ui.domains.table import Table
from mechgame.ui.how_random import show_how_random
from mechgame.ui.result_actions import offer_downloads, offer_what_if
from mechgame.ui.results import show_result
from mechgame.web.markup import join, tag
from mechgame.web.parts import note, notice

_SHRUNK = "Players were skipped after numbers were picked, so the chances were not equal."


def show_outcome(table: Table) -> None:
    """Show the whole chain in one picture: the numbers, their sum, and what that picked."""
    outcome = outcome_of(table)
    scene, round_ = outcome.scene, outcome.round
    shrunk = _SHRUNK if round_ and range_shrinks(round_) else None
    warnings = [shrunk, reach_warning(scene.scenario)]
    html = join(
        tag("h2", outcome.title),
        chain_picture(scene),
        note(outcome.caveat) if outcome.caveat else None,
        *(notice(warning, "warning") for warning in warnings if warning),
    )
    fresh = outcome.is_as_played and table.room.page in st.session_state.get("fresh", ())
    data = {"html": html, "identity": outcome.identity, "fresh": fresh}
    mount("ui/domains/outcome", data, "outcome")


def show_working(table: Table) -> None:
    """Step through the outcome from its start."""
    outcome = outcome_of(table)
    show_result(outcome.scene, "result", outcome.identity, from_start=True)


def offer_actions(table: Table) -> None:
    """Offer the sandbox, and the downloads of a round that was really played."""
    outcome = outcome_of(table)
    with st.container(horizontal=True):
        offer_what_if(outcome.data, "result")
        if outcome.round:
            offer_downloads(outcome.data, outcome.round if outcome.is_as_played else None)


def show_randomness(table: Table) -> None:
    """Show "How random were we?". It is the slowest part, so a page calls it last."""
    round_ = outcome_of(table).round
    # The example also stands in after a round in which nobody typed a number of their own.
    show_how_random(round_.id if round_ else None, example=Scene(table.scenario))
