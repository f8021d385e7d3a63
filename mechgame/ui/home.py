"""The first page."""

import streamlit as st

from mechgame.mechanisms.samples import sample
from mechgame.mechanisms.scenario import read_scenario
from mechgame.pictures.scene import Scene
from mechgame.pictures.stepping.reveal import reveal_data
from mechgame.pictures.views import view_of
from mechgame.ui.bridge.components import mount
from mechgame.ui.classroom.opening import offer_new_room
from mechgame.ui.domains.catalogue import DOMAINS
from mechgame.ui.shell import go_to, page_file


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
        if st.button("Take the ten-minute lesson"):
            go_to("lesson")
    st.caption("After Toby Walsh, “Mechanisms that Play a Game, not Toss a Coin”, IJCAI 2024.")


def _show_example() -> None:
    view = view_of(Scene(read_scenario(sample("random-dictator"))))
    frames = view.frames()
    data = reveal_data("home", frames, view.headline())
    walking = [frame.chapter for frame in frames].index("Sum")
    mount("pictures/stepping/reveal", {**data, "start": walking}, "example")


def show_home() -> None:
    words, example = st.columns(2, gap="large")
    with words:
        _introduce()
    with example:
        _show_example()
    st.subheader("Play on this device", anchor=False)
    cards = [(path, domain.title, domain.problem) for path, domain in DOMAINS.items()]
    cards.append(("randomness", "Randomness lab", "How random were you, beside a generator?"))
    for start in range(0, len(cards), 4):
        for column, (path, title, line) in zip(
            st.columns(4, border=True), cards[start:], strict=False
        ):
            column.page_link(page_file(path), label=f"**{title}** →")
            column.markdown(line)
