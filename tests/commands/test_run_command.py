import json
import re
import shlex

import pytest

import mechgame
from mechgame.cli import main
from mechgame.mechanisms.working import describe
from tests.files.support import EXAMPLES, SCENARIOS

TABLES = EXAMPLES / "tables"
DOCUMENTED = re.findall(
    r"^mechgame run (examples/.*)$",
    (EXAMPLES.parent / "docs/reference/files.md").read_text("utf-8").replace("\\\n", ""),
    re.MULTILINE,
)


@pytest.fixture
def run(capsys):
    def command(*arguments):
        status = main(["run", *map(str, arguments)])
        return status, *capsys.readouterr()

    return command


@pytest.fixture
def votes(tmp_path):
    (tmp_path / "votes.csv").write_text("name,vote\nAl,A\nBo,B\nCy,C")
    return tmp_path / "votes.csv", "--mechanism", "random-dictator"


@pytest.mark.parametrize("name", SCENARIOS)
def test_json_prints_exactly_what_the_library_returns(run, name):
    status, out, err = run(EXAMPLES / f"{name}.json", "--json")
    assert (status, json.loads(out), err) == (0, mechgame.run(SCENARIOS[name]), "")


def test_without_json_it_prints_the_working(run):
    assert run(EXAMPLES / "partition.json") == (0, describe(SCENARIOS["partition"]) + "\n", "")


@pytest.mark.parametrize("line", DOCUMENTED)
def test_the_documented_commands_run(run, line, monkeypatch):
    monkeypatch.chdir(EXAMPLES.parent)
    status, out, _ = run(*shlex.split(line), "--json")
    assert (status, json.loads(out)["absent"]) == (0, [])


def test_every_example_table_is_documented():
    assert all(path.name in " ".join(DOCUMENTED) for path in TABLES.iterdir())


def test_a_table_without_numbers_is_not_run_on_zeros(run, votes):
    status, out, err = run(*votes, "--json")
    assert (status, out) == (2, "")
    assert "--roll" in err
    status, out, err = run(*votes, "--json", "--zeros")
    assert (status, json.loads(out)["absent"]) == (0, ["Al", "Bo", "Cy"])
    assert "counted as 0" in err


def test_a_roll_can_be_repeated_from_its_seed(run, votes):
    _, out, err = run(*votes, "--roll")
    seed = re.search(r"--seed (\d+)", err)[1]
    assert run(*votes, "--roll", "--seed", seed) == (0, out, err)


@pytest.mark.parametrize("suffix", ["csv", "XLSX"])
def test_a_saved_result_runs_again(run, votes, tmp_path, suffix):
    saved = tmp_path / f"result.{suffix}"
    status, out, _ = run(*votes, "--roll", "--seed", 1, "--json", "--save", saved)
    assert (status, out) == run(saved, "--json")[:2] != (2, "")


def test_settings_override_the_file(run):
    _, out, _ = run(EXAMPLES / "probabilistic-serial.json", "--range", "paper", "--json")
    assert json.loads(out) == mechgame.run({**SCENARIOS["probabilistic-serial"], "range": "paper"})


def test_a_file_over_the_limit_offers_a_sample(run, tmp_path):
    (tmp_path / "big.soc").write_text("# ALTERNATIVE NAME 1: A\n9000: 1")
    arguments = tmp_path / "big.soc", "--mechanism", "random-dictator", "--roll"
    assert "Pass --sample N" in run(*arguments)[2]
    assert "Random dictator (game-last), 12 players" in run(*arguments, "--sample", 12)[1]


def test_refusals_exit_2_and_lose_nothing(run, votes, tmp_path):
    before = votes[0].read_bytes()
    for arguments, cause in [
        ([tmp_path / "none.csv"], "no file called"),
        (votes[:1], "--mechanism"),
        ([*votes[:2], "random-dictater"], "Did you mean “random-dictator”"),
        ([*votes, "--roll", "--save", votes[0]], "is being read"),
        ([*votes, "--roll", "--save", tmp_path / "result.pdf"], "must end in"),
        ([*votes, "--roll", "--save", tmp_path / "none" / "result.csv"], "cannot be written"),
        ([EXAMPLES / "partition.json", *votes[1:]], "is for the mechanism “partition”"),
        ([EXAMPLES / "partition.json", "--sample", 2], "takes no sample"),
    ]:
        status, out, err = run(*arguments)
        assert (status, out) == (2, "")
        assert cause in err
    assert votes[0].read_bytes() == before


def test_a_forms_numbers_are_offered_the_modulo_flag(run, tmp_path):
    (form := tmp_path / "form.csv").write_text("name,number,vote\nAl,7,A\nBo,9,B\nCy,1,C")
    arguments = form, "--mechanism", "random-dictator", "--json"
    status, _, err = run(*arguments)
    assert status == 2
    assert "--modulo 0-9" in err
    for flag in (["--modulo"], ["--modulo", "0-9"]):
        status, out, err = run(*arguments, *flag)
        assert (status, json.loads(out)["outcome"]["winner"]) == (0, "C")  # 17 leaves 2.
        assert "The draw is uneven" in err


def test_rolling_for_most_players_is_called_a_coin_toss(run, votes):
    assert "a coin toss again" in run(*votes, "--roll")[2]
