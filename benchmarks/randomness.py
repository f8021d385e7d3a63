"""The randomness analysis: its time and memory at two sizes, and beside the first method."""

import argparse
import time
import tracemalloc

import numpy as np

from mechgame.randomness import Draw, analyse_draws
from mechgame.randomness.verdicts.methods import DEFAULT_METHOD, HABITS_ONLY

RUNS = 3  # The quickest run counts.


def simulated(lengths: list[int], size: int, seed: int = 1) -> list[Draw]:
    stream = np.random.default_rng([seed, size, *lengths])
    return [
        Draw(f"Simulated {player}", value, size)
        for player, length in enumerate(lengths)
        for value in stream.integers(size, size=length).tolist()
    ]


def unequal(players: int) -> list[int]:
    """Return lengths that are spread evenly from 20 to 200."""
    return [20 + 180 * player // (players - 1) for player in range(players)]


def seconds(draws: list[Draw], method: str = DEFAULT_METHOD) -> float:
    start = time.process_time()
    analyse_draws(draws, method=method)
    return time.process_time() - start


def megabytes(draws: list[Draw]) -> float:
    """Measure the peak memory in a separate run, because tracing is slow."""
    tracemalloc.start()
    analyse_draws(draws)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    cases = {
        "30 players of one number": ([1] * 30, [1] * 300, 20),
        "30 players of 30 digits": ([30] * 30, [30] * 300, 9),
        "30 players of 64 from 1 to 20": ([64] * 30, [64] * 300, 20),
        "242 players of 100 digits": ([100] * 242, [100] * 2_420, 9),
        "30 players of unequal lengths": (unequal(30), unequal(300), 10),
        "30 players, range of a million": ([100] * 30, [100] * 300, 1_000_000),
        "one player of 100,000 digits": ([100_000], [1_000_000], 10),
    }
    print(f"{'':32}{'seconds':>8}{'MB':>6}  ÷ {HABITS_ONLY}   at ten times the size")
    for name, (lengths, tenfold, size) in cases.items():
        draws, more = simulated(lengths, size), simulated(tenfold, size)
        pairs = [(seconds(draws), seconds(draws, HABITS_ONLY)) for _ in range(RUNS)]
        time_taken, by_habits = map(min, zip(*pairs, strict=True))
        ratio, memory = time_taken / by_habits, megabytes(draws)
        print(
            f"{name:32}{time_taken:8.2f}{memory:6.0f}{ratio:12.1f}   "
            f"time ×{seconds(more) / time_taken:.1f}, memory ×{megabytes(more) / memory:.1f}",
            flush=True,
        )


if __name__ == "__main__":
    main()
