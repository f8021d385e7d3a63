# title: School choice
# section: Play
# position: 60
# line: Schools have few seats, so a lottery breaks the ties between students.
# example: deferred-acceptance

import streamlit as st

from mechgame.ui.domains import parts, theory

EXAMPLE = {
    "schools": [
        {"name": "Hill", "capacity": 2, "priorities": [["Eli"]]},
        {"name": "Lake", "capacity": 1, "priorities": [["Ana", "Ben"]]},
        {"name": "Park", "capacity": 2, "priorities": []},
    ],
    "players": [
        {"name": "Ana", "ranking": ["Hill", "Lake", "Park"], "numbers": [73]},
        {"name": "Ben", "ranking": ["Hill", "Lake", "Park"], "numbers": [18]},
        {"name": "Cleo", "ranking": ["Hill", "Park", "Lake"], "numbers": [101]},
        {"name": "Dev", "ranking": ["Lake", "Hill", "Park"], "numbers": [46]},
        {"name": "Eli", "ranking": ["Lake", "Hill", "Park"], "numbers": [62]},
    ],
}
tables = {
    "Deferred acceptance": parts.Table(__file__, {"mechanism": "deferred-acceptance", **EXAMPLE}),
    "Immediate acceptance": parts.Table(__file__, {"mechanism": "immediate-acceptance", **EXAMPLE}),
}

with st.container(horizontal=True, vertical_alignment="bottom"):
    st.title("School choice", anchor=False)
    rule = st.segmented_control(
        "Mechanism",
        list(tables),
        default="Deferred acceptance",
        required=True,
        key="mechanism",
        bind="query-params",
        label_visibility="collapsed",
    )
table = parts.switch_to(rule, tables)

if rule == "Deferred acceptance":
    st.markdown(
        "Schools have few seats, and hold each one only until a student with a better claim "
        "asks. Everyone picks a number, and the **remainder** (what is left over when you "
        "divide the sum by the number of possible queues) picks the queue that breaks ties."
    )
else:
    st.markdown(
        "Schools have few seats, and give them for good to those who ask first, as Boston's "
        "once did. Everyone picks a number, and the **remainder** (what is left over when you "
        "divide the sum by the number of possible queues) picks the queue that breaks ties."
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
    if rule == "Deferred acceptance":
        st.markdown(f"""
            The method is **game-first**: the game is played first, and its remainder seeds
            everything that follows.

            **Theorem 8.** Uniform numbers and honest rankings are an equilibrium, and the
            matching is *stable*: no school turns you away for someone of lower priority. Schools
            only hold students until someone better applies, so aiming high costs nothing.

            Students cannot gain by lying, but [a school can](what-if?preset=school-manipulation).

            ##### Where mechgame departs from the paper

            - {theory.LARGE_RANGES}
            - {theory.COMPACT_ORDERING}
            - **One ordering serves every school,** unless you set “Ties in priority” to a game
              for each priority group, as the paper's text has it.
            - **Theorem 8 asks for more with a game for each group:** two students who play at
              random in every group whose order matters, not two in the whole class. [See
              why](what-if?preset=correction-10).
            - **1000!** is about 4.0 × 10²⁵⁶⁷: it has 2,568 digits, and the paper's exponent is
              one too high.
        """)
    else:
        st.markdown("""
            The method is **game-first**: the game is played first, and its remainder seeds
            everything that follows.

            In round k everyone without a seat applies to their k-th choice. Miss your first
            choice, and your second may have gone to people who ranked it first, whatever your
            priority. So the matching need not be *stable*, and it can pay to lie. The paper does
            not treat this mechanism: it is the classic contrast to deferred acceptance, from
            Abdulkadiroğlu and Sönmez, “School Choice: A Mechanism Design Approach” (2003). [See a
            lie that pays](what-if?preset=boston-manipulation).
        """)
    st.caption(theory.SOURCE)

# The chart is drawn last, so that nothing else waits for it.
with randomness:
    parts.show_randomness(table)
