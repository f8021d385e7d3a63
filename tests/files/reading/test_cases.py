"""Tables as people bring them. Each must give the result of its twin in the plain layout."""

import csv
import io
import json
import shlex
from pathlib import Path

import pytest

from mechgame.cli import main

FOLDER = Path(__file__).with_name("cases")
CASES = list(csv.DictReader(io.StringIO((FOLDER / "cases.tsv").read_text()), delimiter="\t"))


@pytest.fixture
def command(capsys, monkeypatch):
    monkeypatch.chdir(FOLDER)

    def run(arguments, file):
        status = main([*shlex.split(arguments.replace("{}", str(file))), "--json"])
        out, err = capsys.readouterr()
        return ({**json.loads(out), "notes": None} if status == 0 else None), err

    return run


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_each_is_read_rightly_or_asks_a_question_whose_answer_is_right(case, command, tmp_path):
    arguments, saved = case["arguments"], tmp_path / "map.json"
    right, _ = command(arguments, case["clean"])
    found, message = command(arguments, case["file"])
    assert right
    if case["right"] == "read" or found:
        assert found == right, message
        return
    flags = [line.partition(": --")[2] for line in message.splitlines() if ": --" in line]
    answers = (f"{arguments} --save-map {saved} --{flag}" for flag in flags)
    assert any(command(answer, case["file"])[0] == right for answer in answers), message
    assert command(f"{arguments} --map {saved}", case["file"])[0] == right
