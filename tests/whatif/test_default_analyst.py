"""A mechanism that the sandbox has never heard of gets right answers from its declaration."""

from fractions import Fraction
from itertools import product
from random import Random

import pytest

from mechgame import InputError, whatif
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.random_priority import RandomPriority
from mechgame.mechanisms.school_choice import SchoolChoice
from mechgame.whatif.edits import ranges_of
from tests.whatif import oracle


def backwards(value):
    if not isinstance(value, dict):
        return value
    return {key: backwards(value[key]) for key in reversed(value)}


@pytest.fixture
def renamed(monkeypatch):
    """The same scenario under a new mechanism, whose equal outcomes come in changing orders."""

    def rename(scenario, **members):
        kind = MECHANISMS[scenario["mechanism"]]

        def decide(self, residues):
            outcome = kind.decide(self, residues)
            return outcome if sum(residues) % 2 else backwards(outcome)

        new = type("New", (kind,), {"key": "new", "decide": decide, **members})
        monkeypatch.setitem(MECHANISMS, "new", new)
        return {**scenario, "mechanism": "new"}

    return rename


def chances(scenario):
    found = whatif.odds(scenario)["distribution"]
    return {oracle.text(entry["outcome"]): Fraction(entry["probability"]) for entry in found}


@pytest.mark.parametrize("variant", oracle.VARIANTS)
def test_odds_and_utilities_match_brute_force(variant, renamed):
    known = oracle.random_case(variant, Random(variant))
    new, odds = renamed(known), oracle.brute_odds(known)
    assert chances(new) == odds
    if variant == "biased-min-work":
        with pytest.raises(InputError, match="no utility"):
            whatif.best_responses(new)
    elif known["mechanism"] not in ("modular-game", "partition", "sequential-elimination"):
        mixes = oracle.mixes(known)
        for seat, response in enumerate(whatif.best_responses(new).responses):
            assert response.now.value == oracle.expected(known, [seat], odds)
            tries = (
                oracle.expected_with(known, choice, mixes)
                for choice in oracle.choices(known, [seat])
            )
            assert (response.best.value, response.proven) == (max(tries), True)
        assert bool(whatif.find_lie(new, "P0").lie) == bool(whatif.find_lie(known, "P0").lie)


def test_a_search_of_locations_is_not_called_exhaustive(renamed):
    known = oracle.all_uniform(oracle.reports("left-right-middle", Random(1)))
    assert whatif.find_lie(known, "P0").exhaustive
    assert not whatif.find_lie(renamed(known), "P0").exhaustive


def test_a_class_of_thirty_finds_its_way_to_first_place(renamed):
    def decide(self, residues):
        return {"assignment": RandomPriority.decide(self, residues)["assignment"]}

    known = oracle.crowd("random-priority", 30, 0)
    for new in (renamed(known), renamed(known, decide=decide)):
        responses = whatif.best_responses(new).responses
        assert [each.best.value for each in responses] == [30] * 30


SCHOOL_RULES = [key for key, kind in MECHANISMS.items() if issubclass(kind, SchoolChoice)]


@pytest.mark.parametrize("key", SCHOOL_RULES)
@pytest.mark.parametrize("lottery", ["lehmer", "compact"])
def test_school_choice_with_a_game_for_each_group(key, lottery):
    schools = [{"name": "x", "capacity": 1}, {"name": "y", "capacity": 1, "priorities": [["P2"]]}]
    scenario = oracle.crowd("deferred-acceptance", 3, 0)
    scenario |= {"mechanism": key, "schools": schools, "ties": "groups", "lottery": lottery}
    for player, ranking in zip(scenario["players"], ["xy", "xy", "yx"], strict=True):
        player["ranking"] = list(ranking)
    ranges = ranges_of(scenario)
    every = [list(product(*map(range, bounds))) for bounds in ranges]
    scenario["players"][0]["strategy"] = "uniform"
    mixes = [
        dict.fromkeys(every[0], Fraction(1, len(every[0]))),
        {every[1][0]: 1},
        {every[2][0]: 1},
    ]
    assert chances(scenario) == oracle.brute_odds(scenario, mixes)
    for seat, response in enumerate(whatif.best_responses(scenario).responses):
        tries = (oracle.expected_with(scenario, {seat: numbers}, mixes) for numbers in every[seat])
        assert (response.best.value, response.proven) == (max(tries), True)

    crowd = oracle.crowd("deferred-acceptance", 30, 0, options=3) | {"mechanism": key}
    crowd["schools"][0]["priorities"] = [[f"P{seat}" for seat in range(0, 30, 2)]]
    crowd |= {"ties": "groups", "lottery": lottery}
    assert whatif.coalition(crowd, ["P28"], peek=True).response.best.value == 3
