"""Numbers and names as people type them. Phones go through this module, so it stays light."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import MAX_DIGITS, read_quantity

SPREADSHEET_DIGITS = 15  # A spreadsheet keeps no more of a number.

# No spreadsheet shortens a number of this many digits, so 2E+01 is simply 20.
_NEVER_SHORTENED = 5
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u202a\u202b\u202c\u2060\ufeff"))
_SIGNS = str.maketrans("．。٫，٬／⁄＋－−–’＇ｅＥ", "...,,//+---''eE") | _INVISIBLE
_NAME_SIGNS = str.maketrans("‘’“”–—", "''\"\"--") | _INVISIBLE

_EXPONENT = re.compile(r"[+-]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)[eE][+-]?[0-9]+")
_GROUPED = re.compile(
    r"[1-9][0-9]{0,2}([,. '_])[0-9]{3}(?:\1[0-9]{3})*|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}"
)
_EITHER_MARK = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")


def name_key(text: str) -> str:
    """Return what two names share when they are the same name: case, width and spacing do not
    count.
    """
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.translate(_NAME_SIGNS))
        text = unicodedata.normalize("NFKC", text.casefold())
    return " ".join(text.casefold().split())


def first_repeated(names: Sequence[str]) -> str | None:
    """Return the first name that another one is the same as."""
    counts = Counter(map(name_key, names))
    return next((name for name in names if counts[name_key(name)] > 1), None)


def typed_digits(text: str, where: str) -> str:
    """Read a whole number from 0 up, as ASCII digits with its leading zeros kept."""
    tidy = _tidy(text, where).removeprefix("+")
    if _EXPONENT.fullmatch(tidy):
        tidy = str(_from_exponent(tidy, where))
    if tidy.startswith("-"):
        raise InputError(f"{where}: {quoted(text)} is negative. Give a whole number from 0 up.")
    if (match := _EITHER_MARK.fullmatch(tidy)) and match[1] == ".":
        raise _ambiguous(tidy, where)
    if not _GROUPED.fullmatch(tidy):
        tidy = re.sub(r"(?<=[0-9])[.,]0*$", "", tidy)
    digits = re.sub("[,. '_]" if _GROUPED.fullmatch(tidy) else "[ '_]", "", tidy)
    if not (digits.isascii() and digits.isdigit()):
        raise InputError(f"{where}: {quoted(text)} is not a whole number.")
    if len(digits) > MAX_DIGITS:
        raise InputError(f"{where}: a number can have at most {MAX_DIGITS:,} digits.")
    return digits


def typed_quantity(text: str, where: str, decimal_mark: str = "") -> Fraction:
    """Read a decimal or a fraction, exactly.

    1,234 is refused as ambiguous unless `decimal_mark` says which mark its neighbours use.
    """
    tidy = re.sub(r" ?/ ?", "/", _tidy(text, where))
    if _EXPONENT.fullmatch(tidy):
        return _from_exponent(tidy, where)
    sign, body = (tidy[0], tidy[1:].lstrip()) if tidy[0] in "+-" else ("", tidy)
    if match := _EITHER_MARK.fullmatch(body):
        if match[1] != (decimal_mark or "."):
            if decimal_mark != ".":
                raise _ambiguous(body, where)
            body = body.replace(",", "")
    elif _GROUPED.fullmatch(body):
        body = re.sub("[^0-9]", "", body)
    elif parts := re.fullmatch(r"(.+)([.,])([0-9]*)", body):
        whole, mark, decimals = parts.groups()
        if mark not in whole and _GROUPED.fullmatch(whole):
            body = f"{re.sub('[^0-9]', '', whole)}.{decimals}"
    body = body.replace(",", ".")
    if not re.fullmatch(r"[0-9]+/[0-9]+|[0-9]+\.?[0-9]*|\.[0-9]+", body):
        raise InputError(f"{where}: {quoted(text)} is not a number such as 3, 0.25 or 4/3.")
    return read_quantity(sign + body, where)


def _tidy(text: str, where: str) -> str:
    # NFKC is avoided, as it would turn 2² into 22 and 1½ into 11/2.
    if not text.isascii():
        text = re.sub(r"\d", lambda digit: str(int(digit[0])), text.translate(_SIGNS))
    # A leading apostrophe is how spreadsheet users mark a number as text.
    tidy = " ".join(text.split()).removeprefix("'")
    if not tidy:
        raise InputError(f"{where}: a number is needed.")
    return tidy


def _from_exponent(text: str, where: str) -> Fraction:
    """Return the value of text such as 1.5E+02, unless the notation may have cost it digits."""
    written = text.replace(",", ".")
    mantissa, _, exponent = written.lower().partition("e")
    power = read_quantity(exponent, where)
    significant = Decimal(mantissa)
    whole_digits = significant.adjusted() + 1 + power
    kept = min(len(significant.as_tuple().digits), SPREADSHEET_DIGITS)
    if whole_digits > max(kept, _NEVER_SHORTENED):
        raise rounded_error(text, where)
    return read_quantity(written, where)


def rounded_error(text: str, where: str) -> InputError:
    return InputError(
        f"{where}: {quoted(text)} looks like a long number that a spreadsheet has rounded. "
        "Enter all its digits again as text, with an apostrophe (') in front."
    )


def _ambiguous(text: str, where: str) -> InputError:
    whole, decimals = re.split("[.,]", text)
    return InputError(
        f"{where}: {quoted(text)} could be a decimal or a number in the thousands. Write "
        f"{whole}{decimals} for the thousands, or {whole}.{decimals}0 for the decimal."
    )
