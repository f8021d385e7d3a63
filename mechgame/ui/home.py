"""The first page."""

from typing import NamedTuple

import streamlit as st

from mechgame.mechanisms.samples import sample
from mechgame.mechanisms.scenario import read_scenario
from mechgame.pictures.chain import chain_picture, subject_picture
from mechgame.pictures.scene import Scene
from mechgame.ui.bridge.components import figure
from mechgame.ui.classroom.opening import offer_new_room
from mechgame.ui.shell import go_to, page_file
from mechgame.web.markup import tag

_ALONE = {"way": "alone"}
_CARDS_IN_ROW = 4


class Card(NamedTuple):
    path: str
    title: str
    question: str
    mechanism: str


CARDS = (
    Card("modular-game", "The modular game", "Who wins, with no coin to toss?", "modular-game"),
    Card("voting", "Voting", "What shall we all eat?", "random-dictator"),
    Card("facility-location", "Facility location", "Where does the café go?", "left-right-middle"),
    Card("task-allocation", "Task allocation", "Who does which chore?", "biased-min-work"),
    Card(
        "peer-selection", "Peer selection", "Which of us gets the prize?", "sequential-elimination"
    ),
    Card("school-choice", "School choice", "Who gets the last seat?", "deferred-acceptance"),
    Card(
        "resource-allocation",
        "Resource allocation",
        "Who gets the best room?",
        "probabilistic-serial",
    ),
)


def _example(mechanism: str) -> Scene:
    return Scene(read_scenario(sample(mechanism)))


def _introduce() -> None:
    st.title("Play a game. Don't toss a coin.", anchor=False)
    st.markdown(
        "Lotteries pick who gets the school place, the best room or the last word, and the "
        "losers have to trust the draw. Here nobody draws. **Everyone types a number, and the "
        "remainder of the sum decides.** If just one of you picks at random, the result is "
        "perfectly fair, and anyone who can add can check it."
    )
    with st.container(horizontal=True):
        offer_new_room()
        if st.button("Join a room"):
            go_to("join")
    with st.container(horizontal=True):
        if st.button("Play alone, for points"):
            go_to("modular-game", _ALONE)
        if st.button("Take the ten-minute lesson"):
            go_to("lesson")
    st.markdown("After Toby Walsh, “Mechanisms that Play a Game, not Toss a Coin”, IJCAI 2024.")


def _show_card(card: Card) -> None:
    st.page_link(page_file(card.path), label=f"**{card.title}** →")
    picture = subject_picture(_example(card.mechanism))
    figure([tag("p", card.question), tag(".mg-thumbnail", picture)], f"card-{card.path}")
    st.page_link(page_file(card.path), label="Alone, for points", query_params=_ALONE)


def show_home() -> None:
    words, example = st.columns(2, gap="large")
    with words:
        _introduce()
    with example:
        figure(chain_picture(_example("random-dictator")), "example")
    st.subheader("Play on this device", anchor=False)
    rows = (st.columns(_CARDS_IN_ROW, border=True) for _ in range(0, len(CARDS) + 1, _CARDS_IN_ROW))
    columns = [column for row in rows for column in row]
    for column, card in zip(columns, CARDS, strict=False):
        with column:
            _show_card(card)
    with columns[len(CARDS)]:
        st.page_link(page_file("randomness"), label="**Randomness lab** →")
        st.markdown("How random were you, beside a generator?")
