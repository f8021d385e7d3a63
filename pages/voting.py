# title: Voting
# section: Play
# position: 20
# line: A group must pick one option, and every sensible voting rule rewards tactical votes.
# example: random-dictator

import streamlit as st

from mechgame.ui.domains import parts, theory

EXAMPLE = {
    "mechanism": "random-dictator",
    "options": ["Pizza", "Sushi", "Tacos"],
    "players": [
        {"name": "Ana", "ranking": ["Pizza"], "numbers": [3]},
        {"name": "Ben", "ranking": ["Sushi"], "numbers": [1]},
        {"name": "Cleo", "ranking": ["Pizza"], "numbers": [4]},
        {"name": "Dev", "ranking": ["Tacos"], "numbers": [2]},
        {"name": "Eli", "ranking": ["Pizza"], "numbers": [3]},
    ],
}
table = parts.Table(__file__, EXAMPLE)

st.title("Voting", anchor=False)
st.markdown(
    "A group must pick one option, and nobody should gain by voting tactically. So everyone "
    "adds a number to their vote, and the **remainder** (what is left over when you divide the "
    "sum by the number of voters) picks the one vote that counts."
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

        Your vote counts only when you are the dictator, so you may as well be honest. Anyone who
        saw the other numbers could make themselves dictator, which is why plays are sealed. With
        two uniform players, honest voting is an equilibrium, and each option wins in proportion
        to its votes. [When everyone agrees, nobody needs to be random](what-if?preset=agreement).
    """)
    st.caption(theory.SOURCE)

# The chart is drawn last, so that nothing else waits for it.
with randomness:
    parts.show_randomness(table)
