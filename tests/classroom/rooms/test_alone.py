"""A visitor's series against simulated learners."""

import json
from random import Random
from types import SimpleNamespace

import pytest
from streamlit.testing.v1 import AppTest

from mechgame.classroom.debrief import debrief_for_player
from mechgame.classroom.phone.alone_screen import alone_screen, last_result
from mechgame.classroom.rooms import registry as registry_module
from mechgame.classroom.rooms.alone import VISITOR, AloneSeries
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.classroom.rounds import simulated
from mechgame.classroom.rounds.revealed import revealed_scenarios
from mechgame.classroom.series.points_chart import points_frame
from mechgame.mechanisms import MECHANISMS
from mechgame.pictures.scene import Scene
from mechgame.randomness.how_random.scene_numbers import numbers_in
from mechgame.ui.domains import alone as alone_page


def screen_of(alone):
    with alone.device_room.room() as room:
        return alone_screen(room, room.series)


def series_of(alone):
    with alone.device_room.room() as room:
        return room.series


def play_step(alone, habit="fixed:1"):
    runner, seat = series_of(alone).runner_of(VISITOR)
    play = screen_of(alone)["step"], simulated.simulated_answer(habit, runner.asks[seat])
    alone.play(*play)
    return play


def started(registry, key):
    alone = AloneSeries(registry, "laptop", key)
    alone.start()
    return alone


@pytest.mark.parametrize("key", MECHANISMS)
def test_every_mechanism_is_played_to_its_debrief_and_again(registry, key):
    alone = started(registry, key)
    series = series_of(alone)
    while "question" in screen_of(alone):
        assert series.runner_of(VISITOR)[0].round.deadline is None
        play_step(alone)
    played = alone.device_room.host.played_activity(series.id)
    assert len(played.rounds) == alone.activity.rounds >= 4
    assert {seat.habit for round_ in played.rounds for seat in round_.seats} == {"", "learner"}
    yours = points_frame(played, VISITOR).query("player == 'You'")
    assert list(yours["round"]) == list(range(len(played.rounds) + 1))
    assert yours["total"].iloc[-1] == float(series.totals[VISITOR])
    scenes = (Scene.of(revealed_scenarios(round_)[0]) for round_ in played.rounds)
    numbers = numbers_in(scenes, played.id)
    assert {(draw.player, draw.value) for draw in numbers.draws} == {("Visitor", 1)}
    assert "Your " in debrief_for_player(played, VISITOR)
    assert screen_of(alone)["start"] == "Play again"
    alone.start()
    assert "Round 1 of" in screen_of(alone)["html"] and series_of(alone).totals == {}


def test_a_second_press_and_a_restart_change_nothing(registry):
    alone = started(registry, "modular-game")
    first = screen_of(alone)
    alone.start()
    assert screen_of(alone) == first
    play = play_step(alone)
    second = screen_of(alone)
    alone.play(*play)
    assert "Round 2 of" in second["html"] and screen_of(alone) == second
    restarted = AloneSeries(RoomRegistry(registry.store.database), "laptop", "modular-game")
    assert screen_of(restarted) == second


def test_the_learner_beats_a_visitor_who_always_picks_the_same(registry, monkeypatch):
    monkeypatch.setattr(simulated._RANDOM, "getrandbits", Random(0).getrandbits)
    alone, won = AloneSeries(registry, "laptop", "modular-game"), 0
    for _ in range(4):
        alone.start()
        while "question" in screen_of(alone):
            play_step(alone)
        won += series_of(alone).totals[VISITOR]
    assert won <= 13  # A blind opponent would leave the visitor 20 of the 40.


@pytest.mark.parametrize("key", MECHANISMS)
def test_the_screen_is_the_same_whatever_the_others_were_dealt(registry, key):
    alone = started(registry, key)
    with alone.device_room.room() as room:
        runner, seat = room.series.runner_of(VISITOR)
        before = json.dumps(alone_screen(room, room.series))
        truths = runner.round.truths
        runner.round.truths = [truths[seat]] * len(truths)
        room.hide(set(), False)  # This forgets what was drawn.
        assert json.dumps(alone_screen(room, room.series)) == before
        assert last_result(room, room.series) is None


def test_an_abandoned_series_writes_nothing_and_leaves_memory(registry, monkeypatch):
    alone = started(registry, "modular-game")
    series = series_of(alone)
    monkeypatch.setattr(registry_module, "NOTED_SECONDS", 0)
    monkeypatch.setattr(registry_module, "IDLE_SECONDS", -1)
    ticked = series.ticked
    registry.tick()
    assert series.ticked == ticked
    assert series_of(alone) is not series and series_of(alone).id == series.id


def test_looking_at_the_invitation_stores_nothing(registry, monkeypatch):
    def page():
        from mechgame.ui.domains.alone import play_alone

        play_alone("random-dictator")

    screens = []
    monkeypatch.setattr(alone_page, "services", lambda: SimpleNamespace(registry=registry))
    monkeypatch.setattr(alone_page, "mount", lambda view, screen, *_: screens.append(screen))
    assert not AppTest.from_function(page, default_timeout=60).run().exception
    assert [screen["start"] for screen in screens] == ["Deal my values"]
    assert registry.store.count_rooms(personal=True) == 0
