"""How good the outcomes were by true values, beside a fair coin and a rule without a game."""

import json
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import prod
from random import Random
from statistics import mean
from typing import NamedTuple

import numpy as np

from mechgame.classroom.debrief.tables import Table
from mechgame.mechanisms import biased_min_work, left_right_middle
from mechgame.mechanisms.algorithms.schedules import MAX_EXACT_TASKS
from mechgame.mechanisms.base import Mechanism, Outcome, Report
from mechgame.mechanisms.checks import baselines
from mechgame.mechanisms.scenario import read_reports
from mechgame.mechanisms.truth import Amount
from mechgame.randomness.sequences.draws import Floats, generator
from mechgame.randomness.statistics.chance import POOLED_SIMULATIONS, band

FEWEST_TOSSES, MOST_TOSSES = 40, 1_000
_MOST_SEATS = 6
_MOST_PAYOFFS = 100_000
"""A table gets as many tosses of the coin as keep all the tables within this many payoffs."""
_BOUNDS = {
    left_right_middle.LeftRightMiddle.key: left_right_middle.BOUND,
    biased_min_work.BiasedMinWork.key: biased_min_work.BOUND,
}


class SeatPoints(NamedTuple):
    """One seat's mean points. Where the rules give the same total, they still differ by seat."""

    played: Fraction
    coin: Fraction
    without_game: Fraction


@dataclass(frozen=True)
class OutcomeFigures:
    """Means over the tables: of cost over the least possible, or else of points for a player."""

    rule: str
    report: Report
    played: Fraction
    coin: Fraction
    """This is what sincere reports and a fair coin give on average."""
    exact: bool
    """If not, `coin` is the mean of a sample of residues."""
    luck: tuple[float, float]
    """Sincere reports and a fair coin would put `played` between these 19 times in 20."""
    without_game: Fraction
    bound: Fraction | None
    seats: list[SeatPoints]
    """This is empty for costs, and for large tables."""

    @property
    def within_luck(self) -> bool:
        slack = 1e-9 * (1 + abs(float(self.played)))
        return self.luck[0] - slack <= self.played <= self.luck[1] + slack


def _least_cost(mechanism: Mechanism) -> Fraction | None:
    """Return the least true cost, where the paper judges a mechanism by one. 0 gives no ratio."""
    if mechanism.report is Report.LOCATION:
        return Fraction(max(mechanism.truths) - min(mechanism.truths), 2)
    if mechanism.report is Report.TIMES:
        small = len(mechanism.options) <= MAX_EXACT_TASKS
        return baselines.optimal_makespan(*mechanism.truths) if small else Fraction(0)
    return None


def _worths(mechanism: Mechanism, outcome: Outcome) -> list[Amount]:
    received = enumerate(mechanism.received(outcome).values())
    return [sum(mechanism.worth(seat, thing) for thing in things) for seat, things in received]


def _at_zero(mechanism: Mechanism) -> Outcome:
    return mechanism.decide([0] * len(mechanism.game_set.games))


def _measured(mechanism: Mechanism, outcome: Outcome) -> Fraction:
    """Return the longest trip, the makespan, or else everybody's points, all by true values."""
    if mechanism.report is Report.LOCATION:
        return baselines.max_distance(mechanism.truths, outcome[mechanism.decides])
    worths = _worths(mechanism, outcome)
    return Fraction(-min(worths) if mechanism.report is Report.TIMES else sum(worths))


def _without_game(sincere: Mechanism) -> Fraction:
    if sincere.report is Report.LOCATION:
        return baselines.max_distance(sincere.truths, baselines.median_location(sincere.truths))
    if sincere.report is Report.TIMES:
        return baselines.min_work(*sincere.truths).makespan
    return _measured(sincere, _at_zero(sincere))


class _Coin:
    """What a fair coin gives one table's sincere reports: at every residue, or at a sample."""

    def __init__(self, sincere: Mechanism, unit: Fraction, tosses: int, random: Random) -> None:
        moduli = [game.modulus for game in sincere.game_set.games]
        self.unit, self.exact = unit, prod(moduli) <= max(tosses, len(sincere.names))
        residues = (
            product(*map(range, moduli))
            if self.exact
            else (tuple(map(random.randrange, moduli)) for _ in range(tosses))
        )
        self.sincere, self.outcomes, self.times = sincere, dict[str, Outcome](), Counter[str]()
        for outcome in map(sincere.decide, residues):
            key = repr(outcome[sincere.decides])
            self.outcomes[key] = {sincere.decides: outcome[sincere.decides]}
            self.times[key] += 1
        known = {key: _measured(sincere, outcome) / unit for key, outcome in self.outcomes.items()}
        self.values = [known[key] for key in self.times.elements()]
        self.mean: Fraction = mean(self.values)
        self.without_game = _without_game(sincere) / unit

    def by_seat(self) -> list[Fraction]:
        rows = (
            [self.times[key] * worth for worth in _worths(self.sincere, outcome)]
            for key, outcome in self.outcomes.items()
        )
        return [Fraction(sum(column), self.times.total()) for column in zip(*rows, strict=True)]


def _seat_points(coins: Mapping[_Coin, Sequence[Table]]) -> list[SeatPoints]:
    if any(c.sincere.key in _BOUNDS or len(c.sincere.names) > _MOST_SEATS for c in coins):
        return []
    rows = defaultdict(list)
    for coin, tables in coins.items():
        fair, fixed = coin.by_seat(), _worths(coin.sincere, _at_zero(coin.sincere))
        for table in tables:
            played = _worths(table.mechanism, table.revealed.scenario.outcome)
            for seat, row in enumerate(zip(played, fair, fixed, strict=True)):
                rows[seat].append(row)
    return [
        SeatPoints(*(Fraction(sum(column), len(some)) for column in zip(*some, strict=True)))
        for some in rows.values()
    ]


def _likeness(table: Table) -> str:
    """Return a key that tables share when they differ only in names that cannot matter."""
    fields, mechanism = table.sincere_scenario, table.mechanism
    others = json.dumps({**fields, "players": None}, default=str)
    players = json.dumps([{**player, "name": ""} for player in fields["players"]], default=str)
    named = mechanism.options == mechanism.names or any(
        option.priorities for option in mechanism.option_list.entries(fields)
    )
    return repr((others, players, mechanism.names if named else ()))


def _luck(coins: Mapping[_Coin, Sequence[Table]], seed: int) -> Floats:
    """Return the sum over all the tables, for many replays of the whole activity."""
    stream, sums = generator(seed, "coin"), np.zeros(POOLED_SIMULATIONS)
    for coin, tables in coins.items():
        values = np.array(coin.values, dtype=float)
        sums += stream.choice(values, (len(tables), POOLED_SIMULATIONS)).sum(axis=0)
    return sums


def outcome_figures(tables: Sequence[Table], seed: int) -> OutcomeFigures | None:
    alike: dict[str, list[Table]] = defaultdict(list)
    for table in tables:
        alike[_likeness(table)].append(table)
    seats = sum(len(some[0].people) for some in alike.values())
    tosses, random = min(max(_MOST_PAYOFFS // seats, FEWEST_TOSSES), MOST_TOSSES), Random(seed)
    coins, played, whole = dict[_Coin, list[Table]](), Fraction(0), 0
    for some in alike.values():
        sincere = read_reports(some[0].sincere_scenario)[0]
        if (least := _least_cost(sincere)) != 0:
            coin = _Coin(sincere, least or Fraction(1), tosses, random)
            coins[coin] = some
            played += (
                sum(_measured(t.mechanism, t.revealed.scenario.outcome) for t in some) / coin.unit
            )
            whole += len(some) * (1 if least else len(sincere.names))
    if not coins:
        return None
    low, high = band(_luck(coins, seed) / whole).tolist()
    kind = tables[0].round.kind
    return OutcomeFigures(
        kind.key,
        kind.report,
        played / whole,
        Fraction(sum(coin.mean * len(some) for coin, some in coins.items()), whole),
        all(coin.exact for coin in coins),
        (low, high),
        Fraction(sum(coin.without_game * len(some) for coin, some in coins.items()), whole),
        _BOUNDS.get(kind.key),
        _seat_points(coins),
    )
