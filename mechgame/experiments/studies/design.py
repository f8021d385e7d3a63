"""A study's design, and the file that holds it."""

import json
from dataclasses import asdict, dataclass, field
from datetime import UTC, date, datetime, time
from enum import StrEnum
from hashlib import sha256
from itertools import permutations
from typing import Any

FORMAT = 1
MAX_PARTICIPANTS = 2_000


class Task(StrEnum):
    """A study's conditions."""

    SOLO = "solo"
    MACHINE = "machine"
    STAKES = "stakes"


class Assignment(StrEnum):
    WITHIN = "within"
    BETWEEN = "between"


@dataclass(frozen=True)
class ClosingQuestion:
    text: str
    choices: tuple[str, ...] = ()
    """Without any, the answer is free text."""


@dataclass(frozen=True)
class StudyDesign:
    """The fields are those of the file."""

    conditions: tuple[Task, ...]
    minimum: int
    maximum: int
    length: int
    consent: str
    title: str = ""
    assignment: Assignment = Assignment.WITHIN
    seed: int | None = None
    """The seed decides who gets which conditions. A study without one draws its own."""
    instructions: dict[Task, str] = field(default_factory=dict)
    practice: int = 0
    """These are moves before each condition, which are not analysed."""
    beat_ms: int | None = None
    history: bool = True
    points: int = 10
    """A participant earns this many for each round of the stakes condition that they win."""
    questions: tuple[ClosingQuestion, ...] = ()
    debrief: str = ""
    max_participants: int = MAX_PARTICIPANTS
    closes: str = ""
    completion_code: str = ""
    completion_url: str = ""

    @property
    def size(self) -> int:
        return self.maximum - self.minimum + 1

    @property
    def name(self) -> str:
        return self.title or " against ".join(self.conditions).capitalize()

    @property
    def arms(self) -> list[tuple[Task, ...]]:
        """Return each sequence of conditions that a participant can be given."""
        if self.assignment == Assignment.BETWEEN:
            return [(condition,) for condition in self.conditions]
        return list(permutations(self.conditions))

    def arm(self, place: int) -> tuple[Task, ...]:
        """Each block of newcomers gets every arm once. Hashes order it, as any language can."""
        block, within = divmod(place, len(self.arms))

        def lot(arm: tuple[Task, ...]) -> bytes:
            return sha256(f"{self.seed}:{block}:{' '.join(arm)}".encode()).digest()

        return sorted(self.arms, key=lot)[within]

    def is_past(self, now: float) -> bool:
        return bool(self.closes) and now >= closing_time(self.closes).timestamp()


def closing_time(text: str) -> datetime:
    """A date lasts to its end, and a time without a zone is in UTC."""
    try:
        return datetime.combine(date.fromisoformat(text), time.max, UTC)
    except ValueError:
        moment = datetime.fromisoformat(text)
        return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def write_design(design: StudyDesign) -> str:
    """Defaults are written too, so that the file means the same if they ever change."""
    fields: dict[str, Any] = {"format": FORMAT, **asdict(design)}
    given = {name: value for name, value in fields.items() if value not in (None, "", (), {})}
    return json.dumps(given, indent=2, ensure_ascii=False) + "\n"
