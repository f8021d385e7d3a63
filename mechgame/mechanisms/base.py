"""The one interface through which pages, rooms, what-if and the command use a mechanism."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, ClassVar

from mechgame.games.modular import GameSet
from mechgame.mechanisms.reading import MAX_PLAYERS, ScenarioFields

Residues = Sequence[int]
Outcome = dict[str, Any]
Step = dict[str, Any]
"""One line of working: a `kind`, a `text` for people, and data for pictures."""


class Method(StrEnum):
    GAME_FIRST = "game-first"
    GAME_LAST = "game-last"
    INTERLEAVED = "game-interleaved"


class Report(StrEnum):
    """What a player tells the mechanism, beside their numbers."""

    NONE = "none"
    FAVOURITE = "favourite"
    RANKING = "ranking"
    LOCATION = "location"
    TIMES = "times"

    @property
    def field(self) -> str | None:
        """The player's field that holds it."""
        return {"none": None, "favourite": "ranking"}.get(self.value, self.value)


@dataclass(frozen=True)
class Check:
    """A property of one result. `holds` is None for a comparison, or when too large to check."""

    name: str
    holds: bool | None
    detail: str


class Mechanism(ABC):
    """A mechanism with its settings and everyone's reports: all but the numbers."""

    key: ClassVar[str]
    title: ClassVar[str]
    method: ClassVar[Method]
    report: ClassVar[Report]
    fields: ClassVar[tuple[str, ...]] = ()
    """The scenario's fields, beside format, mechanism and players."""
    min_players: ClassVar[int] = 1
    max_players: ClassVar[int] = MAX_PLAYERS
    needs_every_report: ClassVar[bool] = False
    """No report can stand in for a missing one, so only those who report hold seats."""
    ranges_follow_reports: ClassVar[bool] = False
    """The modulus is unknown until the reports are in."""

    def __init__(self, source: ScenarioFields) -> None:
        self.names = source.names
        self.options: tuple[str, ...] = ()
        """What the players report on: options, schools, tasks, or each other."""

    @classmethod
    def lists_options(cls) -> bool:
        """Whether a scenario can name what the players report on."""
        return not {"options", "tasks", "schools"}.isdisjoint(cls.fields)

    def candidates_for(self, seat: int) -> range:
        """The options on which this seat's ranking counts."""
        return range(len(self.options))

    def named_rankings(self, rankings: Sequence[Sequence[int]]) -> dict[str, list[str]]:
        return {
            name: [self.options[option] for option in ranking]
            for name, ranking in zip(self.names, rankings, strict=True)
        }

    @property
    @abstractmethod
    def game_set(self) -> GameSet:
        """The games to play, and the range of every number."""

    @abstractmethod
    def decide(self, residues: Residues) -> Outcome:
        """The outcome for one residue per game."""

    @abstractmethod
    def explain(self, residues: Residues) -> list[Step]:
        """The working that leads from the residues to the outcome."""

    def preview(self) -> list[Step]:
        """The working that is known from the reports alone, before any number."""
        return []

    @abstractmethod
    def check(self, outcome: Mapping[str, Any]) -> list[Check]:
        """The properties of an outcome, and its baselines."""


def step(kind: str, text: str, **data: Any) -> Step:
    return {"kind": kind, "text": text, **data}


def listed(items: Iterable[str], limit: int = 12) -> str:
    """Names for a sentence, cut short when there are many."""
    names = list(items)
    if len(names) > limit:
        return f"{', '.join(names[:limit])} and {len(names) - limit:,} more"
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]])) or "nothing"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
