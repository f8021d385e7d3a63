"""The part of an activity's form that lists its options, typed or from a file."""

from collections.abc import Sequence
from functools import partial
from itertools import chain
from typing import Any

import streamlit as st

from mechgame.classroom.activities.activity import written_option
from mechgame.classroom.rounds.setup import MAX_ROOM_OPTIONS
from mechgame.files.reading.lists import read_options
from mechgame.mechanisms.base import Mechanism
from mechgame.mechanisms.option_list import Option
from mechgame.ui.bridge.components import figure, refusals
from mechgame.ui.plans.form_fields import Form, tag_of
from mechgame.ui.table_preview import read_with_preview
from mechgame.values.typed_text import first_repeated
from mechgame.values.words import counted
from mechgame.web.parts import table


def _saved(form: Form, kind: type[Mechanism]) -> list[Option]:
    """Return the options as they were last saved, with the parts that this mechanism takes."""
    listing, options = kind.option_list, []
    for entry in form.start.get("options", []):
        fields = entry if isinstance(entry, dict) else {"name": entry}
        capacity = fields.get("capacity") if listing.capacities else None
        tiers = fields.get("priorities", ()) if listing.priorities else ()
        options.append(Option(fields["name"], capacity, tiers))
    return options


def _typed_names(form: Form, kind: type[Mechanism], saved: Sequence[Option]) -> list[str]:
    text = st.text_area(
        f"{kind.option_list.noun}s, one per line",
        placeholder="Leave empty to choose among the players" if kind.ranks_peers else None,
        **form.field("options", "\n".join(option.name for option in saved)),
    )
    return [" ".join(line.split()) for line in text.splitlines() if line.strip()]


def _uploaded(form: Form, kind: type[Mechanism], saved: list[Option]) -> list[Option] | None:
    """Return None while the file has problems. Without a file, the saved options stay."""
    noun, options = kind.option_list.noun, saved
    listing = st.file_uploader(
        f"{noun}s, one per row, with their capacities if they have any", key=f"{form.name}-list"
    )
    matrix = None
    if kind.option_list.priorities:
        label = "Priorities (optional): a row per student, a column per school"
        matrix = st.file_uploader(label, key=f"{form.name}-priorities")
    if listing is not None:
        files = {"": listing.getvalue(), **({"priorities": matrix.getvalue()} if matrix else {})}
        read = partial(read_options, files[""], files.get("priorities"))
        found = None
        with refusals("options"):
            found = read_with_preview(f"{form.name}-file", files, None, read)
        if found is None:
            return None
        takes = kind.option_list
        options = [
            Option(name, places if takes.capacities else None, tiers if takes.priorities else ())
            for name, places, tiers in found
        ]
    lines = (
        [o.name, o.capacity, counted(sum(map(len, o.priorities)), "name") if o.priorities else None]
        for o in options
    )
    if options:
        figure(table([noun, "Capacity", "Priority for"], lines), "uploaded-options")
    return options


def _with_places(
    form: Form, kind: type[Mechanism], number: int, saved: Option, players: Sequence[str]
) -> Option:
    """Labels are numbered, because Streamlit would run a name as Markdown."""
    name, capacity, tiers = saved
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.text(name, width=160)
        label = f"Places in no. {number}"
        places: Any = form.optional_count(f"places-{tag_of(name)}", label, capacity, "")
        if len(tiers) > 1:
            st.text(f"{len(tiers)} tiers of priority, from a file")
        elif kind.option_list.priorities:
            key, first = form.field(f"first-{tag_of(name)}", [*chain(*tiers)]).values()
            offered = list(dict.fromkeys([*players, *first]))
            label = f"Priority at no. {number}"
            tiers = [st.multiselect(label, offered, first, key=key, accept_new_options=True)]
    return Option(name, places, tiers)


def ask_options(form: Form, kind: type[Mechanism], players: Sequence[str]) -> dict[str, Any] | None:
    """Return the activity's `options` and `room_for_all`, or None while a file has problems."""
    if not kind.option_list.field:
        return {}
    saved, room_for_all = _saved(form, kind), False
    listing = st.container()
    from_file = st.toggle("Load them from a file", **form.field("from-file", False))
    with listing:
        names = [] if from_file else _typed_names(form, kind, saved)
    options = _uploaded(form, kind, saved) if from_file else [Option(name) for name in names]
    if kind.option_list.capacities:
        is_new = form.start.get("mechanism") != kind.key
        room_for_all = st.checkbox(
            "Make room for everyone",
            **form.field("room-for-all", is_new or form.start.get("room_for_all", False)),
            help="Shares the players evenly between the options. Otherwise each has one place.",
        )
        detailed = any(option.capacity is not None or option.priorities for option in saved)
        if names and st.toggle("Set places one by one", **form.field("places", detailed)):
            by_name = {option.name: option for option in saved}
            options = [by_name.get(name, Option(name)) for name in names]
            if len(names) <= MAX_ROOM_OPTIONS and not first_repeated(names):
                options = [
                    _with_places(form, kind, number, option, players)
                    for number, option in enumerate(options, 1)
                ]
    if options is None:
        return None
    return {"options": list(map(written_option, options)), "room_for_all": room_for_all}
