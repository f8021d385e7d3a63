"""Analysts of the mechanisms whose one small game picks a winner."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property

from mechgame.mechanisms.base import Outcome
from mechgame.mechanisms.modular_game import ModularGame
from mechgame.mechanisms.partition import Partition
from mechgame.mechanisms.random_dictator import RandomDictator
from mechgame.values.words import listed
from mechgame.whatif.analysts.base import Allocation, Analyst, Misreports, Point, Thing
from mechgame.whatif.estimate import Amount


class ModularAnalyst(Analyst[ModularGame]):
    utility = "1 for a win and 0 otherwise, so a player's average is their chance of winning."
    true_utility = "The points that a player's truth gives to the remainder."
    cost_name = "Share of the players who lose"
    baseline_name = "Remainder 0 always"
    one_to_one = True

    def name(self, thing: Thing) -> str:
        winners = self._winners.get(thing, [])
        return f"{thing}: {listed(winners, 3) if winners else 'nobody'}"

    def option(self, seat: int, thing: Thing) -> str | None:
        return "win" if self.points(seat).get(thing, 0) > 0 else None

    @cached_property
    def _winners(self) -> dict[int, list[str]]:
        """List the players who gain from each residue."""
        winners: dict[int, list[str]] = {}
        for seat, name in enumerate(self.mechanism.names):
            for residue, amount in self.points(seat).items():
                if amount > 0:
                    winners.setdefault(residue, []).append(name)
        return winners

    def cost(self, allocation: Allocation) -> Amount:
        return Fraction(self.players - len(self._winners.get(allocation[0][0], [])), self.players)

    def suggest(self, seats: Sequence[int], point: Point, games: Sequence[int]) -> Iterator[Point]:
        wanted = filter(None, map(self.points, seats))
        return ((max(points, key=points.__getitem__),) for points in wanted)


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

    def misreports(self, seat: int) -> Misreports:
        """List every other vote, including none, since only the vote counts."""
        votes = [*self.mechanism.candidates_for(seat), None]
        votes.remove(self.mechanism.votes[seat])
        names = self.mechanism.names
        return Misreports([[] if vote is None else [names[vote]] for vote in votes], len(votes))
