"""What the game-first mechanisms share: the games pick an ordering of the seats."""

from functools import cached_property
from math import factorial

from mechgame.exact import brief
from mechgame.games.compact import compact_game_set
from mechgame.games.lehmer import lehmer_digits, pick_in_turn
from mechgame.games.modular import GameSet, common_game_set
from mechgame.mechanisms.base import Mechanism, Method, Report, Residues, Step, listed, step
from mechgame.mechanisms.reading import ScenarioFields


class OrderedMechanism(Mechanism):
    method = Method.GAME_FIRST
    report = Report.RANKING

    def __init__(self, source: ScenarioFields) -> None:
        super().__init__(source)
        self.compact = source.one_of("lottery", ("lehmer", "compact")) == "compact"

    @cached_property
    def game_set(self) -> GameSet:
        seats = len(self.names)
        return (
            compact_game_set(seats) if self.compact else common_game_set(seats, [factorial(seats)])
        )

    def digits(self, residues: Residues) -> list[int]:
        """The compact scheme plays for each Lehmer digit separately."""
        return list(residues) if self.compact else lehmer_digits(residues[0], len(self.names))

    def order(self, residues: Residues) -> list[int]:
        return pick_in_turn(self.digits(residues))

    def named(self, seats: list[int]) -> list[str]:
        return [self.names[seat] for seat in seats]

    def explain_order(self, residues: Residues) -> Step:
        digits = self.digits(residues)
        order = self.named(pick_in_turn(digits))
        origin = (
            "The residues are"
            if self.compact
            else f"In factorial base, {brief(residues[0])} has the digits"
        )
        return step(
            "order",
            f"{origin} {listed(map(str, digits))}. Each picks that position, counting from 0, "
            f"among the players still waiting. The order is {listed(order)}.",
            digits=digits,
            order=order,
        )
