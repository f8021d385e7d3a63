"""The debrief's charts. In each, orange is what was played and black is the prediction."""

from collections import Counter
from collections.abc import Mapping, Sequence
from statistics import mean
from typing import Any, NamedTuple

import altair as alt
import pandas as pd

from mechgame.classroom.debrief.earnings import EarningFigures
from mechgame.classroom.debrief.numbers import NumberFigures
from mechgame.classroom.debrief.outcomes import OutcomeFigures
from mechgame.web.charts.theme import (
    BAND,
    BLUE,
    INK,
    LABEL,
    MUTED,
    ORANGE,
    PAPER,
    RIGHT,
    WIDTH,
    Chart,
    colours,
    derive,
    finish,
    keyed,
    layered,
)

_HEIGHT = 220
_DASHED: dict[str, Any] = {"color": INK, "strokeDash": [6, 4], "strokeWidth": 2, "aria": False}
_ROUND = alt.X("round:O", title="round", axis={"labelOverlap": "parity"})
_MOST_LABELLED = 8
_TWO_LINES = f"split({LABEL}, ', ')"
_FROM_CHANCE = "datum.value ? format(datum.value, '+.0%') : 'chance'"
_PERCENT = {"format": ".0%", "tickCount": 4}


def _lines(base: alt.Chart, named: Mapping[str, str]) -> list[alt.Chart]:
    """Return a line with dots for each `source`."""
    coloured = base.encode(color=colours("source", named, symbolOpacity=1))
    return [coloured.mark_line(strokeWidth=3, aria=False), coloured.mark_circle(size=90, opacity=1)]


def guessed_chart(figures: NumberFigures, who: str, title: str) -> Chart:
    sides = {"A generator (PRNG)": figures.generator_by_round, who: figures.by_round}
    chance = {number: (one.expected, *one.band) for number, one in figures.by_round.items()}
    frame = pd.DataFrame(
        {
            "source": source,
            "round": number,
            "guessed": one.right,
            "numbers": one.count,
            "share": one.right / one.count,
            "chance": float(chance[number][0] / one.count),
            "chance_low": chance[number][1] / one.count,
            "chance_high": chance[number][2] / one.count,
        }
        for source, by_round in sides.items()
        for number, one in by_round.items()
    )
    base = alt.Chart().encode(x=_ROUND)
    once = base.transform_filter(alt.datum.source == who)
    played = base.encode(
        y=alt.Y("share:Q", title="numbers guessed", axis=_PERCENT, scale={"zero": False}),
        tooltip=["source:N", "round:O", "guessed:Q", "numbers:Q"],
    )
    layers = [
        once.mark_area(aria=False, **BAND).encode(y="chance_low:Q", y2="chance_high:Q"),
        once.mark_line(**_DASHED).encode(y="chance:Q"),
        *_lines(played, {who: ORANGE, "A generator (PRNG)": BLUE}),
    ]
    return finish(layered(layers, WIDTH, _HEIGHT, frame), title)


def earnings_chart(figures: EarningFigures, title: str) -> Chart:
    """Players who are alike on both scales share one larger dot."""
    counts = Counter((float(guessed), float(points)) for guessed, points in figures.earners)
    frame = pd.DataFrame(
        [(*spot, players) for spot, players in counts.items()],
        columns=["guessed_above_chance", "points", "players"],
    ).assign(mean_points=float(mean(earner.points for earner in figures.earners)))
    loose = {"zero": False, "nice": False, "padding": 18}
    most = max(counts.values())
    dots = (
        alt.Chart()
        .mark_circle(color=ORANGE, opacity=0.8)
        .encode(
            x=alt.X(
                "guessed_above_chance:Q",
                title="how often their numbers were guessed",
                axis={"labelExpr": _FROM_CHANCE, "tickCount": 6, "grid": False},
                scale=loose,
            ),
            y=alt.Y("points:Q", title="points a round", axis={"tickCount": 6}, scale=loose),
            size=alt.Size(
                "players:Q",
                legend=None,
                scale={"domain": [0, most], "range": [0, min(130 * most, 700)]},
            ),
            tooltip=["players:Q", alt.Tooltip("points:Q", format=".2f")],
        )
    )
    level = alt.Chart().mark_rule(**_DASHED).encode(y="max(mean_points):Q")
    return finish(layered([level, dots], WIDTH, _HEIGHT, frame), title)


class Column(NamedTuple):
    label: str
    source: str
    value: float
    text: str
    prediction: float | None = None


def column_chart(
    columns: Sequence[Column], title: str, across: str | None, upward: str, *, shares: bool
) -> Chart:
    """Group the columns by label, and colour them by source. A comma breaks a label."""
    frame = pd.DataFrame(columns).astype({"prediction": float})
    labels, sources = list(dict.fromkeys(frame["label"])), list(dict.fromkeys(frame["source"]))
    frame["place"] = frame["label"].map(labels.index)
    top = 1.0 if shares else float(frame[["value", "prediction"]].max().max())
    bottom = min(0.0, float(frame[["value", "prediction"]].min().min()))
    named = dict(zip(sources, (ORANGE, BLUE), strict=False))
    colour = colours("source", named, columns=1 if sum(map(len, sources)) > 34 else 2)
    base = alt.Chart().encode(
        x=alt.X(
            "key:O",
            title=across,
            axis={"labelExpr": _TWO_LINES, "labelOverlap": "parity", "labelColor": INK},
            scale={"paddingInner": 0.25, "paddingOuter": 0.6 / len(labels) ** 2 + 0.1},
        ),
        xOffset=alt.XOffset("source:N", sort=sources, scale={"paddingInner": 0.06}),
        tooltip=["label:N", "source:N", alt.Tooltip("text:N", title=upward)],
    )
    ticks = _PERCENT if shares else {"format": ",d", "tickMinStep": 1, "tickCount": 4}
    height = alt.Y("value:Q", title=upward, axis=ticks, scale={"domain": [bottom, top]})
    layers = [
        base.mark_bar().encode(y=height, color=colour if len(sources) > 1 else alt.value(ORANGE)),
        base.mark_tick(color=INK, opacity=1, thickness=4, aria=False).encode(y="prediction:Q"),
    ]
    if len(columns) <= _MOST_LABELLED:
        size = 20 if len(columns) <= 3 else 14
        words = base.mark_text(
            fontWeight="bold", fontSize=size, baseline="bottom", dy=-6, aria=False
        )
        # At a column's foot, its figure is clear of the prediction's line.
        tall = f"datum.value > {top / 5}"
        inside = words.encode(y=alt.datum(0), text="text:N", color=alt.value(PAPER))
        above = words.encode(y="value:Q", text="text:N")
        layers += [inside.transform_filter(tall), above.transform_filter(f"!({tall})")]
    chart = layered(layers, WIDTH, _HEIGHT, frame)
    derive(chart, key=keyed("place", "label"))
    return finish(chart, title)


def outcome_chart(
    figures: OutcomeFigures, labels: Sequence[str], texts: Sequence[str], axis: str, title: str
) -> Chart:
    """Draw a bar for the play, the coin and the rule without a game. A comma breaks a label."""
    values = figures.played, figures.coin, figures.without_game
    frame = pd.DataFrame(
        {"place": range(3), "label": labels, "value": map(float, values), "text": texts}
    ).assign(luck_low=figures.luck[0], luck_high=figures.luck[1])
    names = {"labelExpr": _TWO_LINES, "labelColor": INK, "labelFontSize": 15, "labelOffset": -6}
    rows = alt.Chart().encode(
        y=alt.Y("key:O", title=None, axis=names, scale={"paddingInner": 0.35, "paddingOuter": 0.2}),
        tooltip=["label:N", alt.Tooltip("text:N", title=axis)],
    )
    shade = alt.Color("place:N", scale={"range": [ORANGE, BLUE, MUTED]}, legend=None)
    figure = rows.mark_text(align="left", dx=8, fontWeight="bold", fontSize=20, aria=False)
    once = alt.Chart().transform_filter("datum.place == 0")
    layers = [
        once.mark_rect(aria=False, **BAND).encode(x="luck_low:Q", x2="luck_high:Q"),
        rows.mark_bar().encode(
            x=alt.X("value:Q", title=axis, axis={"tickCount": 5, "grid": False}), color=shade
        ),
        figure.encode(x=RIGHT, text="text:N"),
    ]
    frame["prediction"] = float(figures.bound or figures.coin)
    line = once.encode(x="prediction:Q")
    name = f"the paper's bound, {figures.bound}" if figures.bound else "a fair coin"
    layers += [
        line.mark_rule(**_DASHED),
        line.mark_text(
            text=name, baseline="bottom", align="right", dx=20, dy=-4, aria=False
        ).encode(y=alt.value(0)),
    ]
    chart = layered(layers, WIDTH - 100, _HEIGHT, frame)
    derive(chart, key=keyed("place", "label"))
    return finish(chart, title)
