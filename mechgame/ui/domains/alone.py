"""Alone, for points: a series on one device, against simulated players who learn."""

import streamlit as st

from mechgame.classroom.activities.ready import FOR_POINTS


def play_alone(mechanism_key: str) -> None:
    """Draw the whole of this way to play."""
    st.markdown(FOR_POINTS[mechanism_key].question)
