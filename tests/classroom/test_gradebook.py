"""What a host takes away after playing for points: the gradebook, the tidy table and the report."""

import csv
import io
import json
import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from operator import attrgetter
from pathlib import Path
from random import Random

import openpyxl
import pytest

from mechgame.classroom.activities.ready import FOR_POINTS, READY
from mechgame.classroom.exports.archive import Archive
from mechgame.classroom.exports.export import room_sheets
from mechgame.classroom.exports.gradebook import gradebook_sheets
from mechgame.classroom.exports.report import room_report
from mechgame.classroom.exports.research_table import COLUMNS, research_sheets
from mechgame.classroom.rooms.human_numbers import human_numbers
from mechgame.classroom.rooms.students import add_students
from mechgame.classroom.rounds.deals import Deal
from mechgame.classroom.rounds.revealed import revealed_scenarios
from mechgame.classroom.rounds.simulated import simulated_answer
from mechgame.classroom.rounds.transcript import write_transcript
from mechgame.files.reading.roster import Student
from mechgame.files.reading.sequences import read_sequences
from mechgame.pictures.scene import Scene
from mechgame.pictures.views import view_of
from mechgame.values.origins import Role
from mechgame.web.sheets import to_csv, to_xlsx

EVENS = replace(FOR_POINTS["modular-game"], title="=Pennies", rounds=2)
BOSTON = READY["Boston against deferred acceptance"]


def play_series(room, activity, asleep=(), answer=lambda seat, ask: {}):
    """Play to the end at random, but for what `answer` fixes."""
    random = Random(0)
    room.host.play(activity)
    series = room.state.series
    while series.running:
        played = False
        for member, guest in enumerate(room.guests):
            runner, seat = series.runner_of(member)
            if member not in asleep and runner.round.running and seat in runner.awaited():
                ask = runner.asks[seat]
                given = simulated_answer("uniform", ask, random) | answer(seat, ask)
                guest.play(runner.round.step_id, given)
                played = True
        if not played:
            room.host.hurry_series(series.stage)
    return series


def records(sheets):
    [sheet] = sheets
    return [dict(zip(sheet.header, row, strict=True)) for row in sheet.rows]


def test_the_gradebook_has_every_student_and_nobody_else(room):
    name = room.names[0]
    add_students(room.host, [Student(name, "007", "=a@x.org"), Student("Zed", "008", "z@x.org")])
    room.host.add_players(Role.SIMULATED, 2, "uniform")
    series = play_series(room, EVENS, asleep=[1])
    room.start("Vote on lunch")
    room.finish(absent=[2])
    rows = {row["name"]: row for row in records(gradebook_sheets(Archive(room.host)))}
    assert list(rows) == [*room.names, "Zed"]
    assert [row["rounds played"] for row in rows.values()] == [3, 1, 2, 3, 0]
    assert [rows[n]["points"] for n in room.names] == [series.totals[id_] for id_ in range(4)]
    assert rows[name]["1. =Pennies: points"] == series.totals[0]
    assert list(rows["Zed"].values()) == ["Zed", "008", "z@x.org", "never joined", 0, 0, 0, 0, 0]


def test_ids_stay_text_and_thirds_of_a_point_stay_numbers(room):
    add_students(room.host, [Student(room.names[0], "007", "=a@x.org")])
    play_series(room, replace(EVENS, deal=Deal(({"0": "1/3", "1": "1/3"},))))
    sheets = gradebook_sheets(Archive(room.host))
    cells = openpyxl.load_workbook(io.BytesIO(to_xlsx(*sheets)))["Gradebook"][2]
    assert [(c.value, c.data_type) for c in (cells[1], cells[2], cells[5])] == [
        ("007", "s"),
        ("=a@x.org", "s"),
        (0.6667, "n"),
    ]
    row = next(csv.DictReader(io.StringIO(to_csv(*sheets).decode("utf-8-sig"))))
    assert (row["id"], row["email"], row["points"]) == ("\t007", "'=a@x.org", "0.6667")


def test_ids_and_emails_reach_only_the_gradebook(room):
    add_students(room.host, [Student(name, f"ID-{name}", f"{name}@uni") for name in room.names])
    play_series(room, EVENS)
    archive = Archive(room.host)
    elsewhere = [
        room_report(archive),
        repr([room_sheets(archive), research_sheets(archive), room.state]),
        *(write_transcript(played.round) for played in archive.rounds()),
    ]
    assert not re.search("ID-|@uni", "".join(elsewhere))
    assert "ID-" in repr(gradebook_sheets(archive))


def test_the_tidy_table_tells_a_lie_from_the_truth(room):
    honest, lie = [0, 1, 2], [1, 0, 2]

    def answer(seat, ask):
        if ask.report.field:
            return {"ranking": lie if seat == 0 else honest}
        return {"numbers": ["0"]}

    play_series(room, BOSTON, answer=answer)
    rows = records(research_sheets(Archive(room.host)))
    assert [row["origin"] for row in rows] == ["human"] * 4 + ["carried"] * 4
    assert [row["mechanism"] for row in rows[::4]] == [BOSTON.setup.mechanism, BOSTON.rival]
    for at, row in enumerate(rows):
        truth, lied = json.loads(row["truth"]), at % 4 == 0
        assert row["points"] == int(truth[row["outcome"]])
        assert json.loads(row["report"])[0] == ("Lake" if lied else "Hill")
        assert (row["sincere"], row["number"], row["range"]) == (not lied, 0, 24)
        # Zeros put the first seat first in the order, so its lie gives up Hill for Lake.
        assert row["gain"] == (11 - 16 if lied else 0)


@pytest.mark.parametrize("mechanism", FOR_POINTS)
def test_every_mechanism_exports_the_points_that_the_room_showed(room, mechanism):
    series = play_series(room, replace(FOR_POINTS[mechanism], rounds=2), asleep=[2])
    archive = Archive(room.host)
    rows, totals = records(research_sheets(archive)), Counter()
    for row in rows:
        totals[row["player_id"]] += Fraction(row["points"])
    assert [totals[id_] for id_ in range(4)] == pytest.approx([series.totals[i] for i in range(4)])
    asleep = [row for row in rows if row["player_id"] == 2 and row["origin"] != "carried"]
    assert {(row["report"], row["number"], row["sincere"]) for row in asleep} == {(None,) * 3}
    keys = {(row["round"], row["table"], row["mechanism"], row["player"]) for row in rows}
    assert len(keys) == len(rows)
    assert to_xlsx(*research_sheets(archive), *room_sheets(archive)).startswith(b"PK")


def test_the_rooms_workbook_places_a_series_and_gives_the_lab_its_numbers(room):
    play_series(room, EVENS)
    play_series(room, BOSTON)
    sheets = room_sheets(Archive(room.host))
    places = [
        (row["title"], row["series round"], row["table"], row["rival"])
        for row in records(sheets[:1])
    ]
    assert places == [
        *(("=Pennies", round_, table, False) for round_ in (1, 2) for table in (1, 2)),
        *((BOSTON.title, 1, 1, rival) for rival in (False, True)),
    ]
    typed = human_numbers(room.registry, room.host.device, room.code).draws
    read, by_player = read_sequences(to_xlsx(*sheets)).draws, attrgetter("player")
    assert sorted(read, key=by_player) == sorted(typed, key=by_player) != []


@pytest.mark.parametrize("shows_leaders", [True, False])
def test_the_report_has_titles_and_keeps_to_the_hosts_choices(room, shows_leaders):
    room.host.rename(0, "Rude")
    play_series(room, replace(EVENS, rounds=3))
    room.host.hide_name("Rude")
    room.host.show_leaders(shows_leaders)
    report = room_report(Archive(room.host))
    assert "<h2>1. =Pennies</h2>" in report
    assert "4 players at 2 tables · 3 rounds" in report
    assert ("Most points" in report) == ("Hidden player A" in report) == shows_leaders
    assert "Rude" not in report


def test_a_damaged_series_is_left_out_with_a_word(room):
    play_series(room, EVENS)
    room.start("Vote on lunch")
    room.finish()
    room.registry.store.database.query("UPDATE series_rounds SET setup = '{'")
    archive = Archive(room.host)
    assert "1. Left out" in gradebook_sheets(archive)[0].header[-1]
    assert "Left out" in records(research_sheets(archive))[-1]["note"]
    assert "Round 1 is left out" in room_report(archive)


def test_the_manual_names_every_column():
    manual = (Path(__file__).parents[2] / "docs/reference/files.md").read_text(encoding="utf-8")
    assert [column for column in COLUMNS if f"`{column}`" not in manual] == []


def test_the_wall_names_no_voter_even_before_the_values_are_revealed(room):
    room.host.play(replace(FOR_POINTS["random-dictator"], rounds=1, table_size=None))
    for seat in range(4):
        room.play(seat, ranking=[0])
    room.advance()
    [table] = revealed_scenarios(room.round)
    [votes] = view_of(Scene.of(table)).interim()
    assert "4 of 4" in votes.picture
    assert not any(name in votes.picture for name in room.names)
