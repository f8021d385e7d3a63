"""What a player typed: draws, and the same draws as one array per player."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mechgame.values.errors import InputError, quoted

MAX_DRAWS = 1_000_000
MAX_RANGE = 1_000_000
MAX_PLAYERS = 50_000
DEFAULT_SEED = 2024
MAX_SEED = 2**53 - 1  # JSON and a browser keep integers up to this exactly.

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]


class Draw(NamedTuple):
    """One choice of `value` from 0 to `range` - 1. A player's draws are listed in time order."""

    player: str
    value: int
    range: int


@dataclass(frozen=True, eq=False)
class Series:
    """One player's values, each with the size of the range it was chosen from."""

    player: str
    values: Ints
    ranges: Ints

    def __len__(self) -> int:
        return len(self.values)

    def part(self, selection: slice | Ints | NDArray[np.bool_]) -> "Series":
        return Series(self.player, self.values[selection], self.ranges[selection])

    def by_range(self) -> dict[int, "Series"]:
        """Return the draws from each range, the most used range first."""
        order = np.argsort(self.ranges, kind="stable")
        parts = np.split(order, np.flatnonzero(np.diff(self.ranges[order])) + 1)
        parts.sort(key=len, reverse=True)
        return {int(self.ranges[part[0]]): self.part(part) for part in parts}


def digit_draws(player: str, typed: str) -> list[Draw]:
    """Return a long typed number as one draw from 10 per digit.

    Separators and signs are skipped.
    """
    return [Draw(player, int(digit), 10) for digit in typed if digit.isdecimal()]


def check_draw_count(count: int) -> None:
    if count > MAX_DRAWS:
        raise InputError(
            f"There are more than {MAX_DRAWS:,} draws, which is the limit. Analyse them in parts."
        )


def check_range(size: int) -> None:
    if not 2 <= size <= MAX_RANGE:
        raise InputError(f"A range must hold from 2 to {MAX_RANGE:,} values, not {quoted(size)}.")


def collect(draws: Iterable[Draw]) -> list[Series]:
    """Return a series per player, in order of appearance. Draws from a range of one are skipped."""
    found: dict[str, tuple[list[int], list[int]]] = {}
    for count, (player, value, size) in enumerate(draws, 1):
        check_draw_count(count)
        if not 0 <= value < size:
            raise InputError(
                f"Player {quoted(player)}: {quoted(value)} is not from 0 to {quoted(size - 1)}."
            )
        if size > 1:
            check_range(size)
            values, ranges = found.setdefault(player, ([], []))
            values.append(value)
            ranges.append(size)
    if len(found) > MAX_PLAYERS:
        raise InputError(f"There are {len(found):,} players. The limit is {MAX_PLAYERS:,}.")
    return [
        Series(player, np.array(values, dtype=np.int64), np.array(ranges, dtype=np.int64))
        for player, (values, ranges) in found.items()
    ]


def collect_range(draws: Iterable[Draw], size: int) -> list[Series]:
    """Return the players' series from one range alone."""
    series = collect(draw for draw in draws if draw.range == size)
    if not series:
        raise InputError(f"Nobody has chosen from a range of {quoted(size)} values.")
    return series


def band_widths(size: int, count: int) -> Ints:
    """Count the values in each band, where a value's band is value * count // size."""
    return np.diff(-(-size * np.arange(count + 1) // count))


def generator(seed: int, purpose: str, *details: int) -> np.random.Generator:
    """Return a PCG64 stream of its own for each purpose, so that no result shifts another."""
    if not 0 <= seed <= MAX_SEED:
        raise InputError(f"The seed must be a whole number from 0 to {MAX_SEED}.")
    return np.random.default_rng([seed, int.from_bytes(purpose.encode()), *details])
