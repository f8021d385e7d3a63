"""Efficiency and envy by stochastic dominance. Whole items are the case of shares of 1."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import Any, NamedTuple

Rankings = Mapping[Any, Sequence[Hashable]]
Amounts = Mapping[Any, Mapping[Any, int]]


class Holdings(NamedTuple):
    amounts: Amounts
    """This holds what each player has of each item, in units of 1/scale."""
    scale: int
    error: int = 0
    """A difference of this much may be nothing but rounding."""

    def taken(self) -> Counter[Hashable]:
        taken: Counter[Hashable] = Counter()
        for holding in self.amounts.values():
            taken.update(holding)
        return taken

    def largest_bundle(self) -> int:
        """Return the largest bundle's size in whole items, rounded up, and at least 1."""
        most = max((sum(holding.values()) for holding in self.amounts.values()), default=0)
        return max(1, -((self.error - most) // self.scale))


def efficient(
    rankings: Rankings, held: Holdings, copies: Mapping[Any, int], limit: int | None
) -> bool:
    """Say whether nothing wanted is spare, and no ring of trades helps all in it (Bogomolnaia
    and Moulin).
    """
    taken, whole = held.taken(), held.scale - held.error
    gone = {
        item
        for item in taken.keys() | copies.keys()
        if taken[item] >= copies.get(item, 1) * held.scale - held.error
    }
    trades_up_to: dict[Hashable, set[Hashable]] = defaultdict(set)
    for player, ranking in rankings.items():
        holding = {
            i: amount for i, amount in held.amounts.get(player, {}).items() if amount > held.error
        }
        has_room = limit is None or sum(holding.values()) < limit * held.scale - held.error
        unseen = len(holding)
        better: list[Hashable] = []
        for item in ranking:
            if not unseen and not has_room:
                break
            wants_more = holding.get(item, 0) < whole
            if item in holding:
                unseen -= 1
                trades_up_to[item].update(better)
                if wants_more:
                    better = []  # They are reached through this item.
            if wants_more:
                if item not in gone and (unseen or has_room):
                    return False
                better.append(item)
        if unseen:
            return False  # They hold something that they did not rank.
    try:
        TopologicalSorter(trades_up_to).prepare()
    except CycleError:
        return False
    return True


def envy_within(rankings: Rankings, amounts: Amounts, slack: int) -> bool:
    """Say whether, of each player's k best items, for every k, nobody holds over `slack` more
    than they do.
    """
    holders = defaultdict(list)
    distinct = {frozenset(holding.items()) for holding in amounts.values()}
    for other, bundle in enumerate(distinct):
        for item, amount in bundle:
            holders[item].append((other, amount))
    cases = {
        (tuple(ranking), frozenset(amounts.get(player, {}).items()))
        for player, ranking in rankings.items()
    }
    for ranking, bundle in cases:
        holding, allowed = dict(bundle), slack
        others = [0] * len(distinct)
        for item in ranking:
            allowed += holding.get(item, 0)
            for other, amount in holders[item]:
                others[other] += amount
                if others[other] > allowed:
                    return False
    return True
