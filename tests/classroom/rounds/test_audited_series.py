"""What a room's own series and rounds for points give away, and their audit."""

import json
from dataclasses import replace
from random import Random

import pytest

from mechgame.classroom.activities.activity import Activity
from mechgame.classroom.activities.ready import READY
from mechgame.classroom.phone.screens import watched_screen
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.classroom.rounds.deals import Deal
from mechgame.classroom.rounds.setup import Setup
from mechgame.classroom.rounds.simulated import simulated_answer
from mechgame.classroom.rounds.transcript import verify
from mechgame.classroom.rounds.transcript_set import verify_set, write_transcripts
from mechgame.classroom.wall.stage_screen import stage_screen
from mechgame.web.database.database import Database
from tests.classroom.classroom import Classroom
from tests.classroom.rounds.dealt_rounds import NAMES, PLACES, written


@pytest.fixture
def room(tmp_path):
    registry = RoomRegistry(Database(tmp_path))
    yield Classroom(registry, NAMES[:5])
    registry.store.database.close()


def play_series(room, activity):
    random = Random(0)
    room.host.play(activity)
    series = room.state.series
    while series.running:
        for table in list(series.playing.values()):
            step_id = table.round.step_id
            for seat, ask in [(seat, table.asks[seat]) for seat in table.awaited()]:
                guest = room.guests[NAMES.index(table.round.names[seat])]
                guest.play(step_id, simulated_answer("uniform", ask, random))
        if series.pausing:
            room.host.hurry_series(series.stage)
    return series


@pytest.mark.parametrize("title", [t for t, a in READY.items() if a.is_series and a.deal])
def test_a_ready_series_holds_with_its_totals_and_so_does_the_next_round(room, title):
    series = play_series(room, replace(READY[title], rounds=2))
    audit = verify_set(json.loads(write_transcripts(room.host.played_activity(series.id).rounds)))
    assert [finding for finding in audit.findings if not finding.holds] == []
    assert [caution for caution in audit.cautions if "priority" not in caution] == []
    for member, total in series.totals.items():
        assert f"“{room.state.members[member].name}” earned {total} in all." in audit.total_lines
    room.start("Pick one of us")
    assert verify(written(room.finish())).holds


def test_a_hand_reaches_no_other_screen_before_the_end(room):
    values = [731_000_000_001 + seat for seat in range(5)]
    deal = Deal(tuple({"Hill": value} for value in values))
    room.host.play(Activity("Secret", Setup("random-priority", PLACES), deal=deal))
    forms = [(str(value), f"{value:,}") for value in values]
    while room.round.running:
        screens = [repr(watched_screen(guest)) for guest in room.guests]
        for at, screen in enumerate([*screens, repr(stage_screen(room.state, "http://x", 40))]):
            seen = {seat for seat, both in enumerate(forms) if any(f in screen for f in both)}
            assert seen == {at} - {5}
            assert room.round.seed not in screen
        room.advance()
