"""Large scenarios: the WPI project data, and seeded made-up ones."""

import csv
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from random import Random
from typing import Any

Scenario = dict[str, Any]


def _rows(path: Path) -> list[list[str]]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.reader(file))[1:]


def _tiers(scores: Mapping[str, float]) -> list[list[str]]:
    tiers = defaultdict(list)
    for name, score in scores.items():
        tiers[score].append(name)
    return [tiers[score] for score in sorted(tiers, reverse=True)]


def wpi_scenario(folder: Path) -> Scenario:
    """Read the data of Wiratchotisatian, Atef Yekta and Trapp (doi:10.1287/ijoc.2022.1237).

    A student's equal scores go in the file's order, and their 0 is unacceptable.
    """
    capacities = {f"Centre {row[0]}": row[1] for row in _rows(folder / "project_capacity.csv")}
    wishes, merits = (
        {
            f"Student {seat}": dict(zip(capacities, map(float, row[1:]), strict=True))
            for seat, row in enumerate(_rows(folder / name), 1)
        }
        for name in ("student_preference.csv", "project_preference.csv")
    )
    schools = [
        {
            "name": centre,
            "capacity": int(capacity),
            "priorities": _tiers({student: scores[centre] for student, scores in merits.items()}),
        }
        for centre, capacity in capacities.items()
    ]
    players = [
        {"name": student, "ranking": [c for tier in _tiers(scores) for c in tier if scores[c]]}
        for student, scores in wishes.items()
    ]
    return {"mechanism": "deferred-acceptance", "schools": schools, "players": players}


def random_school_choice(students: int, schools: int) -> Scenario:
    """Build a market with slightly too few seats, in which each student lists up to ten schools.

    A tenth of the students have priority at each school.
    """
    rng = Random(1)
    names = [f"Student {seat}" for seat in range(students)]
    places = [f"School {number}" for number in range(schools)]
    return {
        "mechanism": "deferred-acceptance",
        "schools": [
            {
                "name": place,
                "capacity": (students - 1) // schools,
                "priorities": [rng.sample(names, students // 10)],
            }
            for place in places
        ],
        "players": [{"name": n, "ranking": rng.sample(places, min(10, schools))} for n in names],
    }


def random_serial(players: int, items: int, spread: float | None = None) -> Scenario:
    """Build complete rankings, which are independent unless `spread` is given.

    With it, they are one ranking with each item moved about `spread` places.
    """
    rng = Random(1)

    def ranking() -> list[str]:
        keys = [rng.random() if spread is None else rng.gauss(i, spread) for i in range(items)]
        return [f"Item {item}" for item in sorted(range(items), key=keys.__getitem__)]

    return {
        "mechanism": "probabilistic-serial",
        "options": [f"Item {item}" for item in range(items)],
        "players": [{"name": f"Player {seat}", "ranking": ranking()} for seat in range(players)],
    }
