"""A room driven without a browser."""

import secrets
from random import Random

from mechgame.classroom.rooms.guests import Guest
from mechgame.classroom.rooms.hosts import Host, open_room
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.asks import read_answer
from mechgame.classroom.rounds.presets import PRESETS
from mechgame.classroom.rounds.round import Sealing, Status
from mechgame.classroom.rounds.simulated import simulated_answer
from mechgame.web.codes import hashed
from mechgame.web.database.database import Database


class Classroom:
    def __init__(self, registry, names):
        self.names, self.kept = list(names), {}
        self.code = open_room(registry, hashed("host"), "127.0.0.1")
        self._enter(registry)
        for name, guest in zip(self.names, self.guests, strict=True):
            guest.join(name)

    def _enter(self, registry):
        self.registry = registry
        self.host = Host(registry, self.code, hashed("host"))
        self.guests = [self.device(f"phone {name}") for name in self.names]

    def device(self, cookie):
        return Guest(self.registry, self.code, hashed(cookie))

    def restart(self):
        """Forget all that is not on disk."""
        database = self.registry.store.database
        database.close()
        self._enter(RoomRegistry(Database(database.path.parent)))

    def forget(self):
        """Like a restart, on the same connection."""
        self._enter(RoomRegistry(self.registry.store.database))

    @property
    def state(self):
        with self.host.room() as room:
            return room

    @property
    def round(self):
        return self.state.runner.round

    @property
    def scenario(self):
        return self.state.runner.tables[0].scenario

    def start(self, preset):
        self.host.start(PRESETS[preset])

    def play(self, seat, **answer):
        if self.round.sealing == Sealing.SERVER:
            return self.guests[seat].play(self.round.step_id, answer)
        return self.commit(seat, read_answer(self.state.runner.asks[seat], answer))

    def commit(self, seat, value, origin="human"):
        """Seal a play as a phone does, and keep it for `open`."""
        round_, salt = self.round, secrets.token_hex(16)
        self.kept[seat] = {"origin": origin, "value": value, "salt": salt}
        receipt = receipts.receipt(round_.id, len(round_.steps) - 1, seat, origin, value, salt)
        return self.guests[seat].commit(round_.step_id, receipt)

    def open(self, seat, **changes):
        self.guests[seat].open(self.round.step_id, {**self.kept.pop(seat), **changes})

    def advance(self):
        self.host.advance(self.round.stage)

    def finish(self, seed=0, absent=()):
        random = Random(seed)
        while self.round.running:
            runner, stage = self.state.runner, self.round.stage
            asks = dict(runner.asks) if self.round.status == Status.OPEN else {}
            for seat, ask in asks.items():
                if seat < len(self.guests) and seat not in absent:
                    self.play(seat, **simulated_answer("uniform", ask, random))
            if stage.endswith(Status.OPENING):
                for seat in list(self.kept):
                    self.open(seat)
            self.host.advance(stage)
        return self.round
