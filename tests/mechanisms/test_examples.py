"""The shipped examples, and the shape of the public interface."""

import json
import subprocess
import sys
from copy import deepcopy

import pytest

import mechgame
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.samples import sample
from mechgame.mechanisms.working import describe
from tests.mechanisms.scenarios import EXAMPLES, ordering, with_numbers


def test_each_mechanism_has_an_example():
    assert [sample(key)["mechanism"] for key in MECHANISMS] == list(MECHANISMS)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_example_runs_and_shows_its_working(path):
    scenario = json.loads(path.read_text(encoding="utf-8"))
    untouched = deepcopy(scenario)
    result, checks, working = mechgame.run(scenario), mechgame.check(scenario), describe(scenario)
    assert scenario == untouched
    assert list(result) == ["games", "absent", "outcome", "steps"]
    assert json.loads(json.dumps(result)) == result
    assert "sum" in [step["kind"] for step in result["steps"]]
    assert all(step["text"] in working for step in result["steps"])
    assert checks
    assert all(check["detail"] in working for check in checks)
    assert "Warning" not in working


def test_the_working_names_the_absent_and_warns_of_small_numbers():
    working = describe(with_numbers(ordering(8), *[9] * 7))
    assert "No number from 7" in working
    assert "Warning: These numbers are too small" in working


def test_the_library_loads_neither_streamlit_nor_pandas():
    code = "import sys, mechgame; print(sorted({'streamlit', 'pandas'} & set(sys.modules)))"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout.strip() == "[]"
