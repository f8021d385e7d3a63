"""The pictures count everybody, and their arithmetic leads to the engine's result."""

import re
from fractions import Fraction
from math import factorial
from random import Random

import pytest

from mechgame.classroom.rounds.presets import PRESETS
from mechgame.classroom.wall.stage_screen import stage_screen
from mechgame.mechanisms.scenario import read_scenario
from mechgame.pictures.scene import Scene
from mechgame.pictures.views import view_of
from mechgame.values.origins import Role
from tests.classroom.classroom import Classroom


def players_in(picture):
    """Named or counted. The pair in a compact game's sum is drawn again below it."""
    picture = re.sub(r'<p class="mg-pick-sum.*?</p>', "", picture)
    named = re.findall(r'mg-name">(?:Sim \d+|Ana|Ben)<', picture)
    counts = re.findall(r'(?:data-count="|mg-name">)(\d+)[" ]', picture)
    return len(named) + sum(map(int, counts))


@pytest.mark.parametrize("preset", PRESETS)
def test_everybody_in_a_crowd_is_counted_in_every_picture(registry, preset):
    room = Classroom(registry, ["Ana", "Ben"])
    room.host.add_players(Role.SIMULATED, 44, "uniform")
    room.start(preset)
    room.finish()
    stage = stage_screen(room.state, "http://127.0.0.1", 3)
    frames = stage["reveal"]["frames"][: stage["reveal"]["result"] + 1]
    for picture in [stage["lobby"], *(f["picture"] for f in frames if f["chapter"] != "Remainder")]:
        assert players_in(picture) == 46, picture.striptags()
        assert "simulated" in picture


def test_a_missed_task_is_marked_there_and_at_no_other(registry):
    room = Classroom(registry, ["Ana", "Ben", "Cleo", "Dev"])
    room.start("Split the chores")
    for task in range(3):
        for seat in range(task == 1, 4):
            room.play(seat, times=["3"], numbers=["1"])
        if task == 1:
            room.advance()
        room.advance()
    frames = stage_screen(room.state, "http://127.0.0.1", 3)["reveal"]["frames"][:6]
    assert [frame["picture"].count("missing") for frame in frames] == [0, 0, 1, 1, 0, 0]
    pair = view_of(Scene.of(room.state.runner.tables[0]))
    for seat, who in enumerate(("you", "partner")):
        marked = re.findall(r"(\w+)</bdi><[^>]+>(\w+) missed it", pair.working(seat))
        assert marked == [("Cook", who)]


def queue(size, lottery, random):
    players = [{"name": f"P{seat}", "ranking": ["Desk"]} for seat in range(size)]
    data = {"mechanism": "random-priority", "options": ["Desk"], "lottery": lottery}
    ranges = read_scenario({**data, "players": players}).mechanism.game_set.ranges
    for player, bounds in zip(players, ranges, strict=True):
        player["numbers"] = [random.randrange(bound) for bound in bounds]
    return view_of(Scene(read_scenario({**data, "players": players})))


def test_the_zoom_that_the_wall_shows_picks_the_engines_order():
    view = queue(30, "lehmer", Random(1))
    along = (
        Fraction(sum(player_numbers[0] for player_numbers in view.scenario.numbers), factorial(30))
        % 1
    )
    waiting = list(view.names)
    picks = [frame for frame in view.interim() if "mg-blocks" in frame.picture]
    assert len(picks) == 3
    for frame, name in zip(picks, view.scenario.outcome["order"], strict=False):
        shown = f"0.{int(along * 10**4):04}… of the way along × {len(waiting)} blocks"
        block, along = divmod(along * len(waiting), 1)
        assert f"{shown} = {block}.{int(along * 10**4):04}…" in frame.picture.striptags()
        assert waiting.pop(block) == name
        assert frame.caption.endswith(f": {name}.")


@pytest.mark.parametrize(("size", "lottery"), [(30, "lehmer"), (4, "lehmer"), (7, "compact")])
def test_every_phones_line_adds_up_to_a_residue(size, lottery):
    view = queue(size, lottery, Random(size))
    pattern = r"Yours (\d+) \+ everyone else's (\d+) = (\d+),? which leaves (\d+) modulo (\d+)"
    games = view.mechanism.game_set.games
    residues = dict(zip((game.modulus for game in games), view.scenario.residues, strict=True))
    for seat, numbers in enumerate(view.scenario.numbers):
        lines = [list(map(int, m)) for m in re.findall(pattern, view.working(seat).striptags())]
        assert sum(line[0] for line in lines) == sum(numbers)
        for number, others, total, left, modulus in lines:
            assert (number + others, total % modulus, residues[modulus]) == (total, left, left)
