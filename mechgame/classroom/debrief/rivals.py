"""Two rules side by side, on the same values and numbers, judged by the true values."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from statistics import mean

from mechgame.classroom.debrief.tables import Table
from mechgame.mechanisms.base import Mechanism, Outcome
from mechgame.mechanisms.scenario import read_reports
from mechgame.mechanisms.scoring import points_of


@dataclass(frozen=True)
class RuleFigures:
    rule: str
    choices: Counter[int | None]
    """This counts who got their true first choice, second and so on. None counts the unplaced."""
    if_sincere: Counter[int | None]
    """This is the same, had everybody been sincere."""
    reported_firsts: int
    """This counts those who got what they put first."""
    points: Fraction
    """This is the mean for a player."""


def _true_choices(mechanism: Mechanism, outcome: Outcome) -> Iterator[int | None]:
    """Equally good options share a place, and a bundle counts as the best thing in it."""
    for seat, things in enumerate(mechanism.received(outcome).values()):
        if not things:
            yield None
            continue
        got = max(mechanism.worth(seat, thing) for thing in things)
        yield 1 + sum(mechanism.worth(seat, option) > got for option in mechanism.options)


def _rule_figures(tables: Sequence[Table]) -> RuleFigures:
    choices, if_sincere, firsts = Counter[int | None](), Counter[int | None](), 0
    for table in tables:
        mechanism, scenario = table.mechanism, table.revealed.scenario
        sincere = read_reports(table.sincere_scenario)[0]
        choices.update(_true_choices(mechanism, scenario.outcome))
        if_sincere.update(_true_choices(sincere, sincere.decide(scenario.residues)))
        for name, things in mechanism.received(scenario.outcome).items():
            firsts += any(first in things for first in mechanism.ranking_of[name][:1])
    points = [p for table in tables for p in points_of(table.revealed.scenario) if p is not None]
    return RuleFigures(tables[0].mechanism.key, choices, if_sincere, firsts, mean(points))


def rival_figures(tables: Sequence[Table]) -> tuple[RuleFigures, RuleFigures] | None:
    """Compare only the tables that finished under both rules."""
    placed = {
        (t.number, t.round.place.table, t.rival): t
        for t in tables
        if t.round.place and t.mechanism.rankings
    }
    pairs = [
        (placed[number, table, False], second)
        for (number, table, rival), second in placed.items()
        if rival and (number, table, False) in placed
    ]
    if not pairs:
        return None
    firsts, seconds = zip(*pairs, strict=True)
    return _rule_figures(firsts), _rule_figures(seconds)
