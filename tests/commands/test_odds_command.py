import json
from pathlib import Path

import pytest

from mechgame.cli import main
from mechgame.whatif import odds
from tests.whatif import oracle

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("odds/*.json")), ids=lambda path: path.stem)
def test_json_is_what_the_library_returns(path, capsys):
    assert main(["odds", str(path), "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == odds(json.loads(path.read_text("utf-8")))


def test_exact_odds_are_printed_for_people(capsys):
    assert main(["odds", str(EXAMPLES / "odds" / "example-1.json")]) == 0
    heading, *rows = capsys.readouterr().out.splitlines()
    assert "exact odds of 4 outcomes" in heading
    assert rows[3].split() == ["25%", "1/4", "3:", "Dev"]


def test_a_simulation_is_labelled_and_cut_short(tmp_path, capsys):
    path = tmp_path / "class.json"
    path.write_text(json.dumps(oracle.crowd("random-priority", 12, "uniform", options=2)))
    assert main(["odds", str(path), "--budget", "20000", "--seed", "3"]) == 0
    heading, *rows, more = capsys.readouterr().out.splitlines()
    assert "simulated rounds (seed 3)" in heading and len(rows) == 30 and "--json" in more
    assert all("% to " in row for row in rows)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("[1]", "must be an object"),
        ("{", "not valid JSON"),
        ('{"mechanism": "modular-game", "players": [{"name": "A", "strategy": "x"}]}', "strategy"),
    ],
)
def test_bad_input_exits_2(content, cause, tmp_path, capsys):
    path = tmp_path / "bad.json"
    path.write_text(content)
    assert main(["odds", str(path)]) == 2
    assert cause in capsys.readouterr().err
