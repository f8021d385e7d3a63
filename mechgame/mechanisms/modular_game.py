"""The bare game (Walsh, Theorems 1 to 3). Modulo 2 it is the parity game."""

from collections.abc import Collection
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
from mechgame.mechanisms.reading import ScenarioFields
from mechgame.mechanisms.settings import Count
from mechgame.mechanisms.truth import Points, read_points
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import brief, read_integer
from mechgame.values.words import listed

MODULUS = Count(
    "modulus", "Divide the sum by (modulus m)", least=2, otherwise="the number of players"
)


class ModularOutcome(TypedDict):
    residue: int
    winners: list[str]


class ModularGame(Mechanism):
    """Seat s wins on the residue s mod m, so a small modulus splits a class into teams."""

    key = "modular-game"
    title = "The modular game"
    steps = (StepKind.NUMBERS,)
    report = Report.NONE
    settings = (MODULUS,)
    decides = "residue"

    def __init__(self, source: ScenarioFields) -> None:
        super().__init__(source)
        self.modulus = MODULUS.read(source.fields) or len(self.names)
        for seat, truth in enumerate(self.truths):
            if truth and max(truth) >= self.modulus:
                raise InputError(
                    f"{source.where(seat, 'truth')}: {brief(max(truth))} is not a residue. "
                    f"They run from 0 to {brief(self.modulus - 1)}."
                )

    @classmethod
    def read_truth(cls, given: object, options: Collection[str], where: str) -> Points:
        """Read points by residue."""
        points = {}
        for key, amount in read_points(given, None, where).items():
            residue = read_integer(key, f"{where}, a residue")
            if residue < 0 or residue in points:
                problem = "is not a residue" if residue < 0 else "is repeated"
                raise InputError(f"{where}: {quoted(key)} {problem}.")
            points[residue] = amount
        return points

    def implied_points(self, seat: int) -> Points:
        return {seat % self.modulus: 1}

    def moduli(self) -> list[int]:
        return [self.modulus]

    def decide(self, residues: Residues) -> ModularOutcome:
        return {"residue": residues[0], "winners": list(self.names[residues[0] :: self.modulus])}

    def explain(self, residues: Residues) -> list[Step]:
        """The working names those who gain by their truths, whatever their seats."""
        winners = [
            name for seat, name in enumerate(self.names) if self.worth(seat, residues[0]) > 0
        ]
        owner = listed(winners) if winners else "nobody"
        return [step("winners", f"The residue {residues[0]} wins for {owner}.", winners=winners)]

    def check(self, outcome: Outcome) -> list[Check]:
        truths = map(self.truth_of, range(len(self.names)))
        wins = {sum(amount > 0 for amount in truth.values()) for truth in truths}
        share = f"exactly {'one' if wins == {1} else min(wins)}"
        if len(wins) > 1:
            share = f"{min(wins):,} to {max(wins):,}"
        detail = f"Every player wins on {share} of the {self.modulus:,} residues."
        return [Check("Equal chances" if len(wins) == 1 else "Unequal chances", None, detail)]
