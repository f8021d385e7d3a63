"""`mechgame analyse`: how random were the players in a file?"""

from __future__ import annotations

import argparse
import json
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from mechgame.commands import Subparsers
from mechgame.files.flags import add_reading_flags, reading_by_flags

if TYPE_CHECKING:
    from mechgame.randomness.verdicts.baseline import Progress

_QUIET_SECONDS = 2


def add_parser(subparsers: Subparsers) -> argparse.ArgumentParser:
    parser = subparsers.add_parser(
        "analyse",
        help="measure how random players' sequences are",
        description="Compare players' sequences with a random number generator's. FILE is a long "
        "table, a row for each player or plain digits, as CSV, text or xlsx.",
    )
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("--min", type=int, metavar="A", help="the lowest number allowed")
    parser.add_argument("--max", type=int, metavar="B", help="the highest number allowed")
    parser.add_argument("--player-column", metavar="C", help="a heading, or a column's number")
    parser.add_argument("--value-column", metavar="C", help="a heading, or a column's number")
    parser.add_argument("--condition-column", metavar="C", help="a heading, or a column's number")
    parser.add_argument(
        "--one-each", action="store_true", help="every number is a different person's"
    )
    parser.add_argument("--seed", type=int, help="the seed of the simulated sequences")
    parser.add_argument(
        "--method",
        metavar="M",
        help="people-1 (the default), running-1 (for data that you look at as it arrives) or "
        "habits-1 (that of mechgame 0.1.0)",
    )
    parser.add_argument("--json", action="store_true", help="print every result as JSON")
    add_reading_flags(parser)
    return parser


def execute(options: argparse.Namespace) -> int:
    # Import here, so that the other commands start without NumPy.
    from mechgame.files.reading.sequences import ReadingOptions, read_sequences
    from mechgame.files.reading.source import read_bytes
    from mechgame.randomness.report import report_of
    from mechgame.randomness.sequences.draws import DEFAULT_SEED
    from mechgame.randomness.summary import summary
    from mechgame.randomness.verdicts.methods import DEFAULT_METHOD

    with reading_by_flags(options) as reading:
        columns = options.player_column, options.value_column, options.condition_column
        allowed = ReadingOptions(options.min, options.max, *columns)
        sequences = read_sequences(read_bytes(options.file), allowed, reading)
    if options.one_each:
        sequences = sequences.one_each()
    seed = DEFAULT_SEED if options.seed is None else options.seed
    method = options.method or DEFAULT_METHOD
    with _progress_line() as progress:
        if options.json:
            report = report_of(sequences, seed=seed, progress=progress, method=method)
            text = json.dumps(report, allow_nan=False)
        else:
            text = summary(sequences, seed, method, progress)
    print(text)
    return 0


@contextmanager
def _progress_line() -> Iterator[Progress]:
    """Show progress on standard error once work proves long: one line on a terminal, tenths
    in a log.
    """
    started, terminal, shown = time.monotonic(), sys.stderr.isatty(), 0

    def show(share: float) -> None:
        nonlocal shown
        percent = int(share * 100)
        if time.monotonic() - started > _QUIET_SECONDS and percent >= shown + (
            1 if terminal else 10
        ):
            shown = percent
            print(
                f"Simulating: {percent}%",
                end="\r" if terminal else "\n",
                file=sys.stderr,
                flush=True,
            )

    try:
        yield show
    finally:
        if shown and terminal:
            print(" " * len("Simulating: 100%"), end="\r", file=sys.stderr)
