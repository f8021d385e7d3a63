"""Telling one joker from a whole class."""

from math import log

_LEVEL = 0.01  # This is the chance that some generator in a group stands out.
_PLAYERS_PER_STANDOUT = 10


def standout_surprise(players: int) -> float:
    """A player stands out when -log p reaches this."""
    return log(players / _LEVEL)


def most_standouts(players: int) -> int:
    """More than this many are not exceptions, but the group."""
    return max(players // _PLAYERS_PER_STANDOUT, 1) if players > 1 else 0


def standout_words(count: int) -> str:
    who = "one player stands out" if count == 1 else f"{count:,} players stand out"
    return f"{who}, but the rest are not told apart from a generator"
