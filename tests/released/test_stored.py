"""What users stored with a release opens whole."""

import csv
import io
import json
from pathlib import Path

import pytest

import mechgame
from mechgame.classroom.exports.archive import Archive
from mechgame.classroom.rooms.guests import Guest
from mechgame.classroom.rooms.hosts import Host
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.classroom.rounds.transcript import verify, write_transcript
from mechgame.cli import main
from mechgame.experiments.export import draws_sheet
from mechgame.web.codes import hashed
from mechgame.web.database.database import Database
from mechgame.web.sheets import to_csv
from mechgame.whatif.links import decode_link

RELEASED = Path(__file__).parent


@pytest.fixture
def host(expected, data_folder):
    database = Database(data_folder)
    yield Host(RoomRegistry(database), expected["room"], hashed(expected["host_cookie"]))
    database.close()


def rows(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


def test_links_open_their_scenarios(expected):
    for run in expected["runs"]:
        scenario = decode_link(expected["links"][run["name"]].partition("?s=")[2])
        assert mechgame.run(scenario)["outcome"] == run["outcome"]


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_exported_results_run_again(release, expected, suffix, capsys):
    for run in expected["runs"]:
        assert main(["run", str(release / "results" / f"{run['name']}.{suffix}"), "--json"]) == 0
        assert json.loads(capsys.readouterr().out)["outcome"] == run["outcome"]


def test_transcripts_verify(release, expected):
    for round_id in expected["finished_rounds"]:
        assert main(["verify", str(release / "transcripts" / f"{round_id}.json")]) == 0


def test_stored_rounds_keep_their_transcripts(release, expected, host):
    assert [listing.id for listing in host.finished()] == expected["finished_rounds"]
    for round_id in expected["finished_rounds"]:
        released = (release / "transcripts" / f"{round_id}.json").read_text(encoding="utf-8")
        assert json.loads(write_transcript(host.finished_round(round_id))) == json.loads(released)


def test_the_open_round_finishes_with_its_sealed_plays(expected, host, transcript_version):
    with host.room() as room:
        round_ = room.runner.round
    cleo = Guest(host.registry, host.code, hashed(expected["player_cookies"]["Cleo"]))
    cleo.play(round_.step_id, {"numbers": ["1"]})
    while round_.running:
        host.advance(round_.stage)
    transcript = json.loads(write_transcript(host.finished_round(round_.id)))
    played = [play["value"].get("numbers") for play in transcript["steps"][0]["plays"]]
    assert played[:3] == [["7"], ["3"], ["1"]]
    assert transcript["version"] == transcript_version
    assert verify(transcript).holds


def test_the_experiment_keeps_its_moves_and_the_machines_guesses(release, host):
    [experiment] = Archive(host).experiments()
    released = rows((release / "experiment-draws.csv").read_bytes())
    pseudonyms = released[0]["player"].startswith("P0")
    exported = rows(to_csv(draws_sheet(experiment, pseudonyms=pseudonyms)))
    assert [{name: row[name] for name in released[0]} for row in exported] == released


def test_the_experiments_export_is_analysed(release, capsys):
    assert main(["analyse", str(release / "experiment-draws.csv"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["players"]


@pytest.mark.parametrize("release", [RELEASED / "e889db6"])
def test_a_devices_own_round_is_kept(host):
    [listed] = host.registry.store.list_rooms(host.device, personal=True)
    [played] = Archive(Host(host.registry, listed.code, host.device)).rounds()
    assert played.round.settings["mechanism"] == "random-dictator"
    assert verify(json.loads(write_transcript(played.round))).holds
