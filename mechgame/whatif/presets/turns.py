"""Elimination solved the slow way, as a check on the quick rule."""

from collections.abc import Sequence


def backward_induction(turns: Sequence[Sequence[str]], remaining: frozenset[str]) -> str:
    """Return the winner when each turn's mover, given by their complete ranking, looks ahead."""
    if not turns:
        [winner] = remaining
        return winner
    winners = [backward_induction(turns[1:], remaining - {out}) for out in remaining]
    return min(winners, key=turns[0].index)
