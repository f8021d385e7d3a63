"""Short ways to build and play scenarios."""

from fractions import Fraction
from itertools import permutations
from pathlib import Path

import mechgame
from mechgame.mechanisms.scenario import read_scenario

_FILES = (Path(__file__).parents[2] / "examples").glob("*.json")
EXAMPLES = sorted(path for path in _FILES if path.stem != "transcript")


def ranked(mechanism, rankings, **fields):
    players = [{"name": name, "ranking": list(ranking)} for name, ranking in rankings.items()]
    return {"mechanism": mechanism, "players": players, **fields}


def timed(first, second):
    return {
        "mechanism": "biased-min-work",
        "tasks": [f"t{task}" for task in range(len(first))],
        "players": [{"name": "A", "times": list(first)}, {"name": "B", "times": list(second)}],
    }


def located(locations):
    players = [{"name": f"p{seat}", "location": at} for seat, at in enumerate(locations)]
    return {"mechanism": "left-right-middle", "players": players}


def bare(players, modulus):
    names = [{"name": f"p{seat}"} for seat in range(players)]
    return {"mechanism": "modular-game", "modulus": modulus, "players": names}


def ordering(players, lottery="lehmer"):
    """A scenario in which only the order matters. The names are the seats."""
    rankings = {str(seat): [] for seat in range(players)}
    return ranked("random-priority", rankings, options=["x"], lottery=lottery)


def with_numbers(scenario, *numbers):
    """Gives the first seats one number or one list each. The rest are absent."""
    players = [dict(player) for player in scenario["players"]]
    for player, played in zip(players, numbers, strict=False):
        player["numbers"] = list(played) if isinstance(played, list | tuple) else [played]
    return {**scenario, "players": players}


def outcome(scenario, *numbers):
    return read_scenario(with_numbers(scenario, *numbers)).outcome


def seat_order(scenario, *numbers):
    return [int(name) for name in outcome(scenario, *numbers)["order"]]


def modulus(scenario):
    return int(mechgame.run(scenario)["games"][0]["modulus"])


def every_outcome(scenario):
    """The outcome at each residue of a scenario with one game."""
    mechanism = read_scenario(scenario).mechanism
    [game] = mechanism.game_set.games
    return [mechanism.decide([residue]) for residue in range(game.modulus)]


def shares_of(result):
    return {
        player: {item: Fraction(share) for item, share in shares.items()}
        for player, shares in result["shares"].items()
    }


def verdicts(scenario):
    return {check["name"]: check["holds"] for check in mechgame.check(scenario)}


def every_ranking(options):
    return [list(r) for size in range(len(options) + 1) for r in permutations(options, size)]


def random_rankings(rng, players, options, *, complete=True):
    return {
        player: rng.sample(options, len(options) if complete else rng.randint(0, len(options)))
        for player in players
    }


def random_schools(rng, names, students):
    schools = []
    for name in names:
        tier = {student: rng.randrange(3) for student in students}
        tiers = [[student for student in students if tier[student] == k] for k in range(2)]
        schools.append({"name": name, "capacity": rng.randrange(3), "priorities": tiers})
    return schools
