"""What a simulated person types when asked for a number."""

from functools import cache, lru_cache
from itertools import accumulate
from random import Random

from mechgame.mechanisms.games.asking import digits_to_ask
from mechgame.randomness.model.forecast import imitate
from mechgame.randomness.model.styles import shipped_model
from mechgame.randomness.model.tastes import pick_chances
from mechgame.randomness.sequences.draws import DEFAULT_SEED, generator

_TYPISTS, _TYPED, _STRETCH = 500, 200, 50


def typed_number(bound: int, random: Random) -> str:
    """Return one number below `bound`, or the string of digits that a larger range asks for."""
    length = digits_to_ask(bound)
    return str(pick(bound, random)) if length is None else digits(length, random)


def pick(size: int, random: Random) -> int:
    totals = _running_chances(size)
    [band] = random.choices(range(len(totals)), cum_weights=totals)
    return random.randrange(*(-(-size * edge // len(totals)) for edge in (band, band + 1)))


def digits(length: int, random: Random) -> str:
    """Cut digits from a stock, as simulating thousands of players digit by digit is slow."""
    typed = random.choice(_stock())
    starts = (random.randrange(_TYPED - _STRETCH) for _ in range(0, length, _STRETCH))
    return "".join(typed[start : start + _STRETCH] for start in starts)[:length]


@lru_cache(maxsize=64)
def _running_chances(size: int) -> list[float]:
    return list(accumulate(pick_chances(shipped_model(), size).tolist()))


@cache
def _stock() -> list[str]:
    stream = generator(DEFAULT_SEED, "typists")
    moves = imitate(shipped_model().styles(10).drawn(_TYPISTS, stream), 10, _TYPED, stream)
    return ["".join(map(str, row)) for row in moves.tolist()]
