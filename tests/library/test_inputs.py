"""NumPy's and pandas' values give the results that Python's own do."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import mechgame
from mechgame import InputError
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.samples import sample
from tests.whatif import oracle

MOVES = {"Ana": [1, 2, 3, None, 5], "7": [2, 2, 6]}
LONG = pd.DataFrame(
    [(n, v) for n, moves in MOVES.items() for v in moves], columns=["player", "value"]
)


def wrapped(value, container):
    if isinstance(value, dict):
        return {key: wrapped(part, container) for key, part in value.items()}
    if isinstance(value, list):
        parts = [wrapped(part, container) for part in value]
        return container(parts) if len(set(map(type, value))) == 1 else parts
    return np.int64(value) if isinstance(value, int) else value


@pytest.mark.parametrize("key", MECHANISMS)
def test_arrays_series_and_integer_labels(key):
    text = json.dumps(sample(key))
    labels = ["Ana", "Ben", "Cleo", "Dev", "Eli", "Hill", "Lake", "Attic", "Pizza", "Shop"]
    named = numbered = text
    for number, label in enumerate(labels):
        named = named.replace(f'"{label}"', f'"{number}"')
        numbered = numbered.replace(f'"{label}"', str(number))
    for container in (np.array, pd.Series):
        result = mechgame.run(wrapped(json.loads(text), container))
        assert json.dumps(result) == json.dumps(mechgame.run(sample(key)))
    assert mechgame.run(json.loads(numbered)) == mechgame.run(json.loads(named))
    assert mechgame.check(json.loads(numbered)) == mechgame.check(json.loads(named))


def test_nan_is_missing():
    players = pd.DataFrame({"name": [1, 2, 3], "numbers": [np.array([4.0]), np.nan, [pd.NA]]})
    players["ranking"] = list(np.array([[8, np.nan], [8, 9], [np.nan, np.nan]]))
    scenario = {"mechanism": "random-priority", "options": range(8, 10), "players": players}
    result = mechgame.run({**scenario, "capacities": pd.Series({8: 2}), "per_player": np.nan})
    assert result["absent"] == ["2", "3"]
    assert result["outcome"]["assignment"] == {"1": ["8"], "2": ["8"], "3": []}


def test_a_series_goes_by_its_labels():
    tasks = sample("biased-min-work")
    tasks["players"][0]["times"] = pd.Series({"Clean": 2, "Shop": 3, "Cook": 6}, dtype="float32")
    assert mechgame.run(tasks) == mechgame.run(sample("biased-min-work"))
    counted = oracle.crowd("random-dictator", 3, pd.Series([2, 2, 1]).value_counts())
    assert mechgame.odds(counted) == mechgame.odds(oracle.crowd("random-dictator", 3, {2: 2, 1: 1}))


def test_a_budget_and_a_seed_are_any_kind_of_number():
    crowd = oracle.crowd("random-priority", 12, "uniform", 2)
    found = mechgame.odds(crowd, budget=2e4, seed=np.int64(1))
    assert json.dumps(found) == json.dumps(mechgame.odds(crowd, budget=20_000, seed=1))
    assert list(found.to_frame())[:4] == ["outcome", "probability", "low", "high"]
    for bad in ({"budget": "lots"}, {"budget": np.inf}, {"seed": 0.5}, {"seed": np.nan}):
        with pytest.raises(InputError, match=next(iter(bad))):
            mechgame.odds(crowd, **bad)


def test_analyse_takes_frames_and_series():
    expected = mechgame.analyse(MOVES, 1, 6, seed=1)
    shuffled = LONG.assign(trial=10 * LONG.groupby("player").cumcount()).iloc[
        [4, 6, 0, 7, 2, 1, 5, 3]
    ]
    for given in (
        LONG,
        shuffled,
        LONG.rename(columns=str.title).convert_dtypes(),
        LONG.set_index("player")["value"],
        LONG.groupby("player", sort=False)["value"].agg(list),
        {"Ana": np.array(MOVES["Ana"], dtype=float), np.int64(7): pd.Series(MOVES["7"])},
    ):
        found = mechgame.analyse(given, np.int64(1), 6.0, seed=np.int64(1))
        assert json.dumps(found) == json.dumps(expected)
    assert expected.to_frame()[["player", "length"]].to_numpy().tolist() == [["Ana", 4], ["7", 3]]
    assert mechgame.analyse(pd.Series(MOVES["Ana"])) == mechgame.analyse(MOVES["Ana"])
    assert mechgame.analyse(pd.Series({1: "HTTH", 2: "HHT"}))["group"]["players"] == 2
    assert mechgame.analyse(pd.Series(["dark red", "sky blue"]))["group"]["players"] == 1


def test_a_condition_column_gives_the_comparison():
    plays = {1: {"Ana": [0, 1] * 12}, 2: {"Ana": [0, 0, 1] * 8}}
    rows = [("Ana", move, condition) for condition in plays for move in plays[condition]["Ana"]]
    found = mechgame.analyse(pd.DataFrame(rows, columns=["player", "value", "condition"]))
    assert found["comparisons"] == mechgame.compare(plays)["comparisons"] != []
    assert list(found.to_frame()["condition"]) == ["1", "2"]


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (pd.DataFrame(np.eye(3)), "melt"),
        (pd.DataFrame({"Ana": [1, 2], "Ben": [2, 1]}), "“ana” and “ben”"),
        (LONG[["player", "value", "value"]], "one “value” column"),
        (LONG.assign(player=np.nan), "Row 1 .* no player"),
        (LONG.assign(condition=["a", None] * 4), "Row 2 .* no condition"),
        (LONG.iloc[:0], "no numbers"),
        (pd.Series([1, 2, 3], index=[1, 1, 2]), "several players"),
        (pd.Series({"Ana": 1, "Ben": 2}), "must be a list"),
        ({"Ana": LONG}, "not a number"),
    ],
)
def test_analyse_refuses_what_it_cannot_be_sure_of(given, cause):
    with pytest.raises(InputError, match=cause):
        mechgame.analyse(given)


def test_a_series_is_never_read_by_position_against_its_labels():
    def share(**fields):
        players = [{"name": "Ana", "times": [1, 1], **fields}, {"name": "Ben", "times": [1, 1]}]
        return mechgame.odds(
            {"mechanism": "biased-min-work", "tasks": ["a", "b"], "players": players}
        )

    assert share(strategy=pd.Series({0: 1, 1: 1})) == share(strategy="uniform")
    with pytest.raises(InputError, match="every task"):
        share(times=pd.Series({"B": 9, "a": 1}))
    times = pd.Series({"a": 1, "b": 5}), pd.Series({"b": 2, "a": 4})
    assert mechgame.baselines.min_work(*times) == mechgame.baselines.min_work([1, 5], [4, 2])

    players = [{"name": "Ana", "ranking": pd.Series([2, 3, 1], index=[1, 2, 3])}]
    scenario = {"mechanism": "random-priority", "options": [1, 2, 3], "players": players}
    with pytest.raises(InputError, match="If they are ranks"):
        mechgame.run(scenario)
    ranks = pd.DataFrame({"Hill": [1, 2], "Lake": [2, 1]}, index=["Ana", "Ben"])
    with pytest.raises(InputError, match="If they are ranks"):
        mechgame.properties.is_pareto_efficient(ranks, {"Ana": "Hill", "Ben": "Lake"})

    players[0]["ranking"] = [1]
    gap = {**scenario, "capacities": pd.Series({1: 2, 2: np.nan})}
    assert mechgame.run(gap) == mechgame.run({**scenario, "capacities": {"1": 2}})


def test_load_keeps_strategies_and_matches_numbers_to_their_schools():
    path = Path(__file__).parents[2] / "examples/odds/example-1.json"
    assert mechgame.odds(mechgame.load(path)) == mechgame.odds(json.loads(path.read_text()))

    frame = pd.DataFrame(
        {"name": ["Ana", "Ben"], "ranking": "Hill; Lake", "number [Lake]": 1, "number [Hill]": 0}
    )
    scenario = mechgame.load(frame, "immediate-acceptance", ties="groups")
    assert scenario["players"][0]["numbers"] == [0, 1]
    misspelt = frame.rename(columns={"number [Lake]": "number [Lak]"})
    with pytest.raises(InputError, match="must name each school"):
        mechgame.load(misspelt, "immediate-acceptance", ties="groups")
