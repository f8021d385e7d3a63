"""A phone without the browser: the requests of `mechgame/web/light_page/connection.js`."""

import asyncio
import gzip
import json
import random
import secrets
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from tests.support.connection import BROKEN, Connection

PATIENCE_SECONDS, LONGEST_PATIENCE_SECONDS, LONGEST_WAIT_SECONDS = 5, 20, 32
RETRY_SECONDS, POLL_SECONDS = 1, 3

Data = dict[str, Any]


async def _pause(seconds: float) -> None:
    await asyncio.sleep(seconds * (0.5 + random.random()))


class Phone:
    def __init__(self, port: int, query: str, page: str = "join") -> None:
        self.page, self.query = page, query
        self.screen: Data = {}
        self.repeats = 0
        """This counts the times that an action was sent again."""
        self._sending, self._listening = Connection(port, gzip=True), Connection(port)
        self._drawn = asyncio.Event()
        self._listener: asyncio.Task[None] | None = None

    async def open(self) -> None:
        """Visit the page for the first time, with no cookie."""
        response = await self._sending.request(f"/{self.page}?{self.query}")
        self._sending.cookie = response.headers["set-cookie"].partition(";")[0]
        self._listening.cookie = self._sending.cookie
        first = gzip.decompress(response.body).rpartition(b'id="screen">')[2]
        self._show(json.loads(first.removesuffix(b"</script>")))

    async def join(self, nickname: str) -> None:
        await self.open()
        await self.act(kind="nickname", text=nickname)

    def idle(self) -> None:
        """People think for longer than a server keeps a quiet connection, so a play opens one."""
        self._sending.close()

    @property
    def version(self) -> tuple[str, int]:
        watch = self.screen.get("watch", {})
        return watch.get("channel", ""), watch.get("version", 0)

    def _show(self, screen: Data) -> None:
        shown, offered, before = self.screen.get("watch"), screen.get("watch"), self.version
        if (
            shown
            and offered
            and offered["server"] == shown["server"]
            and offered["at"] < shown["at"]
        ):
            return
        self.screen, self.query = screen, screen.get("search", f"?{self.query}")[1:]
        if self.version != before and self._listener is not asyncio.current_task():
            self._listen_afresh()
        self._drawn.set()
        self._drawn.clear()

    def _listen_afresh(self) -> None:
        if self._listener:
            self._listener.cancel()
            self._listening = Connection(self._sending.port, self._sending.cookie)
        self._listener = asyncio.create_task(self._listen())

    @staticmethod
    async def _ask(
        on: Connection, path: str, seconds: float, action: Data | None = None
    ) -> Data | None:
        with suppress(*BROKEN):
            async with asyncio.timeout(seconds):
                body = json.dumps(action) if action else None
                response = await on.request(path, body, "application/json")
            return dict(json.loads(response.body or "{}"))
        return None

    async def _listen(self) -> None:
        while "watch" in self.screen:
            channel, version = self.version
            path = f"/api/wait/{self.page}?{self.query}&channel={channel}&version={version}"
            pushed = reply = await self._ask(self._listening, path, LONGEST_WAIT_SECONDS)
            if reply is None:
                await _pause(RETRY_SECONDS)
                path = f"/api/act/{self.page}?{self.query}"
                reply = await self._ask(self._listening, path, PATIENCE_SECONDS, {"kind": "look"})
            if reply and "screen" in reply:
                self._show(reply["screen"])
            if pushed is None or "error" in pushed:
                await _pause(POLL_SECONDS - RETRY_SECONDS if reply else RETRY_SECONDS)

    async def until(self, shows: Callable[[Data], object]) -> None:
        while not shows(self.screen):
            await self._drawn.wait()

    async def act(self, **action: object) -> Data:
        """Send an action, again and again until it is answered. A refusal is an error."""
        action["id"], path = secrets.token_hex(8), f"/api/act/{self.page}?{self.query}"
        patience: float = PATIENCE_SECONDS
        while not (reply := await self._ask(self._sending, path, patience, action)) or (
            reply.get("cause") == "TooFast"
        ):
            self.repeats += 1
            patience = min(1.5 * patience, LONGEST_PATIENCE_SECONDS)
            await _pause(RETRY_SECONDS)
        if "error" in reply:
            raise RuntimeError(f"The server refused {action['kind']}: {reply['error']}")
        if patience > PATIENCE_SECONDS:
            self._listen_afresh()
        self._show(reply["screen"])
        return reply

    async def close(self) -> None:
        if self._listener:
            self._listener.cancel()
            await asyncio.gather(self._listener, return_exceptions=True)
        self._sending.close()
        self._listening.close()
