"""Time a lecture hall beside a server that does nothing: `python -m benchmarks.hall`."""

import asyncio
import json
import sys
import tempfile
from argparse import ArgumentParser, Namespace
from pathlib import Path
from statistics import median
from typing import Any

from benchmarks.hall.floor import measure_floor
from benchmarks.hall.measuring import SETTLE_SECONDS, idle_cpu_percent, memory_mb, p95
from benchmarks.hall.otree_peer import measure_otree
from benchmarks.hall.series import measure_series
from mechgame.classroom.activities.activity import MAX_SERIES_ROUNDS
from mechgame.classroom.rooms.guests import MAX_MEMBERS
from mechgame.server.sockets import allow_many_connections
from tests.support.live_room import PRESETS, LiveRoom, Timings
from tests.support.servers import mechgame_server

MAX_ROUNDS = 200
SECONDS_PER_ROUND = 600


def _worst_burst(bursts: list[list[list[float]]]) -> float:
    """Given each room's bursts, return the p95 over all rooms of the slowest burst."""
    return max(p95([s for room in burst for s in room]) for burst in zip(*bursts, strict=True))


async def measure_hall(folder: Path, options: Namespace) -> dict[str, Any]:
    with mechgame_server(folder) as server:
        rooms = [LiveRoom(server, SETTLE_SECONDS) for _ in range(options.rooms)]
        try:
            joins = await asyncio.gather(*(room.join(options.players) for room in rooms))
            for room in rooms if options.seal_on_phones else ():
                await room.host.act(kind="sealing", on=True)
            idle = await idle_cpu_percent(server, options.idle)
            rounds: list[list[Timings]] = []
            memory = []
            for _ in range(options.rounds):
                rounds.append(
                    await asyncio.gather(*(r.play_round(options.mechanism) for r in rooms))
                )
                memory.append(memory_mb(server))
            repeats = sum(phone.repeats for room in rooms for phone in room.phones)
            killed = (
                [await rooms[0].play_round(options.mechanism, kill=True)] if options.kill else []
            )
        finally:
            await asyncio.gather(*(room.close() for room in rooms))
    return {
        "lost": sum(timings.lost for played in [*rounds, killed] for timings in played),
        "join_p95": _worst_burst([[room_joins] for room_joins in joins]),
        "submit_p95": median(_worst_burst([t.submits for t in played]) for played in rounds),
        "reveal_p95": median(_worst_burst([t.reveals for t in played]) for played in rounds),
        "press_p95": median(_worst_burst([t.presses for t in played]) for played in rounds),
        **(
            {"open_p95": median(_worst_burst([t.openings for t in played]) for played in rounds)}
            if options.seal_on_phones
            else {}
        ),
        "actions_sent_again": repeats,
        **({"plays_cut_off_by_kills": rooms[0].cut_off} if options.kill else {}),
        "idle_cpu_percent": idle,
        "memory_mb": max(memory),
        "memory_mb_by_round": memory,
    }


async def measure(options: Namespace) -> dict[str, Any]:
    names = ("players", "rooms", "rounds", "spread" if options.series else "mechanism")
    figures = {name: vars(options)[name] for name in names}
    peers = {"floor": measure_floor} | ({"otree": measure_otree} if options.otree else {})
    with tempfile.TemporaryDirectory() as folder:
        async with asyncio.timeout(SECONDS_PER_ROUND * (options.rounds + len(peers))):
            figures |= await (measure_series if options.series else measure_hall)(
                Path(folder), options
            )
            for peer, measure_peer in peers.items():
                peer_figures = await measure_peer(Path(folder), options.players * options.rooms)
                figures |= {f"{peer}_{name}": value for name, value in peer_figures.items()}
    if options.series:
        ratio = figures["result_p95"] / figures["floor_reveal_p95"]
        return figures | {"result_over_floor_reveal": round(ratio, 2)}
    for phase in ("join", "submit", "reveal"):
        mechgame_p95 = figures[f"{phase}_p95"]
        figures[f"{phase}_over_floor"] = round(mechgame_p95 / figures[f"floor_{phase}_p95"], 2)
        if options.otree:
            ratio = figures[f"otree_{phase}_p95"] / mechgame_p95
            figures[f"{phase}_times_faster_than_otree"] = round(ratio, 2)
    return figures


def main() -> int:
    parser = ArgumentParser(prog="python -m benchmarks.hall", description="Times are in seconds.")
    parser.add_argument("--players", type=int, default=300, help="in each room (default 300)")
    parser.add_argument("--rooms", type=int, default=1)
    parser.add_argument("--rounds", type=int, default=1)
    parser.add_argument("--mechanism", choices=list(PRESETS), default="random-dictator")
    parser.add_argument(
        "--series", action="store_true", help="play the rounds for points, at tables of three"
    )
    parser.add_argument(
        "--spread",
        type=float,
        default=0,
        metavar="SECONDS",
        help="within which a series' players answer (default 0: all at once)",
    )
    parser.add_argument(
        "--idle",
        type=float,
        default=30,
        metavar="SECONDS",
        help="to watch the waiting room; under 30 misses the long polls' renewal",
    )
    parser.add_argument(
        "--kill", action="store_true", help="add an untimed round, with kill -9 amid each burst"
    )
    parser.add_argument(
        "--seal-on-phones", action="store_true", help="send each play as a hash, and open it later"
    )
    parser.add_argument("--otree", action="store_true", help="install oTree, and measure it too")
    parser.add_argument("--json", action="store_true")
    options = parser.parse_args()
    if options.rooms < 1 or not 2 <= options.players <= MAX_MEMBERS / options.rooms:
        parser.error(f"a room needs 2 players, and all rooms together take {MAX_MEMBERS:,}")
    if not (1 <= options.rounds <= MAX_ROUNDS and 0 < options.idle <= SECONDS_PER_ROUND / 2):
        parser.error(f"give 1 to {MAX_ROUNDS} rounds, and up to 300 idle seconds")
    if options.series and (options.rooms > 1 or options.seal_on_phones or options.otree):
        parser.error("--series takes only --players, --rounds, --spread, --kill and --json")
    if not 0 <= options.spread <= 60 * options.series:
        parser.error("--spread goes with --series, and takes up to 60 seconds")
    if options.series and options.rounds + options.kill > MAX_SERIES_ROUNDS:
        parser.error(f"a series has at most {MAX_SERIES_ROUNDS} rounds, counting that of --kill")
    allow_many_connections()
    figures = asyncio.run(measure(options))
    lines = (f"{name:32}{value}" for name, value in figures.items())
    print(json.dumps(figures) if options.json else "\n".join(lines))
    return 1 if figures["lost"] else 0


if __name__ == "__main__":
    sys.exit(main())
