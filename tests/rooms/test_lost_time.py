"""A timer stands still while the server is down."""

import time
from dataclasses import replace

import pytest

from mechgame.rooms import hall as hall_module
from mechgame.rounds.events import EventKind
from mechgame.rounds.presets import PRESETS


@pytest.mark.parametrize("restarted", [True, False], ids=["stopped", "asleep"])
def test_the_time_is_given_back(room, monkeypatch, restarted):
    clock = [time.time()]
    monkeypatch.setattr(time, "time", lambda: clock[0])
    monkeypatch.setattr(hall_module, "TICK_SECONDS", 3600)

    def run_for(seconds):
        for _ in range(seconds):
            clock[0] += 1
            room.hall.tick()

    room.host.start(replace(PRESETS["Pick a number below 10"], seconds=30))
    run_for(20)
    clock[0] += 500
    if restarted:
        room.restart()
    with room.hall.ticking():
        room.play(0, numbers=["4"])
        run_for(9)
        assert room.round.deadline - clock[0] == pytest.approx(1)
        run_for(2)
    assert [(event.kind, event.plays) for event in room.round.events] == [(EventKind.TIMED_OUT, 3)]
