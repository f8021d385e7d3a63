"""Reading and writing exact numbers, past the reach of floats and of Python's digit limit."""

import re
from decimal import Context, Decimal
from fractions import Fraction
from functools import cache
from numbers import Integral

from mechgame.values.errors import InputError, quoted

MAX_DIGITS = 20_000  # 5000! has 16,326 digits.
MAX_QUANTITY_DIGITS = 60
LARGEST_JSON_INTEGER = 2**53

_SAFE_DIGITS = 600  # This is below the lowest limit that Python can be set to.
_INTEGER = re.compile(r"([+-]?)([0-9]+)")
_LONGEST_WRITTEN = 100_000  # The sum of 500 fractions of 60 digits takes 60,000.
_WRITTEN = re.compile(r"-?[0-9]+(?:/[1-9][0-9]*)?")
_QUANTITY = re.compile(
    r"[+-]?(?:[0-9]+/[0-9]+|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE](?P<exponent>[+-]?[0-9]+))?)"
)


@cache
def _power_of_ten(exponent: int) -> int:
    return int(10**exponent)


def from_digits(digits: str) -> int:
    """Return `int(digits)` for any length."""
    if len(digits) <= _SAFE_DIGITS:
        return int(digits)
    # Cutting at a power of two keeps the cached powers few.
    cut = 1 << ((len(digits) - 1).bit_length() - 1)
    return from_digits(digits[:-cut]) * _power_of_ten(cut) + from_digits(digits[-cut:])


def to_digits(number: int) -> str:
    """Return `str(number)` for any length."""
    return str(number) if number.bit_length() < 3 * _SAFE_DIGITS else f"{Decimal(number):f}"


def _too_many_digits(where: str) -> InputError:
    return InputError(f"{where}: a number can have at most {MAX_DIGITS:,} digits.")


def _too_large_or_fine(where: str, shown: str) -> InputError:
    return InputError(
        f"{where}: {shown} is too large or too fine. The limit is {MAX_QUANTITY_DIGITS} digits."
    )


def read_integer(value: object, where: str) -> int:
    """Read a whole number, given as a number or as a string of digits."""
    if isinstance(value, int | Integral) and not isinstance(value, bool):
        if abs(int(value)) >= _power_of_ten(MAX_DIGITS):
            raise _too_many_digits(where)
        return int(value)
    if isinstance(value, str) and (match := _INTEGER.fullmatch(value.strip())):
        sign, digits = match.groups()
        if len(digits) > MAX_DIGITS:
            raise _too_many_digits(where)
        return -from_digits(digits) if sign == "-" else from_digits(digits)
    if isinstance(value, float | Decimal):
        quantity = read_quantity(value, where)
        if abs(quantity) > LARGEST_JSON_INTEGER:
            raise InputError(f"{where}: {value} may have been rounded. Write out all its digits.")
        if quantity.denominator == 1:
            return quantity.numerator
    raise InputError(f"{where}: {quoted(value)} is not a whole number.")


def _parse_quantity(value: object, where: str) -> Fraction:
    text = str(value).strip() if isinstance(value, str | float | Decimal) else ""
    if len(text) > 2 * MAX_QUANTITY_DIGITS + 2:
        raise _too_large_or_fine(where, quoted(value))
    match = _QUANTITY.fullmatch(text)
    if not match:
        raise InputError(f"{where}: {quoted(value)} is not a number such as 3, 0.25 or 4/3.")
    # Check before Fraction would expand 1e999999999 into a billion digits.
    if abs(int(match["exponent"] or 0)) > MAX_QUANTITY_DIGITS:
        raise _too_large_or_fine(where, quoted(value))
    try:
        return Fraction(text)
    except ZeroDivisionError:
        raise InputError(f"{where}: {quoted(value)} divides by zero.") from None


def read_quantity(value: object, where: str) -> Fraction:
    """Read a decimal or a fraction, exactly as written: 0.1 is 1/10."""
    if isinstance(value, Fraction):
        quantity = value
    elif isinstance(value, Integral) and not isinstance(value, bool):
        quantity = Fraction(int(value))
    else:
        quantity = _parse_quantity(value, where)
    if max(abs(quantity.numerator), quantity.denominator) >= _power_of_ten(MAX_QUANTITY_DIGITS):
        raise _too_large_or_fine(where, "the number")
    return quantity


def write_integer(number: int) -> int | str:
    """Return an integer for JSON: a string where other readers would round it."""
    return number if abs(number) <= LARGEST_JSON_INTEGER else to_digits(number)


def write_quantity(quantity: Fraction | int) -> str:
    """Return a quantity for JSON, such as "7/2" or "3"."""
    top = to_digits(quantity.numerator)
    return top if quantity.denominator == 1 else f"{top}/{to_digits(quantity.denominator)}"


def written_quantity(text: str) -> Fraction:
    """Undo `write_quantity`, for text that mechgame wrote itself."""
    if len(text) <= _SAFE_DIGITS:
        return Fraction(text)
    top, _, bottom = text.removeprefix("-").partition("/")
    return Fraction(from_digits(top), from_digits(bottom or "1")) * (-1 if text[0] == "-" else 1)


def read_result_quantity(value: object, where: str) -> Fraction:
    """Read as `read_quantity` does, but also take a result's quantities, which can be far
    longer.
    """
    if isinstance(value, Fraction):
        return value
    if isinstance(value, str) and len(value) <= _LONGEST_WRITTEN and _WRITTEN.fullmatch(value):
        return written_quantity(value)
    return read_quantity(value, where)


def brief(number: int | str) -> str:
    """Return an integer for a sentence: grouped, or by its two ends when long."""
    digits = number if isinstance(number, str) else to_digits(number)
    if len(digits) > 24:
        return f"{digits[:8]}…{digits[-6:]} ({len(digits):,} digits)"
    return f"{int(digits):,}" if len(digits) > 4 else digits


def plain(quantity: Fraction | int, most_digits: int = 15) -> str:
    """Return a quantity for a sentence: a short decimal or fraction if exact, otherwise rounded.

    One that is tiny, or has over `most_digits` before its point, gets three and an exponent.
    """
    top, bottom = abs(quantity.numerator), quantity.denominator
    if 0 < 1000 * top < bottom or top >= bottom * _power_of_ten(most_digits):
        short = Context(prec=3).divide(quantity.numerator, bottom)
        short = short.normalize() if top > bottom else short
        return f"{'' if Fraction(short) == quantity else '≈'}{short:g}"
    whole, thousandths = divmod(round(abs(Fraction(quantity)) * 1000), 1000)
    rounded = f"{'-' * (quantity < 0)}{whole}.{thousandths:03}".rstrip("0").rstrip(".")
    if 1000 % quantity.denominator == 0:
        return rounded
    return write_quantity(quantity) if quantity.denominator < 100 else f"≈{rounded}"
