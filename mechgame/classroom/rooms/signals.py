"""Version numbers that browsers wait on. They say only that a room has moved."""

import asyncio
import secrets
import threading
from contextlib import suppress
from enum import StrEnum
from itertools import count
from typing import TypedDict


class Audience(StrEnum):
    """A play wakes the host's screens only, and not 300 phones."""

    HOST = "host"
    PLAYERS = "players"


class Watch(TypedDict):
    channel: str
    version: int
    server: str
    at: int
    """With `server`, this lets a browser tell the newer of two screens that crossed."""


class _Channel:
    def __init__(self) -> None:
        # The name is random, so that the push route cannot be used to try room codes.
        self.name = secrets.token_urlsafe(12)
        self.version = 0
        self.waiting: tuple[asyncio.AbstractEventLoop, asyncio.Event] | None = None

    def move(self) -> None:
        self.version += 1
        self.end_wait()

    def end_wait(self) -> None:
        if self.waiting:
            (loop, event), self.waiting = self.waiting, None
            with suppress(RuntimeError):  # the server is shutting down
                loop.call_soon_threadsafe(event.set)


class Signals:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._server = secrets.token_hex(4)
        self._order = count()  # A clock would not do: on Windows it ticks only 64 times a second.
        self._stopping = False
        self._by_room: dict[tuple[str, Audience], dict[int | None, _Channel]] = {}
        self._by_name: dict[str, _Channel] = {}

    def watch(self, code: str, audience: Audience, place: int | None = None) -> Watch:
        """With a place, the channel also hears what concerns that participant alone."""
        with self._lock:
            channels = self._by_room.setdefault((code, audience), {})
            if place not in channels:
                channels[place] = _Channel()
                self._by_name[channels[place].name] = channels[place]
            name, version = channels[place].name, channels[place].version
            return Watch(channel=name, version=version, server=self._server, at=next(self._order))

    def wake(self, code: str, *audiences: Audience) -> None:
        with self._lock:
            for audience in audiences:
                for channel in self._by_room.get((code, audience), {}).values():
                    channel.move()

    def wake_one(self, code: str, place: int | None) -> None:
        with self._lock:
            if channel := self._by_room.get((code, Audience.PLAYERS), {}).get(place):
                channel.move()

    def close(self, code: str) -> None:
        self.wake(code, *Audience)
        with self._lock:
            for audience in Audience:
                for channel in self._by_room.pop((code, audience), {}).values():
                    del self._by_name[channel.name]

    def end_waits(self) -> None:
        """End every wait for good, as the server is stopping."""
        with self._lock:
            self._stopping = True
            for channel in self._by_name.values():
                channel.end_wait()

    async def changed(self, name: str, version: str, seconds: float) -> bool:
        """Wait for the version to move. A channel from before a restart counts as moved."""
        with self._lock:
            channel = self._by_name.get(name)
            if channel is None or str(channel.version) != version:
                return True
            if self._stopping:
                return False
            channel.waiting = channel.waiting or (asyncio.get_running_loop(), asyncio.Event())
            event = channel.waiting[1]
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await event.wait()
        return str(channel.version) != version
