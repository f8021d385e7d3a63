import json
import random

import pandas as pd
import pytest

import mechgame
from mechgame.cli import main
from mechgame.experiments.studies.dataset import Dataset
from mechgame.experiments.studies.design_file import open_design
from mechgame.experiments.studies.store import StudyStore
from tests.benchmark_commands import run_benchmark
from tests.experiments.studies.people import SMALLEST, Browser


@pytest.fixture
def command(tmp_path, capsys):
    def run(*words, status=0):
        assert main(["study", *map(str, words), "--data", str(tmp_path)]) == status
        return capsys.readouterr()

    return run


def create(command, tmp_path, **changes):
    (tmp_path / "design.json").write_text(json.dumps(SMALLEST | changes))
    printed = command("create", tmp_path / "design.json", "--public-url", "https://example.org/g/")
    address, _, code = printed.out.strip().partition("?code=")
    assert address == "https://example.org/g/study"
    return code


@pytest.mark.parametrize("assignment", ["within", "between"])
def test_the_export_is_whole_and_gives_the_pages_figures(
    registry, command, tmp_path, capsys, assignment
):
    design = {"conditions": ["solo", "stakes"], "assignment": assignment, "practice": 2}
    code = create(command, tmp_path, length=12, seed=5, **design)
    store, chance, made = StudyStore(registry.store.database), random.Random(1), {}
    study = store.find(code)
    for name in [f"person-{number}" for number in range(14)]:

        def choose(condition, length, name=name):
            step = chance.choice([1, 2, 4])
            habit = [step * at % 9 for at in range(length)]
            moves = habit if condition == "solo" else chance.choices(range(9), k=length)
            made[name, condition] = moves  # the real part comes after the practice
            return moves

        Browser(registry, study, name, id=name).act("consent").finish(choose)
    Browser(registry, study, "q", id="quitter").act("consent").play([1])
    command("export", code, tmp_path / "out")
    draws, people, compared, codebook, measures, practice = (
        pd.read_csv(tmp_path / "out" / f"{name}.csv")
        for name in ("draws", "participants", "comparison", "codebook", "measures", "practice")
    )

    assert len(people) == 15
    named = draws.merge(people, on="player")
    assert named.groupby(["id", "condition"]).value.agg(list).to_dict() == made
    assert len(practice) == 2 * len(made) + 1
    wins = named[named.result == "win"].groupby("id").size()
    assert (10 * wins).to_dict() == people[people.points > 0].set_index("id").points.to_dict()
    for file in (tmp_path / "out").iterdir():
        assert (b"person-" in file.read_bytes()) == (file.name == "participants.csv")
    for name, table in [("draws", draws), ("participants", people), ("comparison", compared)]:
        assert list(codebook[codebook.table == name].name) == list(table)
    assert open_design((tmp_path / "out/design.json").read_bytes()) == study.design
    methods = (tmp_path / "out/methods.txt").read_text("utf-8")
    assert "15 participants consented" in methods
    assert "blocks of 2 (seed 5)" in methods

    findings = Dataset.of(store, study).findings()
    [shown] = findings.comparisons
    assert main(["analyse", str(tmp_path / "out/draws.csv"), "--json"]) == 0
    for result in (json.loads(capsys.readouterr().out), mechgame.analyse(draws)):
        [again] = result["comparisons"]
        assert (again["score"]["value"], again["score"]["p"]) == (shown.score.value, shown.score.p)
    assert shown.within == (assignment == "within")
    assert compared.difference[0] == pytest.approx(shown.score.value)
    assert compared.low[0] > 0  # these simulated people drop their habit for points
    assert len(measures) == len(made)


def test_odd_ids_come_back_from_one_condition_with_its_figures(registry, command, tmp_path, capsys):
    code, store = create(command, tmp_path, length=10), StudyStore(registry.store.database)
    study, chance = store.find(code), random.Random(2)
    prolific = "5a1e93807a2e41a5530e6a12"
    ids = ["007", "7", "1e5", "=1+1", "NA", "张伟", prolific]
    for id_ in ids:
        Browser(registry, study, id_, id=id_).act("consent").play(chance.choices(range(9), k=10))
    command("export", code, tmp_path, "--ids")
    people = pd.read_csv(tmp_path / "participants.csv", dtype=str, keep_default_na=False)
    assert list(people.id.str.lstrip("\t'")) == ids
    assert prolific in list(people.id)

    [shown] = Dataset.of(store, study).findings().analyses.values()
    id_of = dict(zip(people.player, ids, strict=True))
    assert main(["analyse", str(tmp_path / "draws.csv"), "--json"]) == 0
    again = json.loads(capsys.readouterr().out)
    assert {player["name"]: player["p"] for player in again["players"]} == {
        id_of[player.name]: player.verdict.p for player in shown.players
    }
    assert again["group"]["p"] == shown.group.verdict.p


def test_the_draws_are_read_past_the_limits_of_other_tables(
    registry, command, tmp_path, monkeypatch
):
    code = create(command, tmp_path)
    study = StudyStore(registry.store.database).find(code)
    Browser(registry, study, "a").act("consent").play([1, 5, 2] * 10)
    command("export", code, tmp_path)
    monkeypatch.setattr("mechgame.files.reading.source.MAX_BYTES", 100)
    monkeypatch.setattr("mechgame.files.reading.grid.MAX_CELLS", 100)
    assert main(["analyse", str(tmp_path / "draws.csv")]) == 0
    assert main(["analyse", str(tmp_path / "measures.csv")]) == 2
    assert mechgame.analyse(pd.read_csv(tmp_path / "draws.csv"))["group"]["length"] == 30


def test_a_design_that_will_disappoint_is_made_with_a_warning(command, tmp_path):
    design = {"conditions": ["stakes"], "maximum": 1000, "length": 1000, "closes": "2020-01-01"}
    (tmp_path / "design.json").write_text(json.dumps(SMALLEST | design))
    said = command("create", tmp_path / "design.json").err
    for words in ("has passed", "1 round in 1,000", "Past 1,000 participants", "this computer"):
        assert words in said


def test_the_command_steers_a_study_and_explains_its_refusals(command, tmp_path):
    assert "holds no database" in command("export", "X", tmp_path, status=2).err
    code = create(command, tmp_path)
    command("pause", code.lower())
    assert f"{code}  paused" in command("list").out
    assert f"/experiments?study={code}&key=" in command("link", code).out
    assert "draws.csv" in command("export", code, tmp_path / "empty").out
    assert "cannot be written" in command("export", code, tmp_path / "design.json", status=2).err
    assert "Nobody" in command("delete", code, "--participant", "x", status=2).err
    command("delete", code)
    assert "no study" in command("close", code, status=2).err
    assert open_design(command("example").out.encode()).conditions == ("solo", "stakes")


def test_a_killed_server_loses_no_move_of_a_study():
    found = run_benchmark("study", "--participants", 10, "--length", 10, "--pause", 0.01)
    assert (found["finished"], found["completion_codes_shown"]) == (10, 10)
    assert (found["moves_made"], found["moves_exported"]) == (200, 200)
    assert found["sequences_that_differ"] == 0
    assert 0 < found["moves_before_the_kill"] < 200
