"""Why the sum works: biased choices add up to a nearly uniform residue."""

from collections.abc import Sequence

from markupsafe import Markup

from mechgame.randomness.charts.sums import (
    distance_chart,
    distance_frame,
    distance_text,
    shape_chart,
    shape_frame,
)
from mechgame.randomness.lab.cards import card
from mechgame.randomness.lab.lab_data import LabResults
from mechgame.randomness.statistics.sums import Basis, SumPoint, sum_curve, sum_shapes
from mechgame.values.words import counted
from mechgame.web.charts.figure import chart_figure
from mechgame.web.parts import note

SUMMED = 8
_WIDEST_SHAPE = 100
_ENOUGH = 10
_ASSUMED: dict[Basis, str] = {
    "first": "Each summed player chooses as the group did with its first numbers.",
    "all": "Each summed player chooses as the group did over all its numbers.",
    "each": "The players join one by one, each choosing as they did over all their numbers.",
}


def needs_stretching(study: LabResults, size: int) -> bool:
    """Return whether the numbers lie in so many ranges that this one has next to none."""
    in_range = sum(map(len, study.values(size).values()))
    return in_range < _ENOUGH and len(study.sample.draws) >= 3 * _ENOUGH


def bases(study: LabResults, size: int) -> list[Basis]:
    """Return the ways to model a player that differ for these numbers, the most telling first.

    A mechanism asks for one number, and people balance a long sequence, which hides favourites.
    """
    lengths = list(map(len, study.values(size).values()))
    if len(lengths) == 1 or needs_stretching(study, size):
        return ["all"]
    if max(lengths) == 1:
        return ["first"]
    return ["first", "all", "each"] if len(lengths) >= _ENOUGH else ["all", "first", "each"]


def _finding(points: Sequence[SumPoint]) -> str:
    first, last = points[0], points[-1]
    if first.distance == 0:
        return "These numbers happen to be exactly even, so every sum of them is too."
    opening = (
        f"One player is {distance_text(first.distance)} from uniform, where a generator's sample "
        f"of this size would seem {distance_text(first.generator)} away."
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
        f"{opening} The sum of {shown.players} is {distance_text(shown.distance)} away. "
        "With one uniform player among them, it is exactly uniform."
    )


def shape_card(study: LabResults, size: int, basis: Basis) -> Markup | None:
    """Chart the chance of each residue, which flattens as players join."""
    if size > _WIDEST_SHAPE:
        return None
    shapes = sum_shapes(study.draws(size), size, SUMMED, basis)
    counts = sorted({count for count in (1, 2, 3, len(shapes)) if count <= len(shapes)})
    title = "What adding does to the favourites"
    frame = shape_frame({count: shapes[count - 1] for count in counts})
    return card(
        title,
        f"The chance of each residue from 0 to {size - 1}. The line is a generator's level.",
        chart_figure(shape_chart(frame, title)),
    )


def distance_card(study: LabResults, size: int, basis: Basis) -> Markup:
    points = sum_curve(study.draws(size), size, SUMMED, basis, study.seed)
    lengths = list(map(len, study.values(size).values()))
    used = {"first": len(lengths), "all": sum(lengths), "each": sum(lengths[:SUMMED])}[basis]
    title = f"The sum modulo {size:,}: how far from uniform?"
    return card(
        title,
        _finding(points),
        chart_figure(distance_chart(distance_frame(points, study.who), title)),
        note(
            "The distance is the share of probability in the wrong place (total variation), found "
            f"by convolution. {_ASSUMED[basis]} This assumes that players choose independently. "
            f"Small samples overstate bias, and this one has {counted(used, 'number')}: a "
            "generator is uniform, yet its own sample shows the dashed line on average, and lies "
            "within the grey 19 times in 20."
        ),
    )
