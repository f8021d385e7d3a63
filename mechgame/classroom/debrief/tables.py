"""A played activity, read once into the tables that every figure is worked out from."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from mechgame.classroom.rounds.revealed import Revealed, revealed_scenarios
from mechgame.classroom.rounds.round import Round, Seat
from mechgame.classroom.series.played import PlayedActivity
from mechgame.mechanisms.base import Mechanism
from mechgame.values.origins import Origin, Role

Person = int | str
"""This is a member's id, or the name of a seat that no member holds."""

ORIGINS = {Role.HUMAN: Origin.HUMAN, Role.SIMULATED: Origin.SIMULATED, Role.TEST: Origin.TEST}
"""This is the origin of the numbers that each kind of player chose unaided."""


def _person(seat: Seat) -> Person:
    return seat.name if seat.member is None else seat.member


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
        return [_person(self.round.seats[seat]) for seat in self.revealed.seats]

    @cached_property
    def sincere_scenario(self) -> dict[str, Any]:
        """Return this table with sincere reports. Turns that were made live are in equilibrium."""
        mechanism, fields = self.mechanism, dict(self.revealed.reports)
        if mechanism.turns and mechanism.turns.made(fields):
            del fields[mechanism.turns.name]
        if field := mechanism.report.field:
            fields["players"] = [
                {**player, field: mechanism.sincere_report(seat)}
                for seat, player in enumerate(fields["players"])
            ]
        return fields


def tables_of(played: PlayedActivity) -> list[Table]:
    return [
        Table(round_, revealed, round_.place.round if round_.place else number)
        for number, round_ in enumerate(played.rounds, 1)
        for revealed in revealed_scenarios(round_)
    ]


def players_by_role(rounds: Iterable[Round]) -> Counter[Role]:
    """Count those who played at least once."""
    seats = {
        round_.seats[seat]
        for round_ in rounds
        for step in round_.steps
        for seat, play in step.plays.items()
        if play.value
    }
    return Counter(role for role, _ in {(seat.role, _person(seat)) for seat in seats})
