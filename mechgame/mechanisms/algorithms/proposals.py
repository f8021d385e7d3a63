"""Student-proposing deferred acceptance (Gale and Shapley), with ties broken by one order.

The matching does not depend on who proposes when. `match` follows one student at a time, which
is quicker, and `rounds` lets all propose together, which is easier to follow.

A student's claim on a school is -(tier × students + place in the order), so that a school's heap
keeps its weakest claim on top.
"""

from collections.abc import Iterator, Sequence
from heapq import heappush, heappushpop
from typing import NamedTuple

Rankings = Sequence[Sequence[int]]
Pairs = list[tuple[int, int]]
"""Each pair is a student and a school."""


class School(NamedTuple):
    capacity: int
    tiers: dict[int, int]
    """This holds each listed student's tier, 0 being the highest."""
    bottom_tier: int
    """This holds the tier of everyone else."""


def match(rankings: Rankings, schools: Sequence[School], order: Sequence[int]) -> Pairs:
    count = len(order)
    choices = [iter(rankings[student]) for student in order]
    states = [(*school, list[int]()) for school in schools]
    for place in range(count):
        while (at := next(choices[place], None)) is not None:
            capacity, tiers, bottom, held = states[at]
            claim = -(tiers.get(order[place], bottom) * count + place)
            if len(held) < capacity:
                heappush(held, claim)
                break
            place = -heappushpop(held, claim) % count
    return [(order[-claim % count], at) for at, (*_, held) in enumerate(states) for claim in held]


def rounds(
    rankings: Rankings, schools: Sequence[School], order: Sequence[int]
) -> Iterator[tuple[Pairs, Pairs]]:
    """Return each round's proposals and rejections."""
    count = len(order)
    place = {student: position for position, student in enumerate(order)}
    choices = [iter(ranking) for ranking in rankings]
    states = [(*school, list[int]()) for school in schools]
    free = list(range(count))
    while free:
        proposals, rejections, rejected = [], [], []
        for student in free:
            if (at := next(choices[student], None)) is None:
                continue
            proposals.append((student, at))
            capacity, tiers, bottom, held = states[at]
            claim = -(tiers.get(student, bottom) * count + place[student])
            if len(held) < capacity:
                heappush(held, claim)
            else:
                rejected.append(order[-heappushpop(held, claim) % count])
                rejections.append((rejected[-1], at))
        if proposals:
            yield proposals, rejections
        free = sorted(rejected)
