"""The keys of one activity's fields."""

from dataclasses import dataclass
from hashlib import sha256
from typing import Any

import streamlit as st

from mechgame.ui.kept_fields import kept


@dataclass(frozen=True)
class Form:
    name: str
    start: dict[str, Any]
    """This is the activity as it was last saved, which may hold a wrong field."""

    def key(self, field: str, first: object) -> str:
        """Return a field's key. It starts as this device last left it, or else with `first`."""
        key = kept(f"{self.name}-{field}")
        st.session_state.setdefault(key, first)
        return key


def tag_of(text: str) -> str:
    """Return what stands for a user's text in a key, which also becomes a CSS class."""
    return sha256(text.encode(errors="replace")).hexdigest()[:12]
