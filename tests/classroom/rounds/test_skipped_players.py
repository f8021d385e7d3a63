"""Going on without some players never shrinks a range that numbers were picked in."""

import json
from collections import Counter
from itertools import product
from random import Random

import pytest

from mechgame.classroom.rooms.human_numbers import human_numbers
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.classroom.rooms.single_device import SingleDeviceRoom
from mechgame.classroom.rounds import runner as runner_module
from mechgame.classroom.rounds.draft_scenario import draft_of
from mechgame.classroom.rounds.round import Status
from mechgame.classroom.rounds.simulated import simulated_answer
from mechgame.classroom.rounds.transcript import verify, write_transcript
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.samples import sample
from mechgame.web.codes import hashed

DEVICE = hashed("laptop")


def runner_of(device):
    with device.room() as room:
        return room.runner


def go_on(device):
    device.go_on(runner_of(device).round.stage)


def play(device, seat, **answer):
    device.play_seat(runner_of(device).round.step_id, seat, answer, rolled=False)


def holds(round_):
    return verify(json.loads(write_transcript(round_))).holds


def three_of_four_vote(registry, numbers):
    scenario = sample("random-dictator")
    device = SingleDeviceRoom(registry, DEVICE, "random-dictator")
    device.start_passing(draft_of({**scenario, "players": scenario["players"][:4]}))
    for seat, number in enumerate(numbers):
        play(device, seat, ranking=[seat], numbers=[str(number)])
    return device


def test_the_voters_keep_their_votes_and_pick_again_with_equal_chances(room):
    options, winners = sample("random-dictator")["options"], Counter()
    for first in range(3):
        device = three_of_four_vote(room.registry, [1, 3, 0])
        go_on(device)
        assert [ask.ranges for ask in runner_of(device).asks.values()] == [(3,)] * 3
        for seat, number in enumerate([first, 2, 2]):
            play(device, seat, numbers=[str(number)])
        go_on(device)
        runner = runner_of(device)
        assert holds(runner.round)
        assert runner.tables[0].scenario.outcome["winner"] == options[(first + 4) % 3]
        winners[runner.tables[0].scenario.outcome["dictator"]] += 1
    assert list(winners.values()) == [1, 1, 1]


def test_the_state_machine_itself_cannot_finish_such_a_round(room):
    device = three_of_four_vote(room.registry, [1, 3, 0])
    device.host.advance(runner_of(device).round.stage)
    assert runner_of(device).round.status == Status.CANCELLED


@pytest.mark.parametrize("key", MECHANISMS)
def test_whoever_is_skipped_every_number_keeps_its_range(room, key):
    device, random = SingleDeviceRoom(room.registry, DEVICE, key), Random(0)
    draft = draft_of(sample(key))
    for skips in product([False, True], repeat=2):
        device.start_passing(draft)
        asked, skipped = {}, [p.name for p, s in zip(draft.players, skips, strict=False) if s]
        while (runner := runner_of(device)).round.running:
            stage = runner.round.stage
            for seat in runner.awaited():
                if (name := runner.round.names[seat]) not in skipped:
                    asked[name] = runner.asks[seat].ranges
                    play(device, seat, **simulated_answer("uniform", runner.asks[seat], random))
            device.go_on(stage)
        mechanism = runner.tables[0].scenario.mechanism
        final = dict(zip(mechanism.names, mechanism.game_set.ranges, strict=True))
        assert all(final[name] == ranges for name, ranges in asked.items() if ranges)
        assert holds(runner.round)


def as_released(registry, monkeypatch, numbers, presses):
    """The device after a restart, with a round that went on as earlier versions let it."""
    device = three_of_four_vote(registry, numbers)
    with monkeypatch.context() as earlier:
        earlier.setattr(runner_module, "range_shrinks", lambda round_: False)
        for _ in range(presses):
            device.host.advance(runner_of(device).round.stage)
    return SingleDeviceRoom(RoomRegistry(registry.store.database), DEVICE, device.page)


@pytest.mark.parametrize("numbers", [[1, 3, 0], [1, 2, 2]], ids=["stuck", "in range"])
def test_a_stored_round_whose_range_shrank_opens(room, monkeypatch, numbers):
    device = as_released(room.registry, monkeypatch, numbers, presses=2)
    runner = runner_of(device)
    assert runner.tables[0].scenario.residues == (sum(numbers) % 3,)
    assert holds(runner.round)
    draws = human_numbers(device.registry, DEVICE).draws
    assert [tuple(draw)[1:3] for draw in draws] == [(number, 4) for number in numbers]


def test_one_that_was_stored_before_its_reveal_is_played_again(room, monkeypatch):
    device = as_released(room.registry, monkeypatch, [1, 3, 0], presses=1)
    go_on(device)
    assert [ask.ranges for ask in runner_of(device).asks.values()] == [(3,)] * 3
