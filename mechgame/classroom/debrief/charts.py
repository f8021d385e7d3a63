"""The debrief's charts. In each, orange is what was played and a dashed line is the prediction."""

from collections.abc import Mapping
from typing import Any

import altair as alt
import pandas as pd

from mechgame.classroom.debrief.numbers import NumberFigures
from mechgame.web.charts.theme import (
    BAND,
    BLUE,
    INK,
    ORANGE,
    WIDTH,
    Chart,
    colours,
    finish,
    layered,
)

_HEIGHT = 220
_DASHED: dict[str, Any] = {"color": INK, "strokeDash": [6, 4], "strokeWidth": 2, "aria": False}
_ROUND = alt.X("round:O", title="round", axis={"labelOverlap": "parity"})
_PERCENT = {"format": ".0%", "tickCount": 4}


def _lines(base: alt.Chart, named: Mapping[str, str]) -> list[alt.Chart]:
    """Return a line with dots for each `source`."""
    coloured = base.encode(color=colours("source", named, symbolOpacity=1))
    return [coloured.mark_line(strokeWidth=3, aria=False), coloured.mark_circle(size=90, opacity=1)]


def guessed_chart(figures: NumberFigures, who: str, title: str) -> Chart:
    sides = {"A PRNG": figures.generator_by_round, who: figures.by_round}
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
        y=alt.Y("share:Q", title="numbers guessed", axis=_PERCENT),
        tooltip=["source:N", "round:O", "guessed:Q", "numbers:Q"],
    )
    layers = [
        once.mark_area(aria=False, **BAND).encode(y="chance_low:Q", y2="chance_high:Q"),
        once.mark_line(**_DASHED).encode(y="chance:Q"),
        *_lines(played, {who: ORANGE, "A PRNG": BLUE}),
    ]
    return finish(layered(layers, WIDTH, _HEIGHT, frame), title)
