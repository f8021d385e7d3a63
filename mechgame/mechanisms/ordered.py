"""What the game-first mechanisms share: the games pick an ordering of the seats."""

from collections import Counter
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import factorial

from mechgame.mechanisms.base import Check, Mechanism, Report, Residues, Step, StepKind, step
from mechgame.mechanisms.games.compact import compact_game_set
from mechgame.mechanisms.games.lehmer import lehmer_digits, pick_in_turn
from mechgame.mechanisms.games.modular import GameSet, common_game_set, side_by_side
from mechgame.mechanisms.reading import ScenarioFields
from mechgame.mechanisms.settings import Automatic, Choice
from mechgame.values.exact import brief
from mechgame.values.words import listed

LARGEST_LEHMER_CLASS = 40
MAX_RESEATED_PLAYERS, MAX_RESEATED_OPTIONS = 5, 20
LOTTERY = Choice(
    "lottery",
    "How the queue is picked",
    {"lehmer": "All at once (Lehmer code)", "compact": "Place by place (compact)"},
    Automatic(
        f"All at once, up to {LARGEST_LEHMER_CLASS} players",
        lambda _, players: "compact" if players > LARGEST_LEHMER_CLASS else None,
    ),
)


@dataclass(frozen=True)
class Ordering:
    """An ordering of the whole class, or of a group in it."""

    seats: Sequence[int]
    """The seats are in the order that the digits count along."""
    games: Sequence[int]
    """These are positions in the game set: one game, or one for each place in the compact
    ordering.
    """
    digits: Sequence[int]
    order: list[int]
    title: str

    @property
    def compact(self) -> bool:
        return len(self.games) > 1

    @property
    def lead(self) -> str:
        return f"{self.title}. " if self.title else ""


class OrderedMechanism(Mechanism):
    """A subclass lists LOTTERY among its settings to offer the compact ordering."""

    steps = (StepKind.NUMBERS, StepKind.REPORT)
    report = Report.RANKING

    def __init__(self, source: ScenarioFields) -> None:
        super().__init__(source)
        self.compact = LOTTERY.read(source.fields) == "compact"
        self.groups: list[tuple[str, Sequence[int]]] = [("", range(len(self.names)))]
        """This holds the title and seats of each ordering. Their games come group after group."""

    @cached_property
    def game_set(self) -> GameSet:
        parts = [(seats, self._game_set_for(len(seats))) for _, seats in self.groups]
        return parts[0][1] if len(parts) == 1 else side_by_side(len(self.names), parts)

    def _game_set_for(self, size: int) -> GameSet:
        return compact_game_set(size) if self.compact else common_game_set(size, [factorial(size)])

    def _digits(self, residues: Residues, size: int) -> Sequence[int]:
        """The compact scheme plays for each Lehmer digit separately."""
        return residues if self.compact else lehmer_digits(residues[0], size)

    def orderings(self, residues: Residues) -> Iterator[Ordering]:
        games = range(0)
        for title, seats in self.groups:
            games = range(games.stop, games.stop + (len(seats) if self.compact else 1))
            digits = self._digits(residues[games.start : games.stop], len(seats))
            yield Ordering(seats, games, digits, [seats[at] for at in pick_in_turn(digits)], title)

    def order(self, residues: Residues) -> list[int]:
        """Return the one ordering of everyone."""
        return pick_in_turn(self._digits(residues, len(self.names)))

    def named(self, seats: list[int]) -> list[str]:
        return [self.names[seat] for seat in seats]

    def _results_when_seated(self, seating: Sequence[int]) -> Counter[tuple[object, ...]]:
        """Count what the players get over all residues, when seat i holds player `seating[i]`."""
        moved = copy(self)
        moved.rankings = tuple(self.rankings[player] for player in seating)
        labels = [self.names[seating.index(player)] for player in range(len(seating))]
        every = product(*(range(game.modulus) for game in self.game_set.games))
        results = (moved.received(moved.decide(residues)) for residues in every)
        return Counter(tuple(got[label] for label in labels) for got in results)

    def check_anonymity(self) -> Check:
        """Only the odds can be anonymous: the same numbers pick the same seats, whoever is in them.

        One swap and one rotation are tried, from which every other change of seats is made.
        """
        name, seats = "Anonymous in its odds", list(range(len(self.names)))
        if len(seats) > MAX_RESEATED_PLAYERS or len(self.options) > MAX_RESEATED_OPTIONS:
            detail = (
                "Not checked at this size. If all orderings are as likely, no seat is favoured."
            )
            return Check(name, None, detail, of_the_rule=True)
        given = self._results_when_seated(seats)
        seatings = ([*seats[1::-1], *seats[2:]], [*seats[1:], 0])
        holds = all(self._results_when_seated(seating) == given for seating in seatings)
        detail = (
            f"If all orderings are as likely, the odds {'do not depend' if holds else 'depend'} on "
            "which seat gives which ranking. One round's result can."
        )
        return Check(name, holds, detail, of_the_rule=True)

    def explain_orders(self, residues: Residues) -> list[Step]:
        steps = []
        for drawn in self.orderings(residues):
            origin, order = "The residues are", self.named(drawn.order)
            if not self.compact:
                origin = f"In factorial base, {brief(residues[drawn.games[0]])} has the digits"
            text = (
                f"{drawn.lead}{origin} {listed(map(str, drawn.digits))}. Each picks that position, "
                f"counting from 0, among the players still waiting. The order is {listed(order)}."
            )
            group = {"group": drawn.title} if drawn.title else {}
            steps.append(step("order", text, digits=list(drawn.digits), order=order, **group))
        return steps
