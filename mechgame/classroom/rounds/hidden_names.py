"""What screens and reports show in place of a name that the host has hidden."""

from collections.abc import Collection, Sequence
from itertools import count, product
from string import ascii_uppercase

from mechgame.classroom.rounds.round import Round
from mechgame.values.typed_text import name_key


def with_hidden(names: Sequence[str], hidden: Collection[str]) -> list[str]:
    """Return the names, with a letter for each whose key is hidden.

    A number would be taken for a seat's, and seats are counted afresh when someone does not vote.
    """
    if not hidden:
        return list(names)
    taken = set(map(name_key, names))
    letters = ("".join(run) for size in count(1) for run in product(ascii_uppercase, repeat=size))
    labels = (f"Hidden player {letter}" for letter in letters)
    free = (label for label in labels if name_key(label) not in taken)
    return [next(free) if name_key(name) in hidden else name for name in names]


def shown_names(round_: Round, hidden: Collection[str]) -> list[str]:
    """Return the names that the round was played under, but for the hidden ones."""
    return with_hidden(round_.names, hidden)
