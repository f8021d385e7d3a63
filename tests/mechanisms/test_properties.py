"""The public checks and baselines, against brute force."""

from collections import Counter
from fractions import Fraction
from itertools import permutations, product
from random import Random

import pytest

from mechgame import InputError, baselines, properties
from mechgame.mechanisms.scenario import read_scenario
from tests.mechanisms import oracles
from tests.mechanisms.scenarios import outcome, random_rankings, random_schools, timed


def assert_agree(pairs):
    """The check equals the oracle, on cases of which many hold and many do not."""
    counts = Counter(pairs)
    assert set(counts) == {(True, True), (False, False)}
    assert min(counts.values()) >= 10


def small_markets(count):
    rng = Random(8)
    for _ in range(count):
        rankings = random_rankings(rng, "ABC", "xyz", complete=rng.random() < 0.5)
        schools = random_schools(rng, "xyz", "ABC")
        seats = {school["name"]: school["capacity"] for school in schools}
        for assignment in oracles.feasible_assignments("ABC", seats):
            yield rankings, schools, seats, assignment


def random_bundles(rng, players, items):
    owners = {item: rng.choice([*players, None]) for item in items}
    return {player: [item for item in items if owners[item] == player] for player in players}


def test_stability():
    pairs = []
    for rankings, schools, _, assignment in small_markets(60):
        market = rankings, schools, assignment
        assert set(properties.blocking_pairs(*market)) == oracles.blocking(*market)
        pairs.append((properties.is_stable(*market), oracles.stable(*market)))
    assert_agree(pairs)


def test_an_overfull_school_is_not_stable():
    schools = [{"name": "x", "capacity": "1"}]
    assert not properties.is_stable({"A": ["x"], "B": ["x"]}, schools, {"A": "x", "B": "x"})


def test_pareto_efficiency_with_one_item_each():
    assert_agree(
        (
            properties.is_pareto_efficient(
                rankings, {p: [at] if at else [] for p, at in assignment.items()}, seats
            ),
            oracles.pareto_efficient(rankings, assignment, seats),
        )
        for rankings, _, seats, assignment in small_markets(40)
    )


@pytest.mark.parametrize("per_player", [None, 2])
def test_pareto_efficiency_with_bundles(per_player):
    """Efficient means that no other allocation is better for all, item for item."""
    rng, items, pairs = Random(9), "wxyz", []
    everything = [
        {p: [i for i, owner in zip(items, owners, strict=True) if owner == p] for p in "AB"}
        for owners in product("AB-", repeat=len(items))
        if max(owners.count("A"), owners.count("B")) <= (per_player or len(items))
    ]
    for _ in range(8):
        rankings = random_rankings(rng, "AB", items)
        worths = [
            [len(set(rankings[p][:k]) & set(bundles[p])) for p in "AB" for k in range(1, 5)]
            for bundles in everything
        ]
        for bundles, worth in zip(everything, worths, strict=True):
            beaten = any(other != worth and all(map(int.__ge__, other, worth)) for other in worths)
            found = properties.is_pareto_efficient(rankings, bundles, per_player=per_player)
            pairs.append((found, not beaten))
    assert_agree(pairs)


def test_pareto_optimal_choice():
    rng = Random(10)
    profiles = [random_rankings(rng, "AB", "xyz", complete=False) for _ in range(200)]
    assert_agree(
        (
            properties.is_pareto_optimal_choice(rankings, winner),
            not any(
                all(o in r and (*r, winner).index(winner) > r.index(o) for r in rankings.values())
                for o in "xyz"
            ),
        )
        for rankings, winner in product(profiles, "xyz")
    )


def test_sd_envy_freeness():
    rng, pairs = Random(11), []
    for _ in range(300):
        rankings = random_rankings(rng, "ABC", "wxyz", complete=rng.random() < 0.5)
        shares = oracles.eaten_shares({**rankings, "A": rng.sample("wxyz", 4)})
        written = {
            p: {item: str(share) for item, share in player_shares.items()}
            for p, player_shares in shares.items()
        }
        found = properties.is_sd_envy_free(rankings, written)
        assert found == properties.is_sd_envy_free(rankings, shares)
        pairs.append((found, oracles.sd_envy_free(rankings, shares)))
    assert_agree(pairs)


def test_shares_given_as_floats_are_read_as_written():
    shares = {"A": {"x": 0.3}, "B": {"x": 0.1, "y": 0.2}}
    assert properties.is_sd_envy_free({"A": ["x", "y"]}, shares)


def test_envy_up_to_one_item():
    rng = Random(12)
    cases = [
        (
            random_rankings(rng, "ABC", "uvwxyz", complete=k % 2),
            random_bundles(rng, "ABC", "uvwxyz"),
        )
        for k in range(400)
    ]
    assert_agree(
        (properties.is_envy_free_up_to_one(*case), oracles.envy_free_up_to_one(*case))
        for case in cases
    )


def test_approximation_ratio():
    assert properties.approximation_ratio("7/2", 2) == Fraction(7, 4)
    assert properties.approximation_ratio(0, 0) == 1
    assert properties.approximation_ratio("3" + "0" * 5000, "2" + "0" * 5000) == Fraction(3, 2)


def test_makespans_and_min_work():
    rng = Random(13)
    for _ in range(80):
        tasks = rng.randint(1, 6)
        first, second = ([Fraction(rng.randrange(9), 2) for _ in range(tasks)] for _ in "AB")
        best = oracles.best_makespan(first, second)
        assert baselines.optimal_makespan(first, second) == best
        times = list(zip(first, second, strict=True))
        on_first, other = [t for t in times if t[0] <= t[1]], [t for t in times if t[0] > t[1]]
        assert baselines.min_work(first, second) == (
            [0 if t in on_first else 1 for t in times],
            (sum(b for _, b in on_first), sum(a for a, _ in other)),
            max(sum(a for a, _ in on_first), sum(b for _, b in other)),
        )
        assert baselines.min_work(first, second).makespan <= 2 * best
        if tasks <= 4:
            scenario = timed(first, second)
            spans = [outcome(scenario, bits)["makespan"] for bits in product((0, 1), repeat=tasks)]
            mean = sum(map(Fraction, spans)) / len(spans)
            assert read_scenario(scenario).mechanism.expected_makespan() == mean


def test_the_optimal_makespan_reaches_20_tasks():
    powers = [2**k for k in range(20)]
    assert baselines.optimal_makespan(powers, powers) == 2**19


def test_the_median_and_the_optimal_location():
    grid = [Fraction(k, 2) for k in range(9)]
    for size in range(1, 5):
        for locations in product((0, 1, 4), repeat=size):
            longest = {site: max(abs(site - at) for at in locations) for site in grid}
            total = {site: sum(abs(site - at) for at in locations) for site in grid}
            assert baselines.optimal_location(locations) == min(grid, key=longest.get)
            assert baselines.median_location(locations) == min(grid, key=total.get)
            assert all(baselines.max_distance(locations, s) == longest[s] for s in grid)


def test_fixed_order_elimination():
    for profile in product(permutations("ABC"), repeat=3):
        rankings = dict(zip("ABC", profile, strict=True))
        winner = baselines.fixed_order_elimination(rankings)
        assert winner == oracles.backward_induction(rankings, "ABC", "ABC")
        sincere = baselines.fixed_order_elimination(rankings, list("CBA"), sincere=True)
        assert sincere == oracles.sincere_winner(rankings, "ABC", "ABC")


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (properties.approximation_ratio, (1, 0), "no bound"),
        (properties.approximation_ratio, (1, "many"), "optimum"),
        (properties.is_sd_envy_free, ({}, {"A": {"x": "1e999999999"}}), "too large"),
        (properties.is_sd_envy_free, ({}, {"A": {"x": "1/0"}}), "divides by zero"),
        (properties.blocking_pairs, ({"A": ["x"]}, [], {}), "“x” is unknown"),
        (properties.is_stable, ({}, [{"name": "x"}], {}), "capacity"),
        (baselines.min_work, ([1], [1, 2]), "one time per task"),
        (baselines.min_work, ([1], [-1]), "negative"),
        (baselines.optimal_makespan, ([1] * 21, [1] * 21), "20 tasks"),
        (baselines.median_location, ([],), "at least one"),
        (baselines.optimal_location, ([float("nan")],), "not a number"),
        (baselines.fixed_order_elimination, ({},), "at least one"),
        (baselines.fixed_order_elimination, ({"A": ["x"]},), "“x” is not a candidate"),
        (baselines.fixed_order_elimination, ({"A": []}, ["x", "x"]), "twice"),
    ],
)
def test_bad_arguments_are_refused(function, arguments, message):
    with pytest.raises(InputError, match=message):
        function(*arguments)
