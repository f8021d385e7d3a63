"""Random sequential elimination (Walsh, section 5.2): the game picks who eliminates when."""

from collections.abc import Sequence
from copy import copy
from functools import cached_property
from typing import NamedTuple, Self, TypedDict

from mechgame.mechanisms.algorithms.elimination import (
    eliminations,
    equilibrium_winner,
    least_preferred,
    movers,
)
from mechgame.mechanisms.base import Check, Outcome, Residues, Step, step
from mechgame.mechanisms.games.modular import Numbers
from mechgame.mechanisms.option_list import OptionList
from mechgame.mechanisms.ordered import LOTTERY, OrderedMechanism
from mechgame.mechanisms.reading import MAX_OPTIONS, ScenarioFields, positions, read_picks
from mechgame.mechanisms.settings import Turns
from mechgame.mechanisms.truth import Amount, Points, best_first
from mechgame.values.errors import InputError
from mechgame.values.words import listed

PLAY = Turns(
    "play",
    "How players eliminate",
    {"equilibrium": "Thinking ahead (equilibrium)", "sincere": "Least liked first (sincere)"},
)


class EliminationOutcome(TypedDict):
    order: list[str]
    winner: str


class JudgedTurn(NamedTuple):
    """One turn, judged by the true values."""

    seat: int
    removed: str
    in_equilibrium: bool
    """With equilibrium play afterwards, it serves the mover as well as the equilibrium's turn."""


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

    def implied_points(self, seat: int) -> Points:
        """Unranked candidates come last, in listed order."""
        complete = dict.fromkeys([*self.ranking_of[self.names[seat]], *self.options])
        return dict(zip(complete, range(len(complete), 0, -1), strict=True))

    @cached_property
    def _true_rankings(self) -> list[list[int]]:
        """Rank every candidate for each seat. Equals keep their reported, then listed, order."""
        known = positions(self.options)
        return [
            [known[o] for o in best_first(self.truth_of(seat), self.options, self.ranking_of[name])]
            for seat, name in enumerate(self.names)
        ]

    def _worth_of(self, seat: int, candidate: int) -> Amount:
        return self.worth(seat, self.options[candidate])

    def equilibrium_winner(self, residues: Residues) -> str:
        """Return who wins in this ordering if all play the equilibrium of their true values."""
        everyone = set(range(len(self.options)))
        return self.options[
            equilibrium_winner(self._true_rankings, self.movers(residues), everyone)
        ]

    def judged_turns(self, residues: Residues) -> list[JudgedTurn]:
        """Compare each turn, made live or from a ranking, with the true values' equilibrium."""
        turns, left, judged = self.movers(residues), set(range(len(self.options))), []
        before = equilibrium_winner(self._true_rankings, turns, left)
        for turn, removed in enumerate(self._removed(self.order(residues))):
            left.remove(removed)
            seat, after = (
                turns[turn],
                equilibrium_winner(self._true_rankings, turns[turn + 1 :], left),
            )
            as_good = self._worth_of(seat, after) >= self._worth_of(seat, before)
            judged.append(JudgedTurn(seat, self.options[removed], as_good))
            before = after
        return judged

    def is_sincere(self, seat: int, residues: Residues = ()) -> bool:
        """A live turn is sincere if it strikes out a candidate who is worth the least."""
        if self.played is None or self.truths[seat] is None:
            return self.reports_sincerely(seat)
        return self._sincere_turns(seat, residues) == self.played

    def _sincere_turns(self, seat: int, residues: Residues) -> tuple[int, ...]:
        """Replay the live turns with this seat sincere.

        The others strike out the same candidate, or their worst if that one has already gone.
        """
        left, struck = set(range(len(self.options))), []
        for mover, removed in zip(self.movers(residues), self.played or (), strict=True):
            choice = removed
            if mover == seat or removed not in left:
                worst = least_preferred(self._true_rankings[mover], left)
                as_bad = self._worth_of(mover, removed) == self._worth_of(mover, worst)
                choice = removed if removed in left and as_bad else worst
            left.remove(choice)
            struck.append(choice)
        return tuple(struck)

    def played_sincerely(self, seat: int, residues: Residues) -> Self:
        if self.played is None:
            return super().played_sincerely(seat, residues)
        replayed = copy(self)
        replayed.played = self._sincere_turns(seat, residues)
        return replayed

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

    def check_rule(self) -> list[Check]:
        return [self.check_anonymity()] if self.played is None and any(self.rankings) else []
