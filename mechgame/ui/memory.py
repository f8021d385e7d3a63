"""Work that a session keeps from one run to the next."""

from collections.abc import Callable, Hashable
from typing import TypeVar

import streamlit as st

T = TypeVar("T")


def latest(name: str, key: Hashable, compute: Callable[[], T]) -> T:
    """Return `compute()`, run again only when the key changes. Each name keeps one value."""
    kept: dict[Hashable, T] = st.session_state.setdefault(name, {})
    if key not in kept:
        value = compute()
        kept.clear()
        kept[key] = value
    return kept[key]
