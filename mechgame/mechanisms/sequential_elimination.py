"""Random sequential elimination (Walsh, section 5.2): the game picks who eliminates when."""

from collections.abc import Mapping, Sequence
from typing import Any

from mechgame.algorithms.elimination import eliminations, movers
from mechgame.errors import InputError
from mechgame.mechanisms.base import Check, Outcome, Residues, Step, step
from mechgame.mechanisms.ordered import OrderedMechanism
from mechgame.mechanisms.reading import (
    MAX_OPTIONS,
    ScenarioFields,
    positions,
    read_names,
    read_picks,
)
from mechgame.properties import is_pareto_optimal_choice


class SequentialElimination(OrderedMechanism):
    key = "sequential-elimination"
    title = "Sequential elimination"
    fields = ("options", "play", "lottery")

    def __init__(self, source: ScenarioFields) -> None:
        super().__init__(source)
        if source.fields.get("options") is not None:
            self.options = read_names(source.fields["options"], "options")
        elif len(self.names) > MAX_OPTIONS:
            raise InputError(
                f"players: {len(self.names):,} are too many to be the candidates too. "
                f"The limit is {MAX_OPTIONS}; with a list of options, more can vote."
            )
        else:
            self.options = self.names
        self.played: tuple[int, ...] | None = None
        self.sincere = False
        if isinstance(source.fields.get("play"), list | tuple):
            self.played = read_picks(source.fields["play"], positions(self.options), "play")
            if len(self.played) != len(self.options) - 1:
                raise InputError(
                    f"play: {len(self.options)} candidates take {len(self.options) - 1} "
                    f"eliminations, not {len(self.played)}."
                )
        else:
            self.sincere = source.one_of("play", ("equilibrium", "sincere")) == "sincere"
        self.rankings = source.rankings(self.options, required=self.played is None)

    def _removed(self, order: Sequence[int]) -> Sequence[int]:
        if self.played is not None:
            return self.played
        return eliminations(self.rankings, order, len(self.options), sincere=self.sincere)

    def _winner(self, order: Sequence[int]) -> str:
        [winner] = set(range(len(self.options))).difference(self._removed(order))
        return self.options[winner]

    def decide(self, residues: Residues) -> Outcome:
        order = self.order(residues)
        return {"order": self.named(order), "winner": self._winner(order)}

    def explain(self, residues: Residues) -> list[Step]:
        order = self.order(residues)
        steps = [self.explain_order(residues)]
        turns = zip(movers(order, len(self.options)), self._removed(order), strict=True)
        for turn, (seat, candidate) in enumerate(turns, 1):
            player, removed = self.names[seat], self.options[candidate]
            text = f"Turn {turn}: {player} eliminates {removed}."
            steps.append(step("elimination", text, player=player, removed=removed))
        winner = self._winner(order)
        return [*steps, step("winner", f"{winner} is left, and wins.", winner=winner)]

    def check(self, outcome: Mapping[str, Any]) -> list[Check]:
        if not any(self.rankings):
            return [Check("Pareto efficient", None, "Not checked: nobody gave a ranking.")]
        winner = outcome["winner"]
        efficient = is_pareto_optimal_choice(
            dict(enumerate(self.rankings)), self.options.index(winner)
        )
        checks = [
            Check(
                "Pareto efficient",
                efficient,
                f"{'No' if efficient else 'Some'} candidate is preferred to {winner} by everyone.",
            )
        ]
        if self.played is None:
            fixed = self._winner(range(len(self.names)))
            checks.append(Check("Without a game", None, f"In seating order, {fixed} would win."))
        return checks
