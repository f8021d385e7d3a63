"""Summing up timings, and watching a server's process."""

import asyncio
import math
from collections.abc import Sequence

import psutil

from tests.support.servers import Process

SETTLE_SECONDS = 1.5
"""The phases are this far apart, so that one burst is not timed behind another."""


def p95(seconds: Sequence[float]) -> float:
    return round(sorted(seconds)[math.ceil(0.95 * len(seconds)) - 1], 4)


async def idle_cpu_percent(server: Process, seconds: float) -> float:
    """Return the idle server's use of the processor, as a percentage of one core."""
    await asyncio.sleep(SETTLE_SECONDS)
    process = psutil.Process(server.process.pid)
    process.cpu_percent()
    await asyncio.sleep(seconds)
    return process.cpu_percent()


def memory_mb(server: Process) -> int:
    return round(psutil.Process(server.process.pid).memory_info().rss / 1e6)


def cpu_seconds(server: Process) -> float:
    used = psutil.Process(server.process.pid).cpu_times()
    return float(used.user + used.system)
