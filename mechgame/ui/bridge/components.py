"""The bridge to the browser: one Streamlit component that can show any of our scripts."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import streamlit as st

from mechgame.server.kit import kit_url
from mechgame.values.errors import InputError
from mechgame.web.markup import Child, join
from mechgame.web.parts import notice

Action = Mapping[str, Any]
Handler = Callable[[Action], Mapping[str, Any] | None]

# Streamlit sends this with every update, so it only fetches the real code, which is cached.
_LOADER = """export default function (component) {
  const [data] = component.data
  const kit = import(new URL(`${data.kit}/ui/bridge/mount.js`, location.href))
  kit.then(({ update }) => update({ ...component, data }))
  return () => kit.then(({ dispose }) => dispose(component.parentElement))
}"""
_component = st.components.v2.component("mechgame", js=_LOADER, isolate_styles=False)


def mount(view: str, data: Mapping[str, Any], key: str, on_action: Handler | None = None) -> None:
    """Show the script whose path in the package is `view`, without its ".js".

    The browser repeats an action until it sees the reply, so none is lost in a reconnection.
    With `watch` in the data, the page or fragment runs again when that signal moves.
    """
    # The payload goes in a list, as Streamlit would import pandas to search a dict for data frames.
    payload = {"view": view, "key": key, "kit": kit_url(), **data}
    if on_action is None and "watch" not in data:
        _component(key=key, data=[payload])
        return
    # The reply is changed in place. Writing to the session state would let a rerun interrupt the
    # handler between doing the action and noting that it is done.
    reply: dict[str, Any] = st.session_state.setdefault(f"{key}:reply", {})

    def handle() -> None:
        # An action can arrive after its view has gone. The browser keeps it for the view's return.
        action = st.session_state.get(key, {}).get("action")
        if on_action and isinstance(action, dict) and action.get("id") != reply.get("id"):
            try:
                answer = on_action(action) or {}
            except InputError as error:
                answer = {"error": str(error), "cause": type(error).__name__}
            reply.clear()
            reply.update(answer, id=action.get("id"))

    _component(
        key=key,
        data=[{**payload, "reply": reply}],
        on_action_change=handle,
        on_wake_change=lambda: None,
    )


def figure(content: Child, key: str) -> None:
    """Show our markup. Unlike Streamlit's text elements, this runs no Markdown."""
    mount("ui/bridge/figure", {"html": join(content)}, key)


@contextmanager
def refusals(key: str) -> Iterator[None]:
    """Show a refusal in place, and carry on with the rest of the page."""
    try:
        yield
    except InputError as error:
        figure(notice(str(error), "error"), f"{key}-refusal")
