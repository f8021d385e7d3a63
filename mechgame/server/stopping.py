"""Stopping promptly. The web server by itself waits for every open request, however long."""

import asyncio
import os
import signal
import threading
from collections.abc import Callable
from types import FrameType

_LAST_ACCEPT_SECONDS = 0.15  # The web server notices a signal within a tenth of a second.
_GRACE_SECONDS = 1


def stop_promptly(end_waits: Callable[[], None]) -> None:
    """Add to the web server's own handlers, which it has set by now and removes itself."""
    if threading.current_thread() is not threading.main_thread():
        return
    loop = asyncio.get_running_loop()

    def extend(number: int, handler: Callable[[int, FrameType | None], object]) -> None:
        def stop(_: int, frame: FrameType | None) -> None:
            handler(number, frame)
            loop.call_soon_threadsafe(loop.call_later, _LAST_ACCEPT_SECONDS, end_waits)
            # A phone may have stalled in mid-request. All that was acknowledged is on disk.
            deadline = threading.Timer(_GRACE_SECONDS, os._exit, [128 + number])
            deadline.daemon = True
            deadline.start()

        signal.signal(number, stop)

    for name in ("SIGINT", "SIGTERM", "SIGBREAK"):  # The last is Windows's Ctrl-Break.
        if (number := getattr(signal, name, None)) and callable(
            handler := signal.getsignal(number)
        ):
            extend(number, handler)
