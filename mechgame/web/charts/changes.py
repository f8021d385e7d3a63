"""Each player's figure before and after, as two dots and the line between them."""

from collections.abc import Iterable
from typing import NamedTuple

import altair as alt
import pandas as pd

from mechgame.web.charts.theme import (
    BLUE,
    INK,
    LABEL,
    MUTED,
    ORANGE,
    RIGHT,
    WIDTH,
    derive,
    finish,
    keyed,
    layered,
)


class BeforeAfter(NamedTuple):
    player: str
    before: float
    after: float
    text: str


def change_frame(changes: Iterable[BeforeAfter], stages: tuple[str, str]) -> pd.DataFrame:
    return pd.DataFrame(
        {"place": place, "player": player, "stage": stage, "value": value, "text": text}
        for place, (player, *values, text) in enumerate(changes)
        for stage, value in zip(stages, values, strict=True)
    )


def change_chart(frame: pd.DataFrame, title: str, axis: str) -> alt.LayerChart:
    """Chart the first stage as a dot and the second as a ring. Zero is a dashed line."""
    stages = frame["stage"].unique().tolist()
    names = {"labelExpr": LABEL, "labelLimit": 90, "labelColor": INK, "labelFontSize": 14}
    base = alt.Chart().encode(
        y=alt.Y("key:O", title=None, axis={**names, "grid": True, "aria": False}),
        tooltip=["player:N", alt.Tooltip("text:N", title=axis)],
    )
    along = alt.X("value:Q", title=axis, axis={"grid": False, "tickCount": 4, "format": ".6~g"})
    legend = {"title": None, "direction": "vertical", "symbolSize": 90}

    fills = {"domain": stages, "range": [BLUE, "transparent"]}
    strokes = {"domain": stages, "range": [BLUE, ORANGE]}
    layers = [
        alt.Chart()
        .mark_rule(color=MUTED, strokeDash=[4, 3], aria=False)
        .encode(x=alt.XDatum(0))
        .transform_sample(1),
        base.mark_line(color=ORANGE, strokeWidth=3, opacity=0.5, aria=False).encode(
            x=along.scale(padding=10, nice=False), detail="place:O"
        ),
        base.mark_point(opacity=1, strokeWidth=2.2, aria=False).encode(
            x="value:Q",
            fill=alt.Fill("stage:N", scale=fills, legend=legend),
            stroke=alt.Stroke("stage:N", scale=strokes, legend=legend),
            size=alt.SizeValue(170, condition={"test": "datum.rank == 1", "value": 60}),
        ),
        base.mark_text(align="left", dx=8, limit=170)
        .encode(x=RIGHT, text="text:N", description="spoken:N")
        .transform_filter("datum.rank == 1"),
    ]
    chart = layered(layers, WIDTH, {"step": 24}, frame)
    derive(
        chart, ["place"], key=keyed("place", "player"), spoken="datum.player + ': ' + datum.text"
    )
    return finish(chart, title)
