"""`mechgame odds`: the chance of each outcome when players have strategies."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from typing import Any

from mechgame.commands import Subparsers
from mechgame.files.reading.jsonfile import read_json
from mechgame.files.reading.source import read_bytes
from mechgame.mechanisms.reading import read_object
from mechgame.values.exact import written_quantity
from mechgame.values.words import counted
from mechgame.whatif.budget import FULL_BUDGET
from mechgame.whatif.outcomes import odds
from mechgame.whatif.profile import Data, read_profile

_SHOWN = 30
_LONGEST_FRACTION = 21


def add_parser(subparsers: Subparsers) -> ArgumentParser:
    parser = subparsers.add_parser(
        "odds",
        help="the chance of each outcome when players have strategies",
        description='Players may have a "strategy" in place of "numbers": "uniform", or weights '
        'such as {"0": "1/2", "2": "1/2"}. The odds are exact where feasible, and else simulated.',
    )
    parser.add_argument("file", metavar="FILE", help="a scenario in JSON")
    parser.add_argument("--json", action="store_true", help="print every outcome, as JSON")
    parser.add_argument("--seed", type=int, default=0, help="for a simulation (default: 0)")
    parser.add_argument(
        "--budget",
        type=int,
        default=FULL_BUDGET,
        help=f"the work allowed, in units of about a microsecond (default: {FULL_BUDGET})",
    )
    return parser


def _percent(written: str) -> str:
    return f"{float(written_quantity(written) * 100):.3g}%"


def _describe(scenario: Data, result: dict[str, Any], budget: int) -> Iterator[str]:
    analyst, entries = read_profile(scenario, budget).analyst, result["distribution"]
    outcomes = counted(len(entries), "outcome")
    if result["exact"]:
        yield f"{analyst.mechanism.title}: exact odds of {outcomes}."
    else:
        yield (
            f"{analyst.mechanism.title}: too large to do exactly. {result['samples']:,} simulated "
            f"rounds (seed {result['seed']}) met {outcomes}. Intervals are 95%."
        )
    rows = []
    for entry in entries[:_SHOWN]:
        detail = entry["probability"] if len(entry["probability"]) <= _LONGEST_FRACTION else ""
        if "interval" in entry:
            detail = " to ".join(map(_percent, entry["interval"]))
        rows.append((_percent(entry["probability"]), detail, analyst.label(entry["outcome"])))
    width = max(len(detail) for _, detail, _ in rows)
    for percent, detail, label in rows:
        yield f"{percent:>8}  {detail:<{width}}  {label}"
    if len(entries) > _SHOWN:
        yield f"… and {len(entries) - _SHOWN:,} more, which --json lists."


def execute(options: Namespace) -> int:
    scenario = read_object(read_json(read_bytes(options.file)), "A scenario")
    result = odds(scenario, budget=options.budget, seed=options.seed)
    if options.json:
        print(json.dumps(result))
    else:
        print("\n".join(_describe(scenario, result, options.budget)))
    return 0
