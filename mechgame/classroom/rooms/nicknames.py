"""Nicknames that can be seen, and told apart."""

import re
import unicodedata
from functools import cache

from confusable_homoglyphs.utils import load

from mechgame.mechanisms.reading import read_name
from mechgame.values.errors import InputError, quoted
from mechgame.values.typed_text import name_key

MAX_NICKNAME = 40
_MOST_MARKS = 8  # This limits the marks on one letter. Burmese and Tibetan stack five.

# Direction overrides would let one nickname reverse the text around it.
_DROPPED = re.compile("[\u00ad\u200b\u202a-\u202e\u2060-\u206f\ufeff]")
# These are letters and symbols by their category, but blank on a screen.
_BLANK = re.compile("[\u115f\u1160\u2800\u3164\uffa0\ufffc\U0001d159]")
# Persian, Indic scripts and emoji need these, but they tell no two names apart.
_SHAPING = re.compile("[\u034f\u17b4\u17b5\u180b-\u180f\ufe00-\ufe0f\U000e0000-\U000e0fff]")
_STROKES = str.maketrans("I1|0", "lllO")


@cache
def _prototypes() -> dict[int, str]:
    """Return the character that each resembles, from Unicode's list of confusables (UTS 39)."""
    # The list runs both ways, and wraps right-to-left characters in direction marks.
    alike = {
        sign.strip("\u200e"): [entry["c"].strip("\u200e") for entry in entries]
        for sign, entries in load("confusables.json").items()
    }
    return {
        ord(sign): others[0].replace("rn", "m")
        for sign, others in alike.items()
        if len(sign) == len(others) == 1
        and not sign.isascii()
        and (len(others[0]) > 1 or len(alike.get(others[0], ())) > 1 or others[0] < sign)
    }


def _skeleton(name: str) -> str:
    if name.isascii():
        return name
    seen = (c for c in _SHAPING.sub("", name) if unicodedata.category(c) != "Cf")
    plain = unicodedata.normalize("NFKD", "".join(seen)).translate(_prototypes())
    return " ".join(unicodedata.normalize("NFD", plain).split())


def looks(name: str) -> tuple[str, str]:
    """Return two keys. Names that pass for each other share at least one.

    Case is kept in the second, so that "AIex" is "Alex" while "Ian" is not "Lan".
    """
    skeleton = _skeleton(name)
    return f"any case:{name_key(skeleton)}", f"as typed:{skeleton.translate(_STROKES)}"


def _refuse_disguise(name: str) -> None:
    """Refuse a word that reads as Latin and is only partly so, whoever else is in the room."""
    for word in name.split():
        letters = [c for c in unicodedata.normalize("NFKD", word) if c.isupper() or c.islower()]
        foreign = [c for c in letters if not unicodedata.name(c, "").startswith("LATIN")]
        if 0 < len(foreign) < len(letters) and _skeleton("".join(foreign)).isascii():
            script = unicodedata.name(foreign[0], "other").split()[0].title()
            raise InputError(
                f"{quoted(word)} mixes Latin letters with the {script} look-alike "
                f"{quoted(foreign[0])}. Type it in one alphabet."
            )


def read_nickname(text: object) -> str:
    spaced = _BLANK.sub(" ", _DROPPED.sub("", str(text)))
    name = " ".join(unicodedata.normalize("NFC", spaced).split())
    if len(name) > MAX_NICKNAME:
        raise InputError(f"A nickname can have at most {MAX_NICKNAME} characters.")
    kinds = "".join(unicodedata.category(c)[0] for c in name)
    if not re.search("[LNPS]", kinds):
        raise InputError(f"Type a nickname{' that can be seen' * bool(str(text).strip())}.")
    if "M" * (_MOST_MARKS + 1) in kinds:
        raise InputError("That nickname piles too many marks on one letter.")
    if re.fullmatch("any case:(seat [0-9]+|hidden name|hidden player [a-z]{1,3})", looks(name)[0]):
        raise InputError(f"{quoted(name)} would pass for a seat or a hidden name. Pick another.")
    _refuse_disguise(name)
    return read_name(name, "Nickname")
