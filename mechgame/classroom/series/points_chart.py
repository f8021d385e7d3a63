"""Each player's total as a series goes on."""

from collections import defaultdict
from fractions import Fraction

import altair as alt
import pandas as pd

from mechgame.classroom.rounds.points import round_points
from mechgame.classroom.series.played import PlayedActivity
from mechgame.web.charts.theme import WIDTH, finish, layered

_OTHERS, _YOU = "Simulated learners", "You"
_COLUMNS = ["round", "player", "side", "total"]


def points_frame(played: PlayedActivity, member_id: int) -> pd.DataFrame:
    """Return every player's total after each round, from 0 before the first."""
    totals: dict[str, Fraction] = defaultdict(Fraction)
    rows = []
    for number, round_ in enumerate(played.rounds, 1):
        for at, points in round_points(round_).items():
            seat = round_.seats[at]
            who = (_YOU, _YOU) if seat.member == member_id else (seat.name, _OTHERS)
            if seat.name not in totals:
                rows.append((number - 1, *who, 0.0))
            totals[seat.name] += points
            rows.append((number, *who, float(totals[seat.name])))
    return pd.DataFrame(rows, columns=_COLUMNS)


def points_chart(frame: pd.DataFrame, rounds: int) -> alt.LayerChart:
    """The axis holds every round from the start, so the lines grow across it."""
    across = {"values": list(range(rounds + 1)), "format": "d", "grid": False}
    legend = {"title": None, "orient": "top", "values": [_YOU, _OTHERS]}
    base = alt.Chart().encode(
        x=alt.X("round:Q", axis=across, scale={"domain": [0, rounds], "nice": False, "padding": 8}),
        y=alt.Y("total:Q", title="points", axis={"tickCount": 4, "format": "~g"}),
        color=alt.Color("side:N", scale={"domain": [_OTHERS, _YOU]}, legend=legend),
        detail="player:N",
        tooltip=["player:N", "round:Q", alt.Tooltip("total:Q", format=".2~f")],
    )
    others = base.mark_line(strokeWidth=1.5, strokeDash=[4, 3])
    yours = base.mark_line(strokeWidth=3, point=True)
    layers = [
        others.transform_filter(f"datum.side != '{_YOU}'"),
        yours.transform_filter(f"datum.side == '{_YOU}'"),
    ]
    return finish(layered(layers, WIDTH, 150, frame), "Points so far")
