"""How often each thing was chosen, by people and by a generator, over the band of chance."""

from collections.abc import Callable, Sequence
from typing import Any

import altair as alt
import pandas as pd

from mechgame.randomness.charts.sides import GENERATOR, SIDE_COLOUR, side_by_side
from mechgame.randomness.statistics.patterns import Bar, Span
from mechgame.web.charts.theme import BAND, INK, LABEL, derive, finish, keyed, layered, solid_if

Namer = Callable[[int], str]

_ALL_LABELS_FIT = 12
_MOST_PEAKS = 4
_SHORT_AXIS = 5


def span_text(span: Span, name: Namer) -> str:
    return name(span[0]) if span[0] == span[1] else f"{name(span[0])} to {name(span[1])}"


def tally_frame(bars: Sequence[Bar], who: str, name: Namer = str) -> pd.DataFrame:
    """Return a row for each bar and source.

    `name` writes a value, which may be too long for a float.
    """
    return pd.DataFrame(
        {
            "source": source,
            "human": human,
            "place": place,
            "label": name(bar.span[0]),
            "choice": span_text(bar.span, name),
            "count": bar.human if human else bar.generator,
            "out_of": bar.out_of,
            "chance_mean": round(bar.expected, 3),
            "chance_low": bar.low,
            "chance_high": bar.high,
        }
        for source, human in ((who, True), (GENERATOR, False))
        for place, bar in enumerate(bars)
    )


def _across(frame: pd.DataFrame, title: str, centred: bool) -> alt.X:
    axis: dict[str, Any] = {"labelExpr": LABEL, "labelOverlap": "parity", "labelLimit": 90}
    count = int(frame["place"].max()) + 1
    if centred and count > _ALL_LABELS_FIT:
        longest = max(3, int(frame["label"].str.len().median()) + 1)
        every = -(-count * longest // 24)
        skipped = f"(round(datum.index * {count - 1}) - {count // 2}) % {every}"
        axis |= {"labelExpr": f"{skipped} ? '' : {LABEL}", "labelOverlap": False}
    return alt.X(
        "key:O",
        title=title,
        axis=axis | {"aria": False},
        scale={"paddingInner": 0, "paddingOuter": 0},
    )


def _peaks(frame: pd.DataFrame) -> bool:
    """Return whether the few bars that stand out need labels, because the axis may skip them."""
    peaks = frame[frame["count"] > frame["chance_high"]]
    return (
        frame["place"].max() >= _ALL_LABELS_FIT
        and bool((frame["label"] == frame["choice"]).all())
        and bool((peaks.groupby("human").size() <= _MOST_PEAKS).all())
    )


def tally_chart(
    frame: pd.DataFrame, title: str, axis: str, *, shares: bool = False, centred: bool = False
) -> alt.FacetChart:
    """Chart counts, or with `shares` their part of `out_of`. `centred` labels the middle bar."""
    columns = {"height": "count", "mean": "chance_mean", "low": "chance_low", "high": "chance_high"}
    heights = {k: f"datum.{c}" + " / datum.out_of" * shares for k, c in columns.items()}
    base = alt.Chart().encode(
        x=_across(frame, axis, centred),
        tooltip=[
            alt.Tooltip("choice:N", title=axis),
            alt.Tooltip("count:Q", title="times", format=","),
            alt.Tooltip("chance_mean:Q", title="chance, on average", format=",.1f"),
            alt.Tooltip("band:N", title="chance, 19 times in 20"),
        ],
    )
    # Room above the band keeps the scale still while a generator is drawn again and again.
    tallest = frame["count"].clip(lower=frame["chance_high"] + 1)
    top = float((tallest / frame["out_of"]).clip(upper=1).max() if shares else tallest.max())
    labelled = _peaks(frame)
    top *= 1.15 if labelled else 1
    ticks: dict[str, Any] = {"format": ".0%" if shares else ",d"}
    # Vega would put ticks between the units of a short axis, and round their labels alike.
    unit = 0.01 if shares else 1
    if top < _SHORT_AXIS * unit:
        ticks["values"] = [step * unit for step in range(int(top / unit) + 1)]
    upward = alt.Y(
        "height:Q", title=None, axis={"tickCount": 4, **ticks}, scale={"domain": [0, top]}
    )
    layers = [
        base.mark_bar(aria=False, **BAND).encode(y="low:Q", y2="high:Q"),
        base.mark_bar(width={"band": 0.68}).encode(
            y=upward,
            description="spoken:N",
            color=SIDE_COLOUR,
            fillOpacity=solid_if("datum.outside", 0.55),
        ),
        base.mark_tick(aria=False, color=INK, opacity=1, thickness=1).encode(y="mean:Q"),
    ]
    if labelled:
        labels = base.mark_text(aria=False, dy=-8, fontWeight="bold", fontSize=14, limit=90)
        layers.append(
            labels.encode(y="height:Q", text="label:N", color=SIDE_COLOUR).transform_filter(
                "datum.height > datum.high"
            )
        )
    panel = layered(layers, 280, 150)
    derive(
        panel,
        **heights,
        key=keyed("place", "label"),
        band="datum.chance_low + ' to ' + datum.chance_high",
        spoken="datum.source + ', ' + datum.choice + ': ' + datum.count + '; chance ' + datum.band",
        outside="datum.count < datum.chance_low || datum.count > datum.chance_high",
    )
    return finish(side_by_side(frame, panel), title)
