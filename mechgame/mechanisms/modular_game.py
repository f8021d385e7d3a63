"""The bare game (Walsh, Theorems 1 to 3). Modulo 2 it is the parity game."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from mechgame.games.modular import GameSet, common_game_set
from mechgame.mechanisms.base import (
    Check,
    Mechanism,
    Method,
    Outcome,
    Report,
    Residues,
    Step,
    listed,
    step,
)
from mechgame.mechanisms.reading import ScenarioFields, read_count


class ModularGame(Mechanism):
    """Seat s wins on the residue s mod m, so a small modulus splits a class into teams."""

    key = "modular-game"
    title = "The modular game"
    method = Method.GAME_FIRST
    report = Report.NONE
    fields = ("modulus",)

    def __init__(self, source: ScenarioFields) -> None:
        super().__init__(source)
        given = source.fields.get("modulus")
        self.modulus = len(self.names) if given is None else read_count(given, "modulus", 2)

    @cached_property
    def game_set(self) -> GameSet:
        return common_game_set(len(self.names), [self.modulus])

    def decide(self, residues: Residues) -> Outcome:
        return {"residue": residues[0], "winners": list(self.names[residues[0] :: self.modulus])}

    def explain(self, residues: Residues) -> list[Step]:
        winners = self.decide(residues)["winners"]
        owner = listed(winners) if winners else "nobody"
        return [step("winners", f"The residue {residues[0]} wins for {owner}.", winners=winners)]

    def check(self, outcome: Mapping[str, Any]) -> list[Check]:
        detail = f"Every player wins on exactly one of the {self.modulus:,} residues."
        return [Check("Equal chances", None, detail)]
