"""The inverse Lehmer code: from a residue below n! to an ordering of n seats."""

from collections.abc import Sequence
from math import prod

_DIGITS_PER_BLOCK = 32  # Dividing the long residue once per block is several times quicker.


def lehmer_digits(residue: int, seats: int) -> list[int]:
    """Return the residue in factorial base, most significant first: digit j is below seats - j."""
    digits = []
    for first in range(1, seats + 1, _DIGITS_PER_BLOCK):
        bases = range(first, min(first + _DIGITS_PER_BLOCK, seats + 1))
        residue, block = divmod(residue, prod(bases))
        for base in bases:
            block, digit = divmod(block, base)
            digits.append(digit)
    return digits[::-1]


def pick_in_turn(digits: Sequence[int]) -> list[int]:
    """Each digit takes that position, counted from 0, out of the seats still waiting."""
    waiting = list(range(len(digits)))
    return [waiting.pop(digit) for digit in digits]


def fixed_places(largest_sum: int, seats: int) -> int:
    """Return how many leading places keep the seating order for every sum up to `largest_sum`."""
    movable, orderings = 0, 1
    while movable < seats and orderings <= largest_sum:
        movable += 1
        orderings *= movable
    return seats - movable
