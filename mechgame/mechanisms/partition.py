"""The partition mechanism (Walsh, section 5.2): halves pick finalists, a parity game picks one."""

from collections import Counter
from functools import cached_property
from typing import TypedDict

from mechgame.games.modular import GameSet, common_game_set
from mechgame.mechanisms.base import (
    Check,
    Mechanism,
    Outcome,
    Report,
    Residues,
    Step,
    StepKind,
    counted,
    step,
)
from mechgame.mechanisms.reading import ScenarioFields

HALF_NAMES = ("first", "second")


class PartitionOutcome(TypedDict):
    finalists: list[str]
    winner: str


class Partition(Mechanism):
    key = "partition"
    title = "Partition"
    steps = (StepKind.REPORT, StepKind.NUMBERS)
    report = Report.RANKING
    decides = "winner"
    min_players = 4

    def __init__(self, source: ScenarioFields) -> None:
        super().__init__(source)
        cut = (len(self.names) + 1) // 2
        self.halves = (range(cut), range(cut, len(self.names)))
        # Whoever ranks nobody in the other half abstains.
        self.votes = [
            next((peer for peer in ranking if peer in self.candidates_for(seat)), None)
            for seat, ranking in enumerate(self.rankings)
        ]
        self.tally = Counter(self.votes)
        # max keeps the first of equals, which is the lower seat.
        self.finalists = [max(half, key=self.tally.__getitem__) for half in self.halves]

    def candidates_for(self, seat: int) -> range:
        return self.halves[seat in self.halves[0]]

    @cached_property
    def game_set(self) -> GameSet:
        return common_game_set(len(self.names), [2], sitting_out=self.finalists)

    def decide(self, residues: Residues) -> PartitionOutcome:
        finalists = [self.names[seat] for seat in self.finalists]
        return {"finalists": finalists, "winner": finalists[residues[0]]}

    def preview(self) -> list[Step]:
        steps = []
        for label, half, finalist in zip(HALF_NAMES, self.halves, self.finalists, strict=True):
            votes = {self.names[seat]: self.tally[seat] for seat in half}
            tied = list(votes.values()).count(self.tally[finalist]) > 1
            text = (
                f"{self.names[finalist]} is the {label} half's finalist, with "
                f"{counted(self.tally[finalist], 'vote')} from the other half"
                f"{' (a tie goes to the lower seat)' if tied else ''}."
            )
            steps.append(step("finalist", text, votes=votes, finalist=self.names[finalist]))
        return steps

    def explain(self, residues: Residues) -> list[Step]:
        winner = self.decide(residues)["winner"]
        text = (
            f"The finalists' own bits do not count. Residue {residues[0]} picks the "
            f"{HALF_NAMES[residues[0]]} half's finalist: {winner} wins."
        )
        return [*self.preview(), step("winner", text, winner=winner)]

    def check(self, outcome: Outcome) -> list[Check]:
        detail = (
            "Nobody's vote changes whether they reach the final, and each finalist wins on one "
            "of the two residues. A finalist's vote can still change whose bits count."
        )
        return [Check("Impartial on average", None, detail)]
