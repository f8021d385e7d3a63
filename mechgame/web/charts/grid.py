"""Each player's chance of each option, as a shaded grid."""

import altair as alt
import pandas as pd

from mechgame.web.charts.theme import BLUE, INK, LABEL, PAPER, derive, finish, keyed

_MOST = 40
_MOST_WITH_FIGURES = 14


def chance_grid(frame: pd.DataFrame, title: str) -> alt.LayerChart:
    """Chart a `frame` of `probability`, with `player` and `option` as categories in their order."""
    frame = frame.assign(row=frame["player"].cat.codes, column=frame["option"].cat.codes)
    shown = frame[(frame["row"] < _MOST) & (frame["column"] < _MOST)]
    if len(shown) < len(frame):
        title += f" (the first {_MOST} players and options)"
    columns = shown["column"].nunique()
    roomy = columns <= _MOST_WITH_FIGURES
    labels = {"labelExpr": LABEL, "labelColor": INK, "domain": False}
    slant = {"labelAngle": 0, "labelLimit": 58} if roomy else {"labelAngle": -60, "labelLimit": 90}
    base = alt.Chart().encode(
        x=alt.X("across:O", title=None, axis={"orient": "top", **labels, **slant}),
        y=alt.Y("down:O", title=None, axis={"labelLimit": 140, **labels}),
        tooltip=["player:N", "option:N", alt.Tooltip("probability:Q", format=".2%")],
    )
    scale = {"domainMin": 0, "range": [PAPER, BLUE], "interpolate": "rgb", "nice": False}
    shade = alt.Color("probability:Q", scale=scale, title=None)
    layers = [
        base.mark_rect(stroke=PAPER).encode(
            color=shade.legend(None if roomy else alt.Legend(format="%"))
        )
    ]
    if roomy:
        dark = f"datum.probability > {0.6 * max([0, *shown['probability']])}"
        layers.append(
            base.mark_text(aria=False).encode(
                text=alt.Text("probability:Q", format=".1~%"),
                color={"condition": {"test": dark, "value": PAPER}, "value": INK},
            )
        )
    width, height = max(1, columns) * (62 if roomy else 18), 22 * max(1, shown["row"].nunique())
    chart = alt.LayerChart(data=shown, layer=layers, width=width, height=height)
    derive(chart, across=keyed("column", "option"), down=keyed("row", "player"))
    return finish(chart, title)
