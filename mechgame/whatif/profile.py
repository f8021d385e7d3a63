"""A scenario in which players may have strategies, read once and tied to a budget."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property
from random import Random
from typing import Any

from mechgame.mechanisms.reading import MAX_NAME_LENGTH, MAX_PLAYERS, hint, read_list, read_object
from mechgame.mechanisms.scenario import find_mechanism, read_scenario
from mechgame.values.errors import InputError, quoted
from mechgame.whatif import effort
from mechgame.whatif.analysts import analyst_for
from mechgame.whatif.analysts.base import Analyst
from mechgame.whatif.budget import WorkCounter
from mechgame.whatif.distribution import Distribution, GameSum, Residue
from mechgame.whatif.strategies import read_strategy, within

Data = Mapping[str, Any]
"""This is a plain scenario, as in a file."""
Strategies = Sequence[Sequence[Distribution]]


class Profile:
    """A mechanism with its reports, and a distribution for every number."""

    def __init__(self, fields: Data, analyst: Analyst[Any], strategies: Strategies) -> None:
        self._fields, self._unreduced = fields, strategies
        self.analyst, self.work = analyst, analyst.work
        self.names: tuple[str, ...] = analyst.mechanism.names
        self.game_set = analyst.game_set
        self.strategies = [
            tuple(map(within, seat_strategies, ranges))
            for seat_strategies, ranges in zip(strategies, self.game_set.ranges, strict=True)
        ]
        self.work.spend(sum(3 + len(one.weights or ()) // 2 for row in strategies for one in row))

    @cached_property
    def _sums(self) -> list[GameSum]:
        reserve = WorkCounter(self.work.left * 3 // 5)  # the rest is kept for simulating
        return [GameSum(game, self.strategies, self.work, reserve) for game in self.game_set.games]

    @cached_property
    def residues(self) -> list[Residue]:
        """Return each game's residue. They are independent, since no number enters two games."""
        return [game_sum.residue() for game_sum in self._sums]

    @cached_property
    def coin(self) -> list[Residue]:
        """Return the residues of the original, coin-tossing mechanism."""
        return [Residue(game.modulus, Distribution(game.modulus)) for game in self.game_set.games]

    @property
    def fair(self) -> bool:
        return all(residue.uniform for residue in self.residues)

    def deal(self, random: Random) -> list[tuple[int, ...]]:
        """Draw one round's numbers from the strategies."""
        return [
            tuple(one.draw(random) % bound for one, bound in zip(row, bounds, strict=True))
            for row, bounds in zip(self.strategies, self.game_set.ranges, strict=True)
        ]

    def games_of(self, seats: Iterable[int]) -> list[int]:
        return sorted({game for seat in seats for game in self.game_set.in_play[seat]})

    def others_sums(self, seats: Collection[int]) -> dict[int, Residue]:
        """Return the residue of everybody else's numbers, for each of these seats' games."""
        return {game: self._sums[game].residue(seats) for game in self.games_of(seats)}

    def adding(self, rest: Sequence[int], seat: int, numbers: Sequence[int]) -> tuple[int, ...]:
        """Return the residues when a seat's numbers join everybody else's."""
        point = list(rest)
        for game, slots in self.game_set.in_play[seat].items():
            total = point[game] + sum(numbers[slot] for slot in slots)
            point[game] = total % self.game_set.games[game].modulus
        return tuple(point)

    def numbers_adding(
        self, seats: Iterable[int], shifts: Mapping[int, int]
    ) -> dict[str, tuple[int, ...]]:
        """Return numbers with which these seats together add `shifts[game]` to each game."""
        owed, numbers = dict(shifts), {}
        for seat in seats:
            played = [0] * len(self.game_set.ranges[seat])
            for game, slots in self.game_set.in_play[seat].items():
                played[slots[0]] = owed.pop(game, 0)
            numbers[self.names[seat]] = tuple(played)
        return numbers

    def seat(self, name: object) -> int:
        if name not in self.names:
            raise InputError(f"player: {quoted(name)} is unknown.{hint(name, self.names)}")
        return self.names.index(name)

    def reporting(self, seat: int, report: object) -> "Profile":
        """Return the same strategies after one changed report, in whatever games it leads to."""
        field = self.analyst.mechanism.report.field
        if field is None:
            raise InputError("In this game, players report nothing but their numbers.")
        players = list(map(reports_of, self._fields["players"]))
        players[seat][field] = report
        fields = {**self._fields, "players": players}
        return Profile(fields, _read_analyst(fields, self.work)[0], self._unreduced)


def reports_of(player: Data, without: Collection[str] = ("numbers", "strategy")) -> dict[str, Any]:
    return {field: value for field, value in player.items() if field not in without}


def _read_analyst(fields: Data, work: WorkCounter) -> tuple[Analyst[Any], Sequence[Sequence[int]]]:
    kind = find_mechanism(fields.get("mechanism"))
    work.pay(effort.of_reading(kind, fields), "reading it")
    scenario = read_scenario(fields)
    return analyst_for(kind)(scenario.mechanism, work), scenario.numbers


def read_profile(scenario: object, budget: int) -> Profile:
    """A player with `numbers` always plays them, and one with nothing plays 0."""
    work = WorkCounter(budget)
    given = read_object(scenario, "A scenario")
    find_mechanism(given.get("mechanism"))
    listed = read_list(given.get("players"), "players", MAX_PLAYERS)
    players = [read_object(player, "Each player") for player in listed]
    fields = {**given, "players": [reports_of(player, ["strategy"]) for player in players]}
    analyst, numbers = _read_analyst(fields, work)
    widest = max(map(max, analyst.game_set.ranges))
    strategies: list[Sequence[Distribution]] = []
    for player, played, ranges in zip(players, numbers, analyst.game_set.ranges, strict=True):
        strategy = player.get("strategy")
        if strategy is None:
            strategies.append(
                [Distribution(m, {n: 1}) for n, m in zip(played, ranges, strict=True)]
            )
            continue
        where = f"Player {quoted(player['name'], MAX_NAME_LENGTH)}, strategy"
        if player.get("numbers") is not None:
            raise InputError(f"{where}: give a strategy or numbers, not both.")
        reading = effort.WEIGHT * effort.count_values(strategy)
        work.require(reading * effort.of_listing(len(ranges)), "reading its strategies")
        work.spend(reading)
        strategies.append(read_strategy(strategy, ranges, widest, where))
    return Profile(fields, analyst, strategies)
