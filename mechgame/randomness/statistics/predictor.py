"""An online n-gram guesser: move by move for play, and on whole batches for the measure.

It keeps one guesser for each context of 0 to 4 past moves. Each names the move that has most
often followed its context (the latest on a tie), or defers to the next shorter one if the
context is new. The guesser with the most hits so far speaks (the shortest on a tie).
"""

from collections import Counter
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from mechgame.randomness.sequences.batch import Batch, delayed
from mechgame.randomness.sequences.draws import DEFAULT_SEED, Ints, check_range, generator
from mechgame.values.errors import InputError, quoted

LONGEST_CONTEXT = 4


class Predictor:
    """Guesses a player's next move from 0 to `size` - 1. The seed decides only the first guess."""

    def __init__(self, size: int, seed: int = DEFAULT_SEED, past: Iterable[int] = ()) -> None:
        check_range(size)
        self.size = size
        self.moves = 0
        self.hits = 0
        self._opening = int(generator(seed, "opening").integers(size))
        self._recent: tuple[int, ...] = ()
        self._counts: Counter[tuple[int, ...]] = Counter()
        self._favourites: dict[tuple[int, ...], int] = {}
        self._records = [0] * (LONGEST_CONTEXT + 1)
        for move in past:
            self.observe(move)

    def guess(self) -> int:
        """Return the guess at the next move. Asking changes nothing."""
        return self._guesses()[self._records.index(max(self._records))]

    def observe(self, move: int) -> bool:
        """Learn the player's move, and say whether the guess was right."""
        if not 0 <= move < self.size:
            raise InputError(f"The move {quoted(move)} is not from 0 to {self.size - 1}.")
        hit = self.guess() == move
        for order, guess in enumerate(self._guesses()):
            self._records[order] += guess == move
        for start in range(len(self._recent) + 1):
            context = self._recent[start:]
            self._counts[*context, move] += 1
            favourite = self._favourites.get(context, move)
            if self._counts[*context, move] >= self._counts[*context, favourite]:
                self._favourites[context] = move
        self._recent = (*self._recent, move)[-LONGEST_CONTEXT:]
        self.moves += 1
        self.hits += hit
        return hit

    def _guesses(self) -> list[int]:
        guesses = [self._favourites.get((), self._opening)]
        for order in range(1, LONGEST_CONTEXT + 1):
            known = order <= len(self._recent) and self._recent[-order:] in self._favourites
            guesses.append(self._favourites[self._recent[-order:]] if known else guesses[-1])
        return guesses


def predictor_hits(batch: Batch) -> NDArray[np.bool_]:
    """Return where `Predictor` would guess right, the blind first guess aside."""
    width = len(batch.times)
    guessed = np.full_like(batch.values, -1)
    best_record = np.full_like(batch.values, -1)
    hits = np.zeros(batch.values.shape, dtype=bool)
    for order in range(LONGEST_CONTEXT + 1):
        claims = _best_claims(batch, order)
        favourites = np.take_along_axis(batch.values, claims % width, axis=1)
        guessed = np.where(claims >= 0, favourites, guessed)
        right = guessed == batch.values
        record = np.cumsum(right, axis=1) - right
        hits = np.where(record > best_record, right, hits)
        best_record = np.maximum(best_record, record)
    return hits


def _best_claims(batch: Batch, order: int) -> Ints:
    """Return for each cell the strongest earlier claim to follow its context, or -1.

    A move's claim is how often it had followed that context, and then its time.
    """
    width = len(batch.times)
    claims = batch.grams(order + 1).earlier * width + batch.times
    if order == 0:
        return delayed(np.maximum.accumulate(claims, axis=1), 1, -1)
    contexts = batch.grams(order)
    # Lifting each context above the last lets one running maximum serve them all.
    lift = contexts.heads * width * width
    running = np.maximum.accumulate(np.roll(claims, -1, axis=1).ravel()[contexts.order] + lift)
    best = np.full(claims.size, -1)
    best[contexts.order[1:]] = np.maximum(running[:-1] - lift[1:], -1)
    return delayed(best.reshape(claims.shape), 1, -1)
