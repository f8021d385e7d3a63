# title: Peer selection
# section: Play
# position: 50
# line: A group must give a prize to one of its own members.
# example: sequential-elimination

import streamlit as st

from mechgame.ui.domains import parts, theory

RANKINGS = {
    "Ana": ["Ana", "Cleo", "Dev", "Ben"],
    "Ben": ["Ben", "Cleo", "Ana", "Dev"],
    "Cleo": ["Cleo", "Ana", "Ben", "Dev"],
    "Dev": ["Dev", "Ana", "Cleo", "Ben"],
}


def example(mechanism: str, numbers: list[int]) -> dict[str, object]:
    players = [
        {"name": name, "ranking": ranking, "numbers": [number]}
        for (name, ranking), number in zip(RANKINGS.items(), numbers, strict=True)
    ]
    return {"mechanism": mechanism, "players": players}


tables = {
    "Sequential elimination": parts.Table(
        __file__, example("sequential-elimination", [17, 5, 22, 14])
    ),
    "Partition": parts.Table(__file__, example("partition", [1, 1, 0, 0])),
}

with st.container(horizontal=True, vertical_alignment="bottom"):
    st.title("Peer selection", anchor=False)
    rule = st.segmented_control(
        "Mechanism",
        list(tables),
        default="Sequential elimination",
        required=True,
        key="mechanism",
        bind="query-params",
        label_visibility="collapsed",
    )
table = parts.switch_to(rule, tables)

if rule == "Sequential elimination":
    st.markdown(
        "A group must give a prize to one of its own, so they take turns to knock someone out. "
        "Everyone picks a number, and the **remainder** (what is left over when you divide the "
        "sum by the number of possible orders) picks the order of turns."
    )
else:
    st.markdown(
        "A group must give a prize to one of its own, so each half votes for a finalist from "
        "the other half. Everyone else picks 0 or 1, and the **remainder** (what is left over "
        "when you divide the sum by 2) picks between the two."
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

st.subheader("The same players under both rules", anchor=False)
parts.show_side_by_side(table)

randomness = st.container()

with st.expander("Theory"):
    if rule == "Sequential elimination":
        st.markdown(f"""
            The method is **game-first**: the game is played first, and its remainder seeds
            everything that follows.

            **Theorem 5.** In equilibrium two players pick numbers uniformly, and the winner is
            the one left by sincere eliminations made in reverse.

            **Theorem 6.** The mechanism is *responsive*: whatever the others do, any one player
            can change the winner. [See what a fixed order of turns would
            lose](what-if?preset=anonymity).

            ##### Where mechgame departs from the paper

            - **Reverse the turns, not the players.** The last of n players never moves, so
              reversing all n can name the wrong winner.
            - {theory.LARGE_RANGES}
        """)
    else:
        st.markdown("""
            The method is **game-last**: the reports fix the chances, and then the game makes the
            draw.

            The aim is to be *impartial*: nothing you do affects whether you win.

            **Theorem 7.** No deterministic mechanism is both impartial and responsive, so this
            one gives up what sequential elimination has.

            ##### Where mechgame departs from the paper

            - **It is impartial only on average.** A finalist's vote can change the other
              finalist, and so whose bits count. With the bits fixed, that can change the winner.
        """)
    st.caption(theory.SOURCE)

# The chart is drawn last, so that nothing else waits for it.
with randomness:
    parts.show_randomness(table)
