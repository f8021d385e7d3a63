"""The sandbox's charts. Each loads pandas and Altair itself, so an answer with none is quick."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from mechgame.web.charts.figure import chart_figure
from mechgame.web.markup import join
from mechgame.web.parts import note
from mechgame.whatif.alternatives import Alternatives
from mechgame.whatif.estimate import Estimate, exactly
from mechgame.whatif.pictures.parts import MAX_ROWS, figure


class Pair(NamedTuple):
    label: str
    first: Estimate
    second: Estimate


class UtilityMove(NamedTuple):
    player: str
    now: Estimate
    after: Estimate
    remark: str = ""


def _left_out(count: int) -> Markup | None:
    return note(f"{count:,} more are not drawn.") if count > 0 else None


def paired_chances(pairs: Sequence[Pair], title: str, first: str, second: str) -> Markup:
    from mechgame.whatif.pictures.chance_charts import (
        Reading,
        chance_text,
        paired_chart,
        reading_frame,
    )

    frame = reading_frame(
        Reading(place, pair.label, series, side, chance_text(side))
        for place, pair in enumerate(pairs[:MAX_ROWS])
        for series, side in ((first, pair.first), (second, pair.second))
    )
    return join(chart_figure(paired_chart(frame, title)), _left_out(len(pairs) - MAX_ROWS))


def gauge(reading: Estimate, title: str, text: str, ends: tuple[str, str]) -> Markup:
    from mechgame.whatif.pictures.chance_charts import Reading, gauge_chart, reading_frame

    frame = reading_frame([Reading(0, title, "distance", reading, text)])
    return chart_figure(gauge_chart(frame, title, ends))


def costs(found: Alternatives) -> Markup:
    from mechgame.web.charts.theme import BLUE, MUTED, ORANGE
    from mechgame.whatif.pictures.chance_charts import Reading, cost_chart, reading_frame

    sides = {"rule": found.baseline, "coin": found.coin, "game": found.game}
    readings = []
    for place, (series, side) in enumerate(sides.items()):
        ratio = f" ({figure(side.ratio)} × the best)" if side.ratio else ""
        readings.append(Reading(place, side.name, series, side.cost, figure(side.cost) + ratio))
    lines = {}
    if found.optimum is not None:
        lines["The best possible"] = exactly(found.optimum)
        if found.bound:
            lines[f"The bound, {found.bound} of the best"] = exactly(found.optimum * found.bound)
    readings += [Reading(len(sides), name, "line", at, figure(at)) for name, at in lines.items()]
    colours = dict(zip(sides, (MUTED, ORANGE, BLUE), strict=True))
    return chart_figure(cost_chart(reading_frame(readings), found.measure, colours))


def utility_moves(moves: Sequence[UtilityMove], after: str, keep: Sequence[int] = ()) -> Markup:
    """Draw each player's utility as a dot, with a line to where it could be."""
    from mechgame.web.charts.changes import BeforeAfter, change_chart, change_frame

    def change(move: UtilityMove) -> BeforeAfter:
        player, now, best, remark = move
        text = figure(now) if now.value == best.value else f"{figure(now)} → {figure(best)}"
        return BeforeAfter(
            player, float(now.value), float(best.value), ", ".join(filter(None, (text, remark)))
        )

    shown = sorted({*range(min(len(moves), MAX_ROWS)), *keep})
    frame = change_frame((change(moves[seat]) for seat in shown), ("Now", after))
    chart = change_chart(frame, "Who could do better", "average points")
    return join(chart_figure(chart), _left_out(len(moves) - len(shown)))
