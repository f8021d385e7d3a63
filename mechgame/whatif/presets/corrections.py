"""Where the rules here depart from the paper as printed, and why."""

from collections import Counter
from fractions import Fraction
from math import factorial

from mechgame.mechanisms.checks.baselines import fixed_order_elimination
from mechgame.mechanisms.games.lehmer import fixed_places
from mechgame.mechanisms.scenario import read_scenario
from mechgame.values.exact import plain, to_digits, written_quantity
from mechgame.values.words import listed
from mechgame.whatif.comparison import against_the_coin
from mechgame.whatif.edits import playing
from mechgame.whatif.lying import try_report
from mechgame.whatif.outcomes import odds
from mechgame.whatif.presets.base import (
    UNIFORM,
    Part,
    Preset,
    PresetFinding,
    edited,
    reporting,
    seated,
)
from mechgame.whatif.presets.theorems import EXAMPLE_PLAYS, ROOMS
from mechgame.whatif.presets.turns import backward_induction
from mechgame.whatif.profile import Data
from mechgame.whatif.responses import best_responses, coalition

CROSSED = ("Attic Garden Balcony", "Garden Balcony Attic")


def _strict_threshold(scenario: Data) -> PresetFinding:
    shares = odds(scenario)["distribution"][0]["outcome"]["shares"]
    modulus = factorial(len(shares)) ** len(scenario["options"])
    first = against_the_coin(scenario).players[0]
    strict = {bar.label: bar.game.value for bar in first.chances}
    rows = []
    for item in scenario["options"]:
        share = written_quantity(shares[first.player].get(item, "0"))
        printed = sum(share >= Fraction(residue, modulus) for residue in range(modulus))
        rows.append((item, share, Fraction(printed, modulus), strict.get(item, Fraction(0))))
    wrong = [item for item, share, printed, _ in rows if printed != share]
    return PresetFinding(
        bool(wrong) and all(share == corrected for _, share, _, corrected in rows),
        f"With ≥, {first.player} gets {listed(wrong)} more often than their share.",
        [("Item", "Share", "With ≥", "With >"), *((r[0], *map(str, r[1:])) for r in rows)],
    )


def _lumpy_threshold(scenario: Data) -> PresetFinding:
    largest = {}
    for draw in ("threshold", "balanced"):
        entries = odds({**scenario, "draw": draw})["distribution"]
        largest[draw] = [max(map(len, e["outcome"]["assignment"].values())) for e in entries]
    return PresetFinding(
        min(largest["threshold"]) > max(largest["balanced"]),
        f"With one threshold, somebody always gets {min(largest['threshold'])} items. With the "
        f"balanced draw nobody gets more than {max(largest['balanced'])}.",
    )


def _one_value_too_many(scenario: Data) -> PresetFinding:
    seats = len(scenario["players"])
    # Seat 1's b, modulo n - 1, picks the second place when the other number in its game is 0.
    printed = Counter(b % (seats - 1) for b in range(seats))
    chances = [entry["probability"] for entry in odds(scenario)["distribution"]]
    return PresetFinding(
        printed[0] == 2 * printed[1] and chances == [f"1/{factorial(seats)}"] * factorial(seats),
        f"With the printed range, seat 1's second number is 0 modulo {seats - 1} in {printed[0]} "
        f"cases of {seats}, and 1 in {printed[1]}. With the corrected ranges there are "
        f"{len(chances)} orderings, with chance {listed(sorted(set(chances)))} each.",
    )


def _the_two_ends(scenario: Data) -> PresetFinding:
    ends = [scenario["players"][seat]["name"] for seat in (0, -1)]
    found = coalition(scenario, ends)
    firsts = {entry["outcome"]["order"][0] for entry in odds(scenario)["distribution"]}
    return PresetFinding(
        len(firsts) == 1 and found.response.profitable is True,
        f"Everyone between them is uniform, yet the numbers of {listed(ends)} always put "
        f"{listed(sorted(firsts))} first. By agreeing on others they gain {found.response.gain}.",
        [
            ("Player", "Now", "Agreed"),
            *((m.player, str(m.now), str(m.after)) for m in found.members),
        ],
    )


def _reverse_the_turns(scenario: Data) -> PresetFinding:
    outcome = read_scenario(scenario).outcome
    given = {player["name"]: player["ranking"] for player in scenario["players"]}
    backwards = {name: given[name] for name in reversed(outcome["order"])}
    everyone = fixed_order_elimination(backwards, list(given), sincere=True)
    true = backward_induction([given[name] for name in outcome["order"][:-1]], frozenset(given))
    return PresetFinding(
        outcome["winner"] == true != everyone,
        f"Backward induction elects {true}. Reversing the turns elects {outcome['winner']}, and "
        f"reversing all the players elects {everyone}.",
    )


def _impartial_on_average(scenario: Data) -> PresetFinding:
    liar, vote = scenario["players"][0]["name"], scenario["players"][-1]["name"]
    before = read_scenario(scenario).outcome["winner"]
    after = read_scenario(edited(scenario, 0, ranking=[vote])).outcome["winner"]
    uniform = reporting(scenario, "numbers", [None] * len(scenario["players"]))
    uniform = reporting(uniform, "strategy", [UNIFORM] * len(scenario["players"]))
    [change] = [c for c in try_report(uniform, liar, [vote]).changes if c.label == liar]
    return PresetFinding(
        before != liar == after and change.truthful == change.lying,
        f"With these bits {before} wins, but if {liar} votes for {vote}, {after} wins. With "
        f"uniform bits, {liar}'s chance is {change.truthful} before and {change.lying} after.",
    )


def _short_numbers(scenario: Data) -> PresetFinding:
    names = [player["name"] for player in scenario["players"]]
    largest = sum(player["strategy"]["below"] - 1 for player in scenario["players"])
    stuck = fixed_places(largest, len(names))
    found = odds(scenario, budget=50_000)
    orders = [entry["outcome"]["order"] for entry in found["distribution"]]
    moved = sum(order[:stuck] != names[:stuck] for order in orders)
    return PresetFinding(
        stuck > 0 and not moved,
        f"The sum is at most {largest:,}, which leaves the first {stuck} places in seating order. "
        f"They moved in {moved} of {found['samples']} simulated rounds.",
    )


def _floats(scenario: Data) -> PresetFinding:
    slow, quick = (player["times"][0] for player in scenario["players"])
    favoured = scenario["players"][0]["name"]
    exact = bool(read_scenario(scenario).outcome["assignment"][favoured])
    rounded = float(slow) <= 4 / 3 * float(quick)
    return PresetFinding(
        exact and not rounded,
        f"4/3 of {quick} is {plain(Fraction(4, 3) * Fraction(quick))}, so {favoured} "
        f"{'gets' if exact else 'loses'} the task. Floating point makes it "
        f"{4 / 3 * float(quick)!r}, and {favoured} would {'get' if rounded else 'lose'} it.",
    )


def _misprints(scenario: Data) -> PresetFinding:
    digits = to_digits(factorial(1000))
    residues = sorted(entry["outcome"]["residue"] for entry in odds(scenario)["distribution"])
    return PresetFinding(
        len(digits) - 1 != 2568 and 3 in residues,
        f"1000! is {digits[0]}.{digits[1]} × 10^{len(digits) - 1}, with {len(digits):,} digits. "
        f"The remainders of Example 1 are {listed(map(str, residues))}.",
    )


def _a_game_for_each_group(scenario: Data) -> PresetFinding:
    found = best_responses(scenario)
    top = max(found.responses, key=lambda response: response.gain.value)
    everyone = {seat: {"strategy": UNIFORM} for seat in range(len(scenario["players"]))}
    mended = best_responses(playing(scenario, everyone)).holds
    shared = best_responses({**scenario, "ties": "shared"}).holds
    return PresetFinding(
        found.holds is False and mended is True and shared is True,
        f"By another number, {top.players[0]} goes from {top.now} to {top.best} on average. With "
        f"two uniform students in each group, {'nobody' if mended else 'somebody'} gains. With "
        f"one ordering for the whole class, {'nobody' if shared else 'somebody'} gains.",
        [
            ("Player", "Average points", "With their best numbers"),
            *((each.players[0], str(each.now), str(each.best)) for each in found.responses),
        ],
    )


_FOUR_ROOMS = [*ROOMS, "Cellar"]
_SAME = [" ".join(_FOUR_ROOMS)] * 4

CORRECTIONS = (
    Preset(
        "correction-1",
        "The threshold must be strict",
        "With the printed ≥, remainder 0 gives the first player items in which they have no share.",
        Part.STRATEGIES,
        seated("probabilistic-serial", [UNIFORM] * 2, CROSSED, options=ROOMS, range="paper"),
        _strict_threshold,
    ),
    Preset(
        "correction-2",
        "One threshold is fair only on average",
        "When all agree on the ranking, one threshold gives a single player everything.",
        Part.STRATEGIES,
        seated("probabilistic-serial", [UNIFORM] * 3, [" ".join(ROOMS)] * 3, options=ROOMS),
        _lumpy_threshold,
    ),
    Preset(
        "correction-3",
        "The compact ordering has one value too many",
        "The printed range of each second number would make 0 twice as likely as the rest.",
        Part.STRATEGIES,
        seated("random-priority", [UNIFORM] * 4, _SAME, options=_FOUR_ROOMS, lottery="compact"),
        _one_value_too_many,
    ),
    Preset(
        "correction-4",
        "The compact ordering needs a uniform player for every place",
        "Two uniform players are not enough: the first and last seats alone decide who is first.",
        Part.COALITION,
        seated(
            "random-priority",
            [[0, 1], UNIFORM, UNIFORM, [0, 0]],
            _SAME,
            options=_FOUR_ROOMS,
            lottery="compact",
        ),
        _the_two_ends,
        ("Ana", "Dev"),
    ),
    Preset(
        "correction-5",
        "Reverse only those who move",
        "The last of the players never eliminates, so it is the turns that must be reversed.",
        Part.HINDSIGHT,
        seated(
            "sequential-elimination",
            [[0], [0], [0]],
            ["Ana Ben Cleo", "Ben Ana Cleo", "Cleo Ben Ana"],
        ),
        _reverse_the_turns,
    ),
    Preset(
        "correction-6",
        "Partition is impartial only on average",
        "A finalist's vote picks their rival, and so whose bits count. That can win them a round.",
        Part.LYING,
        seated("partition", [[0], [0], [0], [1]], ["Cleo", "Dev", "Ana", "Ana"]),
        _impartial_on_average,
        ("Ana",),
    ),
    Preset(
        "correction-7",
        "People do not fill a large range",
        "If 30 players type six digits each, most of the ordering is settled before they start.",
        Part.STRATEGIES,
        seated("random-priority", [{"below": 10**6}] * 30, _SAME[:1] * 30, options=_FOUR_ROOMS),
        _short_numbers,
    ),
    Preset(
        "correction-8",
        "Floating point breaks the 4/3 test",
        "Times of 0.4 and 0.3 are exactly on the threshold, and rounding pushes them past it.",
        Part.HINDSIGHT,
        reporting(
            seated("biased-min-work", [[0], [0]], tasks=["Shop"]), "times", [["0.4"], ["0.3"]]
        ),
        _floats,
        ("Ana",),
    ),
    Preset(
        "correction-9",
        "Two misprints",
        "The power of ten for 1000! is one too high, and Example 1's range should include 3.",
        Part.STRATEGIES,
        seated("modular-game", EXAMPLE_PLAYS),
        _misprints,
    ),
    Preset(
        "correction-10",
        "Each priority group needs its own random players",
        "Hill has three seats, and Ana and Ben have priority. Both play at random, but in their "
        "own group's game. Cleo and Dev play 0 for the last seat, so Dev can take it by playing 1.",
        Part.EQUILIBRIUM,
        seated(
            "deferred-acceptance",
            [UNIFORM, UNIFORM, [0], [0]],
            ["Hill"] * 4,
            schools=[{"name": "Hill", "capacity": 3, "priorities": [["Ana", "Ben"]]}],
            ties="groups",
        ),
        _a_game_for_each_group,
        ("Dev",),
    ),
)
