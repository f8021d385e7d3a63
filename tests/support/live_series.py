"""A room of simulated phones that plays a series for points at tables of three."""

import asyncio
import time
from collections import Counter, defaultdict
from collections.abc import AsyncIterator
from contextlib import closing

from mechgame.classroom.activities.activity import Activity
from mechgame.classroom.activities.plan import Plan
from mechgame.classroom.activities.room_plan import give_plan
from mechgame.classroom.rooms.hosts import Host
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.classroom.rooms.store.rooms import Store
from mechgame.classroom.rounds.deals import Deal
from mechgame.classroom.rounds.setup import MAX_SECONDS, Setup
from mechgame.web.codes import hashed
from mechgame.web.database.database import Database
from mechgame.web.database.reading import DatabaseCopy
from tests.support.live_room import LiveRoom
from tests.support.phone import Phone
from tests.support.servers import Process

TABLE_SIZE = 3


class LiveSeries(LiveRoom):
    """Each seat wins a point on the residue that is its own number."""

    def __init__(self, server: Process, pause: float, rounds: int) -> None:
        super().__init__(server, pause)
        self.rounds = rounds
        self._numbers: dict[tuple[str, str], int] = {}
        """This is each acknowledged number, by its table's round and its player's name."""
        # A timer that ran out on a busy machine would pass for a lost play.
        setup = Setup("modular-game", extra={"modulus": TABLE_SIZE}, seconds=MAX_SECONDS)
        deal = Deal(tuple({str(seat): 1} for seat in range(TABLE_SIZE)))
        activity = Activity("Hall", setup, deal=deal, rounds=rounds, table_size=TABLE_SIZE)
        with closing(Database(server.folder / "data")) as database:
            device = hashed(self.host.cookie.partition("=")[2])
            give_plan(Host(RoomRegistry(database), self.code, device), Plan("Hall", (activity,)))

    async def _play_and_see(self, phone: Phone, spread: float) -> tuple[str, float, float]:
        """Return the table's round, when the play was sent, and when its result was shown."""
        form, name = phone.screen["form"], phone.screen["who"]
        table, number = form["step"].split(":")[0], self.random.randrange(TABLE_SIZE)
        phone.idle()
        await asyncio.sleep(self.random.uniform(0, spread))
        sent = time.perf_counter()
        await phone.act(kind="play", step=form["step"], answer={"numbers": [str(number)]})
        self.acknowledged += 1
        self._numbers[table, name] = number
        # After a kill, a phone may come back to find that the next round has begun.
        await phone.until(
            lambda screen: (
                screen["form"]["step"] != form["step"]
                if "form" in screen
                else "mg-verdict" in screen["html"]
            )
        )
        return table, sent, time.perf_counter()

    async def play(self, *, spread: float = 0, kill: bool = False) -> AsyncIterator[list[float]]:
        """Yield, for each round, how long each phone waited from its table's last play.

        The room plays within `spread` seconds. `kill` kills the server amid the last round.
        """
        await self.host.act(kind="start", preset="plan:0")
        for number in range(1, self.rounds + 1):
            await asyncio.gather(*(p.until(lambda screen: "form" in screen) for p in self.phones))
            await asyncio.sleep(self.pause)
            killing = (
                self._kill_amid_plays() if kill and number == self.rounds else asyncio.sleep(0)
            )
            plays = (self._play_and_see(phone, spread) for phone in self.phones)
            _, *seen = await asyncio.gather(killing, *plays)
            last_play: dict[str, float] = defaultdict(float)
            for table, sent, _ in seen:
                last_play[table] = max(last_play[table], sent)
            yield [shown - last_play[table] for table, _, shown in seen]

    def count_lost(self) -> int:
        """Count the plays that are not on disk as sent, and the totals that do not follow."""
        with closing(DatabaseCopy(self.server.folder / "data")) as database:
            store = Store(database)
            room = store.load_room(self.code)
            assert room and room.series
            played = store.series.load_played(self.code, room.series.id)
            assert played
        stored, earned = {}, Counter[int | None]()
        for round_ in played.rounds:
            plays = round_.steps[0].plays
            numbers = [int(plays[seat].value["numbers"][0]) for seat in range(TABLE_SIZE)]
            stored |= {(round_.id, name): n for name, n in zip(round_.names, numbers, strict=True)}
            earned[round_.seats[sum(numbers) % TABLE_SIZE].member] += 1
        wrong_totals = sum(room.series.totals.get(id_) != earned[id_] for id_ in room.members)
        return wrong_totals + sum(stored.get(key) != sent for key, sent in self._numbers.items())
