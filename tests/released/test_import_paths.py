"""The import paths of the releases work, each as the first import of a fresh interpreter."""

import subprocess
import sys

import pytest

from mechgame.former_paths import _MOVED

# The manual of 7e52315 shows these, in its examples and in how to add a mechanism.
DOCUMENTED = {
    "mechgame": "analyse, baselines, best_responses, chances, check, compare, find_lie, load, "
    "odds, properties, run",
    "mechgame.baselines": "min_work",
    "mechgame.properties": "is_stable",
    "mechgame.mechanisms": "MECHANISMS",
    "mechgame.mechanisms.base": "Mechanism, Report, StepKind, step",
    "mechgame.mechanisms.option_list": "OptionList",
    "mechgame.mechanisms.ordered": "OrderedMechanism",
    "mechgame.mechanisms.school_choice": "SchoolChoice",
    "mechgame.mechanisms.settings": "Choice, Count, Turns",
    "mechgame.pictures.views": "VIEWS, View",
    "mechgame.pictures.views.base": "View",
    "mechgame.whatif.analysts": "ANALYSTS, Analyst",
    "mechgame.whatif.analysts.base": "Analyst",
}
FORMER = {
    "mechgame.errors": "InputError, quoted",
    "mechgame.exact": "plain, write_quantity",
    "mechgame.games": "modular",
    "mechgame.games.modular": "Game, GameSet, common_game_set",
    "mechgame.pictures.markup": "join, tag",
    "mechgame.pictures.parts": "chip, labelled",
}


def run_fresh(program):
    done = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("path", DOCUMENTED)
def test_a_documented_path_imports(path):
    run_fresh(f"from {path} import {DOCUMENTED[path]}")


@pytest.mark.parametrize("path", sorted({*FORMER, *_MOVED}))
def test_a_former_path_is_the_present_module_and_no_copy(path):
    present = _MOVED[path]
    run_fresh(
        f"from {path} import {FORMER[path]}\nimport {path}, {present}\nassert {path} is {present}"
    )
