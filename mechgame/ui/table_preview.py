"""Reading an uploaded table on a page, where people can see the column map and correct it."""

import hashlib
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import streamlit as st

from mechgame.files.preview.table_preview import table_preview
from mechgame.files.reading.column_map import (
    ColumnMap,
    ColumnRole,
    TableError,
    checked,
    map_file,
    merged,
)
from mechgame.files.reading.file_reading import FileReading
from mechgame.files.reading.jsonfile import read_json
from mechgame.ui.bridge.components import Action, mount
from mechgame.ui.downloads import offer_file
from mechgame.ui.memory import latest
from mechgame.values.errors import InputError
from mechgame.web.markup import join, tag

T = TypeVar("T")

_TITLES = {"": "How your table is read", "options": "The list", "priorities": "The priorities"}
_RELATED_ROLES = (
    {ColumnRole.RANK, ColumnRole.SCORE},
    {ColumnRole.PRIORITY, ColumnRole.POINTS},
    {ColumnRole.MOVE},
)
# With another sheet or header there are other columns.
_RESHAPING = {"sheet", "header_row", "encoding", "transposed"}


def read_with_preview(
    key: str, files: Mapping[str, object], settings: object, read: Callable[[FileReading], T]
) -> T | None:
    """Return what `read` gives, or None while the preview has problems to settle.

    `files` has the main file under "", and any further ones under their names in the map.
    Corrections last for as long as their file does, and `settings` is all else that `read` uses.
    """
    preview, saving = st.container(), st.empty()
    box = saving.expander("Save this column map, or use a saved one")
    saved = box.file_uploader("A saved column map", key=f"{key}-saved-map")
    kept: dict[str, tuple[bytes, ColumnMap]] = st.session_state.setdefault(f"{key}-maps", {})
    base = checked(read_json(saved.getvalue())) if saved else {}
    for part, content in files.items():
        if kept.get(part, [None])[0] != (digest := _digest(content, base)):
            kept[part] = digest, base.get(part, {}) if part else base
    choices = {**kept[""][1], **{part: kept[part][1] for part in files if part}}

    def attempt() -> tuple[FileReading, T | InputError]:
        reading = FileReading(choices)
        try:
            with st.spinner("Reading"):
                return reading, read(reading)
        except InputError as error:
            return reading, error

    def correct(action: Action) -> None:
        digest, column_map = kept[part := action["part"]]
        kept[part] = digest, checked(_corrected(column_map, readings[part], action))

    reading, result = latest(f"{key}-read", _digest(kept, list(files), settings), attempt)
    readings = {"": reading, **reading.parts}
    if reading.sheets or isinstance(result, InputError):
        with preview:
            mount(
                "files/preview/table_preview",
                {"html": _previews(readings, result)},
                f"{key}-preview",
                correct,
            )
        with box:
            text = map_file(reading.as_map())
            offer_file("Column map (JSON)", "column-map.json", "application/json", lambda: text)
    else:
        saving.empty()
    if isinstance(result, InputError) and not isinstance(result, TableError):
        raise result
    return None if isinstance(result, TableError) else result


def _digest(*things: object) -> bytes:
    return hashlib.sha256(repr(things).encode(errors="replace")).digest()


def _previews(readings: Mapping[str, FileReading], result: object) -> str:
    error = result if isinstance(result, TableError) else TableError([])

    def section(part: str, reading: FileReading) -> str:
        problems = error.problems if error.part == part else []
        return tag("section", table_preview(reading, problems, _TITLES[part]), data_part=part)

    return join(
        section(part, reading)
        for part, reading in readings.items()
        if reading.table or reading.sheets or len(readings) == 1
    )


def _corrected(choices: ColumnMap, reading: FileReading, action: Action) -> ColumnMap:
    if "read_as" in action:
        lines = (line.rpartition("=") for line in action["read_as"].splitlines() if "=" in line)
        return {**choices, "read_as": {old.strip(): new.strip() for old, _, new in lines}}
    if "column" in action and reading.table:
        column = reading.table.columns[action["column"]]
        role = ColumnRole(action.get("role") or column.role or ColumnRole.UNUSED)
        # A direction holds for all the columns, and one more column of moves joins the others.
        related = next((roles for roles in _RELATED_ROLES if role in roles), set())
        roles = {c.key: f"{role}:{c.detail}" for c in reading.table.having(*related)}
        detail = action.get("detail", column.detail if column.role in related else "")
        detail = detail or (column.answers[0] if role is ColumnRole.ONLY and column.answers else "")
        return merged(choices, {"columns": {**roles, column.key: f"{role}:{detail}"}})
    if not (change := action.get("change")):
        return {}
    change = change.get(action["part"], change)
    stale: dict[str, Any] = {"columns": None} if change.keys() & _RESHAPING else {}
    return merged(choices, {**stale, **change})
