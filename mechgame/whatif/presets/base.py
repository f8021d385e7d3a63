"""What a preset is, and short ways to write one."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from mechgame.mechanisms.scenario import FORMAT
from mechgame.whatif.comparison import against_the_coin
from mechgame.whatif.profile import Data
from mechgame.whatif.responses import best_responses

NAMES = ("Ana", "Ben", "Cleo", "Dev", "Eli")
UNIFORM = "uniform"


class Part(StrEnum):
    """The parts of the sandbox."""

    HINDSIGHT = "had-i-typed"
    STRATEGIES = "strategies"
    EQUILIBRIUM = "equilibrium"
    COALITION = "coalition"
    LYING = "lying"
    ALTERNATIVES = "alternatives"


@dataclass(frozen=True)
class PresetFinding:
    holds: bool
    """This says whether the calculation bears the claim out."""
    text: str
    table: Sequence[Sequence[str]] = ()
    """The first row holds the headings."""
    further_tables: Mapping[str, Sequence[Sequence[str]]] = field(default_factory=dict)
    """These are under their titles."""


@dataclass(frozen=True)
class Preset:
    key: str
    title: str
    claim: str
    part: Part
    scenario: Data
    """Every user of the preset shares this, so copy it before editing."""
    compute: Callable[[Data], PresetFinding]
    players: tuple[str, ...] = ()
    """These are the players to pick in that part of the sandbox."""

    def finding(self) -> PresetFinding:
        return self.compute(self.scenario)


def seated(
    mechanism: str, plays: Sequence[object], rankings: Sequence[str] = (), **fields: Any
) -> dict[str, Any]:
    """Build a scenario in which a list is played as numbers, and anything else as a strategy."""
    names = NAMES if len(plays) <= len(NAMES) else [f"P{seat + 1}" for seat in range(len(plays))]
    players: list[dict[str, Any]] = [
        {"name": name, "numbers" if isinstance(play, list) else "strategy": play}
        for name, play in zip(names, plays, strict=False)
    ]
    for player, ranking in zip(players, rankings, strict=False):
        player["ranking"] = ranking.split()
    return {"format": FORMAT, "mechanism": mechanism, **fields, "players": players}


def reporting(scenario: Data, field: str, reports: Sequence[object]) -> dict[str, Any]:
    pairs = zip(scenario["players"], reports, strict=True)
    return {**scenario, "players": [{**player, field: report} for player, report in pairs]}


def edited(scenario: Data, seat: int, **fields: object) -> dict[str, Any]:
    players = list(scenario["players"])
    players[seat] = {**players[seat], **fields}
    return {**scenario, "players": players}


def fair_equilibrium(scenario: Data) -> PresetFinding:
    verdict, gap = best_responses(scenario), against_the_coin(scenario).distance
    most = max((response.gain for response in verdict.responses), key=lambda gain: gain.value)
    return PresetFinding(
        verdict.holds is True and gap.high == 0,
        f"The most that anyone gains by other numbers is {most}, and the distance from the coin "
        f"is {gap}.",
        [
            ("Player", "Average points", "With their best numbers"),
            *((each.players[0], str(each.now), str(each.best)) for each in verdict.responses),
        ],
    )
