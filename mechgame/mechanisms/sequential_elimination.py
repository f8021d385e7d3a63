"""Random sequential elimination (Walsh, section 5.2): the game picks who eliminates when."""

from collections.abc import Sequence
from typing import TypedDict

from mechgame.mechanisms.algorithms.elimination import eliminations, movers
from mechgame.mechanisms.base import Check, Outcome, Residues, Step, step
from mechgame.mechanisms.games.modular import Numbers
from mechgame.mechanisms.option_list import OptionList
from mechgame.mechanisms.ordered import LOTTERY, OrderedMechanism
from mechgame.mechanisms.reading import MAX_OPTIONS, ScenarioFields, positions, read_picks
from mechgame.mechanisms.settings import Turns
from mechgame.values.errors import InputError
from mechgame.values.words import listed

PLAY = Turns("play", "Eliminations", {"equilibrium": "In equilibrium", "sincere": "Sincere"})


class EliminationOutcome(TypedDict):
    order: list[str]
    winner: str


def _who(names: Sequence[str]) -> str:
    return listed(names) if len(names) <= 4 else f"{len(names):,} of the players"


class SequentialElimination(OrderedMechanism):
    key = "sequential-elimination"
    title = "Sequential elimination"
    option_list = OptionList("options", "Candidate", optional=True)
    settings = (PLAY, LOTTERY)
    decides = "winner"

    def __init__(self, source: ScenarioFields) -> None:
        if source.fields.get("options") is None and len(source.names) > MAX_OPTIONS:
            raise InputError(
                f"players: {len(source.names):,} are too many to be the candidates too. "
                f"The limit is {MAX_OPTIONS}; with a list of options, more can vote."
            )
        super().__init__(source)
        self.sincere = PLAY.read(source.fields) == "sincere"
        self.played: tuple[int, ...] | None = None
        if PLAY.made(source.fields):
            self.played = read_picks(source.fields["play"], positions(self.options), "play")
            if len(self.played) != len(self.options) - 1:
                raise InputError(
                    f"play: {len(self.options)} candidates take {len(self.options) - 1} "
                    f"eliminations, not {len(self.played)}."
                )

    def movers(self, residues: Residues) -> list[int]:
        return movers(self.order(residues), len(self.options))

    def _removed(self, order: Sequence[int]) -> Sequence[int]:
        if self.played is not None:
            return self.played
        return eliminations(self.rankings, order, len(self.options), sincere=self.sincere)

    def _winner(self, order: Sequence[int]) -> str:
        [winner] = set(range(len(self.options))).difference(self._removed(order))
        return self.options[winner]

    def decide(self, residues: Residues) -> EliminationOutcome:
        order = self.order(residues)
        return {"order": self.named(order), "winner": self._winner(order)}

    def explain(self, residues: Residues) -> list[Step]:
        order = self.order(residues)
        steps = self.explain_orders(residues)
        turns = zip(self.movers(residues), self._removed(order), strict=True)
        for turn, (seat, candidate) in enumerate(turns, 1):
            player, removed = self.names[seat], self.options[candidate]
            text = f"Turn {turn}: {player} eliminates {removed}."
            steps.append(step("elimination", text, player=player, removed=removed))
        winner = self._winner(order)
        return [*steps, step("winner", f"{winner} is left, and wins.", winner=winner)]

    def check(self, outcome: Outcome) -> list[Check]:
        if not any(self.rankings):
            return [Check("Pareto efficient", None, "Not checked: nobody gave a ranking.")]
        checks = [self.check_winner(outcome["winner"])]
        if self.played is None:
            fixed = self._winner(range(len(self.names)))
            checks.append(Check("Without a game", None, f"In seating order, {fixed} would win."))
        return checks

    def check_plays(self, numbers: Numbers) -> list[Check]:
        """Whoever has a turn can strike the winner out, and whoever has none changes nothing.

        A player can take a turn if their numbers enter the game for a place that moves.
        """
        turns, residues = len(self.options) - 1, self.game_set.residues(numbers)
        if not turns:
            return []
        winner, moved = self._winner(self.order(residues)), set(self.movers(residues))
        able = moved | {seat for game in self.game_set.games[:turns] for seat, _ in game.entries}
        powerless = [name for seat, name in enumerate(self.names) if seat not in able]
        waiting = [self.names[seat] for seat in sorted(able - moved)]
        if powerless:
            detail = f"No numbers would have given {_who(powerless)} a turn, or any say."
        else:
            detail = f"Each player could have changed the winner alone, by striking out {winner}."
            if waiting:
                detail += f" {_who(waiting)} had no turn, but could have played for one."
        checks = [Check("Responsive in this round", not powerless, detail)]
        if winner in (self.names[seat] for seat in able):
            detail = f"{winner} won, but would have lost by striking out their own name."
            checks.append(Check("Impartial in this round", False, detail))
        return checks
