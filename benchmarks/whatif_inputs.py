"""Scenarios for timing the sandbox."""

from collections.abc import Iterator
from functools import partial
from random import Random
from typing import Any

from mechgame.mechanisms.scenario import read_scenario

Scenario = dict[str, Any]
PLAYS = ("numbers", "uniform", "one uniform", "habits")


def scenarios(size: int) -> Iterator[tuple[str, Scenario]]:
    """Yield scenarios of simulated players who roughly agree on 30 options, and so compete."""
    random = Random(0)
    names, items = [f"P{seat}" for seat in range(size)], [f"O{item}" for item in range(30)]

    def ranked(key: str, options: list[str], /, **fields: Any) -> Scenario:
        players = []
        for name in names:
            noisy = {option: place + random.gauss(0, 8) for place, option in enumerate(options)}
            players.append({"name": name, "ranking": sorted(noisy, key=noisy.__getitem__)[:30]})
        return {"mechanism": key, **fields, "players": players}

    yield "modular", {"mechanism": "modular-game", "players": [{"name": n} for n in names]}
    yield "dictator", ranked("random-dictator", items, options=items)
    homes = [{"name": name, "location": random.randrange(1000)} for name in names]
    yield "facility", {"mechanism": "left-right-middle", "players": homes}
    workers = [{"name": n, "times": [random.randint(5, 12) for _ in items]} for n in names[:2]]
    yield "min-work", {"mechanism": "biased-min-work", "tasks": items, "players": workers}
    yield "partition", ranked("partition", names)
    schools = [{"name": item, "capacity": 1 + size // 31} for item in items]
    for lottery in ("lehmer", "compact"):
        ordered = partial(ranked, lottery=lottery)
        yield f"elimination {lottery}", ordered("sequential-elimination", items, options=items)
        yield f"schools {lottery}", ordered("deferred-acceptance", items, schools=schools)
        yield f"priority {lottery}", ordered("random-priority", items, options=items)
    for draw, extent in (("threshold", "paper"), ("balanced", "least")):
        eating = ranked("probabilistic-serial", items, draw=draw, range=extent)
        yield f"serial {draw}", {**eating, "options": items}


def playing(scenario: Scenario, play: str) -> Scenario:
    random, players = Random(1), []
    ranges = read_scenario(scenario).mechanism.game_set.ranges
    for seat, (player, bounds) in enumerate(zip(scenario["players"], ranges, strict=True)):
        if play == "uniform" or (play == "one uniform" and seat == 0):
            players.append({**player, "strategy": "uniform"})
        elif play == "habits":
            habits = {str(n): random.randint(1, 9) for n in range(min(30, max(bounds)))}
            players.append({**player, "strategy": habits})
        else:
            players.append({**player, "numbers": [random.randrange(bound) for bound in bounds]})
    return {**scenario, "players": players}
