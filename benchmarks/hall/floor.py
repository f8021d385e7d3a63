"""The floor: the same phones against a server that does nothing."""

import asyncio
import os
import sys
from contextlib import closing
from pathlib import Path

from benchmarks.hall.measuring import SETTLE_SECONDS, memory_mb, p95
from tests.support.connection import Connection
from tests.support.phone import Phone
from tests.support.servers import Process, free_port
from tests.support.timing import timed

_PLAY = {"kind": "play", "step": "0123456789abcdef:1", "answer": {"numbers": ["7"]}}


async def measure_floor(folder: Path, players: int) -> dict[str, float]:
    port = free_port()
    command = [sys.executable, "-m", "benchmarks.hall.floor_server", str(port)]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
    with Process(command, port, folder, environment) as server, closing(Connection(port)) as host:
        await host.request("/join")  # The host's page warms the real server up in the same way.
        phones = [Phone(port, "room=FLOOR") for _ in range(players)]
        try:
            joins = await timed(phone.join("Player") for phone in phones)
            await asyncio.sleep(SETTLE_SECONDS)
            for phone in phones:
                phone.idle()
            submits = await timed(phone.act(**_PLAY) for phone in phones)
            await asyncio.sleep(SETTLE_SECONDS)
            seen = timed(phone.until(lambda screen: screen["watch"]["version"]) for phone in phones)
            reveals, _ = await asyncio.gather(seen, host.request("/api/reveal"))
            figures = {"join_p95": p95(joins), "submit_p95": p95(submits)}
            return {**figures, "reveal_p95": p95(reveals), "memory_mb": memory_mb(server)}
        finally:
            await asyncio.gather(*(phone.close() for phone in phones))
