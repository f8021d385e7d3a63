"""A series in a lecture hall: how long a table waits for its result."""

from argparse import Namespace
from pathlib import Path
from statistics import median
from typing import Any

from benchmarks.hall.measuring import SETTLE_SECONDS, cpu_seconds, memory_mb, p95
from tests.support.live_series import LiveSeries
from tests.support.servers import mechgame_server


async def measure_series(folder: Path, options: Namespace) -> dict[str, Any]:
    results: list[float] = []
    memory, cpu = [], []
    with mechgame_server(folder) as server:
        room = LiveSeries(server, SETTLE_SECONDS, options.rounds + options.kill)
        try:
            joins = await room.join(options.players)
            cpu.append(cpu_seconds(server))
            async for waits in room.play(spread=options.spread, kill=options.kill):
                if len(results) < options.rounds:
                    results.append(p95(waits))
                    memory.append(memory_mb(server))
                    cpu.append(cpu_seconds(server))
        finally:
            await room.close()
        lost = room.count_lost()
    return {
        "lost": lost,
        "join_p95": p95(joins),
        "result_p95": median(results),
        "result_p95_by_round": results,
        "server_cpu_seconds_per_round": round((cpu[-1] - cpu[0]) / options.rounds, 2),
        **({"plays_cut_off_by_kills": room.cut_off} if options.kill else {}),
        "memory_mb": max(memory),
        "memory_mb_by_round": memory,
    }
