"""Reading a player's `strategy`."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from math import ceil, lcm
from random import Random

from mechgame.mechanisms.scenario import read_number
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import brief, from_digits, read_integer, read_quantity
from mechgame.values.words import counted
from mechgame.whatif.distribution import Distribution, weighted

MAX_WEIGHTS = 10_000
MAX_SCALE_DIGITS = 600
_LARGEST_SCALE = 10**MAX_SCALE_DIGITS

_UNIFORM = Distribution(0)
"""This strategy is uniform over whatever the range turns out to be."""
_PEOPLE = Distribution(0)
"""This strategy picks as people do in whatever the range turns out to be."""
NAMED_STRATEGIES = {"uniform": _UNIFORM, "people": _PEOPLE}
_PEOPLE_SCALE = 100  # This is an average number's weight.
_SIMULATED_PICKS = 1_000


def read_strategy(
    given: object, ranges: Sequence[int], widest: int, where: str
) -> tuple[Distribution, ...]:
    """Return a distribution for each of a player's numbers, still to be reduced by `within`.

    One strategy for all of them may reach to the scenario's `widest` range, so that a whole
    class can be given the same habits even where ranges differ from seat to seat.
    """
    if not isinstance(given, list | tuple):
        return (_read_one(given, widest, where),) * len(ranges)
    if len(given) != len(ranges):
        raise InputError(
            f"{where}: a list needs one strategy for each number. This player has "
            f"{counted(len(ranges), 'number')}, not {len(given):,}."
        )
    return tuple(_read_one(one, bound, where) for one, bound in zip(given, ranges, strict=True))


def within(strategy: Distribution, bound: int) -> Distribution:
    """Fit a strategy to a range. Too large a number wraps round, as it would in the sum."""
    if strategy is _UNIFORM:
        return Distribution(bound)
    if strategy is _PEOPLE:
        return _like_people(bound)
    if strategy.weights is None:
        return strategy
    return weighted(bound, strategy.items())


@lru_cache(maxsize=1_024)
def _like_people(bound: int) -> Distribution:
    """In a range too wide to list, seeded picks of simulated people stand in for the model."""
    # These are imported here, as no other strategy needs NumPy.
    from mechgame.randomness.model.players import typed_number
    from mechgame.randomness.model.styles import shipped_model
    from mechgame.randomness.model.tastes import WIDEST_LISTED, pick_chances

    if bound <= WIDEST_LISTED:
        chances = pick_chances(shipped_model(), bound).tolist()
        return weighted(bound, enumerate(ceil(c * bound * _PEOPLE_SCALE) for c in chances))
    random = Random(0)
    typed = (typed_number(bound, random) for _ in range(_SIMULATED_PICKS))
    return weighted(bound, ((from_digits(digits), 1) for digits in typed))


def _read_one(given: object, bound: int, where: str) -> Distribution:
    if isinstance(given, str) and given in NAMED_STRATEGIES:
        return NAMED_STRATEGIES[given]
    if isinstance(given, Mapping):
        if list(given) == ["below"]:
            size = read_integer(given["below"], f"{where}, below")
            if not 1 <= size <= bound:
                raise InputError(
                    f"{where}, below: {brief(size)} is not between 1 and {brief(bound)}."
                )
            return Distribution(size)
        return _read_weights(given, bound, where)
    if isinstance(given, int) or (isinstance(given, str) and given.strip().isdecimal()):
        return Distribution(bound, {read_number(given, bound, where): 1})
    raise InputError(
        f'{where}: {quoted(given)} is not a strategy. Give "uniform", "people", a number, or '
        'weights such as {"0": "1/2", "2": "1/2"}.'
    )


def _read_weights(given: Mapping[object, object], bound: int, where: str) -> Distribution:
    if len(given) > MAX_WEIGHTS:
        raise InputError(
            f"{where}: {len(given):,} weights are too many. The limit is {MAX_WEIGHTS:,}."
        )
    shares, scale = {}, 1
    for key, value in given.items():
        number = read_number(key, bound, where)
        if number in shares:
            raise InputError(f"{where}: {brief(number)} is given two weights.")
        share = shares[number] = read_quantity(value, f"{where}, weight of {brief(number)}")
        if share.numerator < 0:
            raise InputError(f"{where}: the weight of {brief(number)} is negative.")
        scale = lcm(scale, share.denominator)
        if scale >= _LARGEST_SCALE:
            raise InputError(
                f"{where}: the weights' common denominator has over {MAX_SCALE_DIGITS} digits."
            )
    weights = {n: s.numerator * (scale // s.denominator) for n, s in sorted(shares.items()) if s}
    if not weights:
        raise InputError(f"{where}: give at least one weight above 0.")
    return Distribution(bound, weights)
