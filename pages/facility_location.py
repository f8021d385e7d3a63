# title: Facility location
# section: Play
# position: 30
# line: People along a street want a café nearby, and the longest walk should be short.
# example: left-right-middle

import streamlit as st

from mechgame.ui.domains import parts, theory

EXAMPLE = {
    "mechanism": "left-right-middle",
    "players": [
        {"name": "Ana", "location": 1, "numbers": [3]},
        {"name": "Ben", "location": 2, "numbers": [1]},
        {"name": "Cleo", "location": "3.5", "numbers": [0]},
        {"name": "Dev", "location": 9, "numbers": [2]},
    ],
}
table = parts.Table(__file__, EXAMPLE)

st.title("Facility location", anchor=False)
st.markdown(
    "People along a street all want the new café near their home. Everyone picks a number, and "
    "the **remainder** (what is left over when you divide the sum by 4) builds it at the "
    "leftmost home (0), halfway (1 or 2) or at the rightmost home (3)."
)

way = parts.choose_way(table)
if way == "alone":
    parts.play_alone(table.kind.key)
    st.stop()

players, outcome = st.columns(2, gap="medium")
with players:
    parts.show_players(table, way)
with outcome:
    parts.show_outcome(table)
    with st.expander("Step through the working"):
        parts.show_working(table)
    parts.offer_actions(table)

randomness = st.container()

with st.expander("Theory"):
    st.markdown("""
        The method is **game-last**: the reports fix the chances, and then the game makes the
        draw.

        Always building halfway is best, but people at the ends would then lie about where they
        live. A fixed rule that rewards no lie can double the longest walk. Mixing the three sites
        rewards no lie and costs 3/2 of the best on average, which no such rule can beat.
    """)
    st.caption(theory.SOURCE)

# The chart is drawn last, so that nothing else waits for it.
with randomness:
    parts.show_randomness(table)
