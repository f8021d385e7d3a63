"""What a picture is drawn from, and the frames that it makes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

from markupsafe import Markup

from mechgame.mechanisms.scenario import Scenario
from mechgame.pictures.players import Token, is_crowd
from mechgame.values.origins import Origin, Role, mark_of

MAX_FRAMES = 6


class PlayedTable(Protocol):
    """A scenario that people played in a round, with how each number was entered."""

    @property
    def scenario(self) -> Scenario: ...
    @property
    def marks(self) -> Sequence[str]: ...
    @property
    def typed(self) -> Sequence[Sequence[str | None]]: ...
    @property
    def origins(self) -> Sequence[Sequence[Origin | None]]: ...
    @property
    def for_points(self) -> bool: ...


@dataclass(frozen=True)
class Scene:
    scenario: Scenario
    marks: Sequence[str] = ()
    """Each seat is marked "simulated", "rolled", "missing" or not at all."""
    typed: Sequence[Sequence[str | None]] = ()
    origins: Sequence[Sequence[Origin | None]] = ()
    for_points: bool = False
    """A class can guess the dealt values, so a report beside a name would show who lied."""

    @classmethod
    def of(cls, table: PlayedTable) -> "Scene":
        return cls(table.scenario, table.marks, table.typed, table.origins, table.for_points)

    @property
    def crowd(self) -> bool:
        return is_crowd(len(self.scenario.numbers))

    @property
    def reports_unnamed(self) -> bool:
        return self.crowd or self.for_points

    @cached_property
    def number_tokens(self) -> list[Token]:
        """Return each seat's name, marked with where its numbers came from."""
        names, absent = self.scenario.mechanism.names, set(self.scenario.absent)
        marks = self.marks or ["missing" if name in absent else "" for name in names]
        return list(map(Token, names, marks))

    def token_for(self, seat: int, slot: int) -> Token:
        """Return a token marked for one number alone, as a player may miss one task and play
        the next.
        """
        token = self.number_tokens[seat]
        if not self.origins:
            return token
        role = Role(token.role or Role.HUMAN)
        return Token(token.name, mark_of(role, [self.origins[seat][slot]]))

    @cached_property
    def tokens(self) -> list[Token]:
        """Return each seat's name, marked only if it is no person."""
        return [Token(token.name, token.role) for token in self.number_tokens]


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
    """Return which of `count` moments get a frame: the first few, then a jump to the last."""
    return list(range(count)) if count <= MAX_FRAMES else [*range(MAX_FRAMES - 2), count - 1]
