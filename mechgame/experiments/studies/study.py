"""A study as plain data: who takes part, how far they are, and their moves."""

from dataclasses import dataclass, field
from enum import StrEnum
from hashlib import sha256
from typing import NamedTuple

from mechgame.experiments.studies.design import StudyDesign, Task

DROP_OUT_MINUTES = 30


class StudyState(StrEnum):
    OPEN = "open"
    PAUSED = "paused"
    """Nobody new may begin, and those who have begun may finish."""
    CLOSED = "closed"


class ParticipantStatus(StrEnum):
    IN_PROGRESS = "in progress"
    FINISHED = "finished"
    DROPPED_OUT = "dropped out"
    WITHDRAWN = "withdrawn"


class StudyPart(NamedTuple):
    """One sequence that a participant makes."""

    number: int
    condition: Task
    practice: bool
    length: int


class StudyMove(NamedTuple):
    value: int
    response_ms: int | None
    beat_offset_ms: int | None
    seen: int | None
    """This says how many results of a game the participant had been shown."""
    against: int | None = None
    """This is the machine's guess, or the one move that won the round."""


@dataclass
class Enrolment:
    """One participant in one study."""

    place: int
    """Places follow the order of consent."""
    id: str
    pseudonym: str
    device: str
    conditions: tuple[Task, ...]
    consented: float
    active: float
    """This says when they last did anything."""
    recruitment: dict[str, str] = field(default_factory=dict)
    """This is what else the link said, such as SESSION_ID."""
    moves: int = 0
    points: int = 0
    inputs: list[str] = field(default_factory=list)
    hidden: int = 0
    answers: list[str] = field(default_factory=list)
    finished: float | None = None
    withdrawn: bool = False


@dataclass(frozen=True)
class Study:
    code: str
    design: StudyDesign
    secret: str
    """The secret seeds the opponents. It is not in the design, which is published."""
    chosen_state: StudyState
    created: float
    version: str
    """This is the version of mechgame that made the study."""

    def state(self, now: float) -> StudyState:
        return StudyState.CLOSED if self.design.is_past(now) else self.chosen_state

    def parts(self, person: Enrolment) -> list[StudyPart]:
        kinds = [(True, self.design.practice), (False, self.design.length)]
        found = [(c, *kind) for c in person.conditions for kind in kinds if kind[1]]
        return [StudyPart(number, *part) for number, part in enumerate(found)]

    def moves_left(self, person: Enrolment) -> int:
        return sum(part.length for part in self.parts(person)) - person.moves

    def moves_in(self, person: Enrolment, part: StudyPart) -> int:
        before = sum(earlier.length for earlier in self.parts(person)[: part.number])
        return min(max(person.moves - before, 0), part.length)

    def current_part(self, person: Enrolment) -> StudyPart | None:
        return next((p for p in self.parts(person) if self.moves_in(person, p) < p.length), None)

    def seed(self, person: Enrolment, part: StudyPart) -> str:
        return sha256(f"{self.secret}:{person.place}:{part.number}".encode()).hexdigest()[:32]

    def standing(self, person: Enrolment, now: float) -> ParticipantStatus:
        if person.withdrawn:
            return ParticipantStatus.WITHDRAWN
        if person.finished:
            return ParticipantStatus.FINISHED
        gone = now - person.active > 60 * DROP_OUT_MINUTES or self.state(now) == StudyState.CLOSED
        return ParticipantStatus.DROPPED_OUT if gone else ParticipantStatus.IN_PROGRESS
