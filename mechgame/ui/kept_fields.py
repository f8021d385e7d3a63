"""Fields that keep their values through a change of tab or page, and through a reload.

Streamlit forgets a field that is not drawn, and a reload starts a new session. So the values
are kept here for each device, in memory only.
"""

from threading import Lock
from typing import Any

import streamlit as st
from cachetools import TTLCache

from mechgame.ui import visitor

_PREFIX = "kept-"  # ui/bridge/streamlit.js finds the fields by it.
_KEPT_SECONDS = 24 * 3600
_MOST_BYTES, _BYTES_PER_ENTRY = 64_000_000, 500


def _size(value: object) -> int:
    return _BYTES_PER_ENTRY + len(repr(value))


_values: TTLCache[tuple[str, str], Any] = TTLCache(_MOST_BYTES, _KEPT_SECONDS, getsizeof=_size)
_lock = Lock()


def keep(name: str, value: object) -> None:
    key = visitor.device(), name
    with _lock:
        if _size(value) <= _MOST_BYTES // 4:
            _values[key] = value
        else:
            _values.pop(key, None)


def recall(name: str, default: Any = None) -> Any:
    key = visitor.device(), name
    with _lock:
        return _values.get(key, default)


def kept(name: str) -> str:
    """Return the `key` for a field, which then starts as this device last left it."""
    key, missing = _PREFIX + name, object()
    if key not in st.session_state and (value := recall(key, missing)) is not missing:
        st.session_state[key] = value
    return key


def keep_changed_fields() -> None:
    """Only changes count, so that an idle second tab does not put its old values back."""
    seen: dict[str, Any] = st.session_state.setdefault("fields-seen", {})
    for key in map(str, list(st.session_state)):
        if key.startswith(_PREFIX):
            value = st.session_state.get(key)
            if key not in seen or seen[key] != value:
                keep(key, value)
                seen[key] = value
