"""A real class on a 1280x720 wall."""

import re
from dataclasses import replace
from functools import partial
from random import Random

from playwright.sync_api import expect

from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.classroom.rounds import runner
from mechgame.classroom.rounds.presets import PRESETS
from mechgame.classroom.rounds.simulated import simulated_answer
from mechgame.values.origins import Role
from mechgame.web.database.database import Database
from tests.browser.classroom.wall import open_wall, screen_of, screens_of, steps_of
from tests.browser.driving import click, join, open_room, play, sees, start, step_to_end
from tests.classroom.classroom import Classroom

NOT_ABOUT_PLAYERS = ("Remainder", "Checks", "Cautions", "How random were we?")
COMPACT = replace(PRESETS["Choose a school"], extra={"lottery": "compact"})


def walls(page, room, setups):
    """Every step of the lobby and of each round, checked for what holds at any class size."""

    def screens():
        yield "lobby", screen_of(room)
        for name, setup in setups.items():
            room.host.start(setup)
            yield from ((name, screen) for screen in screens_of(room))

    for name, screen in screens():
        for step in steps_of(page, screen):
            where = name, step["chapter"]
            assert step["smallest"] >= 16, where
            assert step["overflow"] <= 1, where
            assert not re.search(r"\d more", step["text"]), where
            if step["chapter"] not in NOT_ABOUT_PLAYERS:
                yield where, step


def test_everyone_is_there_and_large_enough(visit, tmp_path, monkeypatch):
    monkeypatch.setattr(runner, "simulated_answer", partial(simulated_answer, random=Random(0)))
    page, registry = open_wall(visit), RoomRegistry(Database(tmp_path))
    long_names = [f"Maximiliana Featherstonehaugh the {k}th" for k in range(4, 8)]
    room = Classroom(registry, [*(f"Student {k}" for k in range(23)), *long_names])
    room.host.add_players(Role.SIMULATED, 3, "uniform")
    simulated = {"Sim 1", "Sim 2", "Sim 3"}
    for where, step in walls(page, room, {**PRESETS, "compact": COMPACT}):
        assert {*room.names, *simulated} <= set(step["names"]), where
        assert set(step["marked"]) == simulated, where
        assert step["cut"] == 0, where
    registry.store.database.close()


def test_the_phones_wait_for_the_wall_unless_the_host_skips_ahead(visit):
    host, code = open_room(visit)
    ana = join(visit, code, "Ana")
    click(host, "Add a test player")
    wall = visit(f"projector?room={code}")
    sees(wall, "2 players in")

    def reveal():
        play(ana, number=1)
        click(host, "Close this step")
        click(host, "Reveal")

    start(host, "Pick a number below 10")
    reveal()
    sees(ana, "Your result appears when it gets there")
    click(wall, "Remainder")
    expect(ana.get_by_role("link")).to_have_count(0)
    click(wall, "Next")
    sees(ana, "Yours 1 + everyone else's 0 = 1, which leaves 1")
    step_to_end(wall)
    expect(wall.locator(".mg-how-verdict")).to_be_visible()

    host.get_by_label("Round to play").select_option("Choose a school")
    sees(host, "fair only if one of its own two players is random")
    click(host, "Start with the compact ordering")
    reveal()
    sees(ana, "Watch the projector for what the numbers decided")
    click(host, "Show phones now")
    ana.get_by_text("How the numbers added up").click()
    sees(ana, "The game for 1st place")
