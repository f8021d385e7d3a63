"""Analysts of the mechanisms whose one small game picks a winner."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from mechgame.mechanisms.base import Outcome
from mechgame.mechanisms.modular_game import ModularGame
from mechgame.mechanisms.partition import Partition
from mechgame.mechanisms.random_dictator import RandomDictator
from mechgame.values.words import listed
from mechgame.whatif.analysts.base import Allocation, Analyst, Misreports, Point, Thing
from mechgame.whatif.estimate import Amount


class ModularAnalyst(Analyst[ModularGame]):
    utility = "1 for a win and 0 otherwise, so a player's expected utility is their chance."
    cost_name = "Share of the players who lose"
    baseline_name = "Residue 0 always"
    one_to_one = True

    def name(self, thing: Thing) -> str:
        winners = self.mechanism.decide([thing])["winners"]
        return f"{thing}: {listed(winners, 3) if winners else 'nobody'}"

    def option(self, seat: int, thing: Thing) -> str | None:
        return "win" if thing in self.points(seat) else None

    def points(self, seat: int) -> dict[Thing, int]:
        return {seat % self.mechanism.modulus: 1}

    def cost(self, allocation: Allocation) -> Amount:
        winners = range(allocation[0][0], self.players, self.mechanism.modulus)
        return Fraction(self.players - len(winners), self.players)

    def suggest(self, seats: Sequence[int], point: Point, games: Sequence[int]) -> Iterator[Point]:
        return ((seat % self.mechanism.modulus,) for seat in seats)


class DictatorAnalyst(Analyst[RandomDictator]):
    baseline_name = "The first seat dictates"
    one_to_one = True

    def label(self, outcome: Outcome) -> str:
        return f"{outcome['winner']} (chosen by {outcome['dictator']})"

    def suggest(self, seats: Sequence[int], point: Point, games: Sequence[int]) -> Iterator[Point]:
        return ((seat,) for seat in seats)


class PartitionAnalyst(Analyst[Partition]):
    utility = f"{Analyst.utility} Players who do not rank themselves would most like to win."
    baseline_name = "The first half's finalist wins"
    one_to_one = True

    def ranking(self, seat: int) -> list[str]:
        ranking, name = super().ranking(seat), self.mechanism.names[seat]
        return ranking if name in ranking else [name, *ranking]

    def misreports(self, seat: int) -> Misreports:
        """List every other vote, including none, since only the vote counts."""
        votes = [*self.mechanism.candidates_for(seat), None]
        votes.remove(self.mechanism.votes[seat])
        names = self.mechanism.names
        return Misreports([[] if vote is None else [names[vote]] for vote in votes], len(votes))
