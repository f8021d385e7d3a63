"""The compact ordering (Walsh, school choice): one small game per place, two numbers per seat."""

from mechgame.mechanisms.games.modular import Entry, Game, GameSet

A, B = 0, 1


def compact_game_set(seats: int) -> GameSet:
    """Place j is decided by seat n-1-j's `a` and seat j's `b`, modulo n-j.

    The printed range of `b` has one value too many, which would make 0 twice as likely.
    """
    last = seats - 1
    ranges = [[seat + 1, seats - seat] for seat in range(seats)]
    places: list[tuple[Entry, ...]] = [(Entry(last - j, A), Entry(j, B)) for j in range(seats)]
    if seats % 2 and seats > 1:
        # The middle seat would play itself, so the two numbers that the last place
        # does not need join its game.
        middle = seats // 2
        ranges[0][A] = ranges[last][B] = middle + 1
        places[middle] += places[last]
        places[last] = ()
    games = tuple(Game(seats - place, entries) for place, entries in enumerate(places))
    return GameSet(games, tuple(map(tuple, ranges)))
