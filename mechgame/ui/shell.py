"""The pages, their navigation, and what happens when one refuses its input."""

from collections.abc import Mapping

import streamlit as st

from mechgame.server.locations import PAGES
from mechgame.ui.bridge.components import refusals
from mechgame.ui.kept_fields import keep_changed_fields
from mechgame.ui.menu import MenuEntry, menu_entries
from mechgame.ui.visitor import warn_if_forgetful


def page_file(path: str) -> str:
    """Return the script of the page at `path`, for `st.page_link` and `st.switch_page`."""
    return str(PAGES / f"{path.replace('-', '_')}.py")


def go_to(path: str, query: Mapping[str, str] | None = None) -> None:
    st.switch_page(page_file(path), query_params=query)


def _page(entry: MenuEntry) -> st.Page:
    return st.Page(
        entry.file,
        title=entry.title,
        url_path=entry.path,
        default=entry.path == "home",
        visibility="visible" if entry.listed else "hidden",
    )


def _current_page() -> st.Page:
    sections: dict[str, list[st.Page]] = {}
    for entry in menu_entries():
        sections.setdefault(entry.section, []).append(_page(entry))
    return st.navigation(sections, position="top")


def run_page() -> None:
    st.set_page_config(page_icon="🕓", layout="wide")
    keep_changed_fields()  # This comes first, as this run may no longer draw the fields.
    with refusals("page"):
        _current_page().run()
    keep_changed_fields()
    warn_if_forgetful()
