"""Parts of a page that run again by themselves, without interrupting the rest."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec

import streamlit as st

P = ParamSpec("P")


def live_region(
    every_seconds: float | None = None,
) -> Callable[[Callable[P, None]], Callable[P, None]]:
    """Make a function a fragment, in a container of its own.

    If a fragment runs again before its page has been sent, Streamlit sends the page without it.
    The browser closes the gap, and the fragment then lands on whatever came after it.
    """

    def decorate(show: Callable[P, None]) -> Callable[P, None]:
        fragment = st.fragment(show, run_every=every_seconds)

        @wraps(show)
        def contained(*arguments: P.args, **named: P.kwargs) -> None:
            with st.container():
                fragment(*arguments, **named)

        return contained

    return decorate
