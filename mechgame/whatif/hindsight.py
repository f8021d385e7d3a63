"""Replays of a round, had one player typed another number."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import prod
from random import Random

from mechgame.mechanisms.base import Outcome
from mechgame.mechanisms.scenario import read_numbers
from mechgame.values.words import listed
from mechgame.whatif.budget import PAGE_BUDGET
from mechgame.whatif.effort import ANSWER
from mechgame.whatif.profile import Data, read_profile
from mechgame.whatif.search import Search

Numbers = tuple[int, ...]


@dataclass(frozen=True)
class Replay:
    """The round again, with one player's numbers changed."""

    numbers: Numbers
    outcome: Outcome
    result: str
    """This says in words what the player gets."""
    utility: Fraction


@dataclass(frozen=True)
class Hindsight:
    player: str
    ranges: Numbers
    played: Replay
    best: Replay
    """This is `played` itself if nothing better was found."""
    best_is_proven: bool
    replays: tuple[Replay, ...]
    """The replays are in order of their numbers, and include `played`, `best` and `asked`."""
    complete: bool
    """This says whether `replays` has everything that the player could have typed."""
    asked: Replay | None
    dealt: dict[str, Numbers]
    """These are the numbers drawn for this round, for the players who have a mixed strategy."""
    numbers: tuple[Numbers, ...]
    """These are every seat's numbers in the round that is replayed."""
    utility: str


def _spread_over(ranges: Numbers, size: int, random: Random) -> list[Numbers]:
    """Pick one play from each of `size` equal parts of all that could be typed."""
    every, picks = prod(ranges), []
    for part in range(size):
        index = random.randrange(every * part // size, every * (part + 1) // size)
        numbers = []
        for bound in reversed(ranges):
            index, number = divmod(index, bound)
            numbers.append(number)
        picks.append(tuple(reversed(numbers)))
    return picks


def had_i_typed(
    scenario: Data,
    player: str,
    *,
    asked: int | str | Sequence[int | str] | None = None,
    limit: int = 120,
    budget: int = PAGE_BUDGET,
    seed: int = 0,
) -> Hindsight:
    """Replay the round for each of a player's numbers, or up to `limit` across the range."""
    profile = read_profile(scenario, budget)
    analyst, work, random = profile.analyst, profile.work, Random(seed)
    seat = profile.seat(player)
    ranges, games = profile.game_set.ranges[seat], profile.games_of([seat])
    listing = asked if isinstance(asked, list | tuple) else [asked]
    wanted = None if asked is None else read_numbers(listing, ranges, "asked")
    numbers = profile.deal(random)
    rest = profile.game_set.residues([*numbers[:seat], (0,) * len(ranges), *numbers[seat + 1 :]])

    def replay(typed: Numbers) -> Replay:
        point = profile.adding(rest, seat, typed)
        outcome, allocation = analyst.outcome(point), analyst.allocation(point)
        result = listed(map(analyst.name, allocation[seat % len(allocation)]), 6)
        utility = Fraction(analyst.value([seat], allocation))
        return Replay(typed, outcome, result, utility)

    search = Search(analyst, [seat], games, seed)
    effort = ANSWER + analyst.effort.outcome + analyst.effort.allocation
    work.require(3 * effort + 2 * search.effort, "replaying it")
    played = profile.adding(rest, seat, numbers[seat])
    found = search.best(played, work.left // 2)
    best = numbers[seat]
    if found.point != played:
        moduli = [game.modulus for game in profile.game_set.games]
        shifts = {game: (found.point[game] - rest[game]) % moduli[game] for game in games}
        best = profile.numbers_adding([seat], shifts)[player]

    size = max(0, min(limit, work.left // effort))
    complete = prod(ranges) <= size
    shown = product(*map(range, ranges)) if complete else _spread_over(ranges, size, random)
    replays = {
        typed: replay(typed) for typed in sorted({*shown, numbers[seat], best, wanted or best})
    }
    return Hindsight(
        player=player,
        ranges=ranges,
        played=replays[numbers[seat]],
        best=replays[best],
        best_is_proven=found.proven,
        replays=tuple(replays.values()),
        complete=complete,
        asked=replays[wanted] if wanted else None,
        dealt={
            name: drawn
            for name, drawn, strategies in zip(
                profile.names, numbers, profile.strategies, strict=True
            )
            if any(one.support > 1 for one in strategies)
        },
        numbers=tuple(numbers),
        utility=analyst.judged_by,
    )
