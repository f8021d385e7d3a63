"""The bare game's outcomes: did the sums come up as evenly as a fair coin's?"""

from collections.abc import Sequence
from typing import NamedTuple

from mechgame.classroom.debrief.numbers import Tally
from mechgame.classroom.debrief.tables import Table
from mechgame.randomness.sequences.draws import MAX_RANGE, Draw, collect
from mechgame.randomness.statistics.favourites import chi_square_p, pooled
from mechgame.randomness.verdicts.verdict import FEWEST_DRAWS


class SumFigures(NamedTuple):
    games: int
    tally: Tally
    p: float


def sum_figures(tables: Sequence[Table], seed: int) -> SumFigures | None:
    draws = [
        Draw("", residue, game.modulus)
        for table in tables
        for game, residue in zip(
            table.mechanism.game_set.games, table.revealed.scenario.residues, strict=True
        )
        if 1 < game.modulus <= MAX_RANGE and not table.rival
    ]
    if len(draws) < FEWEST_DRAWS:
        return None
    return SumFigures(len(draws), Tally.of(draws, seed), chi_square_p(pooled(collect(draws)), seed))
