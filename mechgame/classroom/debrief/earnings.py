"""Did the players whose numbers were easier to guess earn less?"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from statistics import mean
from typing import NamedTuple

import numpy as np

from mechgame.classroom.debrief.guesses import Guessed
from mechgame.classroom.debrief.tables import Person, Table
from mechgame.mechanisms.scoring import points_of
from mechgame.randomness.sequences.draws import Floats, generator
from mechgame.randomness.statistics.chance import POOLED_SIMULATIONS, upper_p

FEWEST_ROUNDS, FEWEST_PLAYERS = 3, 5


class Earner(NamedTuple):
    guessed: Fraction
    """This is the share of their numbers that were guessed, less the share that chance gives."""
    points: Fraction
    """This is their mean for a round."""


@dataclass(frozen=True)
class EarningFigures:
    earners: list[Earner]
    p: float
    """This is one-sided: it is small where the easier to guess earned less."""


def _centred_ranks(values: Sequence[Fraction]) -> Floats:
    exact = np.array(values, dtype=float)
    ordered = np.sort(exact)
    ranks = ordered.searchsorted(exact, "left") + ordered.searchsorted(exact, "right")
    return np.array(ranks - len(values), dtype=float)


def earned_less_p(earners: Sequence[Earner], seed: int) -> float:
    """Test the rank correlation, by dealing the points out again at random."""
    guessed, points = (_centred_ranks(column) for column in zip(*earners, strict=True))
    shuffled = generator(seed, "earnings").permuted(
        np.tile(points, (POOLED_SIMULATIONS, 1)), axis=1
    )
    return float(upper_p(-np.array([points @ guessed]), -shuffled @ guessed)[0])


def earning_figures(
    tables: Sequence[Table], by_person: Mapping[Person, Guessed], seed: int
) -> EarningFigures | None:
    """Leave out those who played few rounds, as luck alone puts them at the ends of both scales."""
    earned: dict[Person, list[Fraction]] = defaultdict(list)
    for table in tables:
        for person, points in zip(table.people, points_of(table.revealed.scenario), strict=True):
            if points is not None and person in by_person and not table.rival:
                earned[person].append(points)
    fewest = max(FEWEST_ROUNDS, max(map(len, earned.values()), default=0) / 2)
    # Sorted, the players cannot be told by their places in the chart's data.
    earners = sorted(
        Earner((one.right - one.expected) / one.count, mean(earned[person]))
        for person, one in by_person.items()
        if len(earned[person]) >= fewest
    )
    if len(earners) < FEWEST_PLAYERS:
        return None
    return EarningFigures(earners, earned_less_p(earners, seed))
