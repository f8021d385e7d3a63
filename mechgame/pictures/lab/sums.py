"""Why the sum works: biased choices add up to a nearly uniform residue."""

from collections.abc import Sequence
from itertools import pairwise

from markupsafe import Markup

from mechgame.mechanisms.base import counted
from mechgame.pictures.lab.plot import (
    Column,
    at,
    block,
    card,
    column_marks,
    peak_label,
    plot,
    scale,
    up,
)
from mechgame.pictures.lab.study import LabResults
from mechgame.pictures.markup import tag
from mechgame.pictures.parts import note
from mechgame.randomness.sums import Basis, SumPoint, sum_curve, sum_shapes

SUMMED = 8
_WIDEST_SHAPE = 100
_ENOUGH = 10
_ASSUMED: dict[Basis, str] = {
    "first": "Each summed player chooses as the group did with its first numbers.",
    "all": "Each summed player chooses as the group did over all its numbers.",
    "each": "The players join one by one, each choosing as they did over all their numbers.",
}


def needs_stretching(study: LabResults, size: int) -> bool:
    """Whether the numbers are scattered over so many ranges that this one has next to none."""
    own = sum(map(len, study.values(size).values()))
    return own < _ENOUGH and len(study.sample.draws) >= 3 * _ENOUGH


def bases(study: LabResults, size: int) -> list[Basis]:
    """The ways to model a player that differ for these numbers, the most telling first.

    A mechanism asks for one number, and people balance a long sequence, which hides favourites.
    """
    lengths = list(map(len, study.values(size).values()))
    if len(lengths) == 1 or needs_stretching(study, size):
        return ["all"]
    if max(lengths) == 1:
        return ["first"]
    return ["first", "all", "each"] if len(lengths) >= _ENOUGH else ["all", "first", "each"]


def _distance(value: float, tiny: str = "under 0.001") -> str:
    if 0 < value < 0.0005:
        return tiny
    return f"{value:.{2 if value >= 0.095 else 3}f}" if value else "0"


def _finding(points: Sequence[SumPoint]) -> str:
    first, last = points[0], points[-1]
    if first.distance == 0:
        return "These numbers happen to be exactly even, so every sum of them is too."
    opening = (
        f"One player is {_distance(first.distance)} from uniform, where a generator's sample of "
        f"this size would seem {_distance(first.generator)} away."
    )
    if len(points) == 1:
        return opening
    if first.distance - last.distance < 0.005 * first.distance:
        return (
            f"{opening} Adding more barely helps, as too few different numbers were chosen. "
            "One uniform player would still make the sum exactly uniform."
        )
    shown = next((point for point in points[1:] if point.distance < 0.01), last)
    return (
        f"{opening} The sum of {shown.players} is {_distance(shown.distance)} away. "
        "With one uniform player among them, it is exactly uniform."
    )


def _curve(points: Sequence[SumPoint]) -> Markup:
    top = 1.15 * max(max(p.distance, p.generator_high or p.generator, 0.01) for p in points)
    width = 1 / len(points)
    places = [(i + 0.5) * width for i in range(len(points))]

    def line(kind: str, values: list[float]) -> Markup:
        spots = [(at(x), up(value / top)) for x, value in zip(places, values, strict=True)]
        legs = (tag("line", x1=a[0], y1=a[1], x2=b[0], y2=b[1]) for a, b in pairwise(spots))
        return tag(f"g.curve.{kind}", legs, (tag("circle", cx=x, cy=y) for x, y in spots))

    bands = [
        block("band", x - width / 5, width / 2.5, p.generator_low / top, p.generator_high / top)
        for x, p in zip(places, points, strict=True)
        if p.generator_low is not None and p.generator_high is not None
    ]
    figures = [
        peak_label(_distance(p.distance, "≈0"), x, p.distance / top, dx=".5em", dy="-.8em")
        for x, p in zip(places, points, strict=True)
    ]
    described = "; ".join(f"{counted(p.players, 'player')}: {p.distance:.3f}" for p in points)
    return plot(
        "tall",
        f"The distance from uniform of the sum. {described}",
        [(x, str(point.players)) for x, point in zip(places, points, strict=True)],
        [tick for tick in scale(top) if tick[0] * top <= 1.001],
        bands,
        line("uniform", [point.with_uniform for point in points]),
        line("machine", [point.generator for point in points]),
        line("human", [point.distance for point in points]),
        figures,
    )


def shape_chart(study: LabResults, size: int, basis: Basis) -> Markup | None:
    """The chance of each residue, flattening as players join."""
    if size > _WIDEST_SHAPE:
        return None
    shapes = sum_shapes(study.draws(size), size, SUMMED, basis)
    top = max(shapes[0])
    counts = sorted({count for count in (1, 2, 3, len(shapes)) if count <= len(shapes)})

    def draw(chances: Sequence[float], count: int) -> Markup:
        columns = [Column(c, f"{residue}: {c:.1%}") for residue, c in enumerate(chances)]
        level = up(1 / size / top)
        marks = column_marks(columns, top), tag("line.chance", x2="100%", y1=level, y2=level)
        title = counted(count, "player")
        drawing = plot("small", f"The chance of each residue with {title}", [], [], marks)
        return tag(".human", drawing, tag(".lab-axis", title))

    return card(
        "What adding does to the favourites",
        f"The chance of each residue from 0 to {size - 1}. The line is a generator's level.",
        tag(".lab-shapes", (draw(shapes[count - 1], count) for count in counts)),
    )


def sum_chart(study: LabResults, size: int, basis: Basis) -> Markup:
    points = sum_curve(study.draws(size), size, SUMMED, basis, study.seed)
    lengths = list(map(len, study.values(size).values()))
    used = {"first": len(lengths), "all": sum(lengths), "each": sum(lengths[:SUMMED])}[basis]
    keys = {
        "human": study.who,
        "machine": "A generator, judged on as few numbers",
        "uniform": f"{study.who} plus one uniform player",
    }
    return card(
        f"The sum modulo {size:,}: how far from uniform?",
        _finding(points),
        tag(".mg-legend", (tag(f"span.lab-key.{kind}", text) for kind, text in keys.items())),
        _curve(points),
        tag(".lab-axis", "players in the sum"),
        note(
            "The distance is the share of probability in the wrong place (total variation), found "
            f"by convolution. {_ASSUMED[basis]} This assumes that players choose independently. "
            f"Small samples overstate bias, and this one has {counted(used, 'number')}: a "
            "generator is uniform, yet its own sample shows the dashed line on average, and lies "
            "within the grey 19 times in 20."
        ),
    )
