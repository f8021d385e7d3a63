"""What an experiment asks of its participants."""

from dataclasses import dataclass
from enum import StrEnum

from mechgame.values.errors import InputError

SHORTEST, LONGEST = 10, 1_000
HIGHEST_NUMBER = 1_000
FASTEST_BEAT_MS, SLOWEST_BEAT_MS = 200, 10_000
MAX_CONSENT = 5_000
FIRST_MACHINE, NEWEST_MACHINE = 1, 2


class Condition(StrEnum):
    SOLO = "solo"
    MACHINE = "machine"
    CLASSMATE = "classmate"


class MoveSet(StrEnum):
    NUMBERS = "numbers"
    COIN = "coin"
    BITS = "bits"
    HANDS = "hands"


_SYMBOLS = {
    MoveSet.COIN: ("Heads", "Tails"),
    MoveSet.BITS: ("0", "1"),
    MoveSet.HANDS: ("Rock", "Paper", "Scissors"),
}


@dataclass(frozen=True)
class Design:
    """Two conditions share one alphabet and length, so that they can be compared."""

    conditions: tuple[Condition, ...]
    alphabet: MoveSet
    length: int
    lowest: int = 1
    highest: int = 9
    history: bool = True
    """This says whether players see their own earlier moves."""
    beat_ms: int | None = None
    """This is the pace of the solo condition."""
    consent: str = ""
    machine: int = NEWEST_MACHINE
    """A stored design keeps its machine's version, as guesses are worked out again on opening."""

    def __post_init__(self) -> None:
        if self.conditions[:-1] not in ((), (Condition.SOLO,)) or not (
            len(set(self.conditions)) == len(self.conditions) > 0
        ):
            raise InputError("An experiment has one condition, or solo and one other.")
        if not SHORTEST <= self.length <= LONGEST:
            raise InputError(f"A sequence has from {SHORTEST} to {LONGEST:,} moves.")
        if not 0 <= self.lowest < self.highest <= HIGHEST_NUMBER:
            raise InputError(
                f"The lowest number must be below the highest, within 0 to {HIGHEST_NUMBER:,}."
            )
        if self.paired and self.alphabet not in (MoveSet.BITS, MoveSet.HANDS):
            raise InputError("Classmates play parity or rock-paper-scissors.")
        if self.beat_ms is not None and not FASTEST_BEAT_MS <= self.beat_ms <= SLOWEST_BEAT_MS:
            raise InputError(f"A beat lasts from {FASTEST_BEAT_MS} to {SLOWEST_BEAT_MS:,} ms.")
        if not FIRST_MACHINE <= self.machine <= NEWEST_MACHINE:
            raise InputError(f"The machine's version is from {FIRST_MACHINE} to {NEWEST_MACHINE}.")
        if len(self.consent) > MAX_CONSENT:
            raise InputError(f"The consent text can have {MAX_CONSENT:,} characters.")

    @property
    def paired(self) -> bool:
        return Condition.CLASSMATE in self.conditions

    @property
    def labels(self) -> tuple[str, ...]:
        """Return what each move is called. A move is stored as its position here."""
        return _SYMBOLS.get(self.alphabet) or tuple(map(str, range(self.lowest, self.highest + 1)))

    @property
    def size(self) -> int:
        return len(_SYMBOLS.get(self.alphabet) or range(self.lowest, self.highest + 1))

    @property
    def choices(self) -> str:
        """Describe the moves on offer, as in "1 to 9" or "Heads, Tails"."""
        return ", ".join(_SYMBOLS.get(self.alphabet, ())) or f"{self.lowest} to {self.highest}"

    @property
    def title(self) -> str:
        names = [c if c == Condition.SOLO else f"against a {c}" for c in self.conditions]
        return " and ".join(names).capitalize()

    def order(self, place: int) -> tuple[Condition, ...]:
        """Successive participants, or pairs, take the conditions in opposite orders."""
        unit = place // 2 if self.paired else place
        return self.conditions[::-1] if unit % 2 else self.conditions
