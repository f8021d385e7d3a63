"""Our Altair charts on a Streamlit page."""

from typing import TYPE_CHECKING

import streamlit as st

from mechgame.ui.bridge.components import figure
from mechgame.web.charts.figure import chart_figure

if TYPE_CHECKING:
    from mechgame.web.charts.theme import Chart

_AXIS_AND_LEGEND = 85
"""Streamlit's height is of the whole chart, and ours is of its plot."""


def show_chart(chart: "Chart", key: str) -> None:
    """Draw a chart in the reader's theme, as wide as its place."""
    import altair as alt

    # Streamlit gives panels a fixed width, so only our own figure can stack them on a phone.
    if isinstance(chart, alt.FacetChart):
        figure(chart_figure(chart), key)
        return
    theme = st.context.theme.type or "light"
    colours = [st.get_option(f"theme.{theme}.{name}Color") or name for name in ("blue", "orange")]
    words = {"labelColor": st.get_option(f"theme.{theme}.textColor") or "gray", "labelFontSize": 13}
    shown = chart.copy(deep=False)
    shown.description, shown.title, shown.usermeta = chart.title, alt.Undefined, alt.Undefined
    shown.config = {"range": {"category": colours}, "axis": words, "legend": words}
    st.altair_chart(shown, width="stretch", height=chart.height + _AXIS_AND_LEGEND, key=key)
