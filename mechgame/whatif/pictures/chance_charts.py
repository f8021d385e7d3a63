"""Chances and costs as bars, each with its figure, and an interval where it was simulated."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import ceil, floor
from textwrap import wrap
from typing import NamedTuple

import altair as alt
import pandas as pd

from mechgame.values.exact import write_quantity
from mechgame.web.charts.theme import (
    BLUE,
    GREEN,
    INK,
    LEFT,
    ORANGE,
    PANEL,
    WIDTH,
    colours,
    derive,
    finish,
    layered,
    solid_if,
)
from mechgame.whatif.estimate import Estimate

_SHORT_LABEL, _LINE, _LONG_LABEL = 12, 50, 140  # These lengths are in characters.
_BAR, _LEADING = 15, 16
_TOOLTIP = [alt.Tooltip("label:N", title="for"), alt.Tooltip("text:N", title="figure")]
# Rows are placed in pixels, so that a label can stand beside its bars or above them.
_DOWN = alt.Y("down:Q", scale=None, axis=None, stack=None)


class Reading(NamedTuple):
    """One bar. Bars with the same `place` stand together under one label."""

    place: int
    label: str
    series: str
    estimate: Estimate
    text: str


def _percentage(value: Fraction) -> str:
    if 0 < value < Fraction(1, 1000):
        return "<0.1%"
    return ">99.9%" if Fraction(999, 1000) < value < 1 else f"{round(float(100 * value), 1):g}%"


def chance_text(estimate: Estimate) -> str:
    """Write a chance as "33.3% (1/3)" or, if it was simulated, as "about 33% (30–36)"."""
    if estimate.exact:
        short = estimate.value.denominator < 100 and estimate.value not in (0, 1)
        return _percentage(estimate.value) + (f" ({estimate.value})" if short else "")
    interval = f"{floor(100 * estimate.low)}–{ceil(100 * estimate.high)}"
    return f"about {float(100 * estimate.value):.0f}% ({interval})"


def reading_frame(readings: Iterable[Reading]) -> pd.DataFrame:
    """The floats are for drawing. `exact` has the fraction, unless the figure was simulated."""
    return pd.DataFrame(
        {
            "place": place,
            "label": label,
            "series": series,
            "value": float(estimate.value),
            "low": float(max(estimate.low, Fraction(0))),
            "high": float(estimate.high),
            "exact": write_quantity(estimate.value) if estimate.exact else "",
            "text": text,
        }
        for place, label, series, estimate, text in readings
    )


def _along(top: float) -> alt.X:
    return alt.X("value:Q", axis=None, stack=None, scale={"domain": [0, top or 1], "nice": False})


def _intervals(base: alt.Chart) -> alt.Chart:
    rule: alt.Chart = base.mark_rule(color=INK, strokeWidth=2, aria=False)
    return rule.encode(x="low:Q", x2="high:Q").transform_filter("datum.exact == ''")


def paired_chart(frame: pd.DataFrame, title: str) -> alt.LayerChart:
    """Chart one or two series per place: the first solid and above, the second pale and below."""
    series = dict(zip(frame["series"].unique(), (BLUE, ORANGE), strict=False))
    colour = colours("series", series)
    beside = frame["label"].str.len().max() <= _SHORT_LABEL
    # A long label is cut and wrapped, so that it fits a phone. Its tooltip has all of it.
    lines = max(len(wrap(label[:_LONG_LABEL], _LINE)) for label in frame["label"])
    above = 0 if beside else 2 + _LEADING * lines
    step = above + len(series) * _BAR + 12
    base = alt.Chart().encode(y=_DOWN, tooltip=[*_TOOLTIP, alt.Tooltip("series:N", title="with")])
    middle = (len(series) - 1) * _BAR / 2
    label = (
        base.mark_text(align="right", dx=-8, dy=middle, fontSize=15, limit=110, aria=False)
        if beside
        else base.mark_text(align="left", dy=-above, lineHeight=_LEADING, aria=False)
    )
    layers = [
        base.mark_bar(orient="horizontal", height=_BAR - 1, cornerRadius=2).encode(
            x=_along(frame["high"].max()),
            color=colour if len(series) > 1 else colour.legend(None),
            description="spoken:N",
            fillOpacity=solid_if("datum.rank == 1", 0.6),
        ),
        _intervals(base),
        base.mark_text(align="left", dx=5, aria=False).encode(x="high:Q", text="text:N"),
        label.encode(x=LEFT, text="lines:N").transform_filter("datum.rank == 1"),
    ]
    height = step * frame["place"].nunique() - 8
    chart = layered(layers, WIDTH, height, frame)
    down = f"datum.place * {step} + {above} + (datum.rank - 0.5) * {_BAR}"
    cut = f"truncate(datum.label, {_LONG_LABEL})"
    broken = f"replace({cut}, /(.{{1,{_LINE}}})(?: +|$)|(.{{{_LINE}}})/g, '$1$2\\n')"
    spoken = "datum.label + ', ' + datum.series + ': ' + datum.text"
    derive(chart, ["place"], down=down, spoken=spoken, lines=f"split(trim({broken}), '\\n')")
    return finish(chart, title)


def gauge_chart(frame: pd.DataFrame, title: str, ends: tuple[str, str]) -> alt.LayerChart:
    """Chart one figure from 0 to 1, with words for both ends."""
    words = f"datum.value ? {ends[1]!r} : {ends[0]!r}"
    axis = {"values": [0, 1], "labelExpr": words, "grid": False, "domain": False}
    base = alt.Chart().encode(tooltip=_TOOLTIP)
    layers = [
        base.mark_bar(color=PANEL, aria=False).encode(x=alt.XDatum(0), x2=alt.X2Datum(1)),
        base.mark_bar(color=ORANGE).encode(
            x=alt.X("value:Q", title=None, axis=axis, scale={"domain": [0, 1]})
        ),
        _intervals(base),
    ]
    return finish(layered(layers, WIDTH, _BAR + 3, frame), title)


def cost_chart(frame: pd.DataFrame, title: str, bars: Mapping[str, str]) -> alt.LayerChart:
    """Draw a bar for each series in `bars`, in its colour, and up to two later rows as lines."""
    step, is_bar = 56, f"datum.place < {len(bars)}"
    base = alt.Chart().encode(y=_DOWN, tooltip=_TOOLTIP).transform_filter(is_bar)
    words = base.mark_text(align="left", dy=-24, fontSize=14, limit={"expr": "width"}, aria=False)
    layers = [
        base.mark_bar(orient="horizontal", height=20, cornerRadius=2).encode(
            x=_along(1.03 * frame["high"].max()),
            color=colours("series", bars).legend(None),
            description="caption:N",
        ),
        _intervals(base),
        words.encode(x=LEFT, text="caption:N"),
    ]
    lines = frame[~frame["series"].isin(list(bars))]
    if captions := (lines["label"] + ": " + lines["text"]).tolist():
        legend = {"title": None, "orient": "bottom", "direction": "vertical", "offset": 4}
        strokes = {"domain": captions, "range": [GREEN, INK]}
        dashes = {"domain": captions, "range": [[1, 0], [4, 3]]}
        layers.append(
            alt.Chart()
            .mark_rule(strokeWidth=2.5, yOffset=-14, y2Offset=14)
            .encode(
                x="value:Q",
                y=_DOWN,
                y2="down:Q",
                stroke=alt.Stroke("caption:N", scale=strokes, legend=legend),
                strokeDash=alt.StrokeDash("caption:N", scale=dashes, legend=legend),
                tooltip=_TOOLTIP,
            )
            .transform_filter(f"!({is_bar})")
            .transform_calculate(places=f"sequence({len(bars)})")
            .transform_flatten(["places"])
            .transform_calculate(down=f"datum.places * {step} + 34")
        )
    chart = layered(layers, WIDTH, step * len(bars), frame)
    derive(chart, down=f"datum.place * {step} + 34", caption="datum.label + ': ' + datum.text")
    return finish(chart, title)
