# title: Task allocation
# section: Play
# position: 40
# line: Two workers share some tasks, and only they know how long each would take them.
# example: biased-min-work

import streamlit as st

from mechgame.ui.domains import parts, theory

EXAMPLE = {
    "mechanism": "biased-min-work",
    "tasks": ["Shop", "Cook", "Clean"],
    "players": [
        {"name": "Ana", "times": [3, 6, 2], "numbers": [1, 0, 1]},
        {"name": "Ben", "times": [4, 3, "2.5"], "numbers": [0, 0, 1]},
    ],
}
table = parts.Table(__file__, EXAMPLE)

st.title("Task allocation", anchor=False)
st.markdown(
    "Two workers share some tasks, and only they know how long each would take. For each task "
    "both pick 0 or 1, and the **remainder** (what is left over when you divide the sum by 2) "
    "says who gets it, unless that worker takes over a third longer."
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
        The method is **game-interleaved**: a small game is played at each step of the mechanism.

        **Theorem 4.** Uniform bits and honest times are an equilibrium, and the work then ends
        within 7/4 of the best possible time on average. Always choosing the quicker worker can
        take twice the best. Pay depends on the *other* worker's time, so lying about your own
        cannot raise it.

        ##### Where mechgame departs from the paper

        - **The equilibrium is not unique.** A worker who is over 4/3 times as slow loses the task
          on either bit, and does not care which they play.
        - **The 4/3 test needs exact arithmetic.** Times of 0.4 and 0.3 are exactly on the line,
          and floating point puts them past it.
    """)
    st.caption(theory.SOURCE)

# The chart is drawn last, so that nothing else waits for it.
with randomness:
    parts.show_randomness(table)
