# title: The modular game
# section: Play
# position: 10
# line: How can people who do not trust each other toss a fair coin?
# example: modular-game

import streamlit as st

from mechgame.ui.domains import parts, theory

MOD_M = {
    "mechanism": "modular-game",
    "players": [
        {"name": "Ana", "numbers": [3]},
        {"name": "Ben", "numbers": [4]},
        {"name": "Cleo", "numbers": [1]},
        {"name": "Dev", "numbers": [0]},
        {"name": "Eli", "numbers": [4]},
    ],
}
PARITY = {
    "mechanism": "modular-game",
    "modulus": 2,
    "players": [{"name": "Ana", "numbers": [1]}, {"name": "Ben", "numbers": [0]}],
}
tables = {
    "Mod m": parts.Table(__file__, MOD_M),
    "Parity": parts.Table(__file__, PARITY, name="parity"),
}

with st.container(horizontal=True, vertical_alignment="bottom"):
    st.title("The modular game", anchor=False)
    rule = st.segmented_control(
        "Mechanism",
        list(tables),
        default="Mod m",
        required=True,
        key="mechanism",
        bind="query-params",
        label_visibility="collapsed",
    )
table = tables[rule]

if rule == "Mod m":
    st.markdown(
        "People who do not trust each other need to pick a winner fairly. Everyone picks a "
        "number, and the **remainder** (what is left over when you divide their sum by the "
        "number of players) is the winner's seat."
    )
else:
    st.markdown(
        "Two people who do not trust each other need to toss a coin. Each picks 0 or 1, and the "
        "**remainder** (what is left over when you divide their sum by 2) says who wins."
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
    if rule == "Mod m":
        st.markdown("""
            All three of the paper's methods are built on this game.

            **Theorem 2.** If one player picks uniformly at random, the remainder is uniform
            whatever the others do.

            **Theorem 3.** If two do, nobody can change the odds alone, so it is a Nash
            equilibrium.

            ##### Where mechgame departs from the paper

            - **Example 1** gives its range as [0, 3), where it means [0, 4).
        """)
    else:
        st.markdown("""
            All three of the paper's methods are built on this game.

            **Theorem 1.** Whoever is predictable can be beaten, so the only equilibrium is for
            both to pick at random. Even and odd are then equally likely: a fair coin that nobody
            tossed.
        """)
    st.caption(theory.SOURCE)

# The chart is drawn last, so that nothing else waits for it.
with randomness:
    parts.show_randomness(table)
