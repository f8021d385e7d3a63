"""Download buttons whose files are made only when pressed."""

from collections.abc import Callable, Sequence

import streamlit as st

from mechgame.values.errors import InputError
from mechgame.web.sheets import XLSX_MIME, Sheet, to_csv, to_xlsx

Sheets = Callable[[], Sequence[Sheet]]


def offer_file(label: str, name: str, mime: str, make: Callable[[], str | bytes]) -> None:
    st.download_button(label, make, name, mime, key=f"download-{name}-{label}", on_click="ignore")


def _written(write: Callable[..., bytes], make: Sheets) -> bytes:
    """A download has no page on which to refuse, so the file itself gives the reason."""
    try:
        return write(*make())
    except InputError as error:
        return write(Sheet("Not exported", ["reason"], [[str(error)]]))


def offer_csv(label: str, stem: str, make: Sheets) -> None:
    offer_file(label, f"{stem}.csv", "text/csv", lambda: _written(to_csv, make))


def offer_xlsx(label: str, stem: str, make: Sheets) -> None:
    offer_file(label, f"{stem}.xlsx", XLSX_MIME, lambda: _written(to_xlsx, make))
