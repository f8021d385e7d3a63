"""Phones wait for the projector, and never for one that nobody is stepping."""

from types import SimpleNamespace

import pytest

from mechgame.classroom.phone.screens import phone_screen
from mechgame.classroom.rooms import held_results as held_results
from mechgame.classroom.rooms.held_results import Showing, reveal_id
from mechgame.classroom.rooms.signals import Audience


@pytest.fixture
def clock(monkeypatch):
    now = SimpleNamespace(seconds=1000.0)
    monkeypatch.setattr(held_results, "time", SimpleNamespace(monotonic=lambda: now.seconds))
    return now


def project(room, frame=0, *, device="wall", at_result=False):
    reveal = reveal_id(room.round) if room.state.runner else ""
    with room.registry.releasing(room.state) as state:
        state.hear(device, Showing(reveal, str(frame), at_result), is_hosts=device == "wall")


def phone(room, seat=0):
    return phone_screen(room.state, room.state.members[seat], "")["html"]


def told(room):
    return "mg-verdict" in phone(room)


def reveal(room, preset="Pick a number below 10", numbers="7805"):
    room.start(preset)
    for seat, number in enumerate(numbers):
        room.play(seat, numbers=[number])
    room.advance()


def test_without_a_projector_each_phone_has_its_line_of_the_sum_at_once(room):
    reveal(room, numbers="7806")
    line = "Yours 8 + everyone else's 13 = 21, which leaves 1 modulo 10"
    assert line in phone(room, 1).striptags()
    room.start("Pick a number below 10")
    room.finish(absent=[1])
    assert ["yours counts as 0" in phone(room, seat) for seat in range(2)] == [False, True]


def test_phones_are_woken_with_the_result_when_the_projector_reaches_it(room):
    project(room)
    reveal(room)
    before = room.registry.signals.watch(room.code, Audience.PLAYERS)["version"]
    project(room, 1)
    project(room, 9, device="a student's laptop", at_result=True)
    assert not told(room)
    assert "transcript" not in phone(room)
    project(room, 3, at_result=True)
    project(room, 0)
    assert told(room)
    assert room.registry.signals.watch(room.code, Audience.PLAYERS)["version"] == before + 1


def test_a_place_in_the_order_waits_for_the_projector_too(room):
    project(room, device="lectern")
    reveal(room, "Choose a school")
    assert "put you" not in phone(room)
    project(room, 5, device="lectern", at_result=True)
    assert "put you" in phone(room)


@pytest.mark.parametrize(
    ("frame_at", "patience"),
    [
        (None, held_results.SILENT_SECONDS),
        (lambda second: 0, held_results.IDLE_SECONDS),
        (lambda second: second % 2, held_results.LONGEST_SECONDS),
    ],
    ids=["silent", "left alone", "stepped for ever"],
)
def test_the_wait_is_bounded(room, clock, frame_at, patience):
    project(room)
    reveal(room)
    waited = 0
    while room.state.held_results.held and waited < 2 * patience:
        if frame_at:
            project(room, frame_at(waited))
        waited += 1
        clock.seconds += 1
        room.registry.tick()
    assert patience <= waited <= patience + 1
    assert told(room)


def test_a_reloaded_projector_keeps_the_ending_and_a_closed_one_gives_it_up(room, clock):
    def leave_for(seconds):
        room.state.held_results.part("wall")
        clock.seconds += seconds
        room.registry.tick()
        project(room)

    project(room)
    reveal(room)
    clock.seconds += 3
    leave_for(held_results.SILENT_SECONDS - 1)
    assert not told(room)
    leave_for(held_results.SILENT_SECONDS)
    assert told(room)
    room.state.held_results.part("wall")
    reveal(room)
    assert told(room)


def test_a_restart_ends_the_wait(room):
    project(room)
    reveal(room)
    room.restart()
    project(room)
    assert told(room)
