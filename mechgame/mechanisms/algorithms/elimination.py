"""Who is eliminated on each turn, for a given order of players (Moulin; Walsh, section 5.1)."""

from collections.abc import Sequence


def movers(order: Sequence[int], candidates: int) -> list[int]:
    """Return the seat that moves on each turn, cycling through the order until one candidate
    is left.
    """
    return [order[turn % len(order)] for turn in range(candidates - 1)]


def least_preferred(ranking: Sequence[int], remaining: set[int]) -> int:
    """Unranked candidates come after the ranked ones, in listed order."""
    unranked = remaining.difference(ranking)
    return max(unranked) if unranked else next(c for c in reversed(ranking) if c in remaining)


def eliminations(
    rankings: Sequence[Sequence[int]], order: Sequence[int], candidates: int, *, sincere: bool
) -> list[int]:
    """Return the candidate removed on each turn.

    Equilibrium play is sincere play with the turns reversed. Reversing the players would
    differ, because the last of n players never moves among n candidates.
    """
    direction = 1 if sincere else -1
    remaining = set(range(candidates))
    removed = []
    for seat in movers(order, candidates)[::direction]:
        removed.append(least_preferred(rankings[seat], remaining))
        remaining.remove(removed[-1])
    return removed[::direction]


def equilibrium_winner(
    rankings: Sequence[Sequence[int]], turns: Sequence[int], remaining: set[int]
) -> int:
    """Return who is left when these seats play their turns in equilibrium, by full rankings."""
    left, worst_first = set(remaining), {seat: reversed(rankings[seat]) for seat in turns}
    for seat in reversed(turns):
        left.remove(next(c for c in worst_first[seat] if c in left))
    return left.pop()
