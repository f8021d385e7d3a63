"""The range that a form asked in: as given, as its question says, or as its answers suggest."""

import re
from collections.abc import Collection, Iterable

from mechgame.files.reading.column_map import Fix
from mechgame.values.errors import InputError, quoted
from mechgame.values.form_numbers import FormNumbers

GUESS = "yes"
"""As the map's `modulo`, this leaves the form's range to be worked out."""
_MOST_DIGITS = 18
_END = rf"([0-9]{{1,{_MOST_DIGITS}}}|[0-9]{{1,3}}(?:,[0-9]{{3}}){{1,5}})"
_SPAN = rf"(?<![\w.,/-]){_END}\s*(?:to|and|through|-|–|\.\.+|…)\s*{_END}(?![\w/-]|[.,][0-9])"


def _span(found: re.Match[str] | None) -> FormNumbers | None:
    if not found:
        return None
    low, high = (int(end.replace(",", "")) for end in found.groups())
    return FormNumbers(low, high) if low < high else None


def given_range(text: str) -> FormNumbers:
    if form := _span(re.fullmatch(_SPAN, text.strip())):
        return form
    raise InputError(
        f"Give the form's range from its lowest number to its highest, such as 0-9 or 1-100, "
        f"not {quoted(text)}."
    )


def stated_range(headings: Iterable[str]) -> FormNumbers | None:
    """Return the range that every one of these questions names, as in "from 0 to 9"."""
    stated = {_span(re.search(_SPAN, heading, re.IGNORECASE)) for heading in headings}
    return stated.pop() if len(stated) == 1 else None


def guessed_range(numbers: Collection[int]) -> FormNumbers | None:
    """Return the first of 0 to 9, 1 to 10, 0 to 10, 0 to 99 and so on that holds the numbers."""
    least, most = min(numbers, default=0), max(numbers, default=0)
    for size in (10**digits for digits in range(1, _MOST_DIGITS)):
        if most <= size:
            return FormNumbers(0, size - 1) if most < size else FormNumbers(min(least, 1), size)
    return None


def offer(stated: FormNumbers | None, numbers: Collection[int]) -> list[Fix]:
    """Return the way to play numbers that do not fit, unless they are too long for a form."""
    form = stated if stated and all(map(stated.holds, numbers)) else guessed_range(numbers)
    if not form:
        return []
    label = f"Take each number modulo the range, as picked from {form.words}"
    return [Fix(label, {"modulo": f"{form.low}-{form.high}"})]
