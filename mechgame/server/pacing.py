"""Middleware that lets a burst of Streamlit requests in one by one."""

import asyncio

from starlette.types import ASGIApp, Message, Receive, Scope, Send

# Streamlit sends one message per pass of the event loop, and a run makes about this many.
_PASSES_PER_REQUEST = 10


class Pacing:
    """Without it, a hall's requests all start a thread at once, and all answers come last."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._queue = asyncio.Lock()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def receive_in_turn() -> Message:
            message = await receive()
            async with self._queue:
                for _ in range(_PASSES_PER_REQUEST):
                    await asyncio.sleep(0)
            return message

        await self._app(scope, receive_in_turn if scope["type"] == "websocket" else receive, send)
