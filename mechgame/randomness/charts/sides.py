"""People beside a generator: two panels on one scale, orange and blue, and each named."""

import altair as alt
import pandas as pd

from mechgame.web.charts.theme import BLUE, LABEL, ORANGE, derive, keyed

GENERATOR = "A generator (PRNG)"
SIDE_SCALE = {"domain": [True, False], "range": [ORANGE, BLUE]}
SIDE_COLOUR = alt.Color("human:N", scale=SIDE_SCALE, legend=None)


def side_by_side(
    frame: pd.DataFrame, panel: alt.Chart | alt.LayerChart, columns: int = 2
) -> alt.FacetChart:
    """Return a panel for each `source` of the frame. The one whose rows are `human` comes first."""
    header = {
        "labelExpr": LABEL,
        "labelColor": {"expr": f"test(/^0{{6}}/, parent.side) ? '{ORANGE}' : '{BLUE}'"},
        "labelPadding": 6,
        "labelLimit": 250,
    }
    chart = alt.FacetChart(
        frame,
        panel,
        alt.Facet("side:N", title=None, header=header),
        columns=columns,
        resolve={"axis": {"x": "independent", "y": "independent"}},
    )
    derive(chart, order="datum.human ? 0 : 1", side=keyed("order", "source"))
    return chart
