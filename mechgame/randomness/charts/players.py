"""Player by player: where each one's numbers fell, and where a generator's fell in their stead."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean

import altair as alt
import pandas as pd

from mechgame.randomness.charts.sides import GENERATOR
from mechgame.randomness.sequences.draws import Draw
from mechgame.randomness.statistics.patterns import MOST_BARS
from mechgame.randomness.statistics.twins import by_place
from mechgame.web.charts.theme import (
    BLUE,
    EDGE,
    LEFT,
    ORANGE,
    RIGHT,
    colours,
    derive,
    finish,
    layered,
)

_COLUMNS, _ROWS = 3, 14
MOST_PLAYERS = _COLUMNS * _ROWS
"""A projector shows this many players at once."""
_FEW, _EVERY_TICK, _LISTED = 3, 12, 60
_SEQUENCE = alt.Tooltip("in_order:N", title="all, in order")


def _listed(values: Sequence[int]) -> str:
    return ", ".join(map(str, values[:_LISTED])) + " …" * (len(values) > _LISTED)


def player_frame(draws: Sequence[Draw], generated: Sequence[Draw], who: str) -> pd.DataFrame:
    """Return a row for each dot. Ranges that are both wide and mixed are laid over 0 to 1."""
    stretched, widest = by_place(draws), max(draw.range for draw in draws)
    seats = {name: seat for seat, name in enumerate(dict.fromkeys(d.player for d in draws))}
    rows = []
    for source, human, side in ((who, True, draws), (GENERATOR, False, generated)):
        by_player: dict[str, list[Draw]] = defaultdict(list)
        for draw in side:
            by_player[draw.player].append(draw)
        for player, player_draws in by_player.items():
            dots: dict[int, list[Draw]] = defaultdict(list)
            for d in player_draws:
                dots[d.value * MOST_BARS // (d.range if stretched else widest)].append(d)
            in_order, highest = (
                _listed([d.value for d in player_draws]),
                max(d.range for d in player_draws) - 1,
            )
            rows += [
                {
                    "seat": seats[player],
                    "player": player,
                    "source": source,
                    "human": human,
                    "number": _listed(sorted({d.value for d in dot})),
                    "count": len(dot),
                    "drawn_at": fmean(d.value / (d.range - 1 if stretched else 1) for d in dot),
                    "line_end": 1 if stretched else highest,
                    "stretched": stretched,
                    "in_order": in_order,
                }
                for dot in dots.values()
            ]
    return pd.DataFrame(rows)


def _across(frame: pd.DataFrame) -> alt.X:
    end = int(frame["line_end"].max())
    axis = {"grid": False, "tickCount": 4, "tickMinStep": 1, "format": ",d", "domain": False}
    if frame["stretched"].any():
        axis |= {"values": [0, 1], "labelExpr": "datum.value ? 'highest' : 'lowest'"}
    elif end < _EVERY_TICK:
        axis |= {"values": list(range(end + 1)), "tickCount": end, "labelSeparation": 2}
    reach = {"domain": [0, end], "nice": False, "padding": 8}
    return alt.X("drawn_at:Q", title=None, axis=axis, scale=reach)


def _numbers(base: alt.Chart, frame: pd.DataFrame, few: bool) -> alt.Chart:
    """A few numbers are dots and rings. Many are bars: people's upward, a generator's downward."""
    sources = frame["source"].unique().tolist()
    base = base.encode(
        x=_across(frame), tooltip=["player:N", "source:N", "number:N", "count:Q", _SEQUENCE]
    )
    if not few:
        thickness = 10 if frame["drawn_at"].nunique() <= _EVERY_TICK else 3
        colour = colours("source", dict(zip(sources, (ORANGE, BLUE), strict=True)))
        bars: alt.Chart = base.mark_rule(strokeWidth=thickness, aria=False)
        return bars.encode(y2="reach:Q", color=colour)
    legend = {"title": None, "symbolSize": 90}
    fills = {"domain": sources, "range": [ORANGE, "transparent"]}
    strokes = {"domain": sources, "range": ["transparent", BLUE]}
    size = {"expr": "(datum.human ? 70 : 120) * sqrt(datum.count)"}
    dots: alt.Chart = base.mark_point(opacity=1, strokeWidth=1.6, size=size, aria=False)
    return dots.encode(
        fill=alt.Fill("source:N", scale=fills, legend=legend),
        stroke=alt.Stroke("source:N", scale=strokes, legend=legend),
    )


def has_few_each(frame: pd.DataFrame) -> bool:
    return bool(frame.groupby(["seat", "human"])["count"].sum().max() <= _FEW)


def player_chart(frame: pd.DataFrame, title: str) -> alt.FacetChart:
    """Names are text marks, never a scale's domain, and go down up to three columns."""
    players, few = frame["seat"].nunique(), has_few_each(frame)
    columns = min(_COLUMNS, -(-players // 8))
    rows = -(-players // columns)
    down = {"domain": [rows - 0.5, -0.5], "nice": False}
    base = alt.Chart().encode(y=alt.Y("row:Q", axis=None, scale=down))
    once = base.transform_filter("datum.human && datum.rank == 1").encode(
        tooltip=["player:N", _SEQUENCE]
    )
    layers = [
        once.mark_rule(color=EDGE, aria=False).encode(x="line_end:Q", x2=alt.X2Datum(0)),
        _numbers(base, frame, few),
        once.mark_text(align="right", dx=-4, limit=85).encode(
            x=LEFT, text="player:N", description="spoken:N"
        ),
    ]
    if few:
        typed = once.mark_text(
            align="left", dx=4, color=ORANGE, fontWeight="bold", limit=70, aria=False
        )
        layers.append(typed.encode(x=RIGHT, text="in_order:N"))
    chart = alt.FacetChart(
        frame,
        layered(layers, 170, (21 if few else 30) * rows),
        alt.Facet("block:O", title=None, header={"labelExpr": "''", "labelPadding": -12}),
        columns=columns,
        resolve={"axis": {"x": "independent"}},
    )
    height = f"(0.08 + 0.4 * datum.count / {frame['count'].max()})"
    derive(
        chart,
        ["seat", "human"],
        row=f"datum.seat % {rows}",
        block=f"floor(datum.seat / {rows})",
        spoken="datum.player + ': ' + datum.in_order",
        reach=f"datum.row + (datum.human ? -1 : 1) * {height}",
    )
    return finish(chart, title)
