"""A series runs by itself, keeps its record and its points, and outlasts a restart."""

import gc
import json
import secrets
import time
from collections import Counter
from dataclasses import replace
from random import Random

import pytest

from mechgame.classroom.activities.activity import Activity
from mechgame.classroom.activities.ready import READY
from mechgame.classroom.rooms.guests import Guest
from mechgame.classroom.rooms.hosts import round_for
from mechgame.classroom.rooms.human_numbers import human_numbers, watched_numbers
from mechgame.classroom.rooms.signals import Audience
from mechgame.classroom.rooms.single_device import SingleDeviceRoom
from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.asks import flows, read_answer
from mechgame.classroom.rounds.deals import Deal
from mechgame.classroom.rounds.events import EventKind
from mechgame.classroom.rounds.round import Round, Sealing, Status
from mechgame.classroom.rounds.setup import Setup
from mechgame.classroom.rounds.simulated import simulated_answer
from mechgame.classroom.rounds.transcript import verify, write_transcript
from mechgame.classroom.series import series as series_module
from mechgame.mechanisms import MECHANISMS
from mechgame.values.errors import InputError
from mechgame.values.origins import Role
from mechgame.web.database.damage import DamagedError
from tests.classroom.classroom import Classroom

GAME = Setup("modular-game", extra={"modulus": 2})
PENNIES = Activity("Pennies", GAME, deal=Deal(({"0": 1}, {"1": 1})), rounds=3, table_size=2)
SERIES = {title: activity for title, activity in READY.items() if activity.is_series}


@pytest.fixture
def clock(monkeypatch):
    now = [time.time()]
    monkeypatch.setattr(time, "time", lambda: now[0])
    return now


@pytest.fixture(autouse=True)
def _without_syncs(registry):
    registry.store.database.query("PRAGMA synchronous = OFF")


def run_for(room, clock, seconds):
    for _ in range(round(2 * seconds)):
        clock[0] += 0.5
        room.registry.tick()


def play(room, member, number=None, random=Random(0)):  # noqa: B008
    """Do what the member's phone would do now, if anything."""
    runner, seat = room.state.series.runner_of(member) or (None, None)
    if not (runner and runner.awaits(seat)):
        return
    round_, guest = runner.round, room.guests[member]
    if round_.status == Status.OPENING:
        guest.open(round_.step_id, room.kept.pop(member))
        return
    answer = simulated_answer("uniform", runner.asks[seat], random)
    answer = answer if number is None else {"numbers": [str(number)]}
    if round_.sealing == Sealing.SERVER:
        guest.play(round_.step_id, answer)
        return
    value, salt = read_answer(runner.asks[seat], answer), secrets.token_hex(16)
    room.kept[member] = {"origin": "human", "value": value, "salt": salt}
    step = len(round_.steps) - 1
    guest.commit(round_.step_id, receipts.receipt(round_.id, step, seat, "human", value, salt))


def hurry(room):
    room.host.hurry_series(room.state.series.stage)


def finish(room, asleep=(), between=lambda: None):
    while room.state.series.running:
        between()
        for member in 2 * [m for m in range(len(room.guests)) if m not in asleep]:
            play(room, member)
        series = room.state.series
        if series.pausing or any(room.state.is_playing(member) for member in asleep):
            hurry(room)
    return room.host.played_activity(room.state.series.id)


def audit(round_, earlier=None):
    found = verify(json.loads(write_transcript(round_))).with_evidence(None, None, earlier)
    assert found.holds, found.findings
    return found


def test_every_mechanism_has_a_ready_series_to_try_here():
    tried = {key for a in SERIES.values() for key in (a.setup.mechanism, a.rival) if key}
    assert tried == set(MECHANISMS)


@pytest.mark.parametrize("on_phones", [False, True])
@pytest.mark.parametrize("title", SERIES)
def test_every_flow_holds_with_a_sleeper_and_a_restart_at_each_step(room, title, on_phones):
    room.host.seal_on_phones(on_phones)
    ready = SERIES[title]
    for flow in flows(MECHANISMS[ready.setup.mechanism]):
        room.host.play(replace(ready, setup=replace(ready.setup, flow=flow), rounds=2))
        played = finish(room, asleep=[3], between=room.forget)
        legs = {(r.place.round, r.place.rival) for r in played.rounds}
        assert len(legs) == (4 if ready.rival else 2) and not room.state.series.problem
        for round_ in played.rounds:
            audit(round_)


def test_points_and_places_follow_the_parity_of_each_table(room):
    room.host.play(replace(PENNIES, rounds=7, reshuffle=True))
    expected, random = Counter(dict.fromkeys(range(4), 0)), Random(3)
    while room.state.series.running:
        numbers = [random.randrange(2) for _ in range(4)]
        for table in room.state.series.tables:
            members = [seat.member for seat in table.round.seats]
            expected[members[sum(numbers[member] for member in members) % 2]] += 1
        for member, number in enumerate(numbers):
            play(room, member, number)
            before = dict(room.state.series.totals), room.state.series.leaders(10)
            room.forget()
            assert (room.state.series.totals, room.state.series.leaders(10)) == before
        assert room.state.series.totals == expected
        for member, points in expected.items():
            better = sum(other > points for other in expected.values())
            assert room.state.series.place_of(member) == (better + 1, 4)
        hurry(room)
    assert sum(expected.values()) == 14


def test_a_table_has_its_result_at_once_and_wakes_only_its_own_phones(room):
    room.host.play(PENNIES)

    def versions():
        watch = room.registry.signals.watch
        return [watch(room.code, Audience.PLAYERS, member)["version"] for member in range(4)]

    before, table = versions(), room.state.series.tables[0].round
    members = {seat.member for seat in table.seats}
    for member in members:
        assert versions() == before
        play(room, member, 1)
    assert {member for member in range(4) if versions()[member] != before[member]} == members
    assert table.status == Status.FINISHED and room.state.series.progress == (1, 2)
    assert round_for(room.registry, room.code, table.id, room.guests[member].device)[0] is table
    playing = room.state.series.tables[1].round
    with pytest.raises(InputError, match="no such finished round"):
        round_for(room.registry, room.code, playing.id, room.host.device)


def test_a_play_sent_again_in_the_next_round_is_not_played_there(room):
    room.host.play(PENNIES)
    step = room.state.series.runner_of(0)[0].round.step_id
    first = room.guests[0].play(step, {"numbers": ["1"]})
    hurry(room)
    hurry(room)
    assert room.guests[0].play(step, {"numbers": ["1"]}) == first
    runner, seat = room.state.series.runner_of(0)
    assert room.state.series.round_number == 2 and runner.awaits(seat)


@pytest.mark.parametrize("sleeps", [lambda round_: True, lambda round_: round_ % 2])
def test_ten_rounds_take_under_three_minutes_with_a_sleeping_phone(room, clock, sleeps):
    """The clock is simulated, and those who are awake take eight seconds over each number."""
    room.host.play(replace(PENNIES, rounds=10))
    began = opened = clock[0]
    while room.state.series.running:
        series = room.state.series
        if series.pausing:
            opened = clock[0]
        elif clock[0] - opened >= 8:
            for member in range(4 - sleeps(series.round_number)):
                play(room, member)
        run_for(room, clock, 0.5)
    assert clock[0] - began < 180
    played = room.host.played_activity(series.id).rounds
    missed = {r.seats[s].member for r in played for s, p in r.steps[0].plays.items() if p.missed}
    assert len(played) == 20 and missed == {3}


def test_someone_who_missed_a_step_is_waited_for_briefly_until_they_play(room, clock):
    room.host.play(replace(PENNIES, rounds=4))
    waits = []
    for wakes in (False, True, False):
        for member in range(3):
            play(room, member)
        waits.append(room.state.series.runner_of(3)[0].round.deadline - clock[0])
        play(room, 3) if wakes else hurry(room)
        hurry(room)
    assert waits == pytest.approx([30, 10 / 3, 10])


def test_a_phone_that_never_opens_its_play_stalls_nobody(room, clock):
    room.host.seal_on_phones(True)
    room.host.play(replace(PENNIES, rounds=1))
    for member in [0, 1, 2, 3, 0, 1, 2]:
        play(room, member)
    run_for(room, clock, 6)
    assert not room.state.series.running
    round_ = room.state.series.last_of(3)[0].round
    assert [event.kind for event in audit(round_).round.events] == [EventKind.UNOPENED]


def test_time_lost_while_the_server_was_down_is_given_back_each_time(room, clock):
    room.host.play(PENNIES)
    for left in (25, 20, 15):
        run_for(room, clock, 5)
        clock[0] += 500
        room.forget()
        assert room.state.series.tables[0].round.deadline - clock[0] == pytest.approx(left, abs=1)


def test_simulated_players_alone_play_a_round_each_tick(registry, clock):
    room = Classroom(registry, [])
    room.host.add_players(Role.SIMULATED, 5, "learner")
    room.host.play(replace(PENNIES, rounds=10))
    run_for(room, clock, 4.5)
    assert len(room.host.played_activity(room.state.series.id).rounds) == 30


def test_one_device_plays_a_learner_with_no_timer(registry, clock):
    device = SingleDeviceRoom(registry, "d" * 64, "solo")
    with device.room() as room:
        guest = Guest(registry, room.code, device.device)
    guest.join("Me")
    device.host.add_players(Role.SIMULATED, 1, "learner")
    device.host.play(replace(PENNIES, rounds=40))
    while room.series.running:
        runner, _ = room.series.runner_of(0)
        assert runner.round.deadline is None and not runner.round.events
        guest.play(runner.round.step_id, {"numbers": ["1"]})
        device.host.hurry_series(room.series.stage)
    assert room.series.totals[1] >= 28


def test_a_latecomer_joins_at_the_next_round(room):
    room.host.play(PENNIES)
    room.device("late").join("Eve")
    assert room.state.series.runner_of(4) is None
    hurry(room)
    hurry(room)
    runner, seat = room.state.series.runner_of(4)
    assert runner.round.names[seat] == "Eve" and runner.round.names[1 - seat] == "Partner 1"


def hand_over(room):
    room.names[0] = "new"
    room.guests[0] = room.device("phone new")
    room.guests[0].claim("Ana")
    room.host.answer_claim(*room.state.claims[room.guests[0].device], allow=True)


@pytest.mark.parametrize("pausing", [False, True])
@pytest.mark.parametrize("rival", [None, "immediate-acceptance"])
@pytest.mark.parametrize(
    ("kind", "act"),
    [
        (EventKind.REMOVED, lambda room: room.host.remove(0)),
        (EventKind.READMITTED, lambda room: (room.host.remove(0), room.host.readmit(0))),
        (EventKind.RENAMED, lambda room: room.host.rename(0, "Zed")),
        (EventKind.HANDED_OVER, hand_over),
    ],
)
def test_what_a_host_does_to_a_player_stays_on_the_record(room, kind, act, rival, pausing):
    schools = Setup("deferred-acceptance", READY["Choose a school"].setup.options)
    room.host.play(Activity("Schools", schools, rounds=2, table_size=2, rival=rival))
    while pausing and not room.state.series.pausing:
        hurry(room)
    table = room.state.series.runner_of(0)[0].round.id
    act(room)
    room.forget()
    played = finish(room, asleep=[0] * (kind == EventKind.REMOVED))
    for round_ in played.rounds:
        kinds = [event.kind for event in audit(round_).round.events]
        at_once = round_.id == table and not pausing
        assert (kind in kinds) == (at_once or round_.place.round > 1 or round_.place.rival)
    assert room.state.unchained_events() == []
    assert (room.state.series.runner_of(0) is None) == (kind == EventKind.REMOVED)
    room.host.start(GAME)
    while room.round.running:
        room.advance()
    standing = [entry.kind for entry in audit(room.round, audit(played.rounds[-1])).round.standing]
    assert standing == [kind] * (kind in (EventKind.REMOVED, EventKind.HANDED_OVER))


@pytest.mark.parametrize("plays", [0, 1, 4, 5])
def test_ending_early_keeps_what_was_played_and_the_room_chains_on(room, plays):
    room.host.start(GAME)
    earlier = audit(room.finish())
    room.host.start(GAME)
    room.host.cancel(room.round.stage)
    room.host.play(PENNIES)
    looked = room.state.series.stage
    for turn in range(plays):
        if turn == 4:
            hurry(room)
        play(room, turn % 4)
    room.host.end_series(looked)
    room.forget()
    kept = room.host.played_activity(room.state.series.id).rounds
    assert len(kept) == 2 * (plays >= 4) == sum(room.state.series.totals.values())
    assert [listing.number for listing in room.host.played_activities()] == [1, 3][: 1 + bool(kept)]
    audits = [earlier, *(audit(round_, earlier) for round_ in kept)]
    room.host.start(GAME)
    events = audit(room.finish(), audits[-1]).round.events
    assert room.round.number == 4
    assert [(e.round, e.plays) for e in events] == {
        0: [(2, 0), (3, 0)],
        1: [(2, 0), (3, 1)],
        4: [],
        5: [(3, 1)],
    }[plays]


def test_a_double_click_hurries_once(room):
    room.host.play(SERIES["Vote on lunch, for points"])
    for member in range(3):
        play(room, member)
    stage = room.state.series.stage
    room.host.hurry_series(stage)
    after = [table.round.stage for table in room.state.series.tables]
    room.host.hurry_series(stage)
    assert [table.round.stage for table in room.state.series.tables] == after


def test_a_series_ends_by_itself_when_nobody_is_left(room):
    room.host.play(PENNIES)
    room.host.remove(0, 1, 2, 3)
    hurry(room)
    assert not room.state.series.running and "Nobody is left" in room.state.series.problem
    assert room.state.series.leaders(10) == []


def test_a_refused_series_leaves_the_room_as_it_was(room, registry, monkeypatch):
    monkeypatch.setattr(series_module, "MAX_SERIES_SEATS", 10)
    for activity, message in [
        (PENNIES, "at most 2 rounds"),
        (replace(PENNIES, rounds=51), "rounds: 51 is not between 1 and 50"),
        (replace(PENNIES, rounds=2, table_size=7), "table_size: 7"),
    ]:
        with pytest.raises(InputError, match=message):
            room.host.play(activity)
    with pytest.raises(InputError, match="The room is empty"):
        Classroom(registry, []).host.play(PENNIES)
    assert room.state.series is None and room.state.last_number == 0
    room.host.play(replace(PENNIES, rounds=2))
    with pytest.raises(InputError, match="A series is still running"):
        room.host.start(GAME)


@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE series SET setup = '{'",
        "UPDATE series SET state = json_set(state, '$.layout', 7)",
        "UPDATE series SET state = json_set(state, '$.layout', json('[7]'))",
        "UPDATE series_rounds SET steps = '[]'",
        "UPDATE series_rounds SET tally = '[]' WHERE tally IS NOT NULL",
        "UPDATE series_plays SET value = 'x'",
    ],
)
def test_a_damaged_series_fails_alone(room, damage):
    room.host.start(GAME)
    first = room.finish().id
    room.host.play(PENNIES)
    id_ = room.state.series.id
    for member in range(4):
        play(room, member)
    hurry(room)
    room.registry.store.database.query(damage)
    room.forget()
    assert room.state.series is None
    assert len(room.host.played_activity(first).rounds) == 1
    if "steps" in damage or "plays" in damage:
        with pytest.raises(DamagedError, match="Series 2"):
            room.host.played_activity(id_)
    room.host.start(GAME)
    assert [(e.kind, e.round) for e in audit(room.finish()).round.events] == [("cancelled", 2)]


def test_the_lab_has_a_series_numbers_once(room):
    room.host.play(PENNIES)
    played = finish(room)
    numbers, _ = watched_numbers(room.registry, room.host.device, room.code, played.id)
    assert Counter(draw.player for draw in numbers.draws) == dict.fromkeys(room.names, 3)
    schools = Setup("deferred-acceptance", READY["Choose a school"].setup.options)
    room.host.play(Activity("Schools", schools, rival="immediate-acceptance"))
    finish(room)
    assert len(human_numbers(room.registry, room.host.device, room.code).draws) == 12 + 4


def test_only_two_rounds_of_tables_stay_in_memory(room):
    room.host.play(replace(PENNIES, rounds=12))
    id_ = finish(room).id
    gc.collect()
    rounds = [r for r in gc.get_objects() if isinstance(r, Round) and r.place]
    assert 0 < sum(r.place.series == id_ for r in rounds) <= 4
