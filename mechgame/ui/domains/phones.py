"""With phones: a room that is ready to play a page's rule, with the options in its table."""

import streamlit as st

from mechgame.classroom.activities.activity import read_playable, written_option
from mechgame.classroom.activities.plan import Plan
from mechgame.classroom.rounds.draft import Draft
from mechgame.classroom.rounds.draft_scenario import draft_of, settings_of
from mechgame.mechanisms.scenario import find_mechanism
from mechgame.server.services import services
from mechgame.ui import visitor
from mechgame.ui.bridge.components import refusals
from mechgame.ui.domains.table import Table
from mechgame.ui.plans.launching import open_with

_LABEL = "With phones"


def plan_for(draft: Draft, example: Draft) -> Plan:
    """Return a plan of one round. What only suits the table's size is left to suit the class's."""
    kind, fields = find_mechanism(draft.mechanism), settings_of(draft)
    listing, players = kind.option_list, len(draft.players)
    options = listing.entries(fields)
    # The example's few seats would leave most of a class with none.
    limits = [[(o.capacity, o.priorities) for o in d.options] for d in (draft, example)]
    room_for_all = listing.capacities and limits[0] == limits[1]
    if room_for_all:
        options = [option._replace(capacity=None, priorities=()) for option in options]
    names = [setting.name for setting in kind.settings]
    usual = kind.completed({k: v for k, v in fields.items() if k not in names}, players)
    settings = {
        name: fields[name]
        for name in names
        if fields.get(name) != usual.get(name) and not isinstance(fields.get(name), list | None)
    }
    is_parity = settings.get("modulus") == players == 2
    activity = {
        "title": "Parity" if is_parity else kind.title,
        "mechanism": kind.key,
        "options": [written_option(option) for option in options],
        "room_for_all": room_for_all,
        "settings": settings,
        "table_size": 2 if is_parity else None,
    }
    playable = read_playable(activity)
    return Plan(playable.title, (playable,))


def _open(table: Table, password: str = "") -> None:
    with refusals("phones"):
        plan = plan_for(table.draft(), draft_of(table.example))
        visitor.require_cookie()
        open_with(plan, password)


def offer_phones(table: Table) -> None:
    """Open the room in one press, unless the server wants a password."""
    if not services().registry.host_password:
        if st.button(_LABEL):
            _open(table)
        return
    with st.popover(_LABEL), st.form("phones", border=False):
        password = st.text_input("Host password", type="password")
        if st.form_submit_button("Open a room", type="primary"):
            _open(table, password)
