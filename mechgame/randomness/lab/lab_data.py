"""The numbers that the lab shows, with their analysis."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from mechgame.randomness.sequences.alphabet import Alphabet
from mechgame.randomness.sequences.draws import MAX_RANGE, Draw
from mechgame.randomness.sequences.human_numbers import PlayedResidue
from mechgame.randomness.verdicts.analysis import Analysis, analyse_draws
from mechgame.randomness.verdicts.baseline import Progress
from mechgame.randomness.verdicts.methods import DEFAULT_METHOD


@dataclass(frozen=True)
class LabSample:
    draws: tuple[Draw, ...]
    residues: tuple[PlayedResidue, ...] | None = None
    """This is None if the numbers do not come from rounds."""
    alphabet: Alphabet | None = None
    start: int = 0
    """Without an alphabet, value 0 stands for this number."""
    simulated: bool = False
    round_sizes: tuple[int, ...] | None = None
    """This holds the number of draws in each round, if more rounds may follow."""
    method: str = DEFAULT_METHOD

    def analysed(self, seed: int, progress: Progress | None = None) -> "LabResults":
        labels = self.alphabet or Alphabet(MAX_RANGE, self.start)
        analysis = analyse_draws(
            self.draws,
            seed,
            progress,
            method=self.method,
            alphabet=labels,
            round_sizes=self.round_sizes,
        )
        return LabResults(self, analysis)


@dataclass(frozen=True, eq=False)
class LabResults:
    sample: LabSample
    analysis: Analysis

    @property
    def seed(self) -> int:
        return self.analysis.seed

    @property
    def who(self) -> str:
        return "Simulated players" if self.sample.simulated else "People"

    @property
    def sizes(self) -> list[int]:
        """Return the ranges, the most used first."""
        return [measured.range for measured in self.analysis.group.ranges]

    @cached_property
    def _values(self) -> dict[int, dict[str, list[int]]]:
        found: dict[int, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
        for player, value, size in self.sample.draws:
            found[size][player].append(value)
        return {size: dict(players) for size, players in found.items()}

    def values(self, size: int) -> dict[str, list[int]]:
        """Return each player's choices from one range."""
        return self._values[size]

    def draws(self, size: int, player: str | None = None) -> list[Draw]:
        return [d for d in self.sample.draws if d.range == size and player in (None, d.player)]

    def alphabet(self, size: int) -> Alphabet:
        return self.sample.alphabet or Alphabet(size, self.sample.start)

    def short_labels(self, size: int) -> Callable[[int], str]:
        """Return initials for symbols such as rock, paper and scissors, where they differ."""
        initials = [symbol[0].upper() for symbol in self.alphabet(size).symbols]
        return initials.__getitem__ if len(set(initials)) == size else self.alphabet(size).label


def shown_name(name: str) -> str:
    """Put "Player" before a bare number, which would read as a rank or a move."""
    return f"Player {name}" if name.isdecimal() else name
