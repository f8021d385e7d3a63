"""Probabilistic serial: the shares, and the two ways to draw from them."""

from collections import Counter
from fractions import Fraction
from hashlib import sha256
from math import ceil, floor, lcm
from random import Random

import pytest

import mechgame
from mechgame.mechanisms.scenario import read_scenario
from tests.mechanisms import oracles
from tests.mechanisms.scenarios import (
    every_outcome,
    modulus,
    outcome,
    random_rankings,
    ranked,
    shares_of,
    with_numbers,
)

SETTINGS = {
    "threshold": {},
    "threshold, paper range": {"range": "paper"},
    "balanced": {"draw": "balanced"},
    "balanced, paper range": {"draw": "balanced", "range": "paper"},
    "one each": {"draw": "balanced", "per_player": 1},
    "two each": {"draw": "balanced", "per_player": 2},
    "capacities": {"draw": "balanced", "per_player": 1, "capacities": {"a": 3, "b": 0, "c": 2}},
    "capacities, paper range": {
        "draw": "balanced",
        "range": "paper",
        "per_player": 1,
        "capacities": {"a": 2},
    },
}


def serial(rankings, options, **fields):
    return ranked("probabilistic-serial", rankings, options=list(options), **fields)


def frequencies(weighted, total):
    counts = {player: Counter() for player in weighted[0][1]}
    for weight, assignment in weighted:
        for player, bundle in assignment.items():
            for item in bundle:
                counts[player][item] += Fraction(weight, total)
    return {player: dict(player_counts) for player, player_counts in counts.items()}


def stretches(scenario):
    mechanism = read_scenario(scenario).mechanism
    return [(end, mechanism.named_options(bundles())) for end, bundles in mechanism.stretches()]


@pytest.mark.parametrize("complete", [True, False])
@pytest.mark.parametrize("fields", SETTINGS.values(), ids=SETTINGS)
def test_all_residues_together_give_exactly_the_shares(fields, complete):
    rng, small = Random(2), "range" in fields
    for _ in range(12 if small else 40):
        options = "abcdefg"[: rng.randint(3, 3 if small else 7)]
        players = "ABCDEF"[: rng.randint(1, 3 if small else 6)]
        rankings = random_rankings(rng, players, options, complete=complete)
        results = every_outcome(serial(rankings, options, **fields))
        capacities = fields.get("capacities", {})
        shares = oracles.eaten_shares(rankings, capacities, fields.get("per_player"))
        assert shares_of(results[0]) == shares
        assert frequencies([(1, r["assignment"]) for r in results], len(results)) == shares
        if not small:
            assert len(results) == lcm(
                *(s.denominator for o in shares.values() for s in o.values())
            )
        for assignment in {repr(r["assignment"]): r["assignment"] for r in results}.values():
            taken = Counter(item for bundle in assignment.values() for item in bundle)
            assert all(count <= capacities.get(item, 1) for item, count in taken.items())
            if "draw" in fields:
                for player, bundle in assignment.items():
                    eaten = sum(shares[player].values())
                    assert floor(eaten) <= len(bundle) <= ceil(eaten)
                assert oracles.envy_free_up_to_one(rankings, assignment)
            if "draw" in fields and complete:
                sizes = list(map(len, assignment.values()))
                assert max(sizes) - min(sizes) <= 1


def test_the_threshold_draw_follows_the_cumulative_shares():
    rng = Random(3)
    for _ in range(30):
        rankings = random_rankings(rng, "ABCD", "abcde", complete=False)
        shares = oracles.eaten_shares(rankings)
        results = every_outcome(serial(rankings, "abcde"))
        for residue, result in enumerate(results):
            for seat, (player, bundle) in enumerate(result["assignment"].items()):
                for item in "abcde":
                    below = sum(shares[other].get(item, 0) for other in "ABCD"[:seat])
                    point = Fraction(residue, len(results))
                    assert (item in bundle) == (
                        below <= point < below + shares[player].get(item, 0)
                    )


LARGER = {
    "square": (24, 24, True, {}),
    "few items": (40, 7, True, {}),
    "many items": (6, 31, False, {}),
    "two each": (9, 30, True, {"per_player": 2}),
    "capacities": (30, 6, False, {"per_player": 1, "capacities": {"i0": 7, "i1": 4, "i2": 40}}),
}


def larger(name):
    """Built by hashing, so that the pinned cases do not depend on Python's generator."""
    players, items, complete, fields = LARGER[name]
    options = [f"i{item}" for item in range(items)]
    rankings = {}
    for seat in range(players):
        keys = sha256(f"{name} {seat}".encode()).digest()
        ranking = sorted(options, key=lambda i, keys=keys: keys[int(i[1:])] + 12 * int(i[1:]))
        rankings[f"p{seat}"] = ranking if complete else ranking[: keys[-1] % (items + 1)]
    return rankings, serial(rankings, options, draw="balanced", **fields)


@pytest.mark.parametrize("name", LARGER)
def test_larger_balanced_draws_add_up_to_the_shares(name):
    rankings, scenario = larger(name)
    ends, assignments = zip(*stretches(scenario), strict=True)
    lengths = [end - start for start, end in zip([0, *ends], ends, strict=False)]
    assert min(lengths) > 0
    assert frequencies(
        list(zip(lengths, assignments, strict=True)), modulus(scenario)
    ) == oracles.eaten_shares(rankings, scenario.get("capacities"), scenario.get("per_player"))
    middle = len(ends) // 2
    assert outcome(scenario, ends[middle] - 1)["assignment"] == assignments[middle]
    assert outcome(scenario, ends[middle])["assignment"] == assignments[middle + 1]


# Stored transcripts are verified by drawing again. If a pinned sequence below changes, old
# transcripts stop verifying: mend the code, not the test.
@pytest.mark.parametrize(
    ("rankings", "fields", "expected"),
    [
        ("abc abc abc", {}, "1:a,b,c 2:b,c,a 3:c,a,b"),
        ("bac bca abc", {}, "1:a,b,c 2:c,b,a 4:b,c,a"),
        ("abcde bacde", {}, "1:ace,bd 2:ad,bce"),
        ("ab a ba b a", {}, "3:a,,b,, 4:,a,b,, 5:b,a,,, 6:,a,,b, 9:,,,b,a"),
        ("abcde abdce bcdea", {"per_player": 1}, "1:a,b,c 2:b,a,c 4:c,a,b 6:a,d,b"),
        (
            "ab ab abc ba ac",
            {"capacities": {"a": 2, "c": 3}},
            "1:a,a,b,,c 2:b,a,a,,c 3:a,b,a,,c 4:a,,a,b,c 5:a,,c,b,a 7:,a,c,b,a 8:,,a,b,a",
        ),
    ],
)
def test_the_balanced_sequence_is_pinned(rankings, fields, expected):
    scenario = serial(dict(zip("ABCDE", rankings.split(), strict=False)), "abcde", **fields)
    drawn = stretches({**scenario, "draw": "balanced"})
    written = [f"{end}:{','.join(map(''.join, bundles.values()))}" for end, bundles in drawn]
    assert " ".join(written) == expected


def test_larger_balanced_sequences_are_pinned():
    digests = [
        sha256(repr(stretches(larger(name)[1])).encode()).hexdigest()[:12] for name in LARGER
    ]
    assert digests == [
        "9d4ae0598fe6",
        "7494cadc3301",
        "7174123ce616",
        "f363d7f06f53",
        "04bef1e13f9d",
    ]


def test_the_draw_step_gives_the_stretch_that_holds_the_residue():
    scenario = serial(dict.fromkeys("AB", "xyz"), "xyz", range="paper", draw="balanced")
    last = mechgame.run(with_numbers(scenario, 5))["steps"][-1]
    assert (last["kind"], last["start"], last["end"]) == ("draw", 4, 8)


def test_capacities_above_one_imply_one_item_each():
    scenario = serial({"A": "xy", "B": "xy"}, "xy", draw="balanced", capacities={"x": 2})
    assert outcome(scenario)["assignment"] == {"A": ["x"], "B": ["x"]}
