"""The check of a play that was sealed on a phone, when the phone opens it."""

import re

from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.asks import Ask, read_answer
from mechgame.classroom.rounds.round import Play, Round
from mechgame.mechanisms.reading import read_object
from mechgame.values.errors import InputError
from mechgame.values.origins import Origin, Role


def read_opening(round_: Round, seat: int, ask: Ask, opening: object) -> Play | None:
    """Return the play, unless the opening breaks the rules or is not what the phone sealed.

    The value must come in its stored form, as that is what the receipt hashes.
    """
    try:
        given = read_object(opening, "An opening")
        value = read_answer(ask, given.get("value"))
    except InputError:
        return None
    is_test = round_.seats[seat].role == Role.TEST
    origins = [Origin.TEST] if is_test else [Origin.HUMAN, Origin.ROLLED]
    origin, salt = given.get("origin"), given.get("salt")
    if value != given["value"] or origin not in origins:
        return None
    if not isinstance(salt, str) or not re.fullmatch("[0-9a-f]{32}", salt):
        return None
    index, origin = len(round_.steps) - 1, Origin(str(origin))
    receipt = receipts.receipt(round_.id, index, seat, origin, value, salt)
    matches = receipt == round_.steps[index].plays[seat].receipt
    return Play(origin, value, salt, receipt) if matches else None
