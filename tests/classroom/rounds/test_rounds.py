import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

import mechgame
from mechgame.classroom.rooms.signals import Audience
from mechgame.classroom.rounds.from_draft import play_scenario
from mechgame.classroom.rounds.presets import PRESETS
from mechgame.classroom.rounds.round import Status, StepKind
from mechgame.classroom.rounds.runner import LatePlayError
from mechgame.mechanisms.samples import sample
from mechgame.values.errors import InputError
from mechgame.values.origins import Origin, Role
from tests.classroom.classroom import Classroom

BELOW_TEN = "Pick a number below 10"


@pytest.mark.parametrize(
    ("preset", "steps"),
    [
        ("Vote on lunch", "report numbers"),
        ("Share out essay topics", "report numbers"),
        ("Choose a school", "numbers report"),
        ("Knock out films, turn by turn", "numbers turn turn turn turn"),
        ("Split the chores", "task task task"),
    ],
)
def test_the_steps_follow_the_method(room, preset, steps):
    room.start(preset)
    assert [step.kind for step in room.finish().steps] == steps.split()


@pytest.mark.parametrize("preset", PRESETS)
def test_a_round_survives_restarts_and_absentees_and_agrees_with_the_engine(room, preset):
    room.start(preset)
    room.restart()
    room.finish(absent=[1])
    before = [table.scenario.outcome for table in room.state.runner.tables]
    room.restart()
    assert [mechgame.run(table.data)["outcome"] for table in room.state.runner.tables] == before
    assert room.round.status == Status.FINISHED


def test_only_voters_hold_seats(room):
    room.start("Vote on lunch")
    room.play(0, ranking=[0])
    room.play(3, ranking=[2])
    room.advance()
    with pytest.raises(InputError, match="nothing for you to play"):
        room.play(1, numbers=["0"])
    with pytest.raises(InputError, match="2 is not between 0 and 1"):
        room.play(0, numbers=["2"])
    room.play(0, numbers=["1"])
    room.finish(absent=range(4))
    assert room.scenario.outcome == {"dictator": "Dev", "winner": "Tacos"}
    assert room.state.runner.tables[0].marks == ["", "missing"]


def test_the_odd_one_out_gets_a_simulated_partner(registry):
    room = Classroom(registry, "ABC")
    room.start("Split the chores")
    assert [seat.role for seat in room.finish().seats] == [Role.HUMAN] * 3 + [Role.SIMULATED]
    assert room.state.runner.tables[1].marks == ["", "simulated"]


def test_a_missed_turn_removes_the_last_candidate_listed(room):
    room.start("Knock out films, turn by turn")
    assert room.finish(absent=range(4)).steps[-1].kind == StepKind.TURN
    assert room.scenario.outcome["winner"] == "Comedy"


def test_two_taps_count_once_and_a_late_play_never_reaches_the_next_round(room):
    room.start(BELOW_TEN)
    old = room.round.step_id
    assert room.play(0, numbers=["3"]) == room.play(0, numbers=["8"])
    room.advance()
    with pytest.raises(LatePlayError):
        room.play(1, numbers=["1"])
    room.advance()
    assert room.scenario.residues == (3,)
    room.start(BELOW_TEN)
    with pytest.raises(LatePlayError):
        room.guests[1].play(old, {"numbers": ["1"]})
    assert room.round.steps[0].plays == {}


def test_a_double_click_closes_a_step_without_revealing_it(room):
    room.start(BELOW_TEN)
    stage = room.round.stage
    room.host.advance(stage)
    room.host.advance(stage)
    assert room.round.status == Status.SEALED


def test_latecomers_join_the_next_round(room):
    room.start("Pick one of us")
    late = room.device("late")
    late.join("Eve")
    with pytest.raises(LatePlayError):
        late.play(room.round.step_id, {"numbers": ["0"]})
    assert len(room.finish().seats) == 4
    room.start("Pick one of us")
    assert room.round.names[-1] == "Eve"


def test_a_timer_closes_the_step_even_across_a_restart(room, monkeypatch):
    room.host.start(replace(PRESETS[BELOW_TEN], seconds=30))
    room.restart()
    room.play(0, numbers=["4"])
    room.registry.tick()
    assert room.round.status == Status.OPEN
    later = time.time() + 31
    monkeypatch.setattr(time, "time", lambda: later)
    with pytest.raises(LatePlayError):
        room.play(1, numbers=["4"])
    room.registry.tick()
    assert room.round.status == Status.SEALED


def test_removing_the_last_missing_player_closes_the_step(room):
    room.start(BELOW_TEN)
    for seat in range(3):
        room.play(seat, numbers=["1"])
    room.host.remove(3)
    assert room.round.status == Status.SEALED


def test_a_play_wakes_the_host_and_not_the_phones(room):
    room.start(BELOW_TEN)

    def versions():
        return [
            room.registry.signals.watch(room.code, audience)["version"] for audience in Audience
        ]

    host, phones = versions()
    room.play(0, numbers=["1"])
    assert versions() == [host + 1, phones]


@pytest.mark.parametrize("close_after", [0, 10, 25, 45])
def test_a_close_racing_fifty_submissions_counts_exactly_those_acknowledged(registry, close_after):
    room = Classroom(registry, [f"P{seat}" for seat in range(50)])
    room.start("Pick one of us")
    step, stage = room.round.step_id, room.round.stage
    together, progress = threading.Barrier(51), threading.Semaphore(0)

    def submit(seat):
        together.wait()
        try:
            return room.guests[seat].play(step, {"numbers": [str(seat)]})
        except LatePlayError:
            return None
        finally:
            progress.release()

    with ThreadPoolExecutor(50) as pool:
        attempts = pool.map(submit, range(50))
        together.wait()
        for _ in range(close_after):
            progress.acquire()
        room.host.advance(stage)
        acknowledged = {seat: play for seat, play in enumerate(attempts) if play}
    room.restart()
    room.advance()
    stored = room.round.steps[0].plays
    assert {s: play for s, play in stored.items() if play.origin != Origin.MISSING} == acknowledged
    assert (len(stored), room.scenario.residues) == (50, (sum(acknowledged) % 50,))


@pytest.mark.parametrize("key", sorted({setup.mechanism for setup in PRESETS.values()}))
def test_a_file_played_as_a_round_gives_the_engines_outcome(key):
    scenario = sample(key)
    del scenario["players"][-1]["numbers"]
    [table] = play_scenario(scenario, ["Ana"], 1).tables
    expected = mechgame.run(scenario)
    assert table.scenario.summary() == {name: expected[name] for name in table.scenario.summary()}
    assert Origin.HUMAN not in {
        origin for player_origins in table.origins for origin in player_origins
    }
    assert Origin.HUMAN in play_scenario(scenario, [], 1, human=True).tables[0].origins[0]
