"""An experiment as plain data: who takes part, and their moves."""

from dataclasses import dataclass, field
from typing import NamedTuple

from mechgame.experiments.design import LONGEST, Condition, Design
from mechgame.mechanisms.reading import read_list
from mechgame.values.errors import InputError, quoted
from mechgame.values.origins import Origin

LONGEST_LEAD = 5
"""This says how far a player may run ahead of a classmate, so that a slow network drops no tap."""
_LONGEST_PAUSE_MS = 10**9


class Move(NamedTuple):
    value: int
    source: Origin
    response_ms: int | None = None
    """The browser measures this from the move before. It is None after a reload."""
    beat_offset_ms: int | None = None
    seen: int | None = None
    """This says how many results of the match the player had been shown."""


def read_move(given: object, size: int, source: Origin = Origin.HUMAN) -> Move:
    value, *timings = read_list(given, "A move", 4) or [None]
    if type(value) is not int or not 0 <= value < size:
        raise InputError(f"{quoted(value)} is not one of the moves.")
    if any(not (t is None or (type(t) is int and abs(t) < _LONGEST_PAUSE_MS)) for t in timings):
        raise InputError("A move's times must be whole numbers.")
    return Move(value, source, *timings)


@dataclass
class Participant:
    place: int
    """Places follow the order of enrolment. Places 0 and 1 are a pair, and so on."""
    name: str
    source: Origin
    member: int | None = None
    moves: dict[Condition, list[Move]] = field(default_factory=lambda: {c: [] for c in Condition})
    active: float = 0
    """This says when they last did anything."""


@dataclass
class Experiment:
    id: str
    number: int
    design: Design
    seed: int
    """This seeds the machine's guesses, simulated partners and pseudonyms."""
    running: bool = True
    participants: list[Participant] = field(default_factory=list)
    by_member: dict[int, Participant] = field(default_factory=dict)

    def add(self, participant: Participant) -> None:
        self.participants.append(participant)
        if participant.member is not None:
            self.by_member[participant.member] = participant

    def partner(self, participant: Participant) -> Participant | None:
        place = participant.place ^ 1
        found = self.design.paired and place < len(self.participants)
        return self.participants[place] if found else None

    def replies(self, participant: Participant) -> list[Move]:
        """Return the partner's moves, but never one that this player has yet to answer."""
        partner, played = self.partner(participant), len(participant.moves[Condition.CLASSMATE])
        return partner.moves[Condition.CLASSMATE][:played] if partner else []

    def condition(self, participant: Participant) -> Condition | None:
        """Return the first condition in their order that they have not finished."""
        left = (
            condition
            for condition in self.design.order(participant.place)
            if len(participant.moves[condition]) < self.design.length
        )
        return next(left, None)

    def new_moves(
        self, participant: Participant, condition: Condition, start: int, batch: object
    ) -> list[Move]:
        """Return the moves of a batch that are not stored yet, as a batch may be sent twice."""
        stored = participant.moves[condition]
        fresh = read_list(batch, "The moves", LONGEST)[max(len(stored) - start, 0) :]
        if not fresh:
            return []
        if not self.running:
            raise InputError("The experiment has ended, so your last moves were not counted.")
        if start > len(stored) or condition != self.condition(participant):
            raise InputError("Those moves are out of turn. Reload the page.")
        most = self.design.length
        if condition == Condition.CLASSMATE:
            partner = self.partner(participant)
            most = min(most, len(partner.moves[condition] if partner else ()) + LONGEST_LEAD)
        if len(stored) + len(fresh) > most:
            raise InputError("That is more moves than you may play now.")
        return [read_move(given, self.design.size, participant.source) for given in fresh]
