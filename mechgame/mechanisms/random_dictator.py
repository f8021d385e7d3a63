"""Random dictator (Walsh, section 3.1): the residue is the seat whose favourite wins."""

from collections import Counter
from fractions import Fraction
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
from mechgame.mechanisms.option_list import OptionList
from mechgame.mechanisms.reading import ScenarioFields
from mechgame.values.words import listed


class DictatorOutcome(TypedDict):
    dictator: str
    winner: str


class RandomDictator(Mechanism):
    key = "random-dictator"
    title = "Random dictator"
    steps = (StepKind.REPORT, StepKind.NUMBERS)
    report = Report.FAVOURITE
    option_list = OptionList("options")
    decides = "winner"
    needs_every_report = True

    def __init__(self, source: ScenarioFields) -> None:
        super().__init__(source)
        self.favourites = [self.options[ranking[0]] for ranking in self.rankings]

    def decide(self, residues: Residues) -> DictatorOutcome:
        return {"dictator": self.names[residues[0]], "winner": self.favourites[residues[0]]}

    def expected_payoff(self, seat: int) -> Fraction:
        votes = Counter(self.favourites).items()
        return Fraction(sum(n * self.worth(seat, option) for option, n in votes), len(self.names))

    def preview(self) -> list[Step]:
        votes = dict(Counter(self.favourites).most_common())
        tally = listed(f"{option} {count}" for option, count in votes.items())
        return [step("votes", f"The votes are {tally}.", votes=votes)]

    def explain(self, residues: Residues) -> list[Step]:
        seat = residues[0]
        text = (
            f"Seat {seat} is {self.names[seat]}, who voted for {self.favourites[seat]}. "
            f"{self.favourites[seat]} wins."
        )
        return [*self.preview(), step("dictator", text, seat=seat)]

    def check(self, outcome: Outcome) -> list[Check]:
        winner = outcome["winner"]
        share = (
            f"{winner} had {self.favourites.count(winner):,} of {len(self.names):,} votes, "
            "and wins on as many of the residues."
        )
        return [self.check_winner(winner), Check("Its chance", None, share)]
