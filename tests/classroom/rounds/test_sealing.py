"""Rounds that are sealed on the phones."""

import json

import pytest

from mechgame.classroom.phone.screens import watched_screen
from mechgame.classroom.rounds.presets import PRESETS
from mechgame.classroom.rounds.round import Status
from mechgame.classroom.rounds.runner import LatePlayError
from mechgame.classroom.rounds.transcript import verify, write_transcript
from mechgame.values.errors import InputError
from mechgame.values.origins import Origin, Role


@pytest.fixture
def room(room):
    room.host.seal_on_phones(True)
    return room


def audit(room):
    found = verify(json.loads(write_transcript(room.round)))
    assert found.holds
    return found


def test_every_mechanism_can_be_sealed_on_the_phones(room):
    for preset in PRESETS:
        room.start(preset)
        room.finish()
        assert (audit(room).round.sealing, audit(room).cautions) == ("phones", [])


def test_a_step_is_opened_only_after_its_close_and_then_stays_closed(room):
    room.host.add_players(Role.SIMULATED, 1, "uniform")
    room.start("Pick a number below 10")
    step = room.round.step_id
    assert list(room.round.steps[0].plays) == [4]
    with pytest.raises(InputError, match="sealed on the phones"):
        room.guests[0].play(step, {"numbers": ["7"]})
    for seat in (0, 1):
        room.play(seat, numbers=["7"])
    with pytest.raises(InputError, match="only once its step has closed"):
        room.guests[0].open(step, room.kept[0])
    room.advance()
    fingerprint = room.round.fingerprint
    room.guests[2].open(step, room.kept[1])
    room.open(0)
    room.restart()
    room.host.set_timer(room.round.stage, 60)
    with pytest.raises(LatePlayError):
        room.play(2, numbers=["1"])
    assert (room.round.status, room.state.runner.awaited()) == (Status.OPENING, [1])

    room.host.remove(1)  # which must not silence a play
    assert watched_screen(room.guests[1])["witness"]["unopened"] == 0
    room.open(1)
    room.advance()
    plays = audit(room).round.steps[0].plays
    assert [plays[seat].value for seat in range(3)] == [{"numbers": ["7"]}] * 2 + [{}]
    assert room.round.fingerprint == fingerprint


@pytest.mark.parametrize(
    ("sealed", "opened"),
    [
        ({}, None),
        ({}, {"value": {"numbers": ["8"]}}),
        ({}, {"value": "\ud800", "salt": None}),
        ({}, {"origin": "rolled"}),
        ({}, {"origin": ["human"]}),
        ({"value": {"numbers": ["10"]}}, {}),
        ({"value": {"numbers": ["07"]}}, {}),
        ({"value": {}}, {}),
        ({"origin": "simulated"}, {}),
    ],
)
def test_a_play_that_is_not_properly_opened_is_missing_with_a_caution(room, sealed, opened):
    room.start("Pick a number below 10")
    room.commit(0, **{"value": {"numbers": ["7"]}, **sealed})
    for seat in (1, 2, 3):
        room.play(seat, numbers=["1"])
    honest = room.kept[0]
    if opened is None:
        for seat in (1, 2, 3):
            room.open(seat)
        room.advance()
    else:
        room.open(0, **opened)
        room.restart()
    room.guests[0].open(room.round.step_id, honest)
    room.finish()
    assert (room.round.steps[0].plays[0].origin, room.scenario.residues) == (Origin.MISSING, (3,))
    assert "“Ana”" in audit(room).cautions[-1] and "last can choose" in audit(room).cautions[-1]


def test_a_cancellation_after_an_opening_says_so(room):
    room.start("Pick a number below 10")
    room.play(0, numbers=["7"])
    room.advance()
    room.open(0)
    room.host.cancel(room.round.stage)
    room.start("Pick a number below 10")
    room.finish()
    assert audit(room).cautions[0].endswith("In it, some had been opened.")
