"""The keys of one activity's fields."""

from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any

import streamlit as st

from mechgame.ui.kept_fields import kept


def _sent() -> set[str]:
    """Streamlit sends a value only in the run that sets it, and a quick click can cut that short.

    The browser would then show an empty field, and the next run would save it.
    """
    keys: set[str] = st.session_state.setdefault("sent-fields", set())
    return keys


@dataclass(frozen=True)
class Form:
    name: str
    start: dict[str, Any]
    """This is the activity as it was last saved, which may hold a wrong field."""
    _keys: set[str] = field(default_factory=set)

    def key(self, name: str, first: object) -> str:
        """Return a field's key. It starts as this device last left it, or else with `first`."""
        key = kept(f"{self.name}-{name}")
        if key not in st.session_state or key not in _sent():
            st.session_state[key] = st.session_state.get(key, first)
        self._keys.add(key)
        return key

    def drawn(self) -> None:
        """Note that the run got to the form's end, so the browser has every field's value."""
        _sent().clear()
        _sent().update(self._keys)


def tag_of(text: str) -> str:
    """Return what stands for a user's text in a key, which also becomes a CSS class."""
    return sha256(text.encode(errors="replace")).hexdigest()[:12]
