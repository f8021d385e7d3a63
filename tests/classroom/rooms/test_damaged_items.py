"""One stored item that cannot be read leaves every other one usable, and is said to be missing."""

import json

import pytest

from mechgame.classroom.experiment.experimenter import (
    Experimenter,
    MoveBatch,
    play_moves,
    take_part,
)
from mechgame.classroom.exports.archive import Archive
from mechgame.classroom.exports.export import room_sheets
from mechgame.classroom.exports.report import room_report
from mechgame.classroom.rooms.human_numbers import clear_device, human_numbers
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.classroom.rooms.single_device import SingleDeviceRoom
from mechgame.classroom.rounds.draft_scenario import draft_of
from mechgame.classroom.rounds.transcript import verify, write_transcript
from mechgame.experiments.design import Condition, Design, MoveSet
from mechgame.mechanisms.samples import sample
from mechgame.web.codes import hashed
from mechgame.web.database.damage import DamagedError

PRESET = "Pick a number below 10"
DEVICE = hashed("laptop")
ROUND_DAMAGE = {
    "cut short": "UPDATE rounds SET setup = substr(setup, 1, 30) WHERE id = ?",
    "unknown mechanism": "UPDATE rounds SET setup = replace(setup, 'modular', 'x') WHERE id = ?",
    "no steps": "UPDATE rounds SET steps = '[]' WHERE id = ?",
    "wrong type": "UPDATE plays SET value = '7' WHERE round = ?",
    "out of range": """UPDATE plays SET value = '{"numbers": ["77"]}' WHERE round = ?""",
}


def damage(room, sql, *values):
    room.registry.store.database.query(sql, *values)
    room.forget()


def play_round(room):
    room.start(PRESET)
    return room.finish()


@pytest.mark.parametrize("bad", [1, 2], ids=["earlier", "latest"])
@pytest.mark.parametrize("sql", ROUND_DAMAGE.values(), ids=ROUND_DAMAGE)
def test_a_room_goes_on_without_a_damaged_round(room, sql, bad):
    rounds = [play_round(room), play_round(room)]
    damage(room, sql, rounds[bad - 1].id)
    assert verify(json.loads(write_transcript(play_round(room)))).holds
    assert [listing.number for listing in room.host.finished()] == [3 - bad, 3]
    numbers = human_numbers(room.registry, room.host.device, room.code)
    assert (len(numbers.draws), numbers.damaged) == (8, 1)
    [cautions] = [s for s in room_sheets(Archive(room.host)) if s.title == "Cautions"]
    assert [row[0] for row in cautions.rows if "damaged" in row[1]] == [bad]


def test_a_round_that_was_damaged_while_it_ran_is_on_the_record_as_cancelled(room):
    room.start(PRESET)
    room.play(0, numbers=["4"])
    damage(room, ROUND_DAMAGE["cut short"], room.round.id)
    stored = room.host.finished_round(play_round(room).id)
    audit = verify(json.loads(write_transcript(stored)))
    assert audit.holds and audit.cautions
    assert [(e.kind, e.round, e.plays) for e in stored.events] == [("cancelled", 1, 1)]


@pytest.mark.parametrize(
    "sql",
    [
        "UPDATE experiments SET design = '{' WHERE id = ?",
        "UPDATE moves SET source = 'x' WHERE experiment = ?",
    ],
    ids=["design", "moves"],
)
def test_the_report_and_the_next_experiment_outlast_damage(room, sql):
    def experiment():
        Experimenter(room.host).start(Design((Condition.SOLO,), MoveSet.HANDS, 10))
        id_ = room.state.experiment.id
        take_part(room.guests[0], id_)
        play_moves(room.guests[0], MoveBatch(id_, Condition.SOLO, 0, [[1, 200, None, None]]))
        Experimenter(room.host).end(id_)
        return id_

    damage(room, ROUND_DAMAGE["cut short"], play_round(room).id)
    experiment()
    damage(room, sql, experiment())
    experiment()
    assert [kept.number for kept in Archive(room.host).experiments()] == [1, 3]
    report = room_report(Archive(room.host))
    assert "Round 1 is left out" in report and "Experiment 3" in report


def played_pages(registry):
    pages = [SingleDeviceRoom(registry, DEVICE, key) for key in ("modular-game", "random-dictator")]
    for page in pages:
        page.play_file(sample(page.page), (), human=True)
        page.save(draft_of(sample(page.page)))
    return pages


@pytest.mark.parametrize("draft", ["{", '{"players": 3}'])
def test_a_damaged_table_gives_way_and_keeps_its_rounds(registry, draft):
    page = played_pages(registry)[0]
    registry.store.database.query("UPDATE rooms SET draft = ?", draft)
    with SingleDeviceRoom(RoomRegistry(registry.store.database), DEVICE, page.page).room() as room:
        assert (room.draft, room.round.number) == (None, 1)


def test_a_damaged_room_says_so_spares_the_others_and_can_be_deleted(registry):
    bad, good = played_pages(registry)
    registry.store.database.query("UPDATE rooms SET hidden = '[' WHERE code = ?", bad.host.code)
    registry = RoomRegistry(registry.store.database)
    with pytest.raises(DamagedError, match="This room is damaged"), registry.room(bad.host.code):
        pass
    numbers = human_numbers(registry, DEVICE)
    assert (len(numbers.draws), numbers.damaged) == (len(sample(good.page)["players"]), 1)
    clear_device(registry, DEVICE)
    assert registry.store.list_rooms(DEVICE, personal=True) == []
