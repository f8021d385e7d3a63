"""How often a machine would have guessed each number, knowing only that player's earlier ones."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mechgame.randomness.model.forecast import WIDEST_JUDGED_WHOLE, Forecast
from mechgame.randomness.model.styles import shipped_model
from mechgame.randomness.model.tastes import pick_chances
from mechgame.randomness.sequences.draws import Draw
from mechgame.randomness.statistics.twins import count_band

_TENTHS = 10


class Guess(NamedTuple):
    right: bool
    chance: Fraction
    """This is how likely the guess was to be right about a uniform number."""


@dataclass(frozen=True)
class Guessed:
    """Several guesses, added up."""

    right: int
    chances: Counter[Fraction]

    @classmethod
    def of(cls, guesses: Iterable[Guess]) -> "Guessed":
        made = list(guesses)
        return cls(sum(guess.right for guess in made), Counter(guess.chance for guess in made))

    @property
    def count(self) -> int:
        return self.chances.total()

    @property
    def expected(self) -> Fraction:
        return sum((chance * count for chance, count in self.chances.items()), Fraction(0))

    @property
    def band(self) -> tuple[int, int]:
        """Return the counts between which uniform numbers keep `right` 19 times in 20."""
        chances = np.array(list(self.chances), dtype=float)
        return count_band(chances, np.array(list(self.chances.values())))


def _classes(size: int) -> int:
    """In a wide range, a guess names a tenth of it."""
    return size if size <= WIDEST_JUDGED_WHOLE else _TENTHS


@lru_cache(maxsize=4096)
def _chance(size: int, guess: int) -> Fraction:
    low, high = (-(-size * edge // _classes(size)) for edge in (guess, guess + 1))
    return Fraction(high - low, size)


def _guesses_for(sequences: Sequence[Sequence[int]], classes: int) -> list[list[int]]:
    """Return a guess at each move of each sequence, the first being people's usual favourite."""
    moves = np.zeros((max(map(len, sequences)), len(sequences)), dtype=np.int64)
    for column, sequence in enumerate(sequences):
        moves[: len(sequence), column] = sequence
    model, guesses = shipped_model(), np.empty_like(moves)
    forecast = Forecast(model.styles(classes), np.ones(classes, dtype=np.int64), len(sequences))
    guesses[0] = pick_chances(model, classes).argmax()
    for time in range(1, len(moves)):
        forecast.observe(moves[time - 1])
        guesses[time] = forecast.chances().argmax(axis=0)
    rows: list[list[int]] = guesses.T.tolist()
    return rows


def guess_each(draws: Sequence[Draw]) -> list[Guess]:
    """Return the guess at each draw, in the draws' order."""
    places: dict[int, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for place, draw in enumerate(draws):
        places[_classes(draw.range)][draw.player].append(place)
    moves = [draw.value * _classes(draw.range) // draw.range for draw in draws]
    found: dict[int, Guess] = {}
    for classes, by_player in places.items():
        sequences = [[moves[place] for place in some] for some in by_player.values()]
        for some, guesses in zip(by_player.values(), _guesses_for(sequences, classes), strict=True):
            for place, guess in zip(some, guesses, strict=False):
                found[place] = Guess(guess == moves[place], _chance(draws[place].range, guess))
    return [found[place] for place in range(len(draws))]
