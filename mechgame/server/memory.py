"""Garbage collection, put off until a large room's burst of requests is over."""

import asyncio
import gc
import time

_OBJECTS_PER_BUSY_COLLECTION = 100_000
_WORK_SECONDS = 1.5
"""After this much work, the next quiet moment gets a full collection."""
_CHECK_SECONDS = 0.25
_QUIET_SHARE = 0.1


async def collect_when_quiet() -> None:
    """Left to itself, Python's collector takes a quarter of a burst's time."""
    gc.collect()
    gc.freeze()  # The modules stay for good, so they need not be searched again.
    gc.set_threshold(_OBJECTS_PER_BUSY_COLLECTION, 1, 1)
    worked = 0.0
    while True:
        before = time.process_time()
        await asyncio.sleep(_CHECK_SECONDS)
        used = time.process_time() - before
        if used > _QUIET_SHARE * _CHECK_SECONDS:
            worked += used
        elif worked > _WORK_SECONDS:
            gc.collect()
            worked = 0
