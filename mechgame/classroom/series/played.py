"""An activity that has been played, as the debrief and the exports read it."""

from collections.abc import Sequence
from dataclasses import dataclass

from mechgame.classroom.rounds.round import Round


@dataclass(frozen=True)
class PlayedActivity:
    id: str
    number: int
    """Its number in the room, which counts series and single rounds together."""
    title: str
    rounds: Sequence[Round]
    """The finished rounds, by round and then by table. `Seat.member` follows a player through."""
