"""Timing many clients at once."""

import asyncio
import time
from collections.abc import Awaitable, Iterable


async def timed(waits: Iterable[Awaitable[object]]) -> list[float]:
    """Return the seconds from now until each wait is over."""
    start = time.perf_counter()

    async def finish(wait: Awaitable[object]) -> float:
        await wait
        return time.perf_counter() - start

    return await asyncio.gather(*map(finish, waits))
