"""The randomness analysis: its time and memory at two sizes, or how often its verdicts fire."""

import argparse
import time
import tracemalloc
from pathlib import Path

import numpy as np

from mechgame.files.reading.sequences import read_sequences
from mechgame.randomness import Draw, analyse_draws
from mechgame.randomness.analysis import analyse_series, judge
from mechgame.randomness.draws import DEFAULT_SEED, collect


def simulated(lengths: list[int], size: int, seed: int = 1) -> list[Draw]:
    stream = np.random.default_rng([seed, size, *lengths])
    return [
        Draw(f"Simulated {player}", value, size)
        for player, length in enumerate(lengths)
        for value in stream.integers(size, size=length).tolist()
    ]


def unequal(players: int) -> list[int]:
    """Lengths spread evenly from 20 to 200."""
    return [20 + 180 * player // (players - 1) for player in range(players)]


def cost(draws: list[Draw]) -> tuple[float, float]:
    """Processor seconds and peak megabytes, in separate runs because tracing is slow."""
    start = time.process_time()
    analyse_draws(draws)
    seconds = time.process_time() - start
    tracemalloc.start()
    analyse_draws(draws)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak / 1e6


def speed() -> None:
    cases = {
        "242 players of 100 digits": ([100] * 242, [100] * 2_420, 9),
        "30 players of unequal lengths": (unequal(30), unequal(300), 10),
        "30 players, range of a million": ([100] * 30, [100] * 300, 1_000_000),
        "one player of 100,000 digits": ([100_000], [1_000_000], 10),
    }
    print(f"{'':32}{'seconds':>8}{'MB':>6}   at ten times the size")
    for name, (lengths, tenfold, size) in cases.items():
        seconds, memory = cost(simulated(lengths, size))
        more_seconds, more_memory = cost(simulated(tenfold, size))
        print(
            f"{name:32}{seconds:8.2f}{memory:6.0f}   "
            f"time ×{more_seconds / seconds:.1f}, memory ×{more_memory / memory:.1f}",
            flush=True,
        )


def false_alarms() -> None:
    print("Share of 2,000 generator players detected, at lengths 10, 30 and 100")
    for size in (2, 3, 9, 30):
        groups = (analyse_draws(simulated([n] * 2_000, size)).group for n in (10, 30, 100))
        print(f"  range {size:<3}", *(f"{group.detected / group.judged:.1%}" for group in groups))
    print("Share of 400 generator classes of 30 detected as a group")
    for length, size in ((1, 10), (1, 100), (5, 2), (12, 9), (12, 1_000_000)):
        alarms = 0
        for seed in range(400):
            series = collect(simulated([length] * 30, size, seed))
            _, evidence = judge(series, seed, lambda share: None)
            alarms += evidence.verdict(series).status == "detected"
        print(f"  {length} each from {size:,}: {alarms / 400:.1%}", flush=True)


def detection(file: Path, lengths: list[int]) -> None:
    people = collect(read_sequences(file.read_bytes()).draws)
    for length in lengths:
        cut = [person.part(slice(length)) for person in people]
        group = analyse_series(cut, DEFAULT_SEED, None).group
        print(f"First {length}: {group.detected} of {group.judged} detected")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--false-alarms", action="store_true", help="judge generator players")
    parser.add_argument("--detect", type=Path, metavar="FILE", help="judge the people in a file")
    parser.add_argument("--first", type=int, nargs="+", default=[100], metavar="N")
    options = parser.parse_args()
    if options.false_alarms:
        false_alarms()
    elif options.detect:
        detection(options.detect, options.first)
    else:
        speed()


if __name__ == "__main__":
    main()
