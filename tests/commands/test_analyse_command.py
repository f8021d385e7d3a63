import doctest
import json
from pathlib import Path

import numpy as np
import pytest

from mechgame.cli import main
from mechgame.randomness import MEASURES, analyse
from mechgame.values.errors import InputError

ROOT = Path(__file__).parents[2]


def test_json_is_the_librarys_report(tmp_path, capsys):
    file = tmp_path / "class.csv"
    file.write_text("who,pick\n" + "Ann,1\nAnn,2\n" * 10 + "Bob,3\nBob,none\n")
    columns = ["--player-column", "who", "--value-column", "pick"]
    assert main(["analyse", str(file), "--min", "1", "--max", "9", *columns, "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    same = analyse({"Ann": [1, 2] * 10, "Bob": [3, None]}, 1, 9)
    assert report | {"notes": []} == same | {"notes": []}
    ann, bob = report["players"]
    assert (ann["name"], ann["length"], ann["p"] < 0.001) == ("Ann", 20, True)
    assert (bob["length"], bob["missed"], bob["p"]) == (1, 1, None)
    assert list(ann["measures"]) == list(report["group"]["measures"]) == list(MEASURES)
    assert report["alphabet"] == {"size": 9, "min": 1, "max": 9, "symbols": None, "inferred": False}


def test_the_example_reads_as_text(capsys):
    assert main(["analyse", str(ROOT / "examples/sequences.csv")]) == 0
    text = capsys.readouterr().out
    for part in ("Seed 2024", "inferred", "you almost never repeat", "too few", "95% interval"):
        assert part in text


def test_one_number_each_gets_the_groups_verdict_and_no_rows(tmp_path, capsys):
    picks = [7] * 9 + [3, 4, 5, 8] * 3 + [2, 6, 9] * 2 + [1, 10, 6]
    (file := tmp_path / "class.csv").write_text("\n".join(map(str, ["number", *picks])))
    assert main(["analyse", str(file), "--min", "1", "--max", "10", "--one-each"]) == 0
    text = capsys.readouterr().out
    assert "9 of you picked 7; chance gives 3 (not random" in text and "Player 2" not in text


def test_bad_input_exits_with_a_message(tmp_path, capsys):
    assert main(["analyse", str(tmp_path / "absent.csv")]) == 2
    assert "no file called" in capsys.readouterr().err


def test_the_library_takes_plain_data_in_several_shapes():
    report = analyse("3141")
    for same in ([3, 1, 4, 1], [[3, 1, 4, 1]], {"Player 1": "3 1 4 1"}, np.array([3.0, 1, 4, 1])):
        assert analyse(same) == report


@pytest.mark.parametrize("players", [None, 7, {}, {"A": 7}, {"A": [[1]]}, {"A": [1, 0.5]}])
def test_the_library_refuses_other_shapes(players):
    with pytest.raises(InputError):
        analyse(players)


def test_the_manuals_examples_run():
    manual = str(ROOT / "docs/reference/randomness.md")
    failed, tried = doctest.testfile(manual, module_relative=False, encoding="utf-8")
    assert tried and not failed
