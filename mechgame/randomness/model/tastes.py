"""Which numbers people pick when they are asked for just one.

Weights fitted to one range carry over to another only in part. So the fitted taste has stated
ones beside it, which are not fitted to anything.
"""

from functools import lru_cache
from math import isqrt, log

import numpy as np
from numpy.typing import NDArray

from mechgame.randomness.model.styles import Model
from mechgame.randomness.sequences.draws import Floats, Ints, band_widths

WIDEST_LISTED = 1_001  # a wider range is cut into this many bands, and only their place counts
_PRIMES = [n for n in range(2, 2_000) if all(n % d for d in range(2, isqrt(n) + 1))]
_FITTED_SHARE = 0.25
_STATED = (
    (0.35, {"ends_in_7": 0.9, "ends_in_3": 0.3, "prime": 0.2, "round": -0.5, "end": -0.8}),
    (0.2, {"ends_in_7": 0.5, "odd": 0.2, "prime": 0.3, "round": -0.4, "end": -0.5, "place": 0.4}),
    (0.1, {"ends_in_7": 0.6, "ends_in_3": 0.2, "end": -0.5, "off_centre": -1.2}),
    (0.1, {"ends_in_7": 0.4, "log_place": -0.5}),
)
TASTE_SHARES = np.array([_FITTED_SHARE, *(share for share, _ in _STATED)])


def traits(size: int, start: int) -> dict[str, Floats | NDArray[np.bool_]]:
    """Return the traits of each number from `start` on, or of each band of a wide range."""
    listed = min(size, WIDEST_LISTED)
    values = np.arange(listed)
    places = (values + 0.5) / listed
    found: dict[str, Floats | NDArray[np.bool_]] = {
        "place": places,
        "log_place": np.log(places),
        "off_centre": np.abs(2 * places - 1),
    }
    if size > WIDEST_LISTED or abs(start) > WIDEST_LISTED:
        return found
    numbers = np.abs(values + start)
    return found | {
        "ends_in_7": numbers % 10 == 7,
        "ends_in_3": numbers % 10 == 3,
        "ends_in_5": numbers % 10 == 5,
        "round": numbers % 10 == 0,
        "odd": numbers % 2 == 1,
        "prime": np.isin(numbers, _PRIMES),
        "one_digit": numbers < 10,
        "twin_digits": (numbers > 10) & (numbers % np.where(numbers < 100, 11, 111) == 0),
        "end": (values == 0) | (values == size - 1),
        # An example is 50 in 1 to 100. It is scaled to take a like share of picks in any range.
        "half": (numbers == (start + size) // 2) * log(max(size / 5, 1), 20),
    }


def bands_of(values: Ints, size: int) -> Ints:
    return values * min(size, WIDEST_LISTED) // size


@lru_cache(maxsize=64)
def likings(model: Model, size: int, start: int) -> Floats:
    """Return a number's chance as a multiple of a generator's, by taste and band."""
    found = traits(size, start)
    tastes = (model.taste, *(weights for _, weights in _STATED))
    weights = np.array([[taste.get(name, 0) for name in found] for taste in tastes])
    odds = np.exp(weights @ np.array(list(found.values())))
    ratios: Floats = odds * size / (odds @ band_widths(size, odds.shape[1]))[:, None]
    return ratios


def pick_chances(model: Model, size: int, start: int = 0) -> Floats:
    """Return the chance of each number, or band, over people of all tastes."""
    mixed = TASTE_SHARES @ likings(model, size, start)
    chances: Floats = mixed * band_widths(size, len(mixed)) / size
    return chances
