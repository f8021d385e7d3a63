"""Why the sum works: its distance from uniform, its shape, and the residues that came up."""

from collections.abc import Mapping, Sequence

import altair as alt
import pandas as pd

from mechgame.randomness.statistics.sums import SumPoint
from mechgame.values.exact import brief, to_digits
from mechgame.values.words import counted
from mechgame.web.charts.theme import (
    BAND,
    BLUE,
    GREEN,
    INK,
    LABEL,
    MUTED,
    ORANGE,
    RIGHT,
    WIDTH,
    colours,
    derive,
    finish,
    keyed,
    layered,
)

_GENERATOR = "A generator, judged on as few numbers"


def distance_text(value: float, tiny: str = "under 0.001") -> str:
    if 0 < value < 0.0005:
        return tiny
    return f"{value:.{2 if value >= 0.095 else 3}f}" if value else "0"


def distance_frame(points: Sequence[SumPoint], who: str) -> pd.DataFrame:
    """Return a row for each source and sum. The generator's rows have the band, if simulated."""
    rows = [
        (source, p.players, distance, distance_text(distance, "≈0"), *band)
        for p in points
        for source, distance, band in (
            (who, p.distance, (None, None)),
            (_GENERATOR, p.generator, (p.generator_low, p.generator_high)),
            (f"{who} plus one uniform player", p.with_uniform, (None, None)),
        )
    ]
    columns = ["source", "players", "distance", "rounded", "chance_low", "chance_high"]
    return pd.DataFrame(rows, columns=columns)


def distance_chart(frame: pd.DataFrame, title: str) -> alt.LayerChart:
    sources = frame["source"].unique().tolist()
    colour = colours(
        "source",
        dict(zip(sources, (ORANGE, BLUE, GREEN), strict=True)),
        direction="vertical",
        symbolType="stroke",
        symbolStrokeWidth=3,
    )
    base = alt.Chart().encode(
        x=alt.X("players:O", title="players in the sum"),
        tooltip=["source:N", "players:O", alt.Tooltip("distance:Q", format=".4f")],
    )
    top = 1.15 * max(frame[["distance", "chance_high"]].astype(float).max().max(), 0.01)
    upward = alt.Y("distance:Q", title=None, axis={"tickCount": 4}, scale={"domain": [0, top]})
    is_generator = f"datum.source == {_GENERATOR!r}"
    layers = [
        base.mark_bar(width={"band": 0.4}, aria=False, **BAND).encode(
            y="chance_low:Q", y2="chance_high:Q"
        ),
        base.mark_line(aria=False).encode(
            y=upward,
            color=colour,
            strokeDash=alt.StrokeDashValue(
                [1, 0], condition={"test": is_generator, "value": [5, 4]}
            ),
            strokeWidth=alt.StrokeWidthValue(3, condition={"test": is_generator, "value": 1.5}),
        ),
        base.mark_circle(size=45, opacity=1).encode(y=upward, color=colour),
        base.mark_text(dx=9, dy=-12, color=ORANGE, fontWeight="bold", aria=False)
        .encode(y=upward, text="rounded:N")
        .transform_filter({"field": "source", "equal": sources[0]}),
    ]
    chart = layered(layers, WIDTH, 230, frame)
    return finish(chart, title)


def shape_frame(shapes: Mapping[int, Sequence[float]]) -> pd.DataFrame:
    """Tabulate the chance of each residue, by the number of players in the sum."""
    return pd.DataFrame(
        {
            "players": players,
            "sum_of": counted(players, "player"),
            "residue": residue,
            "chance": chance,
            "uniform": 1 / len(chances),
        }
        for players, chances in shapes.items()
        for residue, chance in enumerate(chances)
    )


def shape_chart(frame: pd.DataFrame, title: str) -> alt.FacetChart:
    bars = (
        alt.Chart()
        .mark_bar(color=ORANGE)
        .encode(
            x=alt.X("residue:O", axis=None, scale={"paddingInner": 0.25}),
            y=alt.Y("chance:Q", axis=None, scale={"nice": False}),
            tooltip=["residue:O", alt.Tooltip("chance:Q", format=".1%")],
        )
    )
    level = alt.Chart().mark_rule(color=INK, aria=False).encode(y="max(uniform):Q")
    header = {
        "labelExpr": LABEL,
        "labelColor": MUTED,
        "labelFontSize": 13,
        "labelFontWeight": "normal",
        "labelAnchor": "middle",
        "labelOrient": "bottom",
    }
    panels = frame["players"].nunique()
    chart = alt.FacetChart(
        frame,
        layered([bars, level], 130, 90),
        alt.Facet("key:N", title=None, header=header),
        columns=panels,
    )
    derive(chart, key=keyed("players", "sum_of"))
    return finish(chart, title, narrowest=70)


def short_number(number: int) -> str:
    text = brief(number)
    return text if len(text) < 10 else f"{to_digits(number)[:4]}…"


def residue_frame(residues: Sequence[tuple[int, int]]) -> pd.DataFrame:
    """Residues and moduli are digits, as they can have any length."""
    return pd.DataFrame(
        {
            "sum": number,
            "residue": to_digits(value),
            "modulus": to_digits(modulus),
            "place_in_range": value / (modulus - 1),
            "text": f"{short_number(value)} mod {short_number(modulus)}",
        }
        for number, (value, modulus) in enumerate(residues, 1)
    )


def residue_chart(frame: pd.DataFrame, title: str) -> alt.LayerChart:
    """Draw each sum as a dot on the line from its lowest residue to its highest."""
    names = {"labelExpr": "'Sum ' + datum.value", "labelColor": INK, "grid": True, "gridWidth": 2}
    base = alt.Chart().encode(
        y=alt.Y("sum:O", title=None, axis=names), tooltip=["residue:N", "modulus:N"]
    )
    along = alt.X("place_in_range:Q", axis=None, scale={"domain": [0, 1], "padding": 7})
    layers = [
        base.mark_circle(color=ORANGE, size=150, opacity=1).encode(x=along),
        base.mark_text(align="left", dx=8, aria=False).encode(x=RIGHT, text="text:N"),
    ]
    return finish(layered(layers, WIDTH, {"step": 28}, frame), title)
