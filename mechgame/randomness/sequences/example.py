"""A simulated class, for a lab that has no numbers yet."""

from functools import cache
from random import Random

from mechgame.randomness.model.players import digits, pick
from mechgame.randomness.sequences.draws import Draw

SIZE = 10
_PLAYERS, _LENGTH = 24, 40


@cache
def simulated_class() -> tuple[Draw, ...]:
    """Each picks a favourite first, and goes on in one of the model's styles."""
    random = Random(0)
    return tuple(
        Draw(f"Simulated {player + 1}", value, SIZE)
        for player in range(_PLAYERS)
        for value in (pick(SIZE, random), *map(int, digits(_LENGTH - 1, random)))
    )
