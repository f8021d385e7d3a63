"""Each player's habit score as a dot, beside the scores of generators."""

from collections import Counter
from math import floor
from statistics import median

import altair as alt
import pandas as pd

from mechgame.randomness.charts.sides import SIDE_SCALE, side_by_side
from mechgame.randomness.verdicts.analysis import Analysis
from mechgame.web.charts.theme import INK, WIDTH, finish, layered, solid_if

MOST_DOTS = 400
LOWEST, HIGHEST = -3, 40
"""A score beyond these is drawn at the end of the axis."""
_STACKS = 50


def score_frame(analysis: Analysis, who: str) -> pd.DataFrame:
    """Return up to MOST_DOTS evenly ranked players, and generators.

    `drawn_at` is the score's stack.
    """
    judged = analysis.leaderboard()
    threshold = median(player.verdict.threshold or 0 for player in judged)
    dots = [
        (who, True, p.name, p.verdict.score or 0, p.verdict.status == "detected")
        for p in judged[:: -(-len(judged) // MOST_DOTS)]
    ]
    dots += [("Generators", False, "", s, s > threshold) for s in analysis.generator_scores()]
    frame = pd.DataFrame(dots, columns=["source", "human", "player", "score", "told_apart"])
    shown = frame["score"].clip(LOWEST, HIGHEST)
    width = (max(shown.max(), threshold) - LOWEST) / _STACKS
    # Stacks count from the threshold, so that none straddles it.
    stacks = [floor((score - threshold) / width) for score in shown]
    return frame.assign(
        score=frame["score"].round(3),
        threshold=round(threshold, 3),
        drawn_at=[round(threshold + (stack + 0.5) * width, 3) for stack in stacks],
    )


def score_chart(frame: pd.DataFrame, title: str) -> alt.FacetChart:
    tallest = Counter[bool]()
    for (human, _), count in Counter(zip(frame["human"], frame["drawn_at"], strict=True)).items():
        tallest[human] = max(tallest[human], count, 9)
    size = 90 if frame["human"].sum() <= 40 else 24
    dots = (
        alt.Chart()
        .mark_point(opacity=1, strokeWidth=1.3)
        .encode(
            x=alt.X("drawn_at:Q", title="score", axis={"grid": False, "tickCount": 8}),
            y=alt.Y("height:Q", axis=None, scale={"domain": [0, 1]}),
            stroke=alt.Stroke("human:N", scale=SIDE_SCALE, legend=None),
            fill=alt.Fill("human:N", scale=SIDE_SCALE, legend=None),
            fillOpacity=solid_if("datum.told_apart", 0),
            size=alt.SizeValue(24, condition={"test": "datum.human", "value": size}),
            tooltip=["player:N", alt.Tooltip("score:Q", format=".1f")],
        )
        .transform_window(stacked="row_number()", groupby=["human", "drawn_at"])
        .transform_calculate(
            height=f"(datum.stacked - 0.4) / (datum.human ? {tallest[True]} : {tallest[False]})"
        )
    )
    line = alt.Chart().mark_rule(color=INK, strokeDash=[4, 3], aria=False)
    panel = layered([line.encode(x="max(threshold):Q"), dots], WIDTH, 115)
    return finish(side_by_side(frame, panel, columns=1), title)
