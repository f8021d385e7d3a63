"""A room of simulated phones, with its host and projector, playing on a real server."""

import asyncio
import json
import re
import secrets
from collections.abc import Awaitable
from contextlib import closing, suppress
from dataclasses import dataclass, field
from random import Random

from mechgame.classroom.rooms.hosts import open_room
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.classroom.rounds import receipts
from mechgame.server.gate import COOKIE
from mechgame.values.origins import Origin
from mechgame.web.codes import hashed
from mechgame.web.database.database import Database
from tests.support.connection import BROKEN, Connection
from tests.support.phone import Data, Phone
from tests.support.servers import Process
from tests.support.tab import Tab
from tests.support.timing import timed

PRESETS = {
    "random-dictator": "Vote on lunch",
    "deferred-acceptance": "Choose a school",
    "probabilistic-serial": "Share out essay topics",
}
REPORT_SECONDS = 3  # This matches classroom/wall/projecting.js.


@dataclass
class Timings:
    """The seconds that each phone waited, in a list for each burst of a round."""

    submits: list[list[float]] = field(default_factory=list)
    """A submission lasts until the server acknowledges it."""
    openings: list[list[float]] = field(default_factory=list)
    """An opening lasts from a step's close until the play sealed on the phone is opened."""
    presses: list[list[float]] = field(default_factory=list)
    """A press of Reveal lasts until a phone says to watch the projector."""
    reveals: list[list[float]] = field(default_factory=list)
    """A reveal lasts from the projector's reaching a result until a phone shows it."""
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


class LiveRoom:
    def __init__(self, server: Process, pause: float) -> None:
        token = secrets.token_urlsafe(32)
        with closing(Database(server.folder / "data")) as database:
            self.code = open_room(RoomRegistry(database), hashed(token), "benchmark")
        self.server, self.port, self.pause, self.random = server, server.port, pause, Random(0)
        self.host, self.projector = (
            Tab(self.port, page, f"room={self.code}", f"{COOKIE}={token}")
            for page in ("host", "projector")
        )
        self.phones: list[Phone] = []
        self.acknowledged = 0
        self.cut_off: list[int] = []
        """This counts, for each kill, the plays that had no answer yet."""
        self._sent: dict[tuple[int, str], tuple[Data, str]] = {}
        self._sealed_plays: dict[Phone, Data] = {}
        """These plays are sealed on the phones."""
        self._reporter = asyncio.create_task(self._keep_reporting())

    async def _report(self, showing: str = "") -> None:
        """Tell the server what the projector has on the wall."""
        with suppress(*BROKEN), closing(Connection(self.port, self.host.cookie)) as connection:
            await connection.request(f"/api/projector/{self.code}?{showing}", "", "text/plain")

    async def _keep_reporting(self) -> None:
        while True:
            await self._report()
            await asyncio.sleep(REPORT_SECONDS)

    async def join(self, players: int) -> list[float]:
        await self.host.until(bool)
        await self.projector.until(bool)
        self.phones = [Phone(self.port, f"room={self.code}") for _ in range(players)]
        return await timed(phone.join(f"Player {n}") for n, phone in enumerate(self.phones))

    async def _play(self, phone: Phone, form: Data, answer: Data) -> None:
        action: Data = {"kind": "play", "answer": answer}
        if "seal" in form:
            (round_id, index), salt = form["step"].split(":"), secrets.token_hex(16)
            sealed = round_id, int(index), form["seal"]["seat"], Origin.HUMAN, answer, salt
            action = {"kind": "commit", "receipt": receipts.receipt(*sealed)}
            self._sealed_plays[phone] = {
                "step": form["step"],
                "origin": "human",
                "value": answer,
                "salt": salt,
            }
        screen = (await phone.act(step=form["step"], **action))["screen"]
        self.acknowledged += 1
        proof = screen["html"] + screen.get("footer", "")
        receipt = re.findall(r'Receipt</span><span class="mg-hash">([^<]+)', proof)[0]
        self._sent[int(form["step"].split(":")[1]), screen["who"]] = answer, receipt

    async def _open(self, phone: Phone) -> None:
        await phone.until(lambda screen: ">Closed<" in screen["html"])
        await phone.act(kind="open", **self._sealed_plays.pop(phone))

    async def _kill_amid_plays(self) -> None:
        before = self.acknowledged
        while self.acknowledged < before + len(self.phones) // 4:
            await asyncio.sleep(0)
        self.server.kill()
        self.cut_off.append(before + len(self.phones) - self.acknowledged)
        await asyncio.to_thread(self.server.start)

    async def _submit(self, *, kill: bool) -> list[float]:
        plays = []
        for phone in self.phones:
            phone.idle()
            form = phone.screen["form"]
            plays.append(self._play(phone, form, _answer(form["question"], self.random)))
        killing = self._kill_amid_plays() if kill else asyncio.sleep(0)
        return (await asyncio.gather(timed(plays), killing))[0]

    async def _everyone_sees(self, mark: str) -> None:
        """Wait until every phone has `mark` in its form's step, or else in its page."""

        def shown(screen: Data) -> bool:
            return mark in screen.get("form", {}).get("step", screen["html"])

        await asyncio.gather(*(phone.until(shown) for phone in self.phones))

    async def _time_next_screen(self, cause: Awaitable[None]) -> list[float]:
        await asyncio.sleep(self.pause)

        def next_screen(phone: Phone, before: object) -> Awaitable[None]:
            return phone.until(lambda _: phone.version != before)

        waits = [next_screen(phone, phone.version) for phone in self.phones]
        return (await asyncio.gather(timed(waits), cause))[0]

    async def _reveal(self, timings: Timings, identity: str) -> None:
        """The host presses Reveal, and the projector then steps to the result."""
        await self._everyone_sees(">Sealed<")
        await self._report()  # A server that has just restarted knows of no projector.
        pressing = self.host.act(kind="advance", stage=self.host.data["stage"])
        timings.presses.append(await self._time_next_screen(pressing))
        await self.projector.until(
            lambda data: (data.get("reveal") or {}).get("identity") == identity
        )
        releasing = self._report(f"reveal={identity}&result=")
        timings.reveals.append(await self._time_next_screen(releasing))

    async def play_round(self, mechanism: str, *, kill: bool = False) -> Timings:
        """Play a round's two steps. `kill` kills the server amid each one's plays."""
        timings = Timings()
        await self.host.act(kind="start", preset=PRESETS[mechanism])
        round_id = self.host.data["stage"].split(":")[0]
        for step in range(2):
            await self._everyone_sees(f"{round_id}:{step}")
            await asyncio.sleep(self.pause)
            timings.submits.append(await self._submit(kill=kill))
            if self._sealed_plays:
                timings.openings.append(await timed(map(self._open, self.phones)))
            waits = f"{round_id}:{step}:open", f"{round_id}:{step}:opening"
            await self.host.until(lambda data: data["stage"] not in waits)  # noqa: B023
            if self.host.data["status"] == "sealed":
                await self._reveal(timings, f"{round_id}:{step + 1}")
        if not all("mg-verdict" in phone.screen["html"] for phone in self.phones):
            raise RuntimeError("The screen that was timed is not the result.")
        await self._fetch(f"/api/how-random/{self.code}/{round_id}")  # The wall shows this last.
        timings.lost = await self._count_lost(round_id)
        return timings

    async def _fetch(self, path: str) -> Data:
        with closing(Connection(self.port, self.host.cookie)) as connection:
            return dict(json.loads((await connection.request(path)).body))

    async def _count_lost(self, round_id: str) -> int:
        """Count the acknowledged plays that the transcript lacks or has changed."""
        transcript = await self._fetch(f"/api/transcript/{self.code}/{round_id}")
        names = [seat["name"] for seat in transcript["round"]["seats"]]
        stored = {
            (index, names[play["seat"]]): (play["value"], receipts.short(play["receipt"]))
            for index, step in enumerate(transcript["steps"])
            for play in step["plays"]
        }
        return sum(stored.get(key) != sent for key, sent in self._sent.items())

    async def close(self) -> None:
        self._reporter.cancel()
        await asyncio.gather(self.host.close(), self.projector.close())
        await asyncio.gather(*(phone.close() for phone in self.phones))
