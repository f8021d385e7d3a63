"""Playing from a file or from pasted cells, after showing what was understood."""

import secrets
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from mechgame.classroom.rooms.single_device import SingleDeviceRoom
from mechgame.classroom.rounds.draft import MAX_DRAFT_OPTIONS, MAX_DRAFT_PLAYERS
from mechgame.classroom.rounds.draft_scenario import draft_of
from mechgame.files.preview.understood import understood_picture
from mechgame.files.reading.column_map import PARTS
from mechgame.files.reading.evenness import coin_toss_warning
from mechgame.files.reading.file_reading import FileReading
from mechgame.files.reading.load import load
from mechgame.files.reading.numbers import roll_missing
from mechgame.files.reading.people import PlayerSample, TooManyPlayersError
from mechgame.files.reading.understood import Understood, understand
from mechgame.files.writing.results import scenario_sheet, template_sheet
from mechgame.mechanisms.base import Mechanism
from mechgame.mechanisms.reading import MAX_PLAYERS
from mechgame.mechanisms.scenario import find_mechanism
from mechgame.ui.bridge.components import figure, refusals
from mechgame.ui.domains.editor import replace_table
from mechgame.ui.downloads import offer_csv, offer_xlsx
from mechgame.ui.kept_fields import kept
from mechgame.ui.settings import ask_settings
from mechgame.ui.table_preview import read_with_preview
from mechgame.values.words import listed
from mechgame.web.parts import notice

_SAMPLE = 300


def _further_files(kind: type[Mechanism]) -> dict[str, Any]:
    labels, listing = {}, kind.option_list
    if listing.field and kind.report.field == "ranking":
        labels["options"] = f"{listing.noun}s, one per row, with any capacities"
    if listing.priorities:
        labels["priorities"] = "Priorities: a row per student, a column per school"
    uploads = {name: st.file_uploader(label, key=f"file-{name}") for name, label in labels.items()}
    return {name: upload.getvalue() for name, upload in uploads.items() if upload}


def _request(kind: type[Mechanism]) -> dict[str, Any] | None:
    """Ask for a file and its settings, and return the arguments for `load`."""
    upload = st.file_uploader("CSV, TSV, xlsx, scenario JSON or PrefLib", key=f"file-{kind.key}")
    label = "Or paste cells from a spreadsheet"
    pasted = "" if upload else st.text_area(label, height=68, key=kept(f"pasted-{kind.key}"))
    request: dict[str, Any] = {"mechanism": kind.key}
    if kind.settings or (kind.option_list.field and kind.report.field == "ranking"):
        with st.expander("Settings and further files"):
            request |= _further_files(kind)
            request["settings"] = ask_settings(kind.settings, f"file-{kind.key}", "As in the file")
    if upload:
        return {**request, "content": upload.getvalue(), "filename": upload.name}
    return {**request, "content": pasted} if pasted.strip() else None


def _load(request: dict[str, Any], form_range: str, reading: FileReading) -> Understood:
    if form_range:
        reading.choices["modulo"] = form_range
    found = load(**request, reading=reading)
    scenario = find_mechanism(request["mechanism"]).completed(found.scenario, len(found.players))
    if found.needs_numbers and scenario != found.scenario:
        return replace(understand(scenario, found.layout, []), notes=found.notes)
    return found


def _understand(request: dict[str, Any]) -> Understood | None:
    """Ask whatever the file leaves open."""
    files = {"": request["content"]} | {part: request[part] for part in PARTS if part in request}
    state, key = st.session_state, f"sample-{hash(request['content'])}"  # Each file asks anew.
    sample = PlayerSample(state[f"{key}-size"], state[f"{key}-seed"]) if state.get(key) else None
    range_key = f"form-range-{hash(request['content'])}"
    form_range = state.get(range_key, "").strip()
    settings = request["mechanism"], request.get("settings"), sample, form_range
    found, is_large = None, sample is not None
    try:
        read = partial(_load, {**request, "sample": sample}, form_range)
        found = read_with_preview("upload", files, settings, read)
    except TooManyPlayersError as error:
        figure(notice(f"{error} You can play a sample of them.", "warning"), "too-many")
        is_large = True
    finally:
        # The field stays after a refusal, so that a wrong range can be corrected.
        if form_range or (found and found.form):
            st.text_input(
                "The form asked for numbers from",
                placeholder=found.form.words if found and found.form else None,
                key=range_key,
                width=260,
            )
    if is_large:
        _ask_for_sample(key)
    return found


def _ask_for_sample(key: str) -> None:
    with st.container(horizontal=True):
        st.number_input("Players to sample", 1, MAX_PLAYERS, _SAMPLE, key=f"{key}-size")
        st.number_input("Seed", 0, 10**9, 0, key=f"{key}-seed")
    st.toggle("Use this sample", key=key)


def _offer_to_play(
    device_room: SingleDeviceRoom, found: Understood, to_table: Callable[[], None]
) -> None:
    scenario, missing = found.scenario, found.without_numbers
    revealed_forms = st.session_state.setdefault("revealed-forms", [])

    def play(played: Mapping[str, Any], rolled: tuple[str, ...] = ()) -> None:
        device_room.play_file(played, rolled, human=human, form=found.form)
        if human and found.form:
            revealed_forms.append(found.form)
        st.session_state.setdefault("fresh", set()).add(device_room.page)
        st.rerun()

    def edit() -> None:
        with refusals("to-table"):
            replace_table(device_room, draft_of(scenario))
            to_table()

    if missing:
        advice = (
            "Type them or roll them" if found.needs_numbers else "They count as 0 unless rolled"
        )
        figure(notice(f"No numbers from {listed(missing, 4)}. {advice}.", "warning"), "missing")
    if warning := coin_toss_warning(found.players, missing):
        figure(notice(warning, "warning"), "coin-toss")
    rounds = len(device_room.host.finished()) if device_room.used else 0
    # A form's answers are people's, but revealing them again is not another sample.
    is_new_form = found.form not in (None, *revealed_forms)
    human = not found.needs_numbers and st.checkbox(
        "People chose these numbers: chart them",
        value=is_new_form,
        key=f"human-{rounds}-{is_new_form}",  # Each round asks anew.
    )
    with st.container(horizontal=True):
        if not found.needs_numbers and st.button("Reveal", type="primary"):
            play(scenario)
        style: Any = "primary" if found.needs_numbers else "secondary"
        if missing and st.button("Roll the missing numbers and reveal", type=style):
            play(roll_missing(scenario, secrets.randbits(128)), missing)
        listed_options = () if found.options == found.players else found.options
        if len(found.players) <= MAX_DRAFT_PLAYERS and len(listed_options) <= MAX_DRAFT_OPTIONS:
            st.button("Type them in the table" if missing else "Edit in the table", on_click=edit)
        elif missing:
            offer_xlsx(
                "Get a sheet to type them in", "mechgame", lambda: [scenario_sheet(scenario)]
            )


def show_upload(
    device_room: SingleDeviceRoom, example: Mapping[str, Any], to_table: Callable[[], None]
) -> None:
    kind = find_mechanism(example["mechanism"])
    with st.container(horizontal=True):
        stem = f"{device_room.page}-template"
        offer_csv("Template (CSV)", stem, lambda: [template_sheet(example)])
        offer_xlsx("Template (xlsx)", stem, lambda: [template_sheet(example)])
    with refusals("upload"):
        if (request := _request(kind)) and (found := _understand(request)):
            figure(understood_picture(found), "understood")
            _offer_to_play(device_room, found, to_table)
