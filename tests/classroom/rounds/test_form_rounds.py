"""A round played from a form keeps the numbers as typed, beside the plays that it verifies."""

import json

import pytest

from mechgame.classroom.rooms.hosts import played_activity
from mechgame.classroom.rooms.human_numbers import human_numbers
from mechgame.classroom.rooms.single_device import SingleDeviceRoom
from mechgame.classroom.rounds.revealed import revealed_scenarios
from mechgame.classroom.rounds.round import Round
from mechgame.classroom.rounds.transcript import verify, write_transcript
from mechgame.files.reading.numbers import roll_missing
from tests.files.reading.test_form_numbers import form, read


@pytest.mark.parametrize("low", [0, 1])
def test_the_chart_has_the_forms_numbers_and_the_transcript_verifies(registry, low):
    found = read(form(7, 3, 9, "", 5, question="number"), f"{low}-{low + 9}")
    room = SingleDeviceRoom(registry, "laptop", "voting")
    room.play_file(roll_missing(found.scenario, 1), ["P3"], human=True, form=found.form)
    numbers = human_numbers(registry, "laptop")
    assert [(d.value + low, d.range) for d in numbers.draws] == [(n, 10) for n in (7, 3, 9, 5)]
    [round_] = played_activity(registry, room.host.code, numbers.by_round[0].id).rounds
    stored = json.loads(json.dumps(round_.setup_written()))
    assert Round.from_setup(round_.id, 1, stored).form == found.form
    audit = verify(json.loads(write_transcript(round_)))
    played = revealed_scenarios(audit.round)[0].scenario.numbers
    assert audit.holds
    assert [played[seat] for seat in (0, 1, 2, 4)] == [(2,), (3,), (4,), (0,)]
