"""What a person's earlier moves say about each move that they could make next.

Features and weights are multiples of 1/64, so their products add up exactly in any order. A
result then depends neither on who else is in the batch nor on the machine's matrix routines.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from mechgame.randomness.sequences.draws import Floats, Ints

Singles = NDArray[np.float32]
Shorts = NDArray[np.int16]

LAGS = 6
MOST_COUNTED = 255
MOST_CONTEXTS = 1_021  # In a wide range, pairs of moves share this many rows of counts.
FEATURES = (
    # Each of these says that the move equals the one that many places back.
    *(f"back_{lag}" for lag in range(1, LAGS + 1)),
    "rest",  # This is the log of the time since the move was used.
    "longest_rest",
    "uses",  # This feature and the next three count the uses so far, on a log scale.
    "pair_uses",
    "triple_uses",
    "step_uses",
    "up",
    "down",
    "up_round",  # This step may wrap round the circle, as from scissors to rock.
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


class _Followers:
    """How often each move has followed each context, such as the last move or the last two."""

    def __init__(self, contexts: int, size: int, players: int) -> None:
        self._contexts = min(contexts, MOST_CONTEXTS)
        self._counts = np.zeros((players * self._contexts, size), dtype=np.uint8)
        self._firsts = np.arange(players) * self._contexts
        self._rows: Ints | None = None

    def add(self, moves: Ints, contexts: Ints) -> NDArray[np.uint8]:
        """Count `moves`, which lead to `contexts`. Returns those counts, by move and player."""
        if self._rows is not None:
            cells, counts = self._rows * self._counts.shape[1] + moves, self._counts.ravel()
            counts[cells] = np.minimum(counts[cells], MOST_COUNTED - 1) + 1
        self._rows = self._firsts + contexts % self._contexts
        return self._counts.take(self._rows, axis=0).T


class History:
    """The moves of several players so far, each from 0 to `size` - 1."""

    def __init__(self, size: int, players: int) -> None:
        self._size, self._time = size, 0
        self._players = np.arange(players)
        self._values = np.arange(size, dtype=np.int16)[:, None]
        self._last = np.zeros(players, dtype=np.int64)
        self._last_used = np.full((size, players), -1)
        self._uses = np.zeros(size * players, dtype=np.int64)
        self._step_uses = np.zeros(size * players, dtype=np.int64)
        self._pairs, self._triples = (_Followers(size**n, size, players) for n in (1, 2))
        self._logs = in_64ths(np.log(np.arange(2 * size + 1).clip(1)))
        self._distances = in_64ths(3 * np.arange(size) / size)
        self._few_uses, self._rare_uses = (_log_counts(k * min(1, 10 / size)) for k in (2, 1))
        self.features: Singles = np.zeros((len(FEATURES), size, players), dtype=np.float32)
        """The axes are feature, next move and player."""
        self._named = dict(zip(FEATURES, self.features, strict=True))
        self._named["end"][[0, -1]] = 1
        self._named["middle"][[(size - 1) // 2, size // 2]] = 1

    def add(self, moves: Ints) -> None:
        self._time += 1
        steps = self._values - moves.astype(np.int16)
        turns = steps + np.int16(self._size) * (steps < 0)
        self._note_recency(moves, steps)
        self._note_steps(steps, turns)
        self._look_up("pair_uses", self._rare_uses, self._pairs.add(moves, moves))
        if self._time > 1:
            self._note_last_step(moves - self._last, steps, turns)
            triples = self._triples.add(moves, self._last * self._size + moves)
            self._look_up("triple_uses", self._rare_uses, triples)
        self._last = moves

    def _look_up(self, feature: str, table: Singles, entries: NDArray[np.integer]) -> None:
        table.take(entries, mode="clip", out=self._named[feature])

    def _note_recency(self, moves: Ints, steps: Shorts) -> None:
        named, cells = self._named, moves * len(moves) + self._players
        for lag in range(LAGS - 1, 0, -1):
            self.features[lag] = self.features[lag - 1]
        named["back_1"][:] = steps == 0
        self._last_used.put(cells, self._time - 1)
        self._look_up("rest", self._logs, self._time - self._last_used)
        named["longest_rest"][:] = self._last_used == self._last_used.min(axis=0)
        self._uses[cells] += 1
        named["uses"].put(cells, self._few_uses.take(self._uses[cells], mode="clip"))

    def _note_steps(self, steps: Shorts, turns: Shorts) -> None:
        named, distances = self._named, np.abs(steps)
        named["up"][:] = steps == 1
        named["down"][:] = steps == -1
        named["up_round"][:] = turns == 1
        named["down_round"][:] = turns == self._size - 1
        named["two_away"][:] = distances == 2
        self._look_up("distance", self._distances, distances)

    def _note_last_step(self, step: Ints, steps: Shorts, turns: Shorts) -> None:
        named, turn = self._named, step % self._size
        self._step_uses[turn * len(step) + self._players] += 1
        uses = self._step_uses.take(turns * np.int64(len(step)) + self._players)
        self._look_up("step_uses", self._few_uses, uses)
        again = turns == turn.astype(np.int16)
        named["same_step"][:] = again & (step != 0)
        named["third_in_a_row"][:] = again & (step == 0)
        named["same_direction"][:] = steps * np.sign(step).astype(np.int16) > 0
