"""What the game-first mechanisms share: the games pick an ordering of the seats."""

from functools import cached_property
from itertools import islice
from math import factorial

from mechgame.exact import brief
from mechgame.games.compact import compact_game_set
from mechgame.games.lehmer import lehmer_digits, pick_in_turn
from mechgame.games.modular import GameSet, common_game_set, side_by_side
from mechgame.mechanisms.base import Mechanism, Report, Residues, Step, StepKind, listed, step
from mechgame.mechanisms.reading import ScenarioFields
from mechgame.mechanisms.settings import Automatic, Choice

LARGEST_LEHMER_CLASS = 40
LOTTERY = Choice(
    "lottery",
    "Ordering",
    {"lehmer": "Lehmer code: one large game", "compact": "Compact: a small game per place"},
    Automatic(
        f"Lehmer code, compact above {LARGEST_LEHMER_CLASS} players",
        lambda _, players: "compact" if players > LARGEST_LEHMER_CLASS else None,
    ),
)


class OrderedMechanism(Mechanism):
    """A subclass lists LOTTERY among its settings to offer the compact ordering."""

    steps = (StepKind.NUMBERS, StepKind.REPORT)
    report = Report.RANKING

    def __init__(self, source: ScenarioFields) -> None:
        super().__init__(source)
        self.compact = LOTTERY.read(source.fields) == "compact"

    @cached_property
    def groups(self) -> tuple[tuple[int, ...], ...]:
        """The seats that each ordering is drawn among. Their games come group after group."""
        return (tuple(range(len(self.names))),)

    @cached_property
    def group_titles(self) -> list[str]:
        """The whole class needs none."""
        return [""]

    @cached_property
    def game_set(self) -> GameSet:
        parts = [(seats, self._game_set_for(len(seats))) for seats in self.groups]
        return parts[0][1] if len(parts) == 1 else side_by_side(len(self.names), parts)

    def _game_set_for(self, size: int) -> GameSet:
        return compact_game_set(size) if self.compact else common_game_set(size, [factorial(size)])

    def group_digits(self, residues: Residues) -> list[list[int]]:
        """The compact scheme plays for each Lehmer digit separately."""
        left = iter(residues)
        return [
            list(islice(left, size)) if self.compact else lehmer_digits(next(left), size)
            for size in map(len, self.groups)
        ]

    def orders(self, residues: Residues) -> list[list[int]]:
        """Each group's seats, in the order drawn."""
        drawn = zip(self.groups, map(pick_in_turn, self.group_digits(residues)), strict=True)
        return [[seats[at] for at in picks] for seats, picks in drawn]

    def order(self, residues: Residues) -> list[int]:
        """The one ordering of everyone."""
        [digits] = self.group_digits(residues)
        return pick_in_turn(digits)

    def named(self, seats: list[int]) -> list[str]:
        return [self.names[seat] for seat in seats]

    def explain_orders(self, residues: Residues) -> list[Step]:
        steps = []
        drawn = zip(
            self.group_titles, self.group_digits(residues), self.orders(residues), strict=True
        )
        for group, (title, digits, seats) in enumerate(drawn):
            origin = "The residues are"
            if not self.compact:
                origin = f"In factorial base, {brief(residues[group])} has the digits"
            text = (
                f"{title}{title and '. '}{origin} {listed(map(str, digits))}. Each picks that "
                "position, counting from 0, among the players still waiting. "
                f"The order is {listed(self.named(seats))}."
            )
            named = {"group": title} if title else {}
            steps.append(step("order", text, digits=digits, order=self.named(seats), **named))
        return steps
