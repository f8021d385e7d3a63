"""What a person's earlier moves say about each move that they could make next.

Features and weights are multiples of 1/64, so their products add up exactly in any order. A
result then depends neither on who else is in the batch nor on the machine's matrix routines.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from mechgame.randomness.draws import Floats, Ints

Singles = NDArray[np.float32]

LAGS = 6
MOST_COUNTED = 255
FEATURES = (
    *(f"back_{lag}" for lag in range(1, LAGS + 1)),  # equal to the move that many places back
    "rest",  # the log of the time since it was used
    "longest_rest",
    "uses",  # this and the next three: how often so far, on a log scale
    "pair_uses",
    "triple_uses",
    "step_uses",
    "up",
    "down",
    "up_round",  # round the circle, as from scissors to rock
    "down_round",
    "two_away",
    "distance",
    "same_step",
    "same_direction",
    "third_in_a_row",
    "end",
    "middle",
)


def in_64ths(values: Floats) -> Singles:
    return (np.floor(values * 64 + 0.5) / 64).astype(np.float32)


@cache
def _log_counts(unit: float) -> Singles:
    """With a weight of 1, chances follow the counts, as if each move had been used `unit` times."""
    return in_64ths(np.log1p(np.arange(MOST_COUNTED + 1) / unit))


class History:
    """The moves of several players so far, each from 0 to `size` - 1."""

    def __init__(self, size: int, players: int) -> None:
        self._size = size
        self._players = np.arange(players)
        self._values = np.arange(size, dtype=np.int16)[:, None]
        self._moves = np.empty((0, players), dtype=np.int16)
        self._last_used = np.full((size, players), -1)
        self._uses = np.zeros((size, players), dtype=np.int64)
        self._step_uses = np.zeros((size, players), dtype=np.int64)
        self._logs = in_64ths(np.log(np.arange(2 * size + 1).clip(1)))
        self._distances = in_64ths(3 * np.arange(size) / size)
        self._few_uses, self._rare_uses = (_log_counts(k * min(1, 10 / size)) for k in (2, 1))
        self.features: Singles = np.zeros((len(FEATURES), size, players), dtype=np.float32)
        """By feature, next move and player."""
        self._named = dict(zip(FEATURES, self.features, strict=True))
        self._named["end"][[0, -1]] = 1
        self._named["middle"][[(size - 1) // 2, size // 2]] = 1

    def add(self, moves: Ints) -> None:
        last = moves.astype(np.int16)
        self._moves = np.concatenate([self._moves, last[None]])
        steps = self._values - last
        turns = steps + np.int16(self._size) * (steps < 0)
        self._note_recency(last)
        self._note_steps(steps, turns)
        if len(self._moves) > 1:
            self._note_last_step(last - self._moves[-2], steps, turns)
            self._note_followers()

    def _note_recency(self, last: NDArray[np.int16]) -> None:
        named, chosen, now = self._named, (last, self._players), len(self._moves)
        self.features[1:LAGS] = self.features[: LAGS - 1]
        named["back_1"][:] = self._values == last
        self._last_used[chosen] = now - 1
        named["rest"][:] = self._logs.take(now - self._last_used, mode="clip")
        named["longest_rest"][:] = self._last_used == self._last_used.min(axis=0)
        self._uses[chosen] += 1
        named["uses"][chosen] = self._few_uses.take(self._uses[chosen], mode="clip")

    def _note_steps(self, steps: NDArray[np.int16], turns: NDArray[np.int16]) -> None:
        named, distances = self._named, np.abs(steps)
        named["up"][:] = steps == 1
        named["down"][:] = steps == -1
        named["up_round"][:] = turns == 1
        named["down_round"][:] = turns == self._size - 1
        named["two_away"][:] = distances == 2
        named["distance"][:] = self._distances.take(distances)

    def _note_last_step(
        self, step: NDArray[np.int16], steps: NDArray[np.int16], turns: NDArray[np.int16]
    ) -> None:
        named, turn = self._named, step % self._size
        self._step_uses[turn, self._players] += 1
        uses = self._step_uses.take(turns * np.int64(len(step)) + self._players)
        named["step_uses"][:] = self._few_uses.take(uses, mode="clip")
        again = turns == turn
        named["same_step"][:] = again & (step != 0)
        named["third_in_a_row"][:] = again & (step == 0)
        named["same_direction"][:] = steps * np.sign(step) > 0

    def _note_followers(self) -> None:
        """Counted afresh, as a table of a wide range's triples would not fit in memory."""
        moves, count = self._moves.ravel(), len(self._players)
        earlier = np.flatnonzero(self._moves[:-1] == self._moves[-1])
        players = earlier % count
        followers = moves[earlier + count] * np.int64(count) + players
        twice = (earlier >= count) & (moves[earlier - count] == self._moves[-2][players])
        for name, cells in (("pair_uses", followers), ("triple_uses", followers[twice])):
            uses = np.bincount(cells, minlength=self._size * count).reshape(self._size, count)
            self._named[name][:] = self._rare_uses.take(uses, mode="clip")
