"""A room driven without a browser."""

from random import Random

from mechgame.rooms.guests import Guest
from mechgame.rooms.hall import Hall
from mechgame.rooms.hosts import Host, open_room
from mechgame.rooms.room import hashed
from mechgame.rooms.store.database import Database
from mechgame.rounds.presets import PRESETS
from mechgame.rounds.round import Status
from mechgame.rounds.simulated import simulated_answer


class Classroom:
    def __init__(self, hall, names):
        self.names = list(names)
        self.code = open_room(hall, hashed("host"), "127.0.0.1")
        self._enter(hall)
        for name, guest in zip(self.names, self.guests, strict=True):
            guest.join(name)

    def _enter(self, hall):
        self.hall = hall
        self.host = Host(hall, self.code, hashed("host"))
        self.guests = [self.device(f"phone {name}") for name in self.names]

    def device(self, cookie):
        return Guest(self.hall, self.code, hashed(cookie))

    def restart(self):
        """Forget all that is not on disk."""
        database = self.hall.store.database
        database.close()
        self._enter(Hall(Database(database.path.parent)))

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
        return self.guests[seat].play(self.round.step_id, answer)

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
            self.host.advance(stage)
        return self.round
