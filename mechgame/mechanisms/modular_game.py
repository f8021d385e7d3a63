"""The bare game (Walsh, Theorems 1 to 3). Modulo 2 it is the parity game."""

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
from mechgame.values.words import listed

MODULUS = Count("modulus", "Modulus m", least=2, otherwise="one per player")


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

    def moduli(self) -> list[int]:
        return [self.modulus]

    def decide(self, residues: Residues) -> ModularOutcome:
        return {"residue": residues[0], "winners": list(self.names[residues[0] :: self.modulus])}

    def explain(self, residues: Residues) -> list[Step]:
        winners = self.decide(residues)["winners"]
        owner = listed(winners) if winners else "nobody"
        return [step("winners", f"The residue {residues[0]} wins for {owner}.", winners=winners)]

    def check(self, outcome: Outcome) -> list[Check]:
        detail = f"Every player wins on exactly one of the {self.modulus:,} residues."
        return [Check("Equal chances", None, detail)]
