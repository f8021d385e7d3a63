"""The part of an activity's form that holds its deal."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from mechgame.classroom.activities.activity import TABLE_SIZES
from mechgame.classroom.activities.deal_table import DealTable
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.base import Mechanism, Report
from mechgame.ui.plans.form_fields import Form

_MOST_HANDS, _MOST_CELLS = 12, 400
_LABEL_WIDTH, _CELL_WIDTH = 104, 64
_HANDS_ACROSS = 3  # More would not fit a phone.


def _shape(kind: type[Mechanism]) -> str:
    """Mechanisms of one shape can share a deal."""
    return f"{kind.report.field or kind.report}-{bool(kind.option_list.field)}"


def _ask_block(form: Form, name: str, deal: DealTable, columns: dict[int, list[str]]) -> None:
    """Ask for some hands. An option's cells go by position, so a renaming keeps them."""
    with st.container(horizontal=True, gap="xsmall"):
        st.space(_LABEL_WIDTH)
        for number in columns:
            st.caption(f"Hand {number}", width=_CELL_WIDTH)
    for at, row in enumerate(deal.rows):
        place = at if deal.options else row.replace("+", "on").replace(" ", "")
        with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
            st.text(deal.label(row), width=_LABEL_WIDTH)
            for number, cells in columns.items():
                cells[at] = st.text_input(
                    f"Hand {number}, row {at + 1}",
                    **form.field(f"{name}-{number}-{place}", cells[at]),
                    label_visibility="collapsed",
                    width=_CELL_WIDTH,
                )


def _ask_cells(form: Form, name: str, deal: DealTable, hands: Sequence[Any]) -> list[object]:
    columns = list(enumerate(map(deal.cells, hands), 1))
    for first in range(0, len(columns), _HANDS_ACROSS):
        with st.container(gap="xsmall"):
            _ask_block(form, name, deal, dict(columns[first : first + _HANDS_ACROSS]))
    return [deal.hand(cells) for _, cells in columns]


def ask_deal(form: Form, kind: type[Mechanism], fields: dict[str, Any]) -> dict[str, Any] | None:
    """Return the deal for an activity with these other fields, or None for no points."""
    if not st.toggle("Play for points", **form.field("for-points", "deal" in form.start)):
        return None
    name = f"deal-{_shape(kind)}"
    fits = _shape(MECHANISMS.get(form.start.get("mechanism", ""), kind)) == _shape(kind)
    saved: dict[str, Any] = form.start.get("deal", {}) if fits else {}
    deal = DealTable.of(
        kind,
        [o["name"] if isinstance(o, dict) else o for o in fields.get("options", [])],
        fields["settings"].get("modulus"),
        fields["table_size"] or TABLE_SIZES[-1],
        saved.get("hands", []),
    )
    if not deal.rows:
        st.caption(f"List the {kind.option_list.noun.lower()}s first, and then give their values.")
        return saved or None
    hands = saved.get("hands") or deal.suggested()
    if len(hands) > _MOST_HANDS or len(hands) * len(deal.rows) > _MOST_CELLS:
        st.caption(
            "This deal is too large for the form. It is kept, and a plan's file can change it."
        )
        return {**saved, "hands": hands}
    st.caption(f"Each player is dealt one hand, which only their phone shows. {deal.explanation}")
    field = form.field(f"{name}-hands", len(hands))
    most = max(field["value"], min(_MOST_HANDS, _MOST_CELLS // len(deal.rows)))
    count = st.number_input("Hands", 1, most, width=140, **field)
    typed = _ask_cells(form, name, deal, [*hands, *[None] * count][:count])
    shuffled = saved.get("shuffle_options", False)
    if deal.options or kind.report is Report.LOCATION or shuffled:
        shuffled = st.checkbox(
            "Shuffle the rows in secret" if deal.options else "Mirror the values in secret",
            **form.field(f"{name}-shuffle", shuffled),
            help="Each table gets its own version, so nobody can guess the others' hands.",
        )
    return {"hands": typed, "shuffle_options": shuffled}
