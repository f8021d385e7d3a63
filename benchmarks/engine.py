"""Time the engine beside other libraries: `python -m benchmarks.engine [--json] [--limits]`.

Every time is processor time, the best of several. The peers' set-up is left out, as is
mechgame's validation, and every peer's answer is compared with mechgame's.
"""

import argparse
import json
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from pathlib import Path
from random import Random
from time import process_time
from typing import Any

from benchmarks import engine_peers as peers
from benchmarks.engine_limits import time_limits
from mechgame.mechanisms.base import Outcome
from mechgame.mechanisms.scenario import read_reports
from tests.support.markets import Scenario, random_school_choice, random_serial, wpi_scenario
from tests.support.matching_peer import solve_with_matching, strict_market

Row = dict[str, Any]
Size = tuple[int, int]

WPI = Path(__file__).resolve().parents[2] / "shared" / "data" / "wpi"
MATCHING_TARGET = 10
EATING_TARGET = 2
STAGES = ("validation", "computation", "trace", "run", "check", "describe")


def timed(call: Callable[[], Any]) -> tuple[float, Any]:
    start = process_time()
    answer = call()
    return process_time() - start, answer


def time_engine(case: str, scenario: Scenario, repeats: int) -> tuple[Row, Outcome]:
    """Time the three stages apart. The computation goes from valid reports to the outcome."""

    def once() -> tuple[tuple[float, ...], Outcome]:
        validation, (mechanism, _) = timed(lambda: read_reports(scenario))
        ranges, draw = timed(lambda: mechanism.game_set)
        rng = Random(1)
        residues = [rng.randrange(game.modulus) for game in draw.games]
        decision, outcome = timed(lambda: mechanism.decide(residues))
        trace, _ = timed(lambda: mechanism.explain(residues))
        return (validation, ranges + decision, trace), outcome

    runs = [once() for _ in range(repeats)]
    best = map(min, zip(*(times for times, _ in runs), strict=True))
    stages = dict(zip(("validation", "computation", "trace"), best, strict=True))
    return {"case": case, **stages, "peers": {}}, runs[0][1]


def time_peer(
    prepare: Callable[[], Callable[[], Any]],
    agrees: Callable[[Any], bool],
    engine_row: Row,
    target: int | None,
    repeats: int,
) -> Row | None:
    """Time a peer against the engine, or return None if it is not installed."""
    try:
        runs = [timed(prepare()) for _ in range(repeats)]
    except ModuleNotFoundError:
        return None
    seconds = min(seconds for seconds, _ in runs)
    ratio = seconds / engine_row["computation"]
    return {"seconds": seconds, "ratio": ratio, "target": target, "agrees": agrees(runs[0][1])}


def school_choice(case: str, scenario: Scenario, repeats: int) -> Row:
    row, outcome = time_engine(case, scenario, repeats)
    market = strict_market(scenario, outcome["order"])
    placed = {name: school for name, school in outcome["assignment"].items() if school}
    solvers = {
        "matching": (partial(solve_with_matching, market), MATCHING_TARGET),
        "algmatch": (partial(peers.solve_with_algmatch, market), MATCHING_TARGET),
        "algmatch's inner loop": (partial(peers.solve_with_algmatch, market, checked=False), None),
    }
    for name, (prepare, target) in solvers.items():
        row["peers"][name] = time_peer(prepare, placed.__eq__, row, target, repeats)
    return row


def eating(case: str, scenario: Scenario, repeats: int) -> Row:
    row, outcome = time_engine(case, scenario, repeats)

    def agrees(matrix: list[list[float]]) -> bool:
        return all(
            abs(float(Fraction(shares.get(item, 0))) - theirs) < 1e-6
            for shares, line in zip(outcome["shares"].values(), matrix, strict=True)
            for item, theirs in zip(scenario["options"], line, strict=True)
        )

    prepare = partial(peers.eat_with_socialchoicekit, scenario)
    row["peers"]["socialchoicekit"] = time_peer(prepare, agrees, row, EATING_TARGET, repeats)
    return row


def growth(repeats: int) -> list[Row]:
    """Time pairs of cases, of which the second has ten times the ranked entries of the first."""
    series: dict[str, tuple[Callable[[int, int], Scenario], Size, Size]] = {
        "Deferred acceptance": (random_school_choice, (500, 50), (5000, 500)),
        "Probabilistic serial": (random_serial, (158, 158), (500, 500)),
    }
    rows = []
    for title, (build, first, second) in series.items():
        small, large = (
            time_engine(f"{title}, {n} by {m}", build(n, m), repeats)[0] for n, m in (first, second)
        )
        rows += [small, {**large, "growth": large["computation"] / small["computation"]}]
    return rows


def measure(wpi: Path, repeats: int) -> list[Row]:
    if wpi.is_dir():
        case, market = "WPI data", wpi_scenario(wpi)
    else:
        case, market = "made-up data (no WPI folder)", random_school_choice(1126, 57)
    return [
        school_choice(f"Deferred acceptance, {case}", market, repeats),
        eating("Probabilistic serial, 300 by 300", random_serial(300, 300), repeats),
        *growth(repeats),
    ]


def show(row: Row) -> None:
    stages = [f"{k} {v * 1000:,.1f} ms" for k, v in row.items() if k in STAGES]
    print(f"{row['case']}: {', '.join(stages)}")
    if "growth" in row:
        print(f"  ten times the size takes {row['growth']:.1f} times as long")
    for name, peer in row.get("peers", {}).items():
        if peer is None:
            print(f"  {name}: missing")
        else:
            target = f" (target {peer['target']})" if peer["target"] else ""
            print(
                f"  {name}: {peer['seconds'] * 1000:,.1f} ms, {peer['ratio']:.1f} times as long"
                f"{target}, {'the same' if peer['agrees'] else 'ANOTHER'} answer"
            )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--json", action="store_true", help="print JSON, with times in seconds")
    parser.add_argument("--wpi", type=Path, default=WPI, help="the folder of the WPI data")
    parser.add_argument("--repeats", type=int, default=5, choices=range(1, 21), metavar="N")
    parser.add_argument(
        "--limits", action="store_true", help="instead, time hard cases at the limits, once each"
    )
    options = parser.parse_args()
    rows = time_limits() if options.limits else measure(options.wpi, options.repeats)
    if options.json:
        print(json.dumps({"cases": list(rows)}, indent=2))
    else:
        for row in rows:
            show(row)


if __name__ == "__main__":
    main()
