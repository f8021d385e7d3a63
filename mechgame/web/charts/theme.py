"""The one look of every chart, and labels that are safe whatever a user called something."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias, TypeVar

import altair as alt
import pandas as pd

Chart: TypeAlias = alt.Chart | alt.LayerChart | alt.FacetChart
AnyChart = TypeVar("AnyChart", alt.Chart, alt.LayerChart, alt.FacetChart)

# The light theme's colours. On a page, charts.css swaps each for the reader's theme.
INK, PAPER, PANEL, EDGE, MUTED = "#1c2430", "#fdfcf9", "#f1eee6", "#d5d0c4", "#626b78"
BLUE, ORANGE, GREEN = "#0b63a8", "#b84e00", "#00795a"

WIDTH = 520
BAND: dict[str, Any] = {"color": MUTED, "opacity": 0.22}
"""This is the look of what chance gives 19 times in 20."""

LEFT, RIGHT = alt.XValue(0), alt.XValue("width")  # type: ignore[no-untyped-call]
"""These are the plot's edges, for text that stands beside it."""

_TEXT = {"labelColor": MUTED, "labelFontSize": 13, "titleColor": MUTED, "titleFontSize": 13}
_CONFIG: dict[str, Any] = {
    "background": PAPER,
    "font": "sans-serif",
    "padding": 2,
    "view": {"stroke": None},
    "mark": {"color": BLUE},
    "text": {"color": INK, "fontSize": 13},
    "title": {"color": INK, "fontSize": 16, "anchor": "start", "offset": 10},
    "axis": {
        **_TEXT,
        "titleFontWeight": "normal",
        "labelAngle": 0,
        "labelPadding": 5,
        "labelSeparation": 8,
        "gridColor": EDGE,
        "gridWidth": 0.6,
        "domainColor": EDGE,
        "ticks": False,
    },
    "axisY": {"domain": False},
    "legend": {
        **_TEXT,
        "labelColor": INK,
        "labelLimit": 320,
        "titleFontWeight": "normal",
        "orient": "top",
        "offset": 8,
    },
    "header": {"labelFontSize": 15, "labelFontWeight": "bold", "labelAnchor": "start"},
    "facet": {"spacing": 18},
    "range": {"category": [BLUE, ORANGE, GREEN, MUTED]},
}
_PLACE_DIGITS = 6
LABEL = f"slice(datum.value, {_PLACE_DIGITS})"
"""This is the `labelExpr` for an axis, legend or header over a field that `keyed` made."""


def keyed(place: str, label: str) -> str:
    """Return a Vega expression that puts a row's place before its label, to encode in the
    label's stead.

    Keys sort by place, equal labels stay apart, and none is a word such as "constructor",
    which Vega would mistake for part of JavaScript.
    """
    return f"pad(datum.{place} + '', {_PLACE_DIGITS}, '0', 'left') + datum.{label}"


def colours(field: str, named: Mapping[str, str], **legend: Any) -> alt.Color:
    """Return a colour for each of our own words, with a legend."""
    scale = {"domain": list(named), "range": list(named.values())}
    return alt.Color(field, type="nominal", scale=scale, legend={"title": None, **legend})


def layered(
    layers: Sequence[alt.Chart], width: int, height: Any, frame: pd.DataFrame | None = None
) -> alt.LayerChart:
    """Layer the charts. Without a frame, the result is a panel for a faceted chart."""
    data = alt.Undefined if frame is None else frame
    return alt.LayerChart(data=data, layer=list(layers), width=width, height=height)


def solid_if(test: str, otherwise: float) -> alt.FillOpacityValue:
    return alt.FillOpacityValue(otherwise, condition={"test": test, "value": 1})


def derive(chart: Chart, rank_within: Sequence[str] = (), **fields: str) -> None:
    """Add fields from Vega expressions, which leaves the frame tidy.

    With `rank_within`, they can use `datum.rank`: a row's number among those alike in these fields.
    """
    ranks = [{"window": [{"op": "row_number", "as": "rank"}], "groupby": list(rank_within)}]
    sums = [{"calculate": expression, "as": name} for name, expression in fields.items()]
    chart.transform = [*(ranks if rank_within else []), *sums]


def finish(chart: AnyChart, title: str, *, narrowest: int = 250) -> AnyChart:
    """Return the chart in the theme.

    A page stacks its facets rather than go below `narrowest` pixels.

    Like `derive`, it changes the chart in place: Altair's methods copy every layer several times,
    which takes longer than most of what the sandbox computes.
    """
    # In a notebook, the menu's editor would send the data to another site.
    menu = {"export": True, "source": False, "compiled": False, "editor": False}
    chart.title, chart.config = title, _CONFIG
    chart.usermeta = {"narrowest": narrowest, "embedOptions": {"actions": menu}}
    return chart
