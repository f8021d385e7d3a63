"""What is put on the record beside the plays: whatever a host does that could sway a round.

Events belong to the room. The next round to finish takes them in, so a cancellation erases none.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, Self


class EventKind(StrEnum):
    CANCELLED = "cancelled"
    CLOSED_EARLY = "closed-early"
    TIMED_OUT = "timed-out"
    TIMER_SET = "timer-set"
    REMOVED = "removed"
    READMITTED = "readmitted"
    HANDED_OVER = "handed-over"
    RENAMED = "renamed"
    HOST_SEAT = "host-seat"
    UNSHOWN = "unshown"
    UNOPENED = "unopened"
    BAD_OPENING = "bad-opening"


@dataclass(frozen=True)
class _Entry:
    kind: EventKind

    def written(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if value is not None}

    @classmethod
    def read(cls, data: Mapping[str, Any]) -> Self:
        for name, value in data.items():
            if type(value) is not (str if name in ("kind", "name", "new_name") else int):
                raise TypeError(name)
        fields: dict[str, Any] = {**data, "kind": EventKind(data["kind"])}
        return cls(**fields)


@dataclass(frozen=True)
class Event(_Entry):
    """One event of a round. The manual's page on transcripts says which fields each kind fills."""

    round: int | None = None
    """This is the number of the round that was running, or None between rounds."""
    closed: int = 0
    """This says how many of that round's steps had closed."""
    seat: int | None = None
    """This is the player's seat in the room's latest round, if they had one."""
    name: str | None = None
    new_name: str | None = None
    plays: int | None = None
    """This counts the plays that were missing at a close, or sealed at a cancellation."""
    opened: int | None = None
    """These are plays of a cancelled round that had been revealed, or opened by their phones."""
    seconds: int | None = None


@dataclass(frozen=True)
class StandingEvent(_Entry):
    """An event of an earlier transcript, whose cause has lasted into this round."""

    round: int
    """This is the try that was cancelled or left unshown, or else the transcript with the event."""
    seat: int | None = None
    """This is where the player now sits whose seat was handed over or whose name was another's."""
    name: str | None = None
    """This names a removed player."""
    opened: int | None = None
