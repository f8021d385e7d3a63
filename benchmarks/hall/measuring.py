"""Timing a crowd, and watching a server's process."""

import asyncio
import math
import time
from collections.abc import Awaitable, Iterable, Sequence

import psutil

from benchmarks.server import Process

SETTLE_SECONDS = 1.5
"""Between phases, as a class pauses, so that one burst is not timed behind another."""


async def timed(waits: Iterable[Awaitable[object]]) -> list[float]:
    """The seconds from now until each is done."""
    start = time.perf_counter()

    async def finish(wait: Awaitable[object]) -> float:
        await wait
        return time.perf_counter() - start

    return await asyncio.gather(*map(finish, waits))


def p95(seconds: Sequence[float]) -> float:
    return round(sorted(seconds)[math.ceil(0.95 * len(seconds)) - 1], 4)


async def idle_cpu_percent(server: Process, seconds: float) -> float:
    """Of one core."""
    await asyncio.sleep(SETTLE_SECONDS)
    process = psutil.Process(server.process.pid)
    process.cpu_percent()
    await asyncio.sleep(seconds)
    return process.cpu_percent()


def memory_mb(server: Process) -> int:
    return round(psutil.Process(server.process.pid).memory_info().rss / 1e6)
