"""Who a player is, and where their numbers came from."""

from collections.abc import Sequence
from enum import StrEnum


class Origin(StrEnum):
    """Where a play's numbers came from. Only HUMAN counts in the randomness lab."""

    HUMAN = "human"
    ROLLED = "rolled"
    SIMULATED = "simulated"
    TEST = "test"
    PREFILLED = "prefilled"
    CARRIED = "carried"
    """The numbers are those of an earlier round, where they have counted already."""
    MISSING = "missing"


class Role(StrEnum):
    HUMAN = "human"
    TEST = "test"
    SIMULATED = "simulated"


def mark_of(role: Role, origins: Sequence[Origin | None]) -> str:
    if role != Role.HUMAN:
        return f"{role}, missing" if Origin.MISSING in origins else role.value
    return next((o.value for o in (Origin.MISSING, Origin.ROLLED) if o in origins), "")
