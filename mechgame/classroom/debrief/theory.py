"""What theory says of each mechanism, in the words that the wall uses."""

from typing import NamedTuple

from mechgame.mechanisms import MECHANISMS


class Theory(NamedTuple):
    name: str
    """This is the mechanism's name in the middle of a sentence."""
    lies_can_pay: bool | None
    """This is None where nothing is known."""
    prediction: str
    without_game: str
    """This names the deterministic rule that the outcomes are set beside."""


_SEATING = "Seating order"
_THEORIES = {
    "random-dictator": Theory(
        "random dictator",
        False,
        "The paper predicts sincere votes (black): yours counts only when it decides alone.",
        "First seat decides",
    ),
    "left-right-middle": Theory(
        "left-right-middle",
        False,
        "The paper predicts true locations (black): on average, no lie brings the site closer.",
        "Median rule",
    ),
    "biased-min-work": Theory(
        "biased min-work",
        False,
        "The paper predicts true times (black): only the other's time sets your pay.",
        "Quicker player",
    ),
    "sequential-elimination": Theory(
        "elimination",
        True,
        "The equilibrium is not sincere: it can pay to leave your worst for another to strike out.",
        _SEATING,
    ),
    "partition": Theory(
        "partition",
        True,
        "No vote changes your own chance, but a tactical one can change who else wins.",
        "First half wins",
    ),
    "deferred-acceptance": Theory(
        "deferred acceptance",
        False,
        "Under deferred acceptance no lie can pay, so the paper predicts sincerity (black).",
        _SEATING,
    ),
    "immediate-acceptance": Theory(
        "Boston",
        True,
        "Under Boston theory predicts lies, as aiming too high can cost you your second choice.",
        _SEATING,
    ),
    "probabilistic-serial": Theory(
        "probabilistic serial",
        True,
        "In theory a lie can pay here: start on a popular item before it runs out.",
        "Always remainder 0",
    ),
    "random-priority": Theory(
        "random priority",
        False,
        "The paper predicts sincere rankings (black): on your turn you get the best that is left.",
        _SEATING,
    ),
}


def theory_of(key: str) -> Theory:
    return _THEORIES.get(key) or Theory(MECHANISMS[key].title, None, "", "Always remainder 0")
