"""Bad input ends in an InputError that names the cause."""

import json
from copy import deepcopy
from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest

import mechgame
from mechgame import InputError
from mechgame.mechanisms.samples import sample
from mechgame.mechanisms.working import describe
from tests.mechanisms.scenarios import EXAMPLES, bare, ranked, timed, verdicts

NAN, INFINITY = float("nan"), float("inf")
DICTATOR, LINE, TASKS = "random-dictator", "left-right-middle", "biased-min-work"
SCHOOLS, SERIAL, PRIORITY = "deferred-acceptance", "probabilistic-serial", "random-priority"


def names(count):
    return [f"n{number}" for number in range(count)]


def refusal(scenario):
    with pytest.raises(InputError) as caught:
        mechgame.run(scenario)
    assert len(str(caught.value)) < 400
    return str(caught.value)


BAD_PLAYER_FIELDS = [
    (DICTATOR, "numbers", [5], "between 0 and 4"),
    (DICTATOR, "numbers", [-1], "out of range"),
    (DICTATOR, "numbers", ["9" * 5000], "out of range"),
    (DICTATOR, "numbers", ["9" * 1_000_000], "at most 20,000 digits"),
    (DICTATOR, "numbers", [1 << 10_000_000], "at most 20,000 digits"),
    (DICTATOR, "numbers", [1.5], "not a whole number"),
    (DICTATOR, "numbers", [True], "not a whole number"),
    (DICTATOR, "numbers", ["1e999999999"], "not a whole number"),
    (DICTATOR, "numbers", [Decimal("1e999999999")], "too large"),
    (DICTATOR, "numbers", [INFINITY], "not a number"),
    (DICTATOR, "numbers", [1e17], "rounded"),
    (DICTATOR, "numbers", [1, 2], "give 1 number, not 2"),
    (DICTATOR, "numbers", 1, "must be a list"),
    (DICTATOR, "ranking", ["Piza"], "Did you mean “Pizza”"),
    (DICTATOR, "ranking", ["Pizza", "Pizza"], "“Pizza” is repeated"),
    (DICTATOR, "ranking", [["Pizza"]], "unknown"),
    (DICTATOR, "ranking", "Pizza", "must be a list"),
    (DICTATOR, "ranking", [], "needs a favourite"),
    (DICTATOR, "ranking", None, "missing"),
    (DICTATOR, "colour", "red", "unknown field"),
    (DICTATOR, "location", 1, "unknown field"),
    (LINE, "location", NAN, "missing"),
    (LINE, "location", "NaN", "not a number"),
    (LINE, "location", INFINITY, "not a number"),
    (LINE, "location", "1e999999999", "too large"),
    (LINE, "location", "1e-999999999", "too fine"),
    (LINE, "location", 10**60, "60 digits"),
    (LINE, "location", Fraction(1, 10**5000), "60 digits"),
    (LINE, "location", "1/0", "divides by zero"),
    (LINE, "location", None, "missing"),
    (TASKS, "times", [1, -1, 1], "“Cook”: a time cannot be negative"),
    (TASKS, "times", [1, 1, NAN], "“Clean”"),
    (TASKS, "times", [1, 1], "one per task"),
    (TASKS, "numbers", [0, 2, 0], "between 0 and 1"),
    (SCHOOLS, "ranking", ["Moon"], "“Moon” is unknown"),
    (SCHOOLS, "numbers", [120], "between 0 and 119"),
    (SERIAL, "numbers", [4], "between 0 and 3"),
]


@pytest.mark.parametrize(
    ("key", "field", "value", "cause"), BAD_PLAYER_FIELDS, ids=[c[3] for c in BAD_PLAYER_FIELDS]
)
def test_the_message_names_the_player_and_the_field(key, field, value, cause):
    scenario = sample(key)
    scenario["players"][1][field] = value
    message = refusal(scenario)
    assert "“Ben”" in message
    assert field in message
    assert cause in message


def school(**fields):
    return [{"name": "Hill", "capacity": 1, **fields}]


BAD_FIELDS = [
    (DICTATOR, "format", 2, "format 1"),
    (DICTATOR, "format", True, "format 1"),
    (DICTATOR, "mechanism", "random-dictater", "Did you mean “random-dictator”"),
    (DICTATOR, "mechanism", None, "missing"),
    (DICTATOR, "lottery", "compact", "unknown field"),
    (DICTATOR, "options", ["x", "x"], "duplicate name “x”"),
    (DICTATOR, "options", [], "at least one"),
    (DICTATOR, "options", [1.5], "must be text"),
    (DICTATOR, "options", names(501), "limit is 500"),
    (DICTATOR, "players", [], "at least 1 player"),
    (DICTATOR, "players", [{"name": "A"}, {"name": "A"}], "duplicate name “A”"),
    (DICTATOR, "players", [{"name": " "}], "name is missing"),
    (DICTATOR, "players", [{"name": "A" * 201}], "200 characters"),
    (DICTATOR, "players", [{"name": "A\x1b[2J"}], "control character"),
    (DICTATOR, "players", [{"name": "\ud800"}], "control character"),
    (DICTATOR, "players", [None] * 5001, "limit is 5,000"),
    ("modular-game", "modulus", 1, "between 2 and 1,000,000"),
    (TASKS, "players", [{"name": "A"}], "exactly 2 players"),
    (TASKS, "tasks", names(501), "limit is 500"),
    ("partition", "players", [{"name": name} for name in "ABC"], "at least 4 players"),
    ("sequential-elimination", "play", ["Ana"], "3 eliminations, not 1"),
    ("sequential-elimination", "play", ["Ana", "Ana", "Ben"], "repeated"),
    ("sequential-elimination", "play", "clever", "equilibrium, sincere"),
    ("sequential-elimination", "players", [{"name": n} for n in names(501)], "limit is 500"),
    (SCHOOLS, "schools", school() * 2, "duplicate name “Hill”"),
    (SCHOOLS, "schools", school() * 501, "limit is 500"),
    (SERIAL, "per_player", 1, "need the “balanced” draw"),
    (SERIAL, "capacities", {"Attic": 2}, "need the “balanced” draw"),
    (SERIAL, "range", "most", "least, paper"),
    (PRIORITY, "lottery", "hat", "lehmer, compact"),
    (PRIORITY, "per_player", 0, "between 1 and"),
    (PRIORITY, "capacities", {"Shed": 2}, "“Shed” is unknown"),
    (PRIORITY, "capacities", {"Attic": -1}, "“Attic”"),
]


@pytest.mark.parametrize(
    ("key", "field", "value", "cause"), BAD_FIELDS, ids=[case[3] for case in BAD_FIELDS]
)
def test_the_message_names_the_scenarios_field(key, field, value, cause):
    message = refusal({**sample(key), field: value})
    assert field in message
    assert cause in message


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"capacity": -1}, "capacity: -1"),
        ({"capacity": None}, "capacity is missing"),
        ({"priorities": ["Ana"]}, "priorities must be a list of tiers"),
        ({"priorities": [["Zed"]]}, "priorities: “Zed” is unknown"),
        ({"priorities": [["Ana"], ["Ana"]]}, "priorities: “Ana” is repeated"),
        ({"seats": 3}, "unknown field “seats”"),
    ],
)
def test_the_message_names_the_school(fields, cause):
    message = refusal({**sample(SCHOOLS), "schools": school(**fields)})
    assert "School “Hill”" in message
    assert cause in message


def test_capacities_go_with_one_item_each():
    scenario = {**sample(PRIORITY), "per_player": 2, "capacities": {"Attic": 2}}
    assert "per_player to be 1" in refusal(scenario)


@pytest.mark.parametrize(
    ("key", "players", "fields", "limit"),
    [
        (SERIAL, 501, {"options": names(500)}, "250,000"),
        (SERIAL, 100, {"options": names(500), "range": "paper"}, "20,000"),
        (SCHOOLS, 2001, {"schools": school()}, "1,000,000"),
    ],
)
def test_sizes_are_refused_before_any_ranking_is_read(key, players, fields, limit):
    scenario = ranked(key, dict.fromkeys(names(players), ("unread",) * 500), **fields)
    assert f"limit is {limit}" in refusal(scenario)


def test_the_limits_themselves_are_allowed():
    assert mechgame.run(bare(5000, 1_000_000))["outcome"]["winners"] == ["p0"]
    options = names(500)
    rankings = {name: options[seat:] + options[:seat] for seat, name in enumerate(options)}
    result = mechgame.run(ranked(SERIAL, rankings, options=options, draw="balanced"))
    assert result["outcome"]["assignment"] == {name: [name] for name in options}


def test_an_optimum_out_of_reach_is_not_checked():
    first = mechgame.check(timed([1] * 21, [1] * 21))[0]
    assert first["holds"] is None
    assert first["detail"].startswith("Not checked")
    assert verdicts(timed([1] * 20, [1] * 20))["Within 7/4 on average"]


JUNK = [
    *(None, True, 0, 1, 2, -1, 10**5000, 0.5, NAN, INFINITY, Decimal("sNaN"), Fraction(1, 3)),
    *("", "Ana", "Hill", "Attic", "1/0", "1e999999999", "٣", "\ud800", b"x", "9" * 5000),
    *("compact", "balanced", "paper", "sincere", "partition", PRIORITY, SERIAL),
    *([], [[]], [None], [0, 0], ["Ana"], [["Ben"]], {}, {"Attic": 2}, {1: 2}, {"name": "Zed"}),
]
FIELDS = ["options", "lottery", "draw", "range", "per_player", "capacities", "play", "modulus", 7]


def containers(value):
    if isinstance(value, dict | list):
        yield value
        for child in value.values() if isinstance(value, dict) else value:
            yield from containers(child)


def mangle(scenario, rng):
    target = rng.choice([scenario, rng.choice(list(containers(scenario)))])
    keys = list(target) if isinstance(target, dict) else range(len(target))
    junk, action = deepcopy(rng.choice(JUNK)), rng.randrange(3)
    if keys and action == 0:
        del target[rng.choice(keys)]
    elif keys and action == 1:
        target[rng.choice(keys)] = junk
    elif isinstance(target, dict):
        target[rng.choice(FIELDS)] = junk
    else:
        target.append(deepcopy(rng.choice([junk, *target])))


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_a_mangled_scenario_gives_a_result_or_an_input_error(path):
    rng, text, played = Random(path.stem), path.read_text(encoding="utf-8"), 0
    for _ in range(1000):
        scenario = json.loads(text)
        for _ in range(rng.randint(1, 2)):
            mangle(scenario, rng)
        try:
            result = mechgame.run(scenario)
        except InputError as error:
            assert 0 < len(str(error).encode()) < 600
            continue
        result["checks"], result["working"] = mechgame.check(scenario), describe(scenario)
        assert (
            json.loads(json.dumps(result, allow_nan=False, ensure_ascii=False).encode()) == result
        )
        played += 1
    assert 20 < played < 500


@pytest.mark.parametrize("scenario", [None, [], "x", 3])
def test_a_scenario_must_be_an_object(scenario):
    assert "must be an object" in refusal(scenario)
