"""Which choice followed which, as a map for people and one for a generator."""

import altair as alt
import pandas as pd

from mechgame.randomness.charts.sides import GENERATOR, side_by_side
from mechgame.randomness.charts.tallies import Namer, span_text
from mechgame.randomness.statistics.patterns import PairCounts
from mechgame.web.charts.theme import INK, LABEL, finish, keyed


def pair_frame(pairs: PairCounts, who: str, name: Namer = str) -> pd.DataFrame:
    texts = [span_text(span, name) for span in pairs.spans]
    sides = ((who, True, pairs.human), (GENERATOR, False, pairs.generator))
    return pd.DataFrame(
        {
            "source": source,
            "human": human,
            "row": row,
            "column": column,
            "choice": texts[row],
            "next": texts[column],
            "count": count,
        }
        for source, human, counts in sides
        for row, line in enumerate(counts)
        for column, count in enumerate(line)
    )


def pair_chart(frame: pd.DataFrame, title: str) -> alt.FacetChart:
    first = f"split({LABEL}, ' to ')[0]"
    axis = {"labelExpr": first, "labelOverlap": "parity", "labelLimit": 60, "domain": False}
    shades = {"domain": [0, int(frame["count"].max())], "range": [0.04, 1]}
    cells = (
        alt.Chart(width=190, height=170)
        .mark_rect(color=INK, aria=False)
        .encode(
            x=alt.X("across:O", title="the next choice", axis=axis),
            y=alt.Y("down:O", title=None, axis=axis),
            opacity=alt.Opacity("count:Q", scale=shades, legend=None),
            tooltip=["choice:N", alt.Tooltip("next:N", title="then"), "count:Q"],
        )
        .transform_calculate(across=keyed("column", "next"), down=keyed("row", "choice"))
    )
    return finish(side_by_side(frame, cells), title, narrowest=155)
