"""The checks of origin, rate and size that a phone's request passes before any work is done."""

import asyncio
import json
import time
from collections.abc import Callable
from typing import Any

from cachetools import LRUCache
from starlette.requests import ClientDisconnect, Request

from mechgame.server.gate import OTHER_SITE, from_another_site

LARGEST_ACTION = 64 * 1024
BODY_SECONDS = 20
REQUESTS_PER_SECOND = 15
BURST = 45
MAX_DEVICES = 20_000


class RefusedError(Exception):
    def __init__(self, status: int, cause: str, message: str) -> None:
        super().__init__(message)
        self.status, self.cause = status, cause


class RateLimit:
    """Requests are counted by device, because a whole class may share one address."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._refilled_at: LRUCache[str, float] = LRUCache(MAX_DEVICES)

    def count(self, device: str) -> None:
        now = self._clock()
        refilled_at = max(now, self._refilled_at.get(device, now)) + 1 / REQUESTS_PER_SECOND
        if refilled_at - now > BURST / REQUESTS_PER_SECOND:
            raise RefusedError(429, "TooFast", "This device is sending too fast. Wait a second.")
        self._refilled_at[device] = refilled_at


def _too_large() -> RefusedError:
    return RefusedError(413, "TooLarge", f"An action can take at most {LARGEST_ACTION // 1024} kB.")


async def _read_body(request: Request) -> bytes:
    declared = request.headers.get("content-length", "0")
    if len(declared) > 9 or int(declared) > LARGEST_ACTION:
        raise _too_large()
    body = b""
    try:
        async with asyncio.timeout(BODY_SECONDS):
            async for part in request.stream():
                if len(body := body + part) > LARGEST_ACTION:
                    raise _too_large()
    except (TimeoutError, ClientDisconnect):
        raise RefusedError(408, "Incomplete", "The action did not arrive whole.") from None
    return body


def check_origin(request: Request) -> None:
    if from_another_site(request.headers):
        raise RefusedError(403, "OtherSite", OTHER_SITE)


async def read_action(request: Request) -> dict[str, Any]:
    # No other site's page can send this type without asking first.
    if request.headers.get("content-type", "").partition(";")[0].lower() != "application/json":
        raise RefusedError(415, "Malformed", "Send the action as application/json.")
    body = await _read_body(request)
    try:
        action = json.loads(body)
    except (ValueError, RecursionError):
        action = None
    if not isinstance(action, dict) or not isinstance(action.get("kind"), str):
        raise RefusedError(400, "Malformed", "An action is a JSON object with a `kind`.")
    return action
