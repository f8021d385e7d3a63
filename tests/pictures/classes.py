"""Seeded classes of any size, for every mechanism."""

from random import Random

from mechgame.mechanisms.samples import sample
from mechgame.mechanisms.scenario import read_scenario


def class_of(key, names, options=("Hill", "Lake", "Park", "Wood"), **fields):
    random, data = Random(len(names)), {"mechanism": key, **fields}
    example, options = sample(key), list(options)
    if "tasks" in example:
        data["tasks"], names = options, names[:2]
    if "schools" in example:
        seats = len(names) // len(options) + 1
        data["schools"] = [{"name": name, "capacity": seats} for name in options]
    if "options" in example:
        data["options"] = options
    ranked = options if {"options", "schools"} & set(example) else names
    reports = {
        "ranking": lambda: random.sample(ranked, len(ranked)),
        "location": lambda: random.randrange(100),
        "times": lambda: [random.randint(1, 9) for _ in options],
    }
    asked = [field for field in reports if field in example["players"][0]]
    data["players"] = [{"name": name, **{f: reports[f]() for f in asked}} for name in names]
    ranges = read_scenario(data).mechanism.game_set.ranges
    for player, bounds in zip(data["players"], ranges, strict=True):
        player["numbers"] = [str(random.randrange(bound)) for bound in bounds]
    return read_scenario(data)
