"""The keys of one activity's fields."""

from collections.abc import Sequence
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

    def field(self, name: str, first: object) -> dict[str, Any]:
        """Return a field's key and value: as this device last left it, or else `first`.

        The value is also the field's default. A browser can miss a value that is only in the
        session's state, and would then send the default, which would be saved.
        """
        key = kept(f"{self.name}-{name}")
        return {"key": key, "value": st.session_state.get(key, first)}

    def menu(self, name: str, choices: Sequence[Any], first: object) -> dict[str, Any]:
        key, value = self.field(name, first).values()
        at = choices.index(value) if value in choices else 0
        return {"key": key, "options": choices, "index": at}

    def optional_count(self, name: str, label: str, first: object, blank: str) -> int | str | None:
        """Ask in a text box, as a number box with a default cannot be emptied.

        What is no number stays as it was typed, for `read_activity` to name.
        """
        field = self.field(name, "" if first is None else str(first))
        typed: str = st.text_input(
            label, placeholder=blank, max_chars=9, width=160, **field
        ).strip()
        return int(typed) if typed.isdecimal() else typed or None


def tag_of(text: str) -> str:
    """Return what stands for a user's text in a key, which also becomes a CSS class."""
    return sha256(text.encode(errors="replace")).hexdigest()[:12]
