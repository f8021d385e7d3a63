"""Each mechanism's rule, against its definition."""

from collections import Counter
from itertools import permutations, product
from math import factorial
from random import Random

import pytest

import mechgame
from mechgame.mechanisms import school_choice
from mechgame.mechanisms.games.lehmer import fixed_places
from tests.mechanisms import oracles
from tests.mechanisms.scenarios import (
    bare,
    every_outcome,
    located,
    ordering,
    outcome,
    random_rankings,
    random_schools,
    ranked,
    seat_order,
    timed,
    verdicts,
    with_numbers,
)


@pytest.mark.parametrize("seats", range(1, 7))
def test_residues_count_the_orderings_lexicographically(seats):
    orders = [tuple(map(int, result["order"])) for result in every_outcome(ordering(seats))]
    assert orders == list(permutations(range(seats)))


@pytest.mark.parametrize("seats", [31, 32, 33, 64, 100])
def test_a_long_ordering_comes_back_from_its_lehmer_code(seats):
    order = Random(seats).sample(range(seats), seats)
    code = sum(
        sum(later < seat for later in order[place:]) * factorial(seats - 1 - place)
        for place, seat in enumerate(order)
    )
    assert seat_order(ordering(seats), code) == order


def test_fixed_places_are_those_that_no_smaller_residue_moves():
    orders = list(permutations(range(5)))
    for largest in range(120):
        kept = max(k for k in range(6) if len({o[:k] for o in orders[: largest + 1]}) == 1)
        assert fixed_places(largest, 5) == kept


@pytest.mark.parametrize(
    ("a", "b", "order"),
    [
        ([0, 1, 2, 1], [2, 0, 1, 0], [3, 2, 0, 1]),
        ([1, 1, 2, 0, 3], [4, 1, 0, 1, 2], [2, 1, 4, 0, 3]),
    ],
)
def test_the_compact_examples(a, b, order):
    assert seat_order(ordering(len(a), "compact"), *zip(a, b, strict=True)) == order


def test_absent_players_count_as_zero_and_are_named():
    result = mechgame.run(with_numbers(bare(4, 5), 3, "4"))
    assert result["games"] == [{"modulus": 5, "residue": 2}]
    assert result["absent"] == ["p2", "p3"]


def test_a_small_modulus_makes_teams_and_a_large_one_leaves_residues_unowned():
    assert outcome(bare(5, 2), 1)["winners"] == ["p1", "p3"]
    assert outcome(bare(2, 5), 4)["winners"] == []


def test_the_four_sites_of_left_right_middle():
    results = every_outcome(located([0.1, "-4/3", 2]))
    assert [result["location"] for result in results] == ["-4/3", "1/3", "1/3", "2"]


def test_biased_min_work_follows_algorithm_1():
    # The bits xor to 0, 1, 0, 1: two close tasks go to the favoured, two clear ones do not.
    scenario = with_numbers(timed([4, 3, 9, 1], [3, 4, 2, 6]), [1, 0, 0, 1], [1, 1, 0, 0])
    result = mechgame.run(scenario)
    assert result["outcome"] == {
        "assignment": {"A": ["t0", "t3"], "B": ["t1", "t2"]},
        "payments": {"A": "17/2", "B": "43/4"},
        "makespan": "6",
    }
    assert [step["kind"] for step in result["steps"]] == ["sum", "task"] * 4


@pytest.mark.parametrize(
    ("play", "oracle"),
    [("equilibrium", oracles.backward_induction), ("sincere", oracles.sincere_winner)],
)
def test_elimination_cycles_through_the_order_and_completes_short_rankings(play, oracle):
    rng = Random(1)
    for _ in range(150):
        options = list("uvwxyz"[: rng.randint(1, 6)])
        rankings = random_rankings(rng, "ABC"[: rng.randint(1, 3)], options, complete=False)
        scenario = ranked("sequential-elimination", rankings, options=options, play=play)
        full = {p: r + [o for o in options if o not in r] for p, r in rankings.items()}
        for result in every_outcome(scenario):
            assert result["winner"] == oracle(full, result["order"] * 6, options)


def test_real_eliminations_need_no_rankings_and_can_be_inefficient():
    players = [{"name": "A"}, {"name": "B", "ranking": None}, {"name": "C"}]
    scenario = {"mechanism": "sequential-elimination", "players": players, "play": ["C", "A"]}
    steps = mechgame.run(with_numbers(scenario, 5))["steps"]
    assert [(s["player"], s["removed"]) for s in steps[2:4]] == [("C", "C"), ("B", "A")]
    assert steps[-1]["winner"] == "B"
    agreed = ranked("sequential-elimination", dict.fromkeys("ABC", "ABC"), play=["C", "A"])
    in_this_round = {"Responsive in this round": True, "Impartial in this round": False}
    assert verdicts(agreed) == {"Pareto efficient": False, **in_this_round}


def test_partition_follows_its_definition():
    rng = Random(4)
    for _ in range(200):
        names = "ABCDEFG"[: rng.randint(4, 7)]
        rankings = random_rankings(rng, names, names, complete=False)
        bits = {name: rng.randrange(2) for name in names}
        first, second = names[: -(len(names) // 2)], names[-(len(names) // 2) :]
        finalists = []
        for half, voters in ((first, second), (second, first)):
            votes = [[peer for peer in rankings[voter] if peer in half][:1] for voter in voters]
            finalists.append(min((-votes.count([peer]), peer) for peer in half)[1])
        parity = sum(bit for name, bit in bits.items() if name not in finalists) % 2
        result = outcome(ranked("partition", rankings), *bits.values())
        assert result == {"finalists": finalists, "winner": finalists[parity]}


def test_deferred_acceptance_finds_every_students_best_stable_school():
    rng = Random(6)
    for _ in range(150):
        rankings = random_rankings(rng, "ABCD", "xyz", complete=rng.random() < 0.5)
        schools = random_schools(rng, "xyz", "ABCD")
        result = outcome(
            ranked("deferred-acceptance", rankings, schools=schools), rng.randrange(24)
        )
        strict = [
            {
                **school,
                "priorities": [
                    [student]
                    for tier in [*school["priorities"], "ABCD"]
                    for student in result["order"]
                    if student in tier
                ],
            }
            for school in schools
        ]
        seats = {school["name"]: school["capacity"] for school in schools}
        stable = [
            assignment
            for assignment in oracles.feasible_assignments("ABCD", seats)
            if oracles.stable(rankings, strict, assignment)
        ]
        assert result["assignment"] in stable
        for other, (student, ranking) in product(stable, rankings.items()):
            place = oracles.rank(ranking, result["assignment"][student])
            assert place <= oracles.rank(ranking, other[student])


def assert_the_rounds_end_in_the_outcome(result):
    held = Counter()
    for step in result["steps"]:
        if step["kind"] == "proposals":
            held.update((p, at) for at, group in step["applied"].items() for p in group)
            held.subtract((p, at) for at, group in step["rejected"].items() for p in group)
    assert set(+held) == {pair for pair in result["outcome"]["assignment"].items() if pair[1]}


def test_the_rounds_shown_end_in_the_outcome():
    rng, students = Random(7), "ABCDEFGH"
    for _ in range(200):
        rankings = random_rankings(rng, students, "wxyz", complete=False)
        schools = random_schools(rng, "wxyz", students)
        scenario = ranked("deferred-acceptance", rankings, schools=schools)
        result = mechgame.run(with_numbers(scenario, rng.randrange(40_320)))
        assert_the_rounds_end_in_the_outcome(result)


def test_a_long_chain_of_rejections_is_folded_into_one_last_step():
    names = [f"s{number}" for number in range(40)]
    students = [f"p{number}" for number in range(41)]
    # Each school prefers whoever reaches it latest, so one student is displaced per round.
    rankings = {p: names[seat % 40 :] + names[: seat % 40] for seat, p in enumerate(students)}
    schools = [
        {
            "name": name,
            "capacity": 1,
            "priorities": [[p] for p in sorted(students, key=lambda p: -rankings[p].index(name))],
        }
        for name in names
    ]
    result = mechgame.run(ranked("deferred-acceptance", rankings, schools=schools))
    rounds = [step for step in result["steps"] if step["kind"] == "proposals"]
    assert len(rounds) == school_choice.MAX_ROUNDS_SHOWN + 1
    assert_the_rounds_end_in_the_outcome(result)


def test_stability_can_cost_the_students_efficiency():
    schools = [
        {"name": "x", "capacity": 1, "priorities": [["A"], ["C"]]},
        {"name": "y", "capacity": 1, "priorities": [["B"]]},
    ]
    scenario = ranked("deferred-acceptance", {"A": "yx", "B": "xy", "C": "x"}, schools=schools)
    assert outcome(scenario)["assignment"] == {"A": "x", "B": "y", "C": None}
    assert verdicts(scenario) == {"Stable": True, "Pareto efficient for students": False}


@pytest.mark.parametrize(
    ("fields", "bundles"),
    [
        ({}, ["z", "y", "x"]),
        ({"per_player": 2}, ["", "z", "xy"]),
        ({"capacities": {"x": 2, "z": 0}}, ["y", "x", "x"]),
    ],
)
def test_random_priority_serves_the_players_in_order(fields, bundles):
    scenario = ranked("random-priority", dict.fromkeys("ABC", "xyz"), options=list("xyz"), **fields)
    result = outcome(scenario, 5)
    assert result["order"] == ["C", "B", "A"]
    assert list(map("".join, result["assignment"].values())) == bundles
