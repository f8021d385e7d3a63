"""Each report judged by its player's true values, and as much of that as the wall may show."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from statistics import mean
from typing import NamedTuple

from mechgame.classroom.debrief.tables import Person, Table
from mechgame.classroom.rounds.points import missed_reports
from mechgame.classroom.rounds.round import StepKind
from mechgame.mechanisms.scoring import score_players, sincerity_of
from mechgame.mechanisms.sequential_elimination import SequentialElimination
from mechgame.values.errors import InputError
from mechgame.values.origins import Role

FEWEST_REPORTERS = 5
"""The wall says nothing of a round in which fewer people reported."""
FEWEST_ALIKE = 3
"""The wall describes no smaller group of liars, and counts no smaller group of the sincere."""


class Judged(NamedTuple):
    """One player's report in one round, or all the turns that they made in it."""

    round: int
    rule: str
    person: Person
    role: Role
    sincere: bool
    gain: Fraction | None
    """This is what it earned over a sincere one. It is None if the round is too large to rerun."""
    in_equilibrium: bool | None = None
    """For live turns, this says whether each was as good as the equilibrium's."""


class Share(NamedTuple):
    some: int
    of: int
    at_most: bool = False
    """The true count may be lower. To say that all but one lied would tell on all the rest."""


class Lies(NamedTuple):
    """These are the shares of all lies by what they did, and their mean gain."""

    lost: Fraction
    level: Fraction
    gained: Fraction
    mean_gain: Fraction


@dataclass(frozen=True)
class ReportFigures:
    """The reports under one rule."""

    rule: str
    sincere: dict[int, Share]
    in_equilibrium: dict[int, Share]
    """This is empty unless turns were made live."""
    lies: Lies | None


def _turns_in_equilibrium(table: Table) -> dict[int, bool] | None:
    mechanism, found = table.mechanism, dict[int, bool]()
    live = any(step.kind == StepKind.TURN for step in table.round.steps)
    if not (live and isinstance(mechanism, SequentialElimination)):
        return None
    for turn in mechanism.judged_turns(table.revealed.scenario.residues):
        found[turn.seat] = found.get(turn.seat, True) and turn.in_equilibrium
    return found


def _scores(table: Table) -> list[tuple[bool | None, Fraction | None]]:
    try:
        return [(score.sincere, score.gain) for score in score_players(table.revealed.scenario)]
    except InputError:
        return [(sincere, None) for sincere in sincerity_of(table.revealed.scenario)]


def judged_reports(table: Table) -> Iterator[Judged]:
    """Whoever missed their report, or had no turn, was neither sincere nor lying."""
    missed, turns = missed_reports(table.round), _turns_in_equilibrium(table)
    for place, (sincere, gain) in enumerate(_scores(table)):
        had_say = table.revealed.seats[place] not in missed and (turns is None or place in turns)
        if had_say and sincere is not None:
            who = table.people[place], table.revealed.roles[place]
            best = None if turns is None else turns[place]
            yield Judged(table.number, table.mechanism.key, *who, sincere, gain, best)


def total(shares: Sequence[Share]) -> Share:
    counts, sizes, bounds = zip(*shares, strict=True)
    return Share(sum(counts), sum(sizes), any(bounds))


def _share(marks: Sequence[bool], discreet: bool) -> Share:
    if discreet and sum(marks) < FEWEST_ALIKE:
        return Share(FEWEST_ALIKE - 1, len(marks), at_most=True)
    return Share(sum(marks), len(marks))


def _lies(judged: Sequence[Judged], discreet: bool) -> Lies | None:
    lies = [one for one in judged if not one.sincere]
    gains = [one.gain for one in lies if one.gain is not None]
    if len(gains) < len(lies) or len({one.person for one in lies}) < (
        FEWEST_ALIKE if discreet else 1
    ):
        return None
    signs = [(gain > 0) - (gain < 0) for gain in gains]
    lost, level, gained = (Fraction(signs.count(sign), len(signs)) for sign in (-1, 0, 1))
    return Lies(lost, level, gained, mean(gains))


def report_figures(judged: Sequence[Judged], *, discreet: bool) -> list[ReportFigures]:
    """Add the reports up by rule. Where `discreet`, no figure lets a liar be picked out."""
    grouped: dict[str, dict[int, list[Judged]]] = defaultdict(lambda: defaultdict(list))
    for one in judged:
        grouped[one.rule][one.round].append(one)
    figures = []
    for rule, by_round in grouped.items():
        shown = {
            n: some for n, some in by_round.items() if len(some) >= FEWEST_REPORTERS * discreet
        }
        sincere = {n: _share([one.sincere for one in some], discreet) for n, some in shown.items()}
        best = {
            n: _share([bool(one.in_equilibrium) for one in some], discreet=False)
            for n, some in shown.items()
            if some[0].in_equilibrium is not None
        }
        if shown:
            lies = _lies([one for some in shown.values() for one in some], discreet)
            figures.append(ReportFigures(rule, sincere, best, lies))
    return figures
