"""How to ask a person for a number, so that people fill a range of any size.

Thirty people who each type six digits cannot move the first 19 places of an ordering of 30.
Past a million, a player therefore types a fixed count of digits, which is then reduced.
"""

from mechgame.values.errors import InputError
from mechgame.values.exact import brief, from_digits, to_digits

LARGEST_PLAIN_RANGE = 10**6
SPARE_DIGITS = 2  # With uniform digits, no residue is then over 1% likelier than another.


def digits_to_ask(bound: int) -> int | None:
    """Return the length of the digit string to ask for, or None where one plain number will do."""
    return None if bound <= LARGEST_PLAIN_RANGE else len(to_digits(bound)) + SPARE_DIGITS


def number_from(digits: str, bound: int, where: str) -> int:
    """Return the number that typed digits stand for: itself, or a full-length string reduced."""
    length = digits_to_ask(bound)
    if length is None or len(digits) <= length:
        number = from_digits(digits)
        if number < bound or len(digits) == length:
            return number % bound
    if length is None:
        raise InputError(f"{where}: {brief(digits)} is not between 0 and {brief(bound - 1)}.")
    raise InputError(f"{where}: type {length} digits, not {len(digits)}.")
