"""The formats that were first released at 7e52315: studies, their designs, and column maps."""

import json
from contextlib import closing
from pathlib import Path

import pytest

import mechgame
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.cli import main
from mechgame.experiments.studies.store import StudyStore
from mechgame.web.codes import hashed
from mechgame.web.database.database import Database
from tests.experiments.studies.people import Browser
from tests.released.test_stored import rows

pytestmark = pytest.mark.parametrize("release", [Path(__file__).parent / "7e52315"])


def test_a_column_map_reads_its_table(release, expected):
    table, column_map = release / "mapped.csv", release / "map.json"
    scenario = mechgame.load(table, "random-dictator", column_map=column_map)
    assert mechgame.run(scenario)["outcome"] == expected["mapped_outcome"]


def test_a_study_exports_what_it_did(release, expected, data_folder, tmp_path):
    folder, released = tmp_path / "export", release / "study-export"
    assert (
        main(["study", "export", expected["study"], str(folder), "--data", str(data_folder)]) == 0
    )
    for name in ("draws.csv", "participants.csv", "measures.csv", "comparison.csv"):
        # Whoever was halfway has been silent for too long since.
        before = rows((released / name).read_bytes().replace(b"in progress", b"dropped out"))
        after = rows((folder / name).read_bytes())
        assert [{column: row[column] for column in before[0]} for row in after] == before, name
    design = json.loads((released / "design.json").read_bytes())
    assert design.items() <= json.loads((folder / "design.json").read_bytes()).items()


def test_a_released_design_makes_a_study(release, tmp_path, capsys):
    design = release / "study-export" / "design.json"
    assert main(["study", "create", str(design), "--data", str(tmp_path)]) == 0
    assert "/study?code=" in capsys.readouterr().out


def test_a_participant_carries_on_from_halfway(expected, data_folder):
    with closing(Database(data_folder)) as database:
        store, device = StudyStore(database), hashed(expected["participant_cookies"]["halfway"])
        study = store.find(expected["study"])
        browser = Browser(RoomRegistry(database), study, device)
        assert store.person(study.code, "device", device).moves == 5
        browser.finish(lambda _, length: [1] * (length - len(browser.trial["players"][0]["moves"])))
        assert study.moves_left(store.person(study.code, "device", device)) == 0
