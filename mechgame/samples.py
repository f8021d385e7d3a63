"""The worked example that each page opens on. `examples/` holds the same as files."""

from copy import deepcopy
from typing import Any

from mechgame.mechanisms.scenario import FORMAT


def _ranking(name: str, ranking: str, number: int) -> dict[str, Any]:
    return {"name": name, "ranking": ranking.split(), "numbers": [number]}


_PEERS = [
    ("Ana", "Ana Cleo Dev Ben"),
    ("Ben", "Ben Cleo Ana Dev"),
    ("Cleo", "Cleo Ana Ben Dev"),
    ("Dev", "Dev Ana Cleo Ben"),
]

_SAMPLES: dict[str, dict[str, Any]] = {
    "modular-game": {
        "players": [
            {"name": name, "numbers": [number]}
            for name, number in zip(
                ["Ana", "Ben", "Cleo", "Dev", "Eli"], [3, 4, 1, 0, 4], strict=True
            )
        ],
    },
    "random-dictator": {
        "options": ["Pizza", "Sushi", "Tacos"],
        "players": [
            _ranking("Ana", "Pizza", 3),
            _ranking("Ben", "Sushi", 1),
            _ranking("Cleo", "Pizza", 4),
            _ranking("Dev", "Tacos", 2),
            _ranking("Eli", "Pizza", 3),
        ],
    },
    "left-right-middle": {
        "players": [
            {"name": "Ana", "location": 1, "numbers": [3]},
            {"name": "Ben", "location": 2, "numbers": [1]},
            {"name": "Cleo", "location": "3.5", "numbers": [0]},
            {"name": "Dev", "location": 9, "numbers": [2]},
        ],
    },
    "biased-min-work": {
        "tasks": ["Shop", "Cook", "Clean"],
        "players": [
            {"name": "Ana", "times": [3, 6, 2], "numbers": [1, 0, 1]},
            {"name": "Ben", "times": [4, 3, "2.5"], "numbers": [0, 0, 1]},
        ],
    },
    "sequential-elimination": {
        "players": [_ranking(*peer, n) for peer, n in zip(_PEERS, [17, 5, 22, 14], strict=True)],
    },
    "partition": {
        "players": [_ranking(*peer, n) for peer, n in zip(_PEERS, [1, 1, 0, 0], strict=True)],
    },
    "deferred-acceptance": {
        "schools": [
            {"name": "Hill", "capacity": 2, "priorities": [["Eli"]]},
            {"name": "Lake", "capacity": 1, "priorities": [["Ana", "Ben"]]},
            {"name": "Park", "capacity": 2, "priorities": []},
        ],
        "players": [
            _ranking("Ana", "Hill Lake Park", 73),
            _ranking("Ben", "Hill Lake Park", 18),
            _ranking("Cleo", "Hill Park Lake", 101),
            _ranking("Dev", "Lake Hill Park", 46),
            _ranking("Eli", "Lake Hill Park", 62),
        ],
    },
    "probabilistic-serial": {
        "options": ["Attic", "Garden", "Balcony"],
        "players": [
            _ranking("Ana", "Garden Attic Balcony", 3),
            _ranking("Ben", "Garden Balcony Attic", 2),
            _ranking("Cleo", "Attic Garden Balcony", 0),
        ],
    },
    "random-priority": {
        "options": ["Attic", "Garden", "Balcony", "Cellar"],
        "players": [
            _ranking("Ana", "Garden Attic Balcony Cellar", 9),
            _ranking("Ben", "Garden Balcony Attic Cellar", 20),
            _ranking("Cleo", "Attic Garden Cellar Balcony", 3),
            _ranking("Dev", "Garden Attic Cellar Balcony", 7),
        ],
    },
}
_SAMPLES["immediate-acceptance"] = _SAMPLES["deferred-acceptance"]  # the same class, to compare


def sample(key: str) -> dict[str, Any]:
    return {"format": FORMAT, "mechanism": key, **deepcopy(_SAMPLES[key])}
