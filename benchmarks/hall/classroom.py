"""A room of simulated phones, with its host and projector, playing on a real server."""

import asyncio
import json
import re
import secrets
from contextlib import closing
from dataclasses import dataclass, field
from random import Random
from typing import Any

from benchmarks.hall.connection import Connection
from benchmarks.hall.measuring import timed
from benchmarks.hall.tab import Data, Tab
from benchmarks.server import Process
from mechgame.rooms.hall import Hall
from mechgame.rooms.hosts import open_room
from mechgame.rooms.room import hashed
from mechgame.rooms.store.database import Database
from mechgame.rounds import receipts
from mechgame.server.gate import COOKIE

PRESETS = {
    "random-dictator": "Vote on lunch",
    "deferred-acceptance": "Choose a school",
    "probabilistic-serial": "Share out essay topics",
}


@dataclass
class Timings:
    submits: list[list[float]] = field(default_factory=list)
    """For each step."""
    reveals: list[list[float]] = field(default_factory=list)
    """For each time that the host pressed Reveal."""
    lost: int = 0


def _answer(question: Data, random: Random) -> Data:
    answer: Data = {}
    if choices := [choice for choice, _ in question["choices"]]:
        answer["ranking"] = random.sample(choices, 1 if question["kind"] == "favourite" else 3)
    if question["numbers"]:
        answer["numbers"] = [
            "".join(random.choices("0123456789", k=asked["digits"]))
            if asked["digits"]
            else str(random.randrange(int(asked["bound"])))
            for asked in question["numbers"]
        ]
    return answer


class Classroom:
    def __init__(self, server: Process, pause: float) -> None:
        token = secrets.token_urlsafe(32)
        with closing(Database(server.folder / "data")) as database:
            self.code = open_room(Hall(database), hashed(token), "benchmark")
        self.port, self.pause, self.random = server.port, pause, Random(0)
        self.host, self.projector = (self._tab(page, token) for page in ("host", "projector"))
        self.phones: list[Tab] = []
        self.acknowledged = 0
        self._sent: dict[tuple[int, str], tuple[Data, str]] = {}

    def _tab(self, page: str, token: str) -> Tab:
        return Tab(self.port, page, f"room={self.code}", f"{COOKIE}={token}")

    async def _join(self, name: str) -> None:
        self.phones.append(phone := self._tab("join", secrets.token_urlsafe(32)))
        await phone.until(lambda data: data.get("form"))
        await phone.act(kind="nickname", text=name)

    async def join(self, players: int) -> list[float]:
        await self.host.until(bool)
        await self.projector.until(bool)
        return await timed(self._join(f"Player {number}") for number in range(players))

    async def _play(self, phone: Tab) -> None:
        form = phone.data["form"]
        answer = _answer(form["question"], self.random)
        await phone.act(kind="play", step=form["step"], answer=answer)
        self.acknowledged += 1
        proof = phone.data["html"] + phone.data.get("footer", "")
        receipt = re.findall(r'Receipt</span><span class="mg-hash">([^<]+)', proof)[0]
        self._sent[int(form["step"].split(":")[1]), phone.data["who"]] = answer, receipt

    async def _everyone_sees(self, *marks: str) -> list[float]:
        """A form for this step, or a heading."""

        def shown(data: Data) -> bool:
            return any(mark in data.get("form", {}).get("step", data["html"]) for mark in marks)

        return await timed(phone.until(shown) for phone in self.phones)

    async def _reveal(self, mark: str) -> list[float]:
        await self._everyone_sees(">Sealed<")
        await asyncio.sleep(self.pause)
        pressed = self.host.act(kind="advance", stage=self.host.data["stage"])
        return (await asyncio.gather(self._everyone_sees(mark), pressed))[0]

    async def play_round(self, mechanism: str) -> Timings:
        """Each of these mechanisms has two steps."""
        timings = Timings()
        await self.host.act(kind="start", preset=PRESETS[mechanism])
        round_id = self.host.data["stage"].split(":")[0]
        for step, ahead in enumerate([f"{round_id}:1", "mg-verdict"]):
            await self._everyone_sees(f"{round_id}:{step}")
            await asyncio.sleep(self.pause)
            timings.submits.append(await timed(map(self._play, self.phones)))
            await self.host.until(lambda data: data["stage"] != f"{round_id}:{step}:open")  # noqa: B023
            if self.host.data["status"] == "sealed":
                timings.reveals.append(await self._reveal(ahead))
        await self.projector.until(lambda data: data["status"] == "finished")
        timings.lost = await self._count_lost(round_id)
        return timings

    async def _count_lost(self, round_id: str) -> int:
        """Acknowledged plays that the transcript lacks, or holds otherwise than as sent."""
        with closing(Connection(self.port, self.host.cookie)) as connection:
            response = await connection.request(f"/api/transcript/{self.code}/{round_id}")
        transcript: dict[str, Any] = json.loads(response.body)
        names = [seat["name"] for seat in transcript["round"]["seats"]]
        stored = {
            (index, names[play["seat"]]): (play["value"], receipts.short(play["receipt"]))
            for index, step in enumerate(transcript["steps"])
            for play in step["plays"]
        }
        return sum(stored.get(key) != sent for key, sent in self._sent.items())

    async def close(self) -> None:
        await asyncio.gather(*(tab.close() for tab in [self.host, self.projector, *self.phones]))
