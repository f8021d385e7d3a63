"""Numbers as people typed them in a form, whose range need not be the game's."""

from collections.abc import Sequence
from typing import NamedTuple


class FormNumbers(NamedTuple):
    """The form asked for a number from `low` to `high`, both included."""

    low: int
    high: int
    typed: Sequence[Sequence[int | None]] = ()
    """These are each seat's numbers, with None for one that the seat did not give."""

    @property
    def size(self) -> int:
        return self.high - self.low + 1

    @property
    def words(self) -> str:
        return f"{self.low} to {self.high}"

    def holds(self, number: int) -> bool:
        return self.low <= number <= self.high
