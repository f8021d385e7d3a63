"""A dot for each player on one scale. A crowd is sorted by value, and loses its names."""

from typing import Any

import altair as alt
import pandas as pd

from mechgame.web.charts.theme import BAND, BLUE, INK, LABEL, ORANGE, WIDTH, derive, finish, keyed

MOST_NAMED = 40
_MOST_DOTS = 2_000


def dot_chart(frame: pd.DataFrame, title: str, axis: str, *, log: bool = False) -> alt.LayerChart:
    """Chart a `frame` of `label`, `value`, `text` and `marked`, with `low` and `high` for a band.

    A row without a value keeps its label and its text.
    """
    named = len(frame) <= MOST_NAMED
    if not named:
        valued = frame.dropna(subset="value").sort_values("value", kind="stable")
        axis += f" ({len(valued):,} of {len(frame):,} players have one)" * (
            len(valued) < len(frame)
        )
        frame = valued.iloc[:: 1 + len(valued) // _MOST_DOTS]
    frame = frame.assign(place=range(len(frame)))
    values = frame["value"].dropna()
    whole = bool((values % 1 == 0).all()) and "low" not in frame
    ticks: dict[str, Any] = {"tickMinStep": 1, "format": ",d"} if whole else {"format": "~g"}
    if whole and 0 < values.max() < 8:
        ticks["values"] = list(range(int(values.max()) + 1))
    scale: dict[str, Any] = {"type": "log" if log else "linear", "padding": 12}
    scale |= {"nice": False, "zero": False}
    names = {"labelExpr": LABEL, "labelColor": INK, "labelLimit": 180, "grid": True}
    base = alt.Chart().encode(
        y=alt.Y("key:O", title=None if named else "Players, in order").axis(
            **(names if named else {"labels": False})
        ),
        tooltip=[alt.Tooltip("label:N", title="player"), alt.Tooltip("text:N", title="result")],
    )
    layers = [
        base.mark_circle(size=110 if named else 18, opacity=1).encode(
            x=alt.X("value:Q", title=axis, axis={"tickCount": 5, **ticks}, scale=scale),
            color={"condition": {"test": "datum.marked", "value": ORANGE}, "value": BLUE},
        )
    ]
    if "low" in frame:
        layers.insert(0, base.mark_bar(aria=False, **BAND).encode(x="low:Q", x2="high:Q"))
    if named:
        words = base.mark_text(align="left", dx=10, limit=320, aria=False)
        layers.append(words.encode(x=alt.value("width"), text="text:N"))
    height = 24 * max(1, len(frame)) if named else 320
    chart = alt.LayerChart(
        data=frame, layer=layers, width=WIDTH - 160 * named, height=height, padding=14
    )
    derive(chart, key=keyed("place", "label"))
    return finish(chart, title)
