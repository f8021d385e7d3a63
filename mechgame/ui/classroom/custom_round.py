"""The host's form for a round with their own options."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from mechgame.classroom.rooms.hosts import Host
from mechgame.classroom.rounds.round import Flow
from mechgame.classroom.rounds.setup import MAX_ROOM_OPTIONS, MAX_SECONDS, Setup
from mechgame.files.reading.lists import read_options
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.base import Mechanism
from mechgame.mechanisms.option_list import Option
from mechgame.ui.bridge.components import figure, refusals
from mechgame.ui.kept_fields import kept
from mechgame.ui.settings import ask_settings
from mechgame.ui.table_preview import read_with_preview
from mechgame.values.errors import InputError, quoted
from mechgame.values.typed_text import first_repeated
from mechgame.values.words import counted
from mechgame.web.parts import table


def _typed_names(kind: type[Mechanism]) -> list[str]:
    noun = kind.option_list.noun
    text = st.text_area(
        f"{noun}s, one per line",
        placeholder="Leave empty to choose among the players" if kind.ranks_peers else None,
        key=kept(f"options-{noun}"),
    )
    names = [" ".join(line.split()) for line in text.splitlines() if line.strip()]
    if len(names) > MAX_ROOM_OPTIONS:
        raise InputError(f"A room's round takes at most {MAX_ROOM_OPTIONS} options.")
    if repeated := first_repeated(names):
        raise InputError(f"{quoted(repeated)} is listed twice.")
    return names


def _uploaded(kind: type[Mechanism]) -> list[Option]:
    noun = kind.option_list.noun
    listing = st.file_uploader(f"{noun}s, one per row, with their capacities if they have any")
    matrix = None
    if kind.option_list.priorities:
        matrix = st.file_uploader("Priorities (optional): a row per student, a column per school")
    if listing is None:
        return []
    files = {"": listing.getvalue(), **({"priorities": matrix.getvalue()} if matrix else {})}
    read = partial(read_options, files[""], files.get("priorities"))
    options = read_with_preview("room-options", files, None, read)
    if options is None:
        raise InputError("Settle the list first, or remove the file.")
    lines = (
        [o.name, o.capacity, counted(sum(map(len, o.priorities)), "name") if o.priorities else None]
        for o in options
    )
    figure(table([noun, "Capacity", "Priority for"], lines), "uploaded-options")
    return options


def _with_places(host: Host, kind: type[Mechanism], names: Sequence[str]) -> list[Option]:
    """Labels are numbered, because Streamlit would run a name as Markdown."""
    with host.room() as room:
        players = [member.name for member in room.members.values() if not member.removed]
    options = []
    for number, name in enumerate(names, 1):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.text(name, width=160)
            places = st.number_input(
                f"Places in no. {number}", 0, 100_000, None, key=kept(f"places-{name}"), width=160
            )
            first: list[str] = []
            if kind.option_list.priorities:
                key = kept(f"first-{host.code}-{name}")
                first = st.multiselect(f"Priority at no. {number}", players, key=key)
        options.append(Option(name, places, [first]))
    return options


def _options(host: Host, kind: type[Mechanism]) -> tuple[list[Option], bool]:
    """Return the options, and whether those without a capacity share out the class."""
    if not kind.option_list.field:
        return [], False
    from_file = st.toggle("Load them from a file", key=kept("round-from-file"))
    names = [] if from_file else _typed_names(kind)
    options = _uploaded(kind) if from_file else [Option(name) for name in names]
    if not kind.option_list.capacities:
        return options, False
    room_for_all = st.checkbox(
        "Make room for everyone",
        value=True,
        key=kept("round-room-for-all"),
        help="Shares the class evenly between the options. Otherwise each has one place.",
    )
    if names and st.toggle("Set places one by one", key=kept("round-places")):
        return _with_places(host, kind, names), room_for_all
    return options, room_for_all


def show_custom_round(host: Host) -> None:
    key = st.selectbox(
        "Mechanism",
        list(MECHANISMS),
        1,
        lambda key: MECHANISMS[key].title,
        key=kept("round-mechanism"),
    )
    kind = MECHANISMS[key]
    left, right = st.columns(2)
    chosen = settings = None
    with left, refusals("options"):
        chosen = _options(host, kind)
    with right:
        with refusals("settings"):
            offered = [setting for setting in kind.settings if setting.in_rooms]
            settings = ask_settings(offered, f"round-{key}")
        in_turns = kind.turns and st.toggle(
            "Play it live, turn by turn", key=kept("round-in-turns")
        )
        seconds = st.number_input(
            "Seconds per step",
            5,
            MAX_SECONDS,
            None,
            key=kept("round-seconds"),
            placeholder="no timer",
        )
    if st.button("Start this round", type="primary") and chosen and settings is not None:
        options, room_for_all = chosen
        flow = Flow.TURNS if in_turns else Flow.STAGED
        with refusals("custom-round"):
            host.start(Setup(key, options, settings, room_for_all, flow, seconds))
            st.rerun()
