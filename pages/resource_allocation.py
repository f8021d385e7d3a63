# title: Resource allocation
# section: Play
# position: 70
# line: Rooms, topics or time slots cannot be split, and several people want the same one.
# example: probabilistic-serial

import streamlit as st

from mechgame.ui.domains import parts, theory

ROOMS = ["Attic", "Garden", "Balcony", "Cellar"]
RANKINGS = {
    "Ana": ["Garden", "Attic", "Balcony", "Cellar"],
    "Ben": ["Garden", "Balcony", "Attic", "Cellar"],
    "Cleo": ["Attic", "Garden", "Cellar", "Balcony"],
    "Dev": ["Garden", "Attic", "Cellar", "Balcony"],
}


def example(mechanism: str, numbers: list[int]) -> dict[str, object]:
    players = [
        {"name": name, "ranking": ranking, "numbers": [number]}
        for (name, ranking), number in zip(RANKINGS.items(), numbers, strict=True)
    ]
    return {"mechanism": mechanism, "options": ROOMS, "players": players}


tables = {
    "Probabilistic serial": parts.Table(__file__, example("probabilistic-serial", [11, 2, 9, 6])),
    "Random priority": parts.Table(__file__, example("random-priority", [9, 20, 3, 7])),
}

with st.container(horizontal=True, vertical_alignment="bottom"):
    st.title("Resource allocation", anchor=False)
    rule = st.segmented_control(
        "Mechanism",
        list(tables),
        default="Probabilistic serial",
        required=True,
        key="mechanism",
        bind="query-params",
        label_visibility="collapsed",
    )
table = parts.switch_to(rule, tables)

if rule == "Probabilistic serial":
    st.markdown(
        "Several people want the same room, so all “eat” their favourites at one speed to earn "
        "shares. Everyone picks a number, and the **remainder** (what is left over when you "
        "divide the sum by the number of possible draws) turns shares into rooms, fairly on "
        "average."
    )
else:
    st.markdown(
        "Several people want the same room, so they queue, and each takes the best that is "
        "left. Everyone picks a number, and the **remainder** (what is left over when you "
        "divide the sum by the number of possible queues) picks the queue."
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
    if rule == "Probabilistic serial":
        st.markdown("""
            The method is **game-last**: the reports fix the chances, and then the game makes the
            draw.

            Nobody envies anyone else's shares, though a clever misreport can gain.

            **Theorem 9.** Every share is a multiple of 1/(n!)ᵐ, so a finite game can make the
            draw. Usually a far smaller range will do.

            **Theorem 10.** Two uniform players make that game an equilibrium.

            ##### Where mechgame departs from the paper

            - **The threshold must be strict.** With the printed ≥, remainder 0 hands the first
              player items in which they have no share.
            - **One threshold is fair only on average.** If three players agree, one of them gets
              everything. The balanced draw keeps the same shares, and with full rankings keeps
              bundle sizes within one of each other.
            - **Small numbers favour the first player,** so past a million mechgame asks for a
              full-length string of digits.
        """)
    else:
        st.markdown(f"""
            The method is **game-first**: the game is played first, and its remainder seeds
            everything that follows.

            **Theorem 11.** Uniform numbers and honest rankings are an equilibrium. With one item
            each the result is Pareto efficient. The game has to come first, because the chances
            are too hard to compute in advance. [See the cost of playing the game
            last](what-if?preset=priority-game-last).

            ##### Where mechgame departs from the paper

            - {theory.LARGE_RANGES}
            - {theory.COMPACT_ORDERING}
        """)
    st.caption(theory.SOURCE)

# The chart is drawn last, so that nothing else waits for it.
with randomness:
    parts.show_randomness(table)
