"""What a picture is drawn from, and the frames that it makes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup

from mechgame.mechanisms.scenario import Scenario
from mechgame.rounds.revealed import Revealed

PAGE_LIMIT = 48
PROJECTOR_LIMIT = 24
MAX_FRAMES = 8


@dataclass(frozen=True)
class Scene:
    scenario: Scenario
    marks: Sequence[str] = ()
    """For each seat: "simulated", "rolled", "missing" or nothing."""
    typed: Sequence[Sequence[str | None]] = ()
    limit: int = PAGE_LIMIT
    """How many people or options one picture names."""

    @classmethod
    def of(cls, table: Revealed, limit: int = PAGE_LIMIT) -> "Scene":
        return cls(table.scenario, table.marks, table.typed, limit)

    @property
    def roll(self) -> int:
        """The limit for a plain list of players. A class must see all its numbers to add them."""
        players = len(self.scenario.numbers)
        return max(self.limit, players) if players <= PAGE_LIMIT else self.limit

    def mark(self, seat: int) -> str:
        if self.marks:
            return self.marks[seat]
        return "missing" if self.scenario.mechanism.names[seat] in self.scenario.absent else ""


class Frame(NamedTuple):
    chapter: str
    """Frames in a row with one chapter share a tab."""
    caption: str
    picture: Markup


class PlayerResult(NamedTuple):
    """What one player is told."""

    got: str
    because: str


def milestones(count: int) -> list[int]:
    """Which of `count` moments get a frame: the first few, then a jump to the last."""
    return list(range(count)) if count <= MAX_FRAMES else [*range(MAX_FRAMES - 2), count - 1]
