"""The odds of a played ordering do not depend on the seats, though one round's result does."""

from collections import Counter
from itertools import permutations

import pytest

import mechgame
from mechgame.mechanisms.ordered import OrderedMechanism
from mechgame.mechanisms.scenario import read_scenario
from mechgame.pictures.scene import Scene
from mechgame.pictures.views import view_of

KEYS = ["sequential-elimination", "random-priority"]
PLAYERS = [
    {"name": name, "ranking": list(ranking)}
    for name, ranking in [("P", "abc"), ("Q", "acb"), ("R", "cba")]
]


def scenario(key, players=PLAYERS, **settings):
    return {"mechanism": key, "options": list("abc"), "players": list(players), **settings}


def anonymity(given):
    last = mechgame.check(given)[-1]
    assert last["name"] == "Anonymous in its odds"
    return last["holds"]


@pytest.mark.parametrize("key", KEYS)
def test_every_seating_has_the_same_odds_but_not_the_same_result(key):
    def result(seating, number):
        players = [{**seating[0], "numbers": [number]}, *seating[1:]]
        outcome = mechgame.run(scenario(key, players))["outcome"]
        return outcome.get("winner") or str(sorted(outcome["assignment"].items()))

    rows = [[result(seating, number) for number in range(6)] for seating in permutations(PLAYERS)]
    assert all(Counter(row) == Counter(rows[0]) for row in rows)
    assert len({row[0] for row in rows}) > 1
    assert anonymity(scenario(key)) is anonymity(scenario(key, lottery="compact")) is True


@pytest.mark.parametrize("key", KEYS)
def test_a_fixed_order_fails_the_check(key, monkeypatch):
    monkeypatch.setattr(OrderedMechanism, "order", lambda *_: [0, 1, 2])
    assert anonymity(scenario(key)) is False


def test_a_class_is_too_large_to_count():
    players = [{"name": f"P{seat}", "ranking": ["a"]} for seat in range(30)]
    assert anonymity(scenario("random-priority", players)) is None


@pytest.mark.parametrize("key", KEYS)
def test_a_result_lists_it_but_the_wall_does_not(key):
    view = view_of(Scene(read_scenario(scenario(key))))
    assert view.checks()[-1].name == "Anonymous in its odds"
    assert not any("Anonymous" in frame.picture for frame in view.closing_frames())
