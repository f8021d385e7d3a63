"""What people really typed in finished rounds, and the residues that came of it."""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from mechgame.randomness.sequences.draws import Draw
from mechgame.values.words import counted


class PlayedResidue(NamedTuple):
    """The result of a sum that at least one person typed a number for."""

    value: int
    modulus: int
    helped: bool = False
    """This says whether a rolled or simulated number was in the sum too."""


class RoundCount(NamedTuple):
    id: str
    draws: int
    left_out: int = 0
    """This counts the numbers that were played, but that no person typed afresh."""
    digits: bool = False
    """This says whether any of its draws are the digits of a long number."""


@dataclass(frozen=True, eq=False)
class HumanNumbers:
    draws: tuple[Draw, ...]
    """The draws are in time order, and no two players share a name."""
    residues: tuple[PlayedResidue, ...]
    by_round: tuple[RoundCount, ...]
    damaged: int = 0
    """This counts the finished rounds that could not be read."""

    @property
    def damage_note(self) -> str:
        lost = counted(self.damaged, "round")
        return f"Left out as damaged in the database: {lost}." if self.damaged else ""

    @property
    def rounds(self) -> int:
        return len(self.by_round)

    @property
    def round_sizes(self) -> tuple[int, ...]:
        return tuple(round_.draws for round_ in self.by_round)

    @property
    def left_out(self) -> int:
        return sum(round_.left_out for round_ in self.by_round)

    @cached_property
    def spans(self) -> dict[str, slice]:
        """Return where each round's draws are, by its id."""
        edges = pairwise(accumulate(self.round_sizes, initial=0))
        return {round_.id: slice(*edge) for round_, edge in zip(self.by_round, edges, strict=True)}
