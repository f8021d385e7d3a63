"""A simulated player who predicts the table's numbers, and plays the one that pays best."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from random import Random

from mechgame.mechanisms.base import Mechanism

LARGEST_TABLE = 6
WIDEST_RANGE = 24
"""Past these, a sum is as good as uniform, and the work would hold up the room."""
REMEMBERED = 20

History = Mapping[int, Sequence[int]]
"""This holds one player's earlier numbers, oldest first, by the range that they were picked in."""


@lru_cache(maxsize=4096)
def next_chances(bound: int, past: tuple[int, ...]) -> Sequence[float]:
    """Return how likely the machine thinks each next number of a person is."""
    from mechgame.randomness.model.machine import Machine  # loads NumPy

    return Machine(bound, "", past).chances()


def _sum_chances(modulus: int, each: Sequence[Sequence[float]]) -> list[float]:
    totals = [1.0] + [0.0] * (modulus - 1)
    for chances in each:
        totals = [
            sum(chance * totals[(total - n) % modulus] for n, chance in enumerate(chances))
            for total in range(modulus)
        ]
    return totals


def best_number(
    mechanism: Mechanism, seat: int, slot: int, histories: Sequence[History], random: Random
) -> int | None:
    """Return the number that is expected to pay best, or None where any would do as well.

    The residues of the other games are taken at random.
    """
    games, ranges = mechanism.game_set.games, mechanism.game_set.ranges
    index = next((at for at, game in enumerate(games) if (seat, slot) in game.entries), None)
    if index is None:
        return None
    modulus = games[index].modulus
    others = [(at, ranges[at][s]) for at, s in games[index].entries if (at, s) != (seat, slot)]
    if not all(1 < bound <= WIDEST_RANGE for bound in [modulus, *(b for _, b in others)]):
        return None
    residues, pays = [random.randrange(game.modulus) for game in games], []
    for residue in range(modulus):
        residues[index] = residue
        pays.append(float(mechanism.payoff(seat, mechanism.decide(residues))))
    if min(pays) == max(pays):
        return None
    pasts = ((bound, tuple(histories[at].get(bound, ())[-REMEMBERED:])) for at, bound in others)
    totals = _sum_chances(modulus, [next_chances(bound, past) for bound, past in pasts])
    numbers = random.sample(range(ranges[seat][slot]), ranges[seat][slot])
    return max(
        numbers,
        key=lambda n: sum(p * pays[(total + n) % modulus] for total, p in enumerate(totals)),
    )
