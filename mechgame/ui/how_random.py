"""The "How random were we?" panel under a result."""

from functools import partial
from typing import Any

import streamlit as st

from mechgame.classroom.rooms.human_numbers import human_numbers
from mechgame.pictures.scene import Scene
from mechgame.randomness.how_random.frame import TITLE, PanelChoice
from mechgame.randomness.how_random.scene_numbers import numbers_in
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.bridge.components import figure, refusals
from mechgame.ui.charts import show_chart
from mechgame.ui.live_region import live_region
from mechgame.ui.memory import latest
from mechgame.ui.shell import page_file
from mechgame.web.markup import tag


def _show_panel(round_id: str | None, code: str | None, example: Scene | None) -> None:
    # The import is late, so that the rest of the page is sent before pandas and Altair load.
    from mechgame.randomness.how_random.panel import AGAIN, MORE_PLAYERS, panel_for

    chosen: dict[str | None, PanelChoice] = st.session_state.setdefault("how-random-choices", {})
    numbers = human_numbers(services().registry, visitor.device(), code)
    asked = (numbers, round_id, chosen.get(round_id, PanelChoice()))
    stand_in = numbers_in([example], example.scenario.mechanism.key) if example else None
    build = partial(panel_for, *asked, in_room=code is not None, example=stand_in)
    panel = latest("how-random-panel", (asked, stand_in), build)
    choice = panel.choice

    def tabs(label: str, field: str, options: dict[str, Any]) -> None:
        key = f"how-random-{field}"

        def choose() -> None:
            chosen[round_id] = choice._replace(**{field: options[st.session_state[key]]})

        if len(options) > 1:
            current = getattr(choice, field)
            st.session_state[key] = next(name for name in options if options[name] == current)
            looks: dict[str, Any] = {"required": True, "label_visibility": "collapsed"}
            st.segmented_control(label, list(options), key=key, on_change=choose, **looks)

    def button(label: str, pressed: PanelChoice) -> None:
        st.button(label, on_click=chosen.update, args=({round_id: pressed},))

    figure(tag(".mg-how-random", panel.heading), "how-random")
    with st.container(horizontal=True):
        tabs("Rounds", "all_rounds", {name: at for at, name in enumerate(panel.scopes)})
        tabs("Chart", "view", {name: name for name in panel.views})
    with st.container():
        show_chart(panel.chart, f"how-random-{choice.view}")
    st.caption(panel.words)
    with st.container(horizontal=True):
        button(AGAIN, choice._replace(draw=choice.draw + 1))
        if panel.paged:
            button(MORE_PLAYERS, choice._replace(page=choice.page + 1))


@live_region()
def show_how_random(
    round_id: str | None, code: str | None = None, example: Scene | None = None
) -> None:
    """Show the panel for a round of a room, or of this device. With no round, show the example."""
    st.subheader(TITLE, anchor=False)
    with refusals("how-random"):
        _show_panel(round_id, code, example)
    st.page_link(
        page_file("randomness"),
        label="Look closer in the lab →",
        query_params={"room": code} if code else None,
    )
