"""A released room's history runs on into rounds that keep a record."""

import json
from contextlib import closing

import pytest

from mechgame.classroom.phone.screens import watched_screen
from mechgame.classroom.rooms.guests import Guest
from mechgame.classroom.rooms.hosts import Host
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.classroom.rounds.presets import PRESETS
from mechgame.classroom.rounds.transcript import verify, write_transcript
from mechgame.web.codes import hashed
from mechgame.web.database.database import Database


@pytest.mark.parametrize("cancelled", [False, True])
def test_the_next_round_follows_from_the_released_ones(
    expected, data_folder, transcript_version, cancelled
):
    def finish():
        with host.room() as room:
            round_ = room.runner.round
        while round_.running:
            host.advance(round_.stage)
        return round_

    def audit(round_id):
        return verify(json.loads(write_transcript(host.finished_round(round_id))))

    with closing(Database(data_folder)) as database:
        host = Host(RoomRegistry(database), expected["room"], hashed(expected["host_cookie"]))
        first = hashed(next(iter(expected["player_cookies"].values())))
        screen = watched_screen(Guest(host.registry, host.code, first))
        assert "You played number 7" in screen["html"]
        host.rename(0, "Renamed")
        if cancelled:
            with host.room() as room:
                host.cancel(room.runner.round.stage)
        finish()
        earlier = audit(host.finished()[-1].id)
        host.start(PRESETS["Pick one of us"])
        later = audit(finish().id).with_evidence(None, None, earlier)
    assert (earlier.round.version, earlier.holds, later.holds) == (transcript_version, True, True)
    if transcript_version == 1:
        assert earlier.cautions == []
    events = [*earlier.round.events, *later.round.events]
    assert "Renamed" in [event.new_name for event in events]
    assert later.cautions[0].startswith("This is the") == cancelled
