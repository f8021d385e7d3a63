"""The theorems and Example 1 of Walsh's paper, each on a small case. A case is not a proof."""

from itertools import product
from math import factorial

from mechgame.mechanisms.algorithms.elimination import movers
from mechgame.mechanisms.checks.properties import is_stable
from mechgame.mechanisms.scenario import read_scenario
from mechgame.values.exact import brief, written_quantity
from mechgame.values.words import listed
from mechgame.whatif.alternatives import against_alternatives
from mechgame.whatif.budget import FULL_BUDGET
from mechgame.whatif.comparison import against_the_coin
from mechgame.whatif.hindsight import had_i_typed
from mechgame.whatif.lying import find_lie
from mechgame.whatif.outcomes import odds
from mechgame.whatif.presets.base import (
    UNIFORM,
    Part,
    Preset,
    PresetFinding,
    edited,
    fair_equilibrium,
    reporting,
    seated,
)
from mechgame.whatif.presets.turns import backward_induction
from mechgame.whatif.profile import Data
from mechgame.whatif.responses import best_responses

PEERS = ("Ana Cleo Dev Ben", "Ben Cleo Ana Dev", "Cleo Ana Ben Dev", "Dev Ana Cleo Ben")
ROOMS = ["Attic", "Garden", "Balcony"]
TASTES = ("Garden Attic Balcony", "Garden Balcony Attic", "Attic Garden Balcony")


def _only_fair_bits(scenario: Data) -> PresetFinding:
    stable = []
    grid = list(product(range(5), repeat=2))
    for quarters in grid:
        mixes = [{"0": 4 - quarter, "1": quarter} for quarter in quarters]
        if best_responses(reporting(scenario, "strategy", mixes)).holds:
            stable.append(quarters)
    pairs = listed(f"{25 * even}% with {25 * odd}%" for even, odd in stable)
    return PresetFinding(
        stable == [(2, 2)],
        f"Let each player choose 1 with chance 0%, 25%, 50%, 75% or 100%. Of the {len(grid)} "
        f"pairs, the equilibria are: {pairs}.",
    )


def _same_as_coin(scenario: Data) -> PresetFinding:
    found = against_the_coin(scenario)
    rows = [(bar.label, str(bar.game), str(bar.coin)) for bar in found.outcomes]
    return PresetFinding(
        found.distance.high == 0,
        f"The distance from the coin is {found.distance}.",
        [("Outcome", "Game", "Coin"), *rows],
    )


def _truthful_equilibrium(scenario: Data) -> PresetFinding:
    numbers = fair_equilibrium(scenario)
    searches = [find_lie(scenario, p["name"], budget=FULL_BUDGET) for p in scenario["players"]]
    liars = sum(search.lie is not None for search in searches)
    return PresetFinding(
        numbers.holds and not liars and all(search.exhaustive for search in searches),
        f"{numbers.text} After trying {sum(search.tried for search in searches)} misreports, "
        f"the number of players who gain by one is {liars}.",
        numbers.table,
    )


def _min_work(scenario: Data) -> PresetFinding:
    found, costs = _truthful_equilibrium(scenario), against_alternatives(scenario)
    ratio, bound = costs.game.ratio, costs.bound
    return PresetFinding(
        bool(found.holds and ratio and bound and ratio.value <= bound),
        f"{found.text} The expected makespan is {ratio} times the best.",
        found.table,
    )


def _elimination(scenario: Data) -> PresetFinding:
    numbers, entries = fair_equilibrium(scenario), odds(scenario)["distribution"]
    rankings = {player["name"]: player["ranking"] for player in scenario["players"]}
    agreeing = 0
    for outcome in (entry["outcome"] for entry in entries):
        places = movers(range(len(rankings)), len(rankings))
        turns = [rankings[outcome["order"][place]] for place in places]
        agreeing += backward_induction(turns, frozenset(rankings)) == outcome["winner"]
    return PresetFinding(
        numbers.holds and agreeing == len(entries),
        f"{numbers.text} The winner is the one that backward induction gives in {agreeing} of "
        f"the {len(entries)} orderings.",
        numbers.table,
    )


def responsive(scenario: Data) -> PresetFinding:
    winner, rows = read_scenario(scenario).outcome["winner"], []
    for seat, name in enumerate(player["name"] for player in scenario["players"]):
        replays = had_i_typed(scenario, name).replays
        [number] = next(r.numbers for r in replays if r.outcome["order"][0] == name)
        ranking = [*(c for c in scenario["players"][seat]["ranking"] if c != winner), winner]
        after = read_scenario(edited(scenario, seat, numbers=[number], ranking=ranking))
        rows.append((name, str(number), after.outcome["winner"]))
    changed = sum(row[2] != winner for row in rows)
    return PresetFinding(
        changed == len(rows),
        f"{winner} wins as played. By moving first and ranking {winner} last, {changed} of the "
        f"{len(rows)} players can change that alone.",
        [("Player", "Number that moves first", "New winner"), *rows],
    )


def _not_both(scenario: Data) -> PresetFinding:
    winner = read_scenario(scenario).outcome["winner"]
    replays = had_i_typed(scenario, winner).replays
    losing = sum(replay.outcome["winner"] != winner for replay in replays)
    return PresetFinding(
        losing > 0,
        f"{winner} wins, but would have lost with {losing} of their {len(replays)} numbers. "
        "The winner's own play decides whether they win, so the mechanism is not impartial.",
    )


def _stable_schools(scenario: Data) -> PresetFinding:
    found, entries = _truthful_equilibrium(scenario), odds(scenario)["distribution"]
    rankings = {player["name"]: player["ranking"] for player in scenario["players"]}
    matchings = [entry["outcome"]["assignment"] for entry in entries]
    stable = sum(is_stable(rankings, scenario["schools"], matching) for matching in matchings)
    return PresetFinding(
        found.holds and stable == len(entries),
        f"{found.text} The matching is stable for {stable} of the {len(entries)} orderings.",
        found.table,
    )


def _whole_shares(scenario: Data) -> PresetFinding:
    shares = odds(scenario)["distribution"][0]["outcome"]["shares"]
    size = factorial(len(shares)) ** len(scenario["options"])
    scaled = {
        name: [written_quantity(row.get(item, "0")) * size for item in scenario["options"]]
        for name, row in shares.items()
    }
    return PresetFinding(
        all(share.denominator == 1 for row in scaled.values() for share in row),
        f"Here are the shares, multiplied by (n!)^m = {brief(size)}.",
        [("Player", *scenario["options"]), *((n, *map(str, row)) for n, row in scaled.items())],
    )


_ELIMINATION = seated("sequential-elimination", [[17], [5], [22], [14]], PEERS)
_EATING = seated(
    "probabilistic-serial", [UNIFORM, UNIFORM, [0]], TASTES, options=ROOMS, range="paper"
)
EXAMPLE_PLAYS = [{"0": "1/2", other: "1/2"} for other in "1122"]

THEOREMS = (
    Preset(
        "theorem-1",
        "Theorem 1: the parity game",
        "The parity game has one equilibrium, in which both players choose at random.",
        Part.EQUILIBRIUM,
        seated("modular-game", [UNIFORM, UNIFORM]),
        _only_fair_bits,
    ),
    Preset(
        "theorem-2",
        "Theorem 2: one uniform player is enough",
        "If one player is uniform, so is the remainder, whatever the others do.",
        Part.STRATEGIES,
        seated("modular-game", [UNIFORM, [3], {"1": 9, "2": 1}, [3], [0]]),
        _same_as_coin,
    ),
    Preset(
        "theorem-3",
        "Theorem 3: two make an equilibrium",
        "If two players are uniform, nobody gains by changing their own number.",
        Part.EQUILIBRIUM,
        seated("modular-game", [UNIFORM, UNIFORM, {"1": 9, "2": 1}, [3], [0]]),
        fair_equilibrium,
    ),
    Preset(
        "example-1",
        "Example 1: an equilibrium with no uniform player",
        "Two players pick 0 or 1 and two pick 0 or 2. Any three of them add up to a uniform "
        "remainder, so the fourth cannot gain.",
        Part.EQUILIBRIUM,
        seated("modular-game", EXAMPLE_PLAYS),
        fair_equilibrium,
    ),
    Preset(
        "theorem-4",
        "Theorem 4: sharing out tasks",
        "Random bits and true times are an equilibrium, within 7/4 of the best makespan on "
        "average. It need not be the only one: a much slower player is indifferent to their bit.",
        Part.EQUILIBRIUM,
        reporting(
            seated("biased-min-work", [UNIFORM] * 2, tasks=["Shop", "Cook", "Clean"]),
            "times",
            [[3, 6, 2], [4, 3, "2.5"]],
        ),
        _min_work,
    ),
    Preset(
        "theorem-5",
        "Theorem 5: eliminating in a played order",
        "Two uniform players, then eliminations worked out from the last turn back, are an "
        "equilibrium.",
        Part.EQUILIBRIUM,
        seated("sequential-elimination", [UNIFORM, UNIFORM, [22], [14]], PEERS),
        _elimination,
    ),
    Preset(
        "theorem-6",
        "Theorem 6: everyone has a say",
        "Whatever the others do, each player has a way to change the winner.",
        Part.HINDSIGHT,
        _ELIMINATION,
        responsive,
    ),
    Preset(
        "theorem-7",
        "Theorem 7: responsive or impartial, not both",
        "If everyone can change the winner then so can the winner, who thus affects their own win.",
        Part.HINDSIGHT,
        _ELIMINATION,
        _not_both,
        (read_scenario(_ELIMINATION).outcome["winner"],),
    ),
    Preset(
        "theorem-8",
        "Theorem 8: school choice",
        "Two uniform students and true rankings are an equilibrium, and every matching is stable.",
        Part.EQUILIBRIUM,
        seated(
            "deferred-acceptance",
            [UNIFORM, UNIFORM, [7], [0]],
            ["Hill Lake Park", "Hill Lake Park", "Hill Park Lake", "Lake Hill Park"],
            schools=[
                {"name": "Hill", "capacity": 1, "priorities": [["Dev"]]},
                {"name": "Lake", "capacity": 1, "priorities": [["Ana", "Ben"]]},
                {"name": "Park", "capacity": 2, "priorities": []},
            ],
        ),
        _stable_schools,
    ),
    Preset(
        "theorem-9",
        "Theorem 9: shares fit a whole range",
        "With n players and m items, every share is a whole number of parts in (n!)^m.",
        Part.STRATEGIES,
        _EATING,
        _whole_shares,
    ),
    Preset(
        "theorem-10",
        "Theorem 10: playing for the shares",
        "Once the shares are known, two uniform players make an equilibrium of the draw.",
        Part.EQUILIBRIUM,
        _EATING,
        fair_equilibrium,
    ),
    Preset(
        "theorem-11",
        "Theorem 11: random priority",
        "Two uniform players and true rankings are an equilibrium.",
        Part.EQUILIBRIUM,
        seated("random-priority", [UNIFORM, UNIFORM, [4]], TASTES, options=ROOMS),
        _truthful_equilibrium,
    ),
)
