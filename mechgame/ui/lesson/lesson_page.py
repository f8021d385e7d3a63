"""The guided lesson, which ui/lesson/lesson.js plays with no further request to the server.

The engine decides each residue of the three methods' examples, so the browser has no rules.
"""

from functools import cache
from typing import Any

from mechgame.mechanisms.base import Outcome
from mechgame.mechanisms.scenario import read_scenario
from mechgame.ui.bridge.components import mount
from mechgame.values.exact import plain, written_quantity

ROOMS = ["Garden", "Attic", "Cellar"]
RANKINGS = {
    "You": ["Garden", "Attic", "Cellar"],
    "Ana": ["Garden", "Cellar", "Attic"],
    "Ben": ["Attic", "Garden", "Cellar"],
}
MINUTES = {"Shop": (30, 30), "Cook": (45, 36), "Clean": (30, 60)}
"""Each task has the reader's time, and then Robin's."""


def _every_outcome(scenario: dict[str, Any]) -> list[Outcome]:
    mechanism = read_scenario(scenario).mechanism
    [game] = mechanism.game_set.games
    return [mechanism.decide([residue]) for residue in range(game.modulus)]


def _rooms(mechanism: str, **settings: str) -> list[Outcome]:
    players = [{"name": name, "ranking": ranking} for name, ranking in RANKINGS.items()]
    return _every_outcome(
        {"mechanism": mechanism, "options": ROOMS, "players": players, **settings}
    )


def _chore(task: str, minutes: tuple[int, int]) -> dict[str, Any]:
    players = [{"name": n, "times": [t]} for n, t in zip(("You", "Robin"), minutes, strict=True)]
    outcomes = _every_outcome({"mechanism": "biased-min-work", "tasks": [task], "players": players})
    awards = [
        {"worker": name, "pay": plain(written_quantity(outcome["payments"][name]))}
        for outcome in outcomes
        for name, tasks in outcome["assignment"].items()
        if tasks
    ]
    return {"task": task, "minutes": minutes, "awards": awards}


@cache
def examples() -> dict[str, Any]:
    return {
        "rooms": ROOMS,
        "rankings": RANKINGS,
        "priority": _rooms("random-priority"),
        "serial": _rooms("probabilistic-serial", draw="balanced"),
        "chores": [_chore(task, minutes) for task, minutes in MINUTES.items()],
    }


def show_lesson() -> None:
    mount("ui/lesson/lesson", {"examples": examples()}, "lesson")
