"""A host's tab without the browser: Streamlit's websocket, and what `ui/bridge/mount.js` does."""

import asyncio
import json
import random
import secrets
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import count
from urllib.parse import urlencode

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection, connect
from websockets.exceptions import WebSocketException
from websockets.typing import Subprotocol

from tests.support.connection import BROKEN, Connection
from tests.support.phone import Data
from tests.support.servers import HOST

# These match ui/bridge/outbox.js and ui/bridge/watcher.js.
PATIENCE_SECONDS, CROSSED_SECONDS, POLL_SECONDS = 10, 1.5, 4
RECONNECT_SECONDS = 0.5


def _backing_off() -> Iterator[float]:
    for doublings in count():
        yield PATIENCE_SECONDS * min(2**doublings, 4) * (1 + random.random())


class Tab:
    def __init__(self, port: int, page: str, query: str, cookie: str = "") -> None:
        self.port, self.page, self.query, self.cookie = port, page, query, cookie
        self.data: Data = {}
        """This holds what the page's live component was last sent."""
        self.reply: Data = {}
        self._component = self._fragment = self._page_hash = ""
        self._socket: ClientConnection | None = None
        self._drawn, self._replied = asyncio.Event(), asyncio.Event()
        self._watcher: asyncio.Task[None] | None = None
        self._woke_at = 0.0
        self._push = Connection(port, cookie)
        self._reader = asyncio.create_task(self._stay_connected())

    async def _stay_connected(self) -> None:
        while True:
            with suppress(WebSocketException, *BROKEN):
                async with connect(
                    f"ws://{HOST}:{self.port}/_stcore/stream",
                    subprotocols=[Subprotocol("streamlit")],
                    additional_headers={"Cookie": self.cookie},
                    max_size=None,
                    open_timeout=None,
                    ping_interval=None,
                    proxy=None,
                ) as self._socket:
                    await self.rerun()
                    async for frame in self._socket:
                        assert isinstance(frame, bytes)
                        self._receive(ForwardMsg.FromString(frame))
            await asyncio.sleep(RECONNECT_SECONDS)

    def _receive(self, message: ForwardMsg) -> None:
        if message.HasField("navigation"):
            self._page_hash = message.navigation.page_script_hash
        element = message.delta.new_element
        kind = element.WhichOneof("type")
        if kind == "bidi_component" and "watch" in (
            data := json.loads(element.bidi_component.json)[0]
        ):
            self._component, self._fragment = element.bidi_component.id, message.delta.fragment_id
            self.reply = data["reply"]
            self._show(data)
            self._replied.set()
            self._replied = asyncio.Event()

    def _show(self, data: Data) -> None:
        shown, self.data = self.data.get("watch", {}), data
        if any(data["watch"][name] != shown.get(name) for name in ("channel", "version")):
            if self._watcher:
                self._watcher.cancel()
            self._watcher = asyncio.create_task(self._watch(data["watch"]))
        self._drawn.set()
        self._drawn = asyncio.Event()

    async def _watch(self, watch: Data) -> None:
        await asyncio.sleep(0)  # The cancelled watcher lets go of the connection first.
        query = urlencode({name: watch[name] for name in ("channel", "version")})
        patience = _backing_off()
        while True:
            with suppress(*BROKEN):
                answer = await self._push.request(f"/api/wait?{query}")
                if answer.status == 204:
                    continue
            await asyncio.sleep(self._woke_at + watch["gap"] / 1000 - time.monotonic())
            self._woke_at = time.monotonic()
            await self._trigger("wake", self._woke_at)
            if await self._updates_within(next(patience)):
                await asyncio.sleep(POLL_SECONDS)

    async def rerun(self, *states: WidgetState, fragment: str = "") -> None:
        message = BackMsg()
        state = message.rerun_script
        state.query_string, state.fragment_id = self.query, fragment
        state.page_name, state.page_script_hash = self.page, self._page_hash
        state.context_info.url = f"http://{HOST}:{self.port}/{self.page}"
        state.widget_states.widgets.extend(states)
        if self._socket:
            with suppress(WebSocketException):
                await self._socket.send(message.SerializeToString())

    async def _trigger(self, event: str, value: object) -> None:
        events = WidgetState(
            id=f"$$STREAMLIT_INTERNAL_KEY_{self._component}__events",
            json_trigger_value=json.dumps([{"event": event, "value": value}]),
        )
        await self.rerun(events, fragment=self._fragment)

    async def _updates_within(self, seconds: float) -> bool:
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                return await self._drawn.wait()
        return False

    async def until(self, shows: Callable[[Data], object]) -> None:
        while not (self.data and shows(self.data)):
            await self._drawn.wait()

    async def act(self, **action: object) -> None:
        """Send an action, again and again until it is answered. A refusal is an error."""
        id_, patience = secrets.token_hex(8), _backing_off()

        while self.reply.get("id") != id_:
            await self._trigger("action", {**action, "id": id_})
            with suppress(TimeoutError):
                async with asyncio.timeout(next(patience)):
                    await self._replied.wait()
                    async with asyncio.timeout(CROSSED_SECONDS):
                        await self.until(lambda _: self.reply.get("id") == id_)
        if error := self.reply.get("error"):
            raise RuntimeError(f"The server refused {action['kind']}: {error}")

    async def close(self) -> None:
        tasks = [task for task in (self._reader, self._watcher) if task]
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
        self._push.close()
