"""Random valid scenarios for any mechanism."""

from contextlib import suppress

import mechgame
from mechgame.mechanisms.option_list import Option
from mechgame.mechanisms.scenario import read_scenario
from mechgame.mechanisms.settings import Choice
from mechgame.values.exact import write_integer
from mechgame.whatif.edits import unplayed

NAMES = ["A  n", "7", "007", "=1+1", "Zoë", "A > B", "a, b", "sincere", "NA", "寿司", "as-played"]
AMOUNTS = [
    0,
    3,
    "1.234",
    "4/3",
    0.1,
    1e30,
    "1/7000",
    "12345.678",
    10**20 + 1,
    "0.00001",
    "0.1234567890123456789",
]


def some(rng, things):
    return rng.sample(things, rng.randint(0, len(things)))


def any_reports(kind, rng, size, pool):
    """Drawn from the declaration alone, so a new mechanism or setting is covered."""
    people = [*rng.sample(pool, len(pool)), *(f"P{k}" for k in range(size))][:size]
    listing, options = kind.option_list, []
    if listing.field and not (listing.optional and rng.random() < 0.5):
        for name in rng.sample(pool, rng.randint(1, 4)):
            favoured = some(rng, people)
            options.append(Option(name, rng.choice([None, 1, 0, 2]), [favoured[:2], favoured[2:]]))
    scenario = {"mechanism": kind.key, **listing.fields_for(options)}
    names = list(kind.option_names(scenario, people))
    for setting in some(rng, kind.settings):
        values = list(setting.choices) if isinstance(setting, Choice) else [1, 2, "1000"]
        scenario[setting.name] = rng.choice(values)
    if kind.turns and rng.random() < 0.4:
        scenario[kind.turns.name] = rng.sample(names, len(names) - 1)
    report = {
        None: dict,
        "ranking": lambda: {"ranking": some(rng, names) or names[: kind.needs_every_report]},
        "location": lambda: {"location": rng.choice([*AMOUNTS, "-1/3"])},
        "times": lambda: {"times": rng.choices(AMOUNTS, k=len(names))},
    }[kind.report.field]
    return {**scenario, "players": [{"name": name, **report()} for name in people]}


def any_scenario(kind, rng, size, pool=NAMES):
    while True:
        scenario = any_reports(kind, rng, min(max(size, kind.min_players), kind.max_players), pool)
        with suppress(mechgame.InputError):  # settings that do not go together
            ranges = read_scenario(scenario).mechanism.game_set.ranges
            break
    for seat, (player, bounds) in enumerate(zip(scenario["players"], ranges, strict=True)):
        if seat == 0 or rng.random() < 0.8:
            player["numbers"] = [write_integer(rng.randrange(bound)) for bound in bounds]
    return scenario


def with_truths(scenario, rng, amounts=(*AMOUNTS, -2)):
    """Most of the players get a truth."""
    mechanism = read_scenario(unplayed(scenario)).mechanism
    valued = list(mechanism.options) or list(map(str, range(min(mechanism.moduli()[0], 5))))
    times = [amount for amount in amounts if not str(amount).startswith("-")]
    truth = {
        "location": lambda: rng.choice(amounts),
        "times": lambda: rng.choices(times, k=len(valued)),
    }.get(mechanism.report.field, lambda: {v: rng.choice(amounts) for v in some(rng, valued)})
    players = [
        {**player, "truth": truth()} if seat == 0 or rng.random() < 0.8 else player
        for seat, player in enumerate(scenario["players"])
    ]
    return {**scenario, "players": players}
