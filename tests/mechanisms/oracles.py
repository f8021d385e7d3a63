"""Slow, plain definitions that share no code with mechgame."""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import accumulate, product


def eaten_shares(rankings, capacities=None, until=None):
    """Simultaneous eating, recomputing everything at each moment that an item runs out."""
    left = {i: Fraction((capacities or {}).get(i, 1)) for r in rankings.values() for i in r}
    shares, now = {player: Counter() for player in rankings}, 0
    while now != until:
        menus = {player: [i for i in r if left[i]] for player, r in rankings.items()}
        plates = {player: menu[0] for player, menu in menus.items() if menu}
        if not plates:
            break
        spell = min(left[item] / eaters for item, eaters in Counter(plates.values()).items())
        spell = spell if until is None else min(spell, until - now)
        for player, item in plates.items():
            shares[player][item] += spell
            left[item] -= spell
        now += spell
    return {player: dict(player_shares) for player, player_shares in shares.items()}


def backward_induction(rankings, turns, candidates):
    """The winner when each mover in `turns` eliminates with full foresight."""

    @cache
    def winner(left):
        if len(left) == 1:
            return min(left)
        ranking = rankings[turns[len(candidates) - len(left)]]
        return min((winner(left - {out}) for out in left), key=ranking.index)

    return winner(frozenset(candidates))


def sincere_winner(rankings, turns, candidates):
    left = set(candidates)
    for player in turns[: len(candidates) - 1]:
        left.remove(max(left, key=rankings[player].index))
    return left.pop()


def best_makespan(first, second):
    return min(
        max(
            sum(time for time, who in zip(first, workers, strict=True) if who == 0),
            sum(time for time, who in zip(second, workers, strict=True) if who == 1),
        )
        for workers in product((0, 1), repeat=len(first))
    )


def rank(ranking, item):
    """Lower is better. Nothing comes after the ranked items, and before the unranked."""
    return [*ranking, None, item].index(item)


def feasible_assignments(players, capacities):
    """Every way to give each player one place or none."""
    for places in product([*capacities, None], repeat=len(players)):
        if all(places.count(place) <= seats for place, seats in capacities.items()):
            yield dict(zip(players, places, strict=True))


def blocking(rankings, schools, assignment):
    pairs = set()
    for school in schools:
        tiers = [*school["priorities"], list(rankings)]
        tier = {s: next(k for k, members in enumerate(tiers) if s in members) for s in rankings}
        name = school["name"]
        held = [student for student in rankings if assignment[student] == name]
        for student, ranking in rankings.items():
            keen = name in ranking and rank(ranking, name) < rank(ranking, assignment[student])
            if keen and (
                len(held) < school["capacity"] or any(tier[student] < tier[h] for h in held)
            ):
                pairs.add((student, name))
    return pairs


def stable(rankings, schools, assignment):
    willing = all(place in [*rankings[student], None] for student, place in assignment.items())
    return willing and not blocking(rankings, schools, assignment)


def pareto_efficient(rankings, assignment, capacities):
    """With one place or none each: no other assignment helps someone and hurts nobody."""
    for other in feasible_assignments(list(rankings), capacities):
        gains = [rank(r, assignment[p]) - rank(r, other[p]) for p, r in rankings.items()]
        if min(gains) >= 0 and max(gains) > 0:
            return False
    return True


def sd_envy_free(rankings, shares):
    return all(
        lead >= 0
        for player, ranking in rankings.items()
        for other in shares.values()
        for lead in accumulate(shares[player].get(i, 0) - other.get(i, 0) for i in ranking)
    )


def envy_free_up_to_one(rankings, assignment):
    """Tries the extreme values that fit a ranking: 1 for the k best items, 0 for the rest."""
    for player, ranking in rankings.items():
        for k, other in product(range(len(ranking) + 1), assignment.values()):
            liked = set(ranking[:k])
            liked_held = len(liked & set(assignment[player]))
            if other and all(len(liked & set(other) - {out}) > liked_held for out in other):
                return False
    return True
