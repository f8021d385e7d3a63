"""A played activity, read once into the tables that every figure is worked out from."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from mechgame.classroom.rounds.revealed import Revealed, revealed_scenarios
from mechgame.classroom.rounds.round import Round
from mechgame.classroom.series.played import PlayedActivity
from mechgame.mechanisms.base import Mechanism
from mechgame.values.origins import Origin, Role

Person = int | str
"""This is a member's id, or the name of a seat that no member holds."""

ORIGINS = {Role.HUMAN: Origin.HUMAN, Role.SIMULATED: Origin.SIMULATED, Role.TEST: Origin.TEST}
"""This is the origin of the numbers that each kind of player chose unaided."""


@dataclass(frozen=True)
class Table:
    round: Round
    revealed: Revealed
    number: int
    """This is the round's number within the activity."""

    @property
    def mechanism(self) -> Mechanism:
        return self.revealed.scenario.mechanism

    @property
    def rival(self) -> bool:
        return self.round.place is not None and self.round.place.rival

    @cached_property
    def people(self) -> list[Person]:
        seats = (self.round.seats[seat] for seat in self.revealed.seats)
        return [seat.name if seat.member is None else seat.member for seat in seats]


def tables_of(played: PlayedActivity) -> list[Table]:
    return [
        Table(round_, revealed, round_.place.round if round_.place else number)
        for number, round_ in enumerate(played.rounds, 1)
        for revealed in revealed_scenarios(round_)
    ]


def role_studied(rounds: Iterable[Round]) -> Role:
    """Return whose play the wall describes: people's, and in a rehearsal the simulated players'."""
    roles = {
        round_.seats[seat].role
        for round_ in rounds
        for step in round_.steps
        for seat, play in step.plays.items()
        if play.value
    }
    return next((role for role in ORIGINS if role in roles), Role.HUMAN)
