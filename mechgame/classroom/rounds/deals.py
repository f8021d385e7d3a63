"""Deals: the values that a round gives its players, so that it is played for points."""

from dataclasses import dataclass

from mechgame.mechanisms.truth import Truth


@dataclass(frozen=True)
class Deal:
    hands: tuple[Truth, ...]
    """The seats take these in turn. Where players rank each other, "+1" names the next seat."""
    shuffle_options: bool = False
    """With this, each table's options swap their values in secret, so no hand can be guessed."""
