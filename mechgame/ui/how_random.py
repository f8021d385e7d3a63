"""The "How random were we?" panel under a result."""

from functools import partial

import streamlit as st

from mechgame.classroom.rooms.human_numbers import human_numbers
from mechgame.pictures.scene import Scene
from mechgame.randomness.how_random.frame import TITLE, PanelChoice, read_choice
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.bridge.components import Action, mount, refusals
from mechgame.ui.live_region import live_region
from mechgame.ui.memory import latest
from mechgame.ui.shell import page_file


@live_region()
def show_how_random(
    round_id: str | None, code: str | None = None, example: Scene | None = None
) -> None:
    """Show the panel for a round of a room, or of this device. With no round, show an example."""
    # The import is late, so that the rest of the page is sent before pandas and Altair load.
    from mechgame.randomness.how_random.panel import how_random_panel

    chosen: dict[str | None, PanelChoice] = st.session_state.setdefault("how-random-choices", {})

    def choose(action: Action) -> None:
        chosen[round_id] = read_choice(action)

    st.subheader(TITLE, anchor=False)
    with refusals("how-random"):
        numbers = human_numbers(services().registry, visitor.device(), code)
        asked = (numbers, round_id, chosen.get(round_id, PanelChoice()))
        draw = partial(how_random_panel, *asked, in_room=code is not None)
        panel = latest("how-random-panel", asked, draw)
        mount("randomness/how_random/how_random", {"html": panel}, "how-random", choose)
    st.page_link(
        page_file("randomness"),
        label="Look closer in the lab →",
        query_params={"room": code} if code else None,
    )
