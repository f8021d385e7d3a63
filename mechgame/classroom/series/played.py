"""An activity that has been played, as the debrief and the exports read it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from mechgame.classroom.rounds.round import Round


class ActivityListing(NamedTuple):
    id: str
    number: int
    title: str
    created: float
    is_series: bool


@dataclass(frozen=True)
class PlayedActivity:
    id: str
    number: int
    """Its number in the room, which counts series and single rounds together."""
    title: str
    rounds: Sequence[Round]
    """The finished rounds, by round and then by table. `Seat.member` follows a player through."""
