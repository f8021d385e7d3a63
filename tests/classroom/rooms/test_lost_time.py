"""A timer stands still while the server is down, and outlasts a changed clock or a fault."""

import time
from dataclasses import replace

import pytest

from mechgame.classroom.rooms import registry as registry_module
from mechgame.classroom.rounds.events import EventKind
from mechgame.classroom.rounds.presets import PRESETS
from mechgame.classroom.rounds.round import Status
from tests.classroom.classroom import Classroom


@pytest.mark.parametrize("restarted", [True, False], ids=["stopped", "asleep"])
def test_the_time_is_given_back(room, monkeypatch, restarted):
    clock = [time.time()]
    monkeypatch.setattr(time, "time", lambda: clock[0])
    monkeypatch.setattr(registry_module, "TICK_SECONDS", 3600)

    def run_for(seconds):
        for _ in range(seconds):
            clock[0] += 1
            room.registry.tick()

    room.host.start(replace(PRESETS["Pick a number below 10"], seconds=30))
    run_for(20)
    clock[0] += 500
    if restarted:
        room.restart()
    with room.registry.ticking():
        room.play(0, numbers=["4"])
        run_for(9)
        assert room.round.deadline - clock[0] == pytest.approx(1)
        run_for(2)
    assert [(event.kind, event.plays) for event in room.round.events] == [(EventKind.TIMED_OUT, 3)]


@pytest.mark.parametrize("jump", [-3600, 3600])
def test_setting_the_clock_leaves_a_timer_as_it_was(room, monkeypatch, jump):
    clock = [time.time()]
    monkeypatch.setattr(time, "time", lambda: clock[0])
    monkeypatch.setattr(registry_module, "TICK_SECONDS", 3600)
    room.host.start(replace(PRESETS["Pick a number below 10"], seconds=30))
    with room.registry.ticking():
        clock[0] += jump
        assert room.round.deadline - clock[0] == pytest.approx(30)


def test_a_room_whose_tick_fails_stops_no_other_and_catches_up(room, monkeypatch, caplog):
    rooms = [room, Classroom(room.registry, ["Zoe"])]
    for each in rooms:
        each.host.start(replace(PRESETS["Pick a number below 10"], seconds=30))
    later, keep_time = time.time() + 31, room.registry._keep_time
    monkeypatch.setattr(time, "time", lambda: later)

    def fail_in_the_first(ticked):
        if ticked.code == room.code:
            raise RuntimeError("injected")
        keep_time(ticked)

    with monkeypatch.context() as fault:
        fault.setattr(room.registry, "_keep_time", fail_in_the_first)
        room.registry.tick()
        room.registry.tick()
    assert rooms[1].round.status == Status.SEALED
    assert [room.code in record.message for record in caplog.records] == [True]
    room.registry.tick()
    later += 31
    room.registry.tick()
    assert room.round.status == Status.SEALED
