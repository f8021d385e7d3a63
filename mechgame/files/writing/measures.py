"""An analysis of randomness as one tidy table."""

from collections.abc import Iterator, Sequence

from mechgame.randomness.verdicts.analysis import Analysis, RangeMeasures
from mechgame.web.sheets import Sheet, Value

HEADER = (
    *("level", "player", "measure", "range", "draws", "value", "chance", "chance_low"),
    *("chance_high", "interval_low", "interval_high", "p", "note", "seed", "method"),
)

Cells = dict[str, Value]


def measures_sheet(analysis: Analysis) -> Sheet:
    """Return a row for each verdict, effect and measure: the group's first, then each player's."""
    rows = [{"level": "group", **cells} for cells in _group(analysis)]
    for player in analysis.players:
        verdict = player.verdict
        overall: Cells = {
            "measure": "verdict",
            "draws": player.length,
            "value": verdict.score,
            "p": verdict.p,
            "note": verdict.text,
        }
        player_rows = [overall, *_measures(player.ranges)]
        rows += [{"level": "player", "player": player.name, **cells} for cells in player_rows]
    lines = [[*map(row.get, HEADER[:-2]), analysis.seed, analysis.method] for row in rows]
    return Sheet("Measures", HEADER, lines)


def _group(analysis: Analysis) -> Iterator[Cells]:
    group, verdict = analysis.group, analysis.group.verdict
    yield {"measure": "verdict", "draws": group.length, "p": verdict.p, "note": verdict.text}
    for effect in verdict.effects:
        yield {
            "measure": effect.key,
            "value": effect.value,
            "chance": effect.chance,
            "interval_low": effect.low,
            "interval_high": effect.high,
            "note": effect.meaning,
        }
    yield from _measures(group.ranges)


def _measures(ranges: Sequence[RangeMeasures]) -> Iterator[Cells]:
    for measured in ranges:
        for key, result in measured.measures.items():
            yield {
                "measure": key,
                "range": measured.range,
                "draws": measured.length,
                "value": result.value,
                "chance": result.expected,
                "chance_low": result.low,
                "chance_high": result.high,
                "p": result.p,
                "note": result.reason or None,
            }
