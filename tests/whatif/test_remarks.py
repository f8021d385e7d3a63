"""The presets for the paper's remarks, against calculations that use none of the product."""

from collections import Counter
from fractions import Fraction
from itertools import permutations, product

import pytest

from mechgame.whatif.edits import playing
from mechgame.whatif.presets import PRESET_GROUPS, PRESETS, SMALL_PRINT
from mechgame.whatif.presets.base import edited


def rankings_in(key):
    return {player["name"]: player["ranking"] for player in PRESETS[key].scenario["players"]}


def test_each_preset_is_in_one_group_with_the_misprints_last():
    assert sorted(p.key for group in PRESET_GROUPS.values() for p in group) == sorted(PRESETS)
    assert list(PRESET_GROUPS)[-1] == SMALL_PRINT
    assert {"correction-8", "correction-9"} <= {p.key for p in PRESET_GROUPS[SMALL_PRINT]}


def test_the_games_odds_are_those_of_backward_induction_in_every_order():
    rankings = rankings_in("anonymity")

    def winner(order, left):
        if len(left) == 1:
            return min(left)
        return min((winner(order[1:], left - {x}) for x in left), key=rankings[order[0]].index)

    wins = Counter(winner(order, set(rankings)) for order in permutations(rankings))
    rows = [(name, str(wins[name]), str(Fraction(wins[name], 24))) for name in rankings]
    assert len(wins) > 1 and PRESETS["anonymity"].finding().table[1:] == rows


def test_the_school_gets_what_the_students_best_stable_matching_gives_it():
    wants = rankings_in("school-manipulation")
    table = PRESETS["school-manipulation"].finding().table[1:]
    for told, admitted in table:
        prefers = {"Hill": told.split(" › "), "Lake": ["Ben", "Ana", "Cleo"], "Park": list(wants)}
        matchings = [dict(zip(prefers, seats, strict=True)) for seats in permutations(wants)]
        stable = [
            held
            for held in matchings
            if not any(
                wants[name].index(other) < wants[name].index(school)
                and prefers[other].index(name) < prefers[other].index(held[other])
                for (school, name), other in product(held.items(), prefers)
            )
        ]
        best = min(stable, key=lambda held: sum(wants[n].index(s) for s, n in held.items()))
        assert best["Hill"] == admitted
    assert table[:2] == [("Ana › Ben › Cleo", "Ben"), ("Ana › Cleo › Ben", "Ana")]


def test_the_last_game_draws_each_item_as_often_as_the_queues_do():
    rankings, counts = rankings_in("priority-game-last"), Counter()
    for queue in permutations(rankings):
        taken = {}
        for name in queue:
            taken[name] = next(item for item in rankings[name] if item not in taken.values())
        counts.update(taken.items())
    tables = PRESETS["priority-game-last"].finding().further_tables
    (_, *names), *draws = tables["The draw"]
    assert all(len(set(items)) == 3 for _, *items in draws)
    assert Counter(p for _, *items in draws for p in zip(names, items, strict=True)) == counts
    assert tables["The cost as the class grows"][2] == ("5", "1", "120")


def test_fixed_numbers_are_an_equilibrium_only_when_they_reach_what_all_want():
    reaching = sum(sum(numbers) % 3 == 2 for numbers in product(range(3), repeat=3))
    text = PRESETS["agreement"].finding().text
    assert f"fixed numbers, {reaching} are" in text and text.endswith("remainder, 0 are.")


def test_only_the_student_left_out_gains_in_a_group_with_no_random_player():
    assert PRESETS["correction-10"].finding().table[1:] == [
        *((name, "1", "1") for name in ("Ana", "Ben", "Cleo")),
        ("Dev", "0", "1"),
    ]


@pytest.mark.parametrize(
    ("key", "plays"),
    [
        ("anonymity", {0: {"numbers": [0]}}),
        ("priority-game-last", {seat: {"numbers": [0]} for seat in range(3)}),
        ("agreement", {0: {"numbers": [1]}}),
        ("correction-10", {seat: {"strategy": "uniform"} for seat in (2, 3)}),
    ],
)
def test_other_plays_do_not_bear_the_claim_out(key, plays):
    assert not PRESETS[key].compute(playing(PRESETS[key].scenario, plays)).holds


def test_a_school_that_has_its_favourite_cannot_gain():
    preset = PRESETS["school-manipulation"]
    assert not preset.compute(edited(preset.scenario, 0, ranking=["Hill"])).holds
