"""The partition mechanism (Walsh, section 5.2): halves pick finalists, a parity game picks one."""

from collections import Counter
from functools import cached_property
from typing import TypedDict

from mechgame.mechanisms.base import (
    Check,
    Mechanism,
    Outcome,
    Report,
    Residues,
    Step,
    StepKind,
    step,
)
from mechgame.mechanisms.games.modular import GameSet, Numbers, common_game_set
from mechgame.mechanisms.reading import ScenarioFields
from mechgame.mechanisms.truth import Points
from mechgame.values.words import counted, listed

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

    def implied_points(self, seat: int) -> Points:
        """Players who do not rank themselves would most like to win."""
        points = super().implied_points(seat)
        return {self.names[seat]: len(points) + 1, **points}

    def reports_sincerely(self, seat: int) -> bool:
        """Only the vote counts. To abstain is sincere if all in the other half are equal."""
        if self.truths[seat] is None:
            return True
        worths = [self.worth(seat, self.names[peer]) for peer in self.candidates_for(seat)]
        vote = self.votes[seat]
        return max(worths) == (min(worths) if vote is None else self.worth(seat, self.names[vote]))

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

    def _finals(self, seat: int) -> dict[int | None, list[int]]:
        """Return the finalists for each vote that the seat could cast, None being an abstention."""
        tally = self.tally - Counter([self.votes[seat]])
        leaders = [max(half, key=tally.__getitem__) for half in self.halves]
        finals: dict[int | None, list[int]] = {None: leaders}
        for vote in self.candidates_for(seat):
            tally[vote] += 1
            finals[vote] = [
                min(leader, vote, key=lambda s: (-tally[s], s)) if vote in half else leader
                for leader, half in zip(leaders, self.halves, strict=True)
            ]
            tally[vote] -= 1
        return finals

    def check(self, outcome: Outcome) -> list[Check]:
        """Only a finalist can win, and nobody votes on their own half."""
        steady = all(
            seat in final for seat in self.finalists for final in self._finals(seat).values()
        )
        detail = (
            f"{listed(outcome['finalists'])} {'reach' if steady else 'may not reach'} the final "
            "however they vote, and each wins on one of the two residues. The others cannot vote "
            "themselves into it."
        )
        return [Check("Impartial on average", steady, detail)]

    def check_plays(self, numbers: Numbers) -> list[Check]:
        """Any other player's bit flips the winner, so only the finalists are in question."""
        total = sum(bit for [bit] in numbers)

        def winner(final: list[int]) -> int:
            return final[(total - sum(numbers[seat][0] for seat in final)) % 2]

        won, powerless, partial = winner(self.finalists), [], []
        for seat in self.finalists:
            name = self.names[seat]
            winners = {vote: winner(final) for vote, final in self._finals(seat).items()}
            if set(winners.values()) == {won}:
                powerless.append(name)
            if votes := [vote for vote, w in winners.items() if (w == seat) != (won == seat)]:
                how = "abstaining" if votes[-1] is None else f"voting for {self.names[votes[-1]]}"
                partial.append(f"{name} would have {'lost' if won == seat else 'won'} by {how}")
        responsive = (
            f"Nothing that {' or '.join(powerless)} could have played changes the winner. Each of "
            f"the other {len(self.names) - len(powerless):,} players could have changed it alone."
            if powerless
            else "Each player could have changed the winner alone: the finalists by their votes, "
            "and the others by their bits."
        )
        impartial = (
            f"{listed(partial)}, since that changes whose bits count."
            if partial
            else "With the others' votes and bits as they were, nobody could have changed whether "
            "they won."
        )
        return [
            Check("Impartial in this round", not partial, impartial),
            Check("Responsive in this round", not powerless, responsive),
        ]
