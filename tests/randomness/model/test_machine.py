import json
import shutil
import subprocess
from math import sqrt
from pathlib import Path
from random import Random

import pytest

import mechgame
from mechgame.randomness.model.machine import Machine, browser_machine
from tests.browser.driving import need


def guesses(size, seed, moves):
    machine, made = Machine(size, seed), []
    for move in moves:
        made.append(machine.guess())
        machine.observe(move)
    return made


def hits(size, seed, moves):
    return sum(guess == move for guess, move in zip(guesses(size, seed, moves), moves, strict=True))


@pytest.mark.parametrize("size", [2, 9, 100])
def test_the_worst_string_cannot_hold_it_far_below_chance(size):
    machine, expected = Machine(size, "any"), 0
    for _ in range(50):
        move = int(machine.guess_chances().argmin())
        expected += machine.guess_chances()[move]
        machine.observe(move)
    deviation = sqrt(50 * (size - 1)) / size
    assert expected >= max(50 / size - deviation / 2, 0.69 * 50 / size) - 1e-9


def test_guesses_follow_their_chances_over_seeds():
    machines = [Machine(4, str(seed), past=[1]) for seed in range(400)]
    shares = [sum(machine.guess() == move for machine in machines) / 400 for move in range(4)]
    assert shares == pytest.approx(machines[0].guess_chances(), abs=0.07)


@pytest.mark.parametrize(("size", "cycle"), [(2, [1]), (9, [0, 3, 3, 8, 1]), (1001, [5, 77, 300])])
def test_it_learns_the_player_at_hand(size, cycle):
    assert hits(size, "seed", (cycle * 50)[:50]) >= 35


def test_stored_experiments_keep_their_guesses():
    assert guesses(9, "seed", [3, 1, 4, 1, 5, 8, 2, 6, 5, 3, 5, 8]) == [
        4,
        4,
        4,
        5,
        2,
        6,
        7,
        0,
        3,
        4,
        4,
        7,
    ]


def test_the_browser_makes_the_same_guesses(tmp_path):
    script = Path(mechgame.__file__).parent / "randomness/model/machine.js"
    stream = Random(1)
    games = [
        (size, [stream.choice([stream.randrange(size), t * t % 7 % size]) for t in range(length)])
        for size, length in ((2, 600), (3, 80), (9, 80), (10, 80), (40, 150), (1001, 20))
    ]
    data = [[browser_machine(size, "s", len(moves)), moves] for size, moves in games]
    (program := tmp_path / "play.mjs").write_text(
        f"""{script.read_text(encoding="utf-8")}
        console.log(JSON.stringify({json.dumps(data)}.map(([data, moves]) => {{
          const machine = new Machine(data)
          return moves.map((move) => [machine.guess(), machine.observe(move)][0])
        }})))""",
        encoding="utf-8",
    )
    node = need(shutil.which("node"), "Node")
    printed = subprocess.run([node, program], capture_output=True, check=True).stdout
    assert json.loads(printed) == [guesses(size, "s", moves) for size, moves in games]
