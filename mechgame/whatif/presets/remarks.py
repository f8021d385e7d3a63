"""What the paper says in passing, without a theorem, each on a small case."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import permutations, product
from math import factorial, lcm

from mechgame.mechanisms.checks.baselines import fixed_order_elimination
from mechgame.mechanisms.scenario import read_reports, read_scenario
from mechgame.values.exact import brief
from mechgame.values.words import counted
from mechgame.whatif.comparison import against_the_coin
from mechgame.whatif.edits import playing, unplayed
from mechgame.whatif.outcomes import odds
from mechgame.whatif.presets.base import UNIFORM, Part, Preset, PresetFinding, reporting, seated
from mechgame.whatif.presets.theorems import PEERS, ROOMS, TASTES, responsive
from mechgame.whatif.profile import Data
from mechgame.whatif.responses import best_responses

Shares = Mapping[tuple[str, str], Fraction]
"""This holds the chance that a player gets an item, under both their names."""


def _typing(scenario: Data, numbers: Sequence[int]) -> Data:
    return playing(scenario, {seat: {"numbers": [number]} for seat, number in enumerate(numbers)})


def _chances_to_win(scenario: Data) -> dict[str, Fraction]:
    chances = dict.fromkeys((player["name"] for player in scenario["players"]), Fraction(0))
    for entry in odds(scenario)["distribution"]:
        chances[entry["outcome"]["winner"]] += Fraction(entry["probability"])
    return chances


def _anonymity(scenario: Data) -> PresetFinding:
    rankings = {player["name"]: player["ranking"] for player in scenario["players"]}
    seatings, last = list(permutations(scenario["players"])), list(rankings)[-1]
    fixed = Counter(
        fixed_order_elimination({p["name"]: p["ranking"] for p in seating}) for seating in seatings
    )
    swayed = {fixed_order_elimination({**rankings, last: told}) for told in permutations(rankings)}
    chances = _chances_to_win(scenario)
    same = sum(_chances_to_win({**scenario, "players": list(s)}) == chances for s in seatings)
    game = responsive(_typing(scenario, [0] * len(rankings)))
    return PresetFinding(
        len(fixed) > 1 and len(swayed) == 1 and same == len(seatings) and game.holds,
        f"In a fixed order, changing seats alone gives {len(fixed)} different winners, and all of "
        f"{last}'s rankings from the last seat lead to {counted(len(swayed), 'winner')}. With the "
        f"game, the odds are the same in {same} of the {len(seatings)} seatings. "
        f"Now let all type 0. {game.text}",
        [
            ("Candidate", "Seatings won in a fixed order", "Chance with the game"),
            *((name, str(fixed[name]), str(chance)) for name, chance in chances.items()),
        ],
    )


def _school_lies(scenario: Data) -> PresetFinding:
    """The first school has one seat, and its listed priorities are its true, strict ones."""
    school, *others = scenario["schools"]
    truth = tuple(name for [name] in school["priorities"])

    def admitted(told: Sequence[str]) -> str:
        schools = [{**school, "priorities": [[name] for name in told]}, *others]
        played = read_scenario(unplayed({**scenario, "schools": schools}))
        [name] = [n for n, at in played.outcome["assignment"].items() if at == school["name"]]
        return str(name)

    gets = {told: admitted(told) for told in permutations(truth)}
    best = min(gets, key=lambda told: truth.index(gets[told]))
    return PresetFinding(
        gets[best] != gets[truth],
        f"With its true priorities, {' › '.join(truth)}, {school['name']} gets {gets[truth]}. "
        f"The best of its {len(gets)} reports is {' › '.join(best)}, which gets it {gets[best]}.",
        [(f"{school['name']} reports", "It gets"), *((" › ".join(t), n) for t, n in gets.items())],
    )


def _priority_shares(scenario: Data) -> Shares:
    mechanism = read_reports(unplayed(scenario))[0]
    orderings = factorial(len(mechanism.names))
    counts = Counter(
        (name, item)
        for residue in range(orderings)
        for name, items in mechanism.decide([residue])["assignment"].items()
        for item in items
    )
    return {pair: Fraction(count, orderings) for pair, count in counts.items()}


def _allocations(shares: Shares, names: Sequence[str], items: Sequence[str]) -> Iterator[list[str]]:
    """Yield each residue's allocation. By Birkhoff's theorem, what is left always holds one."""
    modulus = lcm(*(share.denominator for share in shares.values()))
    left = Counter({pair: int(share * modulus) for pair, share in shares.items()})
    for allocation in permutations(items):
        pairs = list(zip(names, allocation, strict=True))
        for _ in range(min(left[pair] for pair in pairs)):
            left.subtract(pairs)
            yield list(allocation)


def _game_last(scenario: Data) -> PresetFinding:
    names, items = [player["name"] for player in scenario["players"]], scenario["options"]
    shares = _priority_shares(scenario)
    drawn = list(_allocations(shares, names, items))
    counts = Counter(pair for each in drawn for pair in zip(names, each, strict=True))
    last = {pair: Fraction(count, len(drawn)) for pair, count in counts.items()}
    first = {
        (player.player, bar.label): bar.game.value
        for player in against_the_coin(scenario).players
        for bar in player.chances
        if bar.game.value
    }
    return PresetFinding(
        last == first,
        f"The shares took {factorial(len(names))} runs, one for each queue. A game from 0 to "
        f"{len(drawn) - 1} then draws from them, with {'the same' if last == first else 'other'} "
        f"chances as playing first. Counting that way, 10 players need {factorial(10):,} runs.",
        [("Share", *items), *((n, *(str(shares.get((n, i), 0)) for i in items)) for n in names)],
        {
            "The draw": [("Remainder", *names), *((str(r), *each) for r, each in enumerate(drawn))],
            "The cost as the class grows": [
                ("Players", "Runs, game first", "Runs, game last"),
                *((str(size), "1", brief(factorial(size))) for size in (3, 5, 10, 20, 30)),
            ],
        },
    )


def _agreement(scenario: Data) -> PresetFinding:
    players = len(scenario["players"])
    plays = list(product(range(players), repeat=players))
    rivals = reporting(scenario, "truth", [None] * players)
    agreed, opposed = (
        sum(best_responses(_typing(wants, numbers)).holds is True for numbers in plays)
        for wants in (scenario, rivals)
    )
    holds = best_responses(scenario).holds is True
    return PresetFinding(
        holds and not opposed,
        f"These fixed numbers are {'an' if holds else 'no'} equilibrium. Of all {len(plays)} ways "
        f"to play fixed numbers, {agreed} are. If each wants a different remainder, {opposed} are.",
    )


REMARKS = (
    Preset(
        "anonymity",
        "Seats stop mattering",
        "Eliminating in a fixed order is neither anonymous nor responsive: seats matter, and the "
        "last has no say. The game gives everyone a say, and with one random player the odds do "
        "not depend on the seats. One round's winner still can.",
        Part.STRATEGIES,
        seated("sequential-elimination", [UNIFORM, [5], [22], [14]], PEERS),
        _anonymity,
    ),
    Preset(
        "school-manipulation",
        "A school that lies",
        "No student gains by lying to deferred acceptance, but a school can. If Hill turns Ben "
        "away, he takes Ana's seat at Lake, and she comes to Hill. Try it under Players and rules.",
        Part.STRATEGIES,
        seated(
            "deferred-acceptance",
            [UNIFORM] * 3,
            ["Lake Hill Park", "Hill Lake Park", "Hill Lake Park"],
            schools=[
                {"name": "Hill", "capacity": 1, "priorities": [["Ana"], ["Ben"], ["Cleo"]]},
                {"name": "Lake", "capacity": 1, "priorities": [["Ben"], ["Ana"], ["Cleo"]]},
                {"name": "Park", "capacity": 1},
            ],
        ),
        _school_lies,
    ),
    Preset(
        "priority-game-last",
        "Random priority with the game last",
        "Random priority could work out everyone's exact shares first, and play for them last. "
        "The chances are the same, but finding the shares is NP-hard.",
        Part.STRATEGIES,
        seated("random-priority", [UNIFORM] * 3, TASTES, options=ROOMS),
        _game_last,
    ),
    Preset(
        "agreement",
        "When everyone wants the same",
        "All three want remainder 2, so nobody needs to be random: Ana types 2, and the rest 0.",
        Part.EQUILIBRIUM,
        reporting(seated("modular-game", [[2], [0], [0]]), "truth", [{"2": 1}] * 3),
        _agreement,
    ),
)
