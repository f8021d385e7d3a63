"""Everything that a study has collected, at one moment, and its analysis."""

import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from mechgame.experiments.studies.design import Task
from mechgame.experiments.studies.store import Moves, StudyStore
from mechgame.experiments.studies.study import (
    Enrolment,
    ParticipantStatus,
    Study,
    StudyMove,
    StudyPart,
)
from mechgame.randomness.sequences.alphabet import Alphabet
from mechgame.randomness.sequences.draws import DEFAULT_SEED, Draw
from mechgame.randomness.verdicts.baseline import Progress
from mechgame.randomness.verdicts.conditions import Findings, analyse_conditions


@dataclass(frozen=True)
class Dataset:
    study: Study
    people: list[Enrolment]
    moves: Moves
    taken: float

    @classmethod
    def of(cls, store: StudyStore, study: Study) -> "Dataset":
        with store.database.snapshot() as database:
            frozen = StudyStore(database)
            return cls(study, frozen.people(study.code), frozen.all_moves(study.code), time.time())

    def standing(self, person: Enrolment) -> ParticipantStatus:
        return self.study.standing(person, self.taken)

    def sequences(
        self, *, practice: bool
    ) -> Iterator[tuple[Enrolment, StudyPart, list[StudyMove]]]:
        """Yield the sequences by condition and then by pseudonym, which hides who came first."""
        people = sorted(self.people, key=lambda person: person.pseudonym)
        for condition in self.study.design.conditions:
            for person in people:
                for part in self.study.parts(person):
                    if (part.condition, part.practice) == (condition, practice):
                        yield person, part, self.moves.get((person.place, part.number), [])

    @property
    def alphabet(self) -> Alphabet:
        return Alphabet(self.study.design.size, self.study.design.minimum)

    @cached_property
    def draws(self) -> dict[str, list[Draw]]:
        """Return the very moves that `draws.csv` holds, by condition."""
        draws: dict[str, list[Draw]] = {}
        size = self.study.design.size
        for person, part, moves in self.sequences(practice=False):
            if moves:
                sequence = (Draw(person.pseudonym, move.value, size) for move in moves)
                draws.setdefault(part.condition.value, []).extend(sequence)
        return draws

    def findings(self, progress: Progress | None = None) -> Findings:
        return analyse_conditions(self.draws, DEFAULT_SEED, progress, alphabet=self.alphabet)


def arm_name(arm: tuple[Task, ...]) -> str:
    return " then ".join(arm)


def tally(
    study: Study, people: list[Enrolment], now: float
) -> dict[str, Counter[ParticipantStatus]]:
    """Return how each arm's participants stand."""
    counts = {arm_name(arm): Counter[ParticipantStatus]() for arm in study.design.arms}
    for person in people:
        counts[arm_name(person.conditions)][study.standing(person, now)] += 1
    return counts
