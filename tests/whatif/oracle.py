"""Small random scenarios, and their odds by playing every combination through `mechgame.run`."""

import json
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import product
from math import factorial, prod

import mechgame

ORDERED = ("sequential-elimination", "deferred-acceptance", "random-priority")
VARIANTS = {
    **{key: (key, {}) for key in ("modular-game", "random-dictator", "left-right-middle")},
    **{key: (key, {}) for key in ("biased-min-work", "partition", *ORDERED)},
    **{f"{key}-compact": (key, {"lottery": "compact"}) for key in ORDERED},
    "immediate-acceptance": ("immediate-acceptance", {}),
    "school-groups": ("deferred-acceptance", {"ties": "groups"}),
    "serial-threshold": ("probabilistic-serial", {}),
    "serial-paper": ("probabilistic-serial", {"range": "paper"}),
    "serial-balanced": ("probabilistic-serial", {"draw": "balanced"}),
}
ITEMS = ["x", "y", "z"]


def reports(variant, random):
    """A scenario with no numbers yet."""
    key, settings = VARIANTS[variant]
    size = random.choice([3, 4] if "lottery" in settings else [2, 3])
    size = {"biased-min-work": 2, "serial-paper": 2, "partition": size + 2}.get(variant, size)
    names = [f"P{seat}" for seat in range(size)]
    scenario = {"mechanism": key, **settings, "players": [{"name": name} for name in names]}
    options = names if key == "partition" else ITEMS
    for player in scenario["players"]:
        if key == "left-right-middle":
            player["location"] = f"{random.randint(-9, 9)}/2"
        elif key == "biased-min-work":
            player["times"] = [random.randint(0, 5) for _ in ITEMS]
        elif key != "modular-game":
            player["ranking"] = random.sample(options, len(options))[: random.choice([1, 2, 9, 9])]
    if key.endswith("-acceptance"):
        scenario["schools"] = [
            {"name": item, "capacity": random.choice([0, 1, 1, 2]), "priorities": [[name]]}
            for item, name in zip(ITEMS, random.choices(names, k=3), strict=True)
        ]
    elif key == "biased-min-work":
        scenario["tasks"] = ITEMS
    elif key not in ("modular-game", "left-right-middle", "partition"):
        scenario["options"] = ITEMS
    if variant in ("random-priority", "serial-balanced"):
        scenario.update(random.choice([{}, {"per_player": 2}, {"capacities": {"x": 2}}]))
    if key == "sequential-elimination":
        scenario["play"] = random.choice(["equilibrium", "sincere"])
    return scenario


def ranges(scenario):
    size = len(scenario["players"])
    if "ties" in scenario:
        favoured = [school["priorities"][0] for school in scenario["schools"]]
        names = [player["name"] for player in scenario["players"]]
        return [
            [1 if name in group else factorial(size - 1) for group in favoured] for name in names
        ]
    if scenario.get("lottery") != "compact":
        bare = playing(scenario, [None] * size)
        return [[int(game["modulus"]) for game in mechgame.run(bare)["games"]]] * size
    bounds = [[seat + 1, size - seat] for seat in range(size)]
    if size % 2:
        bounds[0][0] = bounds[-1][1] = size // 2 + 1
    return bounds


def playing(scenario, plays, field="numbers"):
    players = []
    for player, play in zip(scenario["players"], plays, strict=True):
        kept = {key: value for key, value in player.items() if key not in ("numbers", "strategy")}
        players.append(kept if play is None else {**kept, field: play})
    return {**scenario, "players": players}


def all_uniform(scenario):
    return playing(scenario, ["uniform"] * len(scenario["players"]), "strategy")


def random_case(variant, random, kinds=("uniform", "weights", "list", "numbers", "absent")):
    """A scenario with strategies, small enough to enumerate."""
    while True:
        scenario = reports(variant, random)
        widest = max(map(max, ranges(scenario)))
        for player, bounds in zip(scenario["players"], ranges(scenario), strict=True):
            kind = random.choice(kinds)
            if kind == "numbers":
                player["numbers"] = [random.randrange(bound) for bound in bounds]
            elif kind == "list":
                player["strategy"] = [_weights(bound, random) for bound in bounds]
            elif kind != "absent":
                player["strategy"] = kind if kind == "uniform" else _weights(widest, random)
        if prod(map(len, mixes(scenario))) <= 48:
            return scenario


def _weights(bound, random):
    return {str(random.randrange(bound)): f"{random.randint(1, 4)}/3" for _ in range(2)}


def mixes(scenario):
    """For each player, the chance of each list of numbers."""
    found = []
    for player, bounds in zip(scenario["players"], ranges(scenario), strict=True):
        given = player.get("strategy") or [{n: 1} for n in player.get("numbers", [0] * len(bounds))]
        each = given if isinstance(given, list) else [given] * len(bounds)
        slots = []
        for strategy, bound in zip(each, bounds, strict=True):
            weights = dict.fromkeys(range(bound), 1) if strategy == "uniform" else strategy
            slot = Counter()
            for number, weight in weights.items():
                slot[int(number) % bound] += Fraction(weight) / sum(map(Fraction, weights.values()))
            slots.append(slot)
        found.append(dict(combinations(slots)))
    return found


def combinations(distributions):
    for picks in product(*(each.items() for each in distributions)):
        yield tuple(pick for pick, _ in picks), prod(chance for _, chance in picks)


@cache
def _run(text):
    return mechgame.run(json.loads(text))["outcome"]


def outcome(scenario, numbers):
    return _run(json.dumps(playing(scenario, numbers)))


def text(outcome):
    return json.dumps(outcome, sort_keys=True)


def brute_odds(scenario, mixed=None):
    odds = Counter()
    for numbers, chance in combinations(mixed or mixes(scenario)):
        odds[text(outcome(scenario, numbers))] += chance
    return dict(odds)


def one_uniform_per_game(scenario, random):
    """Everyone else plays something fixed."""
    if "ties" in scenario:
        return all_uniform(scenario)
    bounds = ranges(scenario)
    plays = [[{str(random.randrange(bound)): 1} for bound in per_game] for per_game in bounds]
    if scenario.get("lottery") == "compact":
        for per_game in plays:
            per_game[0] = "uniform"
    else:
        finalists = outcome(scenario, [None] * len(bounds)).get("finalists", [])
        seats = [
            s for s, player in enumerate(scenario["players"]) if player["name"] not in finalists
        ]
        plays[random.choice(seats)] = "uniform"
    return playing(scenario, plays, "strategy")


def utility(scenario, seat, result):
    """The utilities as the manual's reference on what-if questions states them."""
    player, key = scenario["players"][seat], scenario["mechanism"]
    name, truth = player["name"], player.get("truth")
    if isinstance(truth, dict):
        got = result["assignment"][name] if "assignment" in result else result.get("winner")
        things = got if isinstance(got, list) else [str(result.get("residue", got))]
        return sum(Fraction(truth.get(thing, 0)) for thing in things)
    if truth is not None:
        player = {**player, "location": truth, "times": truth}
    if key == "modular-game":
        return int(name in result["winners"])
    if key == "left-right-middle":
        return -abs(Fraction(player["location"]) - Fraction(result["location"]))
    if key == "biased-min-work":
        times = dict(zip(scenario["tasks"], map(Fraction, player["times"]), strict=True))
        return Fraction(result["payments"][name]) - sum(map(times.get, result["assignment"][name]))
    ranking = list(player["ranking"])
    if key == "sequential-elimination":
        ranking += [option for option in scenario["options"] if option not in ranking]
    if key == "partition" and name not in ranking:
        ranking.insert(0, name)
    got = result["winner"] if "winner" in result else result["assignment"][name]
    things = got if isinstance(got, list) else [got]
    return sum(len(ranking) - ranking.index(thing) for thing in things if thing in ranking)


def expected(scenario, seats, odds):
    return sum(
        chance * utility(scenario, seat, json.loads(result))
        for result, chance in odds.items()
        for seat in seats
    )


def choices(scenario, seats):
    """Every way for these seats to fill in their numbers."""
    bounds = ranges(scenario)
    for picks in product(*(product(*map(range, bounds[seat])) for seat in seats)):
        yield dict(zip(seats, picks, strict=True))


def expected_with(scenario, chosen, mixed):
    changed = [{chosen[seat]: 1} if seat in chosen else mix for seat, mix in enumerate(mixed)]
    return expected(scenario, list(chosen), brute_odds(scenario, changed))


def crowd(key, size, strategy, options=30, **fields):
    """Simulated players who all have the same ranking and strategy."""
    items = [f"O{item}" for item in range(options)]
    players = [{"name": f"P{s}", "ranking": items, "strategy": strategy} for s in range(size)]
    if key.endswith("-acceptance"):
        fields["schools"] = [{"name": item, "capacity": 1} for item in items]
    else:
        fields["options"] = items
    return {"mechanism": key, **fields, "players": players}
