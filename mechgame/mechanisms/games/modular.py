"""The modular arithmetic game (Walsh, section 2): add everyone's integers, keep the remainder."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

Numbers = Sequence[Sequence[int]]
"""This holds what each seat submitted, in seating order."""


class Entry(NamedTuple):
    """One submitted number: whose it is, and which of theirs."""

    seat: int
    slot: int


@dataclass(frozen=True)
class Game:
    modulus: int
    entries: tuple[Entry, ...]

    def total(self, numbers: Numbers) -> int:
        return sum(numbers[seat][slot] for seat, slot in self.entries)


@dataclass(frozen=True)
class GameSet:
    """The games that replace a mechanism's coin. No number enters more than one game."""

    games: tuple[Game, ...]
    ranges: tuple[tuple[int, ...], ...]
    """Each of a seat's numbers lies below its bound here."""

    def residues(self, numbers: Numbers) -> tuple[int, ...]:
        return tuple(game.total(numbers) % game.modulus for game in self.games)

    @cached_property
    def in_play(self) -> list[dict[int, list[int]]]:
        """List for each seat the games whose residue it can move, each with the slots that do
        so.
        """
        games: list[dict[int, list[int]]] = [{} for _ in self.ranges]
        for index, game in enumerate(self.games):
            for seat, slot in game.entries if game.modulus > 1 else ():
                games[seat].setdefault(index, []).append(slot)
        return games


def common_game_set(
    players: int, moduli: Sequence[int], sitting_out: Iterable[int] = ()
) -> GameSet:
    """Return one game per modulus, each taking one number from every seat that is not sitting
    out.
    """
    seats = sorted(set(range(players)) - set(sitting_out))
    games = tuple(
        Game(modulus, tuple(Entry(seat, slot) for seat in seats))
        for slot, modulus in enumerate(moduli)
    )
    return GameSet(games, (tuple(moduli),) * players)


def side_by_side(players: int, parts: Iterable[tuple[Sequence[int], GameSet]]) -> GameSet:
    """Join game sets that are each played by some of the seats. Numbers follow their order."""
    games: list[Game] = []
    ranges: list[list[int]] = [[] for _ in range(players)]
    for seats, part in parts:
        for game in part.games:
            entries = (Entry(seats[at], len(ranges[seats[at]]) + slot) for at, slot in game.entries)
            games.append(Game(game.modulus, tuple(entries)))
        for seat, seat_ranges in zip(seats, part.ranges, strict=True):
            ranges[seat] += seat_ranges
    return GameSet(tuple(games), tuple(map(tuple, ranges)))
