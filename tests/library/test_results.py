"""Results are plain dicts that also give frames, charts and HTML."""

import ast
import json
import pickle
import subprocess
import sys
from collections import Counter
from fractions import Fraction
from pathlib import Path
from random import Random

import altair as alt
import pytest

import mechgame
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.samples import sample
from tests.whatif import oracle

EXAMPLES = Path(__file__).parents[2] / "examples"
HOSTILE = "<img src=x>$a$"


def drawn(result):
    """The rows that a chart draws."""
    return result.chart().data.to_dict("records")


def test_the_import_is_light_and_lists_the_public_names():
    script = (
        "import sys, mechgame, mechgame.mechanisms.samples as s;"
        "mechgame.run(s.sample('partition'));"
        "mechgame.odds(s.sample('partition')); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"numpy", "pandas", "altair", "streamlit"} & set(loaded)
    assert [name for name in dir(mechgame) if name[0] != "_"] == sorted(mechgame.__all__)
    assert all(getattr(mechgame, name) for name in mechgame.__all__)


@pytest.mark.parametrize("key", MECHANISMS)
def test_results_are_dicts_that_show_names_as_text(key):
    scenario = json.loads(json.dumps(sample(key)).replace("Ana", HOSTILE))
    uniform, names = oracle.all_uniform(scenario), [p["name"] for p in scenario["players"]]
    played, odds = mechgame.run(scenario), mechgame.odds(uniform)
    scenario["players"].clear()
    for result in (played, odds):
        again = pickle.loads(pickle.dumps(result))
        assert again == result == json.loads(json.dumps(result))
        assert again.to_frame().equals(result.to_frame())
        assert "<img" not in result._repr_html_()
    assert "&lt;img" in played._repr_html_()
    assert list(played.to_frame()["player"]) == names
    assert odds.to_frame()["probability"].sum() == pytest.approx(1)
    assert drawn(played) and drawn(odds)


def test_a_rounds_frame():
    scenario = sample("deferred-acceptance")
    del scenario["players"][4]["numbers"]
    scenario["schools"][2]["capacity"] = 1
    result = mechgame.run(scenario)
    frame, outcome = result.to_frame().set_index("player"), result["outcome"]
    assert list(frame.sort_values("place").index) == outcome["order"]
    assert frame["assignment"].dropna().to_dict() == {
        name: school for name, school in outcome["assignment"].items() if school
    }
    assert list(frame["number"]) == [73, 18, 101, 46, None]
    for player in scenario["players"]:
        if school := outcome["assignment"][player["name"]]:
            assert player["ranking"][frame["rank"][player["name"]] - 1] == school
    assert frame["rank"].isna().sum() == 1

    shares = mechgame.run(sample("probabilistic-serial")).to_frame().filter(like="shares.")
    assert (list(shares["shares.Garden"]), list(shares.sum())) == ([0.5, 0.5, 0], [1, 1, 1])
    tasks = mechgame.run(sample("biased-min-work"))
    assert max(tasks.to_frame()["time"]) == Fraction(tasks["outcome"]["makespan"])


def test_long_numbers_and_crowds():
    crowd = oracle.playing(oracle.crowd("random-priority", 200, 0, 3), [["9" * 350]] * 200)
    result = mechgame.run(crowd)
    assert set(result.to_frame()["number"]) == {"9" * 350}
    assert len(result._repr_html_()) < 20_000
    assert [row["value"] for row in drawn(result)] == [1, 1, 1, 197]


@pytest.mark.parametrize("variant", oracle.VARIANTS)
def test_chances_against_brute_force(variant):
    scenario = oracle.random_case(variant, Random(variant))
    true = Counter()
    for text, probability in oracle.brute_odds(scenario).items():
        outcome = json.loads(text)
        for name in (player["name"] for player in scenario["players"]):
            got = outcome.get("winner") or outcome.get("location")
            got = "win" if name in outcome.get("winners", ()) else got
            got = outcome["assignment"][name] if "assignment" in outcome else got
            for option in got if isinstance(got, list) else filter(None, [got]):
                true[name, option] += probability
    frame = mechgame.chances(scenario, fractions=True)
    assert frame.set_index(["player", "option"])["probability"].to_dict() == true


def test_chances_are_exact_without_listing_outcomes_or_say_that_they_are_not():
    serial = mechgame.chances(oracle.crowd("probabilistic-serial", 30, 0, range="paper"), coin=True)
    assert list(serial) == ["player", "option", "probability"]
    assert (len(serial), set(serial["probability"]), serial.attrs["exact"]) == (900, {1 / 30}, True)
    simulated = mechgame.chances(oracle.crowd("random-priority", 12, "uniform", 2), budget=1e5)
    assert not simulated.attrs["exact"]
    assert simulated["probability"].sum() == pytest.approx(2)
    assert (simulated["low"] < simulated["probability"]).all()


def test_best_responses_and_lies_can_be_played():
    scenario = sample("random-priority")
    found = mechgame.best_responses(scenario)
    assert found == json.loads(json.dumps(found))
    assert found["equilibrium"] is False
    for seat, player in enumerate(found["players"]):
        numbers = [other["numbers"] for other in scenario["players"]]
        numbers[seat] = player["numbers"] or numbers[seat]
        after = oracle.utility(scenario, seat, oracle.outcome(scenario, numbers))
        assert after == Fraction(player["best_utility"])
    assert [row["value"] for row in drawn(found)] == list(found.to_frame()["gain"])

    players = [{"name": 1, "ranking": [7, 8, 9]}, {"name": 2, "ranking": [8, 9, 7]}]
    serial = {"mechanism": "probabilistic-serial", "options": [7, 8, 9], "players": players}
    search = mechgame.find_lie(oracle.all_uniform(serial), 1)
    assert (search["lie"]["report"][:2], search["lie"]["gain"]) == (["8", "7"], "1/2")
    assert search.to_frame().set_index("option").loc["8"].tolist() == [0, 0.5]
    honest = mechgame.find_lie(oracle.all_uniform(serial), 2)
    assert (honest["lie"], honest["exhaustive"]) == (None, True)
    assert "No lie helps 2" in honest._repr_html_()
    assert drawn(search) and drawn(honest)


def test_the_example_notebook_runs(monkeypatch):
    monkeypatch.chdir(EXAMPLES)
    notebook = json.loads(Path("spreadsheet-to-charts.ipynb").read_text(encoding="utf-8"))
    names, charts = {}, []
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            *statements, last = ast.parse("".join(cell["source"])).body
            exec(ast.unparse(statements), names)
            shown = eval(ast.unparse(last), names)
            if hasattr(shown, "_repr_html_"):
                assert shown._repr_html_()
            elif hasattr(shown, "to_json"):
                charts.append(json.loads(shown.to_json()))
    assert len(charts) == 4
    assert len(names["analysis"].to_frame()) == len(names["sequences"])


def test_a_chart_shows_in_a_notebook_without_the_network():
    chart = mechgame.run(sample("random-dictator")).chart().properties(title="Our own")
    [(kind, picture)] = chart._repr_mimebundle_().items()
    assert kind == "image/svg+xml" and "Our own" in picture
    assert "text/html" in alt.Chart().mark_point()._repr_mimebundle_()
