"""The hardest inputs known, at the engine's stated limits."""

from collections.abc import Callable, Iterator
from math import factorial
from random import Random
from time import process_time
from typing import Any

import mechgame
from mechgame.mechanisms.scenario import read_scenario
from mechgame.mechanisms.working import describe
from mechgame.values.exact import to_digits
from tests.support.markets import Scenario, random_serial


def _ranked(mechanism: str, players: int, items: int) -> Scenario:
    return {**random_serial(players, items, spread=3), "mechanism": mechanism}


def _fraction(rng: Random) -> str:
    return "/".join(str(10**59 + rng.randrange(10**58)) for _ in range(2))


def _locations() -> Scenario:
    rng = Random(1)
    players = [{"name": str(seat), "location": _fraction(rng)} for seat in range(5000)]
    return {"mechanism": "left-right-middle", "players": players}


def _tasks(count: int) -> Scenario:
    rng = Random(1)
    players = [{"name": name, "times": [_fraction(rng) for _ in range(count)]} for name in "AB"]
    return {"mechanism": "biased-min-work", "tasks": [*map(str, range(count))], "players": players}


def _partition() -> Scenario:
    names = [str(seat) for seat in range(5000)]
    return {"mechanism": "partition", "players": [{"name": n, "ranking": names} for n in names]}


def _long_numbers(mechanism: str) -> Scenario:
    scenario = _ranked(mechanism, 5000, 500)
    number = to_digits(factorial(5000) // 5003)
    for player in scenario["players"]:
        player["numbers"] = [number]
    return scenario


def _schools() -> Scenario:
    """Build popular schools with one seat each, which rank every student strictly."""
    rng, scenario = Random(1), _ranked("deferred-acceptance", 2000, 500)
    tiers = [[player["name"]] for player in scenario["players"]]
    scenario["schools"] = [
        {"name": name, "capacity": 1, "priorities": rng.sample(tiers, len(tiers))}
        for name in scenario.pop("options")
    ]
    return scenario


def _rejection_chain() -> Scenario:
    """Each school prefers whoever reaches it latest, so each round displaces one student."""
    schools = [f"School {number}" for number in range(500)]
    seats = range(1997)  # There is one more student than places.
    return {
        "mechanism": "deferred-acceptance",
        "schools": [
            {
                "name": name,
                "capacity": 4 if number < 496 else 3,
                "priorities": [
                    [str(seat) for seat in seats[(number + ahead) % 500 :: 500]]
                    for ahead in range(1, 501)
                ],
            }
            for number, name in enumerate(schools)
        ],
        "players": [
            {"name": str(seat), "ranking": schools[seat % 500 :] + schools[: seat % 500]}
            for seat in seats
        ],
    }


def _balanced(players: int, items: int, spread: float | None) -> Scenario:
    """Play the last residue, which the decomposition reaches last."""
    scenario = {**random_serial(players, items, spread), "draw": "balanced"}
    [game] = read_scenario(scenario).mechanism.game_set.games
    scenario["players"][0]["numbers"] = [game.modulus - 1]
    return scenario


CASES: dict[str, Callable[[], Scenario]] = {
    "Random dictator, 5000 by 500": lambda: _ranked("random-dictator", 5000, 500),
    "Left-right-middle, 5000 long fractions": _locations,
    "Biased min-work, 20 long fractions": lambda: _tasks(20),
    "Biased min-work, 500 long fractions": lambda: _tasks(500),
    "Partition, 5000 by 5000": _partition,
    "Elimination, 5000 by 500, long numbers": lambda: _long_numbers("sequential-elimination"),
    "Random priority, 5000 by 500, long numbers": lambda: _long_numbers("random-priority"),
    "Deferred acceptance, 2000 by 500": _schools,
    "Deferred acceptance, a chain of rejections": _rejection_chain,
    "Balanced draw, 500 by 500, independent": lambda: _balanced(500, 500, None),
    "Balanced draw, 500 by 500, identical": lambda: _balanced(500, 500, 0),
    "Balanced draw, 500 by 500, nearly identical": lambda: _balanced(500, 500, 0.5),
    "Balanced draw, 5000 by 50, nearly identical": lambda: _balanced(5000, 50, 0.5),
}
CALLS: tuple[Callable[[Scenario], object], ...] = (mechgame.run, mechgame.check, describe)


def time_limits() -> Iterator[dict[str, Any]]:
    for case, build in CASES.items():
        scenario = build()
        row: dict[str, Any] = {"case": case}
        for call in CALLS:
            start = process_time()
            call(scenario)
            row[call.__name__] = process_time() - start
        yield row
