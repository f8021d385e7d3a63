"""The first page."""

import streamlit as st

from mechgame.mechanisms.samples import sample
from mechgame.mechanisms.scenario import read_scenario
from mechgame.pictures.chain import chain_picture, subject_picture
from mechgame.pictures.scene import Scene
from mechgame.pictures.views import VIEWS
from mechgame.ui.bridge.components import figure
from mechgame.ui.classroom.opening import offer_new_room
from mechgame.ui.menu import MenuEntry, menu_entries
from mechgame.ui.shell import go_to
from mechgame.web.markup import tag

_ALONE = {"way": "alone"}
_CARDS_IN_ROW = 4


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
        if st.button("Play alone, for points"):
            go_to("modular-game", _ALONE)
        if st.button("Take the ten-minute lesson"):
            go_to("lesson")
    st.markdown("After Toby Walsh, “Mechanisms that Play a Game, not Toss a Coin”, IJCAI 2024.")


def _show_card(entry: MenuEntry) -> None:
    st.page_link(entry.file, label=f"**{entry.title}** →")
    playable = entry.example in VIEWS
    picture = tag(".mg-thumbnail", subject_picture(_example(entry.example))) if playable else None
    figure([picture, tag("p", entry.line)], f"card-{entry.path}")
    if playable:
        st.page_link(entry.file, label=":blue[Alone, for points →]", query_params=_ALONE)


def show_home() -> None:
    words, example = st.columns(2, gap="large")
    with words:
        _introduce()
    with example:
        figure(chain_picture(_example("random-dictator")), "example")
    st.subheader("Play on this device", anchor=False)
    cards = [entry for entry in menu_entries() if entry.line and entry.listed]
    for start in range(0, len(cards), _CARDS_IN_ROW):
        for column, entry in zip(st.columns(_CARDS_IN_ROW), cards[start:], strict=False):
            with column.container(border=True, height="stretch"):
                _show_card(entry)
