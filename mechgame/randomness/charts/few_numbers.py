"""Too few numbers to count: each is a dot on its range, people's above and a generator's below."""

from collections.abc import Sequence
from typing import Any

import altair as alt
import pandas as pd

from mechgame.randomness.charts.sides import GENERATOR
from mechgame.randomness.sequences.draws import Draw
from mechgame.randomness.statistics.twins import by_place
from mechgame.web.charts.theme import MUTED, WIDTH, finish, layered

_FEW, _MOST_DOTS = 10, 60
_EVERY_TICK, _WIDEST_WRITTEN = 12, 1000
_PHONE_PIXELS, _SMALL_DOT, _WRITTEN_DOT = 300, 13, 27


def are_few(draws: Sequence[Draw]) -> bool:
    """Return whether bars would say nothing, as nearly all of them would be 0 or 1."""
    widest = max(draw.range for draw in draws)
    return len(draws) <= _FEW or (len(draws) <= _MOST_DOTS and 2 * len(draws) < widest)


def _levels(places: Sequence[float], gap: float) -> list[int]:
    """Stack ascending places from level 1, so that no two on a level are closer than `gap`."""
    last: dict[int, float] = {}
    levels = []
    for place in places:
        level = next((at for at in last if place - last[at] >= gap), len(last) + 1)
        last[level] = place
        levels.append(level)
    return levels


def dots_frame(draws: Sequence[Draw], generated: Sequence[Draw], who: str) -> pd.DataFrame:
    """Return a row for each number. Ranges that are both wide and mixed are laid over 0 to 1."""
    stretched, widest = by_place(draws), max(draw.range for draw in draws)
    end = 1 if stretched else widest - 1
    written = len(draws) <= _FEW and _EVERY_TICK < widest <= _WIDEST_WRITTEN
    pixels = _WRITTEN_DOT if written else _SMALL_DOT

    def place(draw: Draw) -> float:
        return draw.value / (draw.range - 1 if stretched else 1)

    rows = []
    for source, human, side in ((who, True, draws), (GENERATOR, False, generated)):
        ascending = sorted(side, key=place)
        levels = _levels(list(map(place, ascending)), end * pixels / _PHONE_PIXELS)
        rows += [
            {
                "source": source,
                "human": human,
                "player": draw.player if human else f"In place of {draw.player}",
                "number": draw.value,
                "drawn_at": place(draw),
                "level": (level - 0.4) * (1 if human else -1),
                "line_end": end,
                "stretched": stretched,
                "pixels": pixels,
            }
            for draw, level in zip(ascending, levels, strict=True)
        ]
    return pd.DataFrame(rows)


def dots_chart(frame: pd.DataFrame, title: str) -> alt.LayerChart:
    """The colours are the theme's first two, so that a page can give its own."""
    end, pixels = int(frame["line_end"].max()), int(frame["pixels"].max())
    quarters = [*((end + 1) * quarter // 4 for quarter in range(4)), end]
    ticks = range(end + 1) if end < _EVERY_TICK else quarters
    axis: dict[str, Any] = {"values": list(ticks), "format": ",d", "grid": True, "domain": False}
    if frame["stretched"].any():
        axis["labelExpr"] = "datum.value ? 'highest' : 'lowest'"
    sources = frame["source"].unique().tolist()
    # Spare room on each side keeps the chart still while a generator is drawn again.
    spare = 2.6 if pixels == _SMALL_DOT else 1.6
    above, below = (max(spare, float((side * frame["level"]).max())) + 0.6 for side in (1, -1))
    legend = {"title": None, "orient": "top", "values": sources, "symbolOpacity": 1}
    base = alt.Chart().encode(
        x=alt.X(
            "drawn_at:Q",
            title=None,
            axis=axis,
            scale={"domain": [0, end], "nice": False, "padding": 16},
        ),
        y=alt.Y("level:Q", axis=None, scale={"domain": [-below, above], "nice": False}),
        color=alt.Color("source:N", scale={"domain": sources[::-1]}, legend=legend),
        tooltip=["source:N", "player:N", "number:Q"],
    )
    line = alt.Chart().transform_aggregate(dots="count()").mark_rule(color=MUTED, aria=False)
    line = line.encode(y=alt.YDatum(0, axis=None))
    written = pixels == _WRITTEN_DOT
    layers = [line, base.mark_circle(size=(pixels - 1) ** 2, opacity=0.2 if written else 1)]
    if written:
        layers.append(
            base.mark_text(fontSize=12, fontWeight=700, aria=False).encode(text="number:Q")
        )
    return finish(layered(layers, WIDTH, round((above + below) * (pixels + 1)), frame), title)
