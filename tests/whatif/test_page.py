"""The page's jobs, run in this process and without a browser."""

import json
import re
from html import escape
from random import Random

import pytest

import mechgame
from mechgame import InputError
from mechgame.classroom.rounds.draft_scenario import draft_of
from mechgame.classroom.rounds.from_draft import play
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.samples import sample
from mechgame.ui.lesson.lesson_page import examples
from mechgame.values.origins import Origin
from mechgame.whatif import PAGE_BUDGET, odds
from mechgame.whatif.presets import PRESETS, Part
from mechgame.whatif.sandbox import changes
from mechgame.whatif.sandbox.answers import answer
from mechgame.whatif.sandbox.opening import check_preset, open_file, open_scenario
from mechgame.whatif.sandbox.question import Question, amended, read_question
from tests.whatif import oracle

HOSTILE = "<img src=x>'\""
SCENARIOS = {
    **{key: sample(key) for key in MECHANISMS},
    **{key: preset.scenario for key, preset in PRESETS.items()},
}


def drawn(scenario, part, **question):
    return answer(open_scenario(scenario).text, Question(part, **question), PAGE_BUDGET)


@pytest.mark.parametrize("key", SCENARIOS)
def test_every_part_draws_with_names_as_text(key):
    name = SCENARIOS[key]["players"][0]["name"]
    scenario = json.loads(json.dumps(SCENARIOS[key]).replace(f'"{name}"', json.dumps(HOSTILE)))
    pictures = [drawn(scenario, part, members=(0, 1)) for part in Part]
    pictures.append(drawn(scenario, Part.COALITION, peek=True))
    pictures.append(drawn(scenario, Part.LYING, report=tuple(pictures[0]["truth"])))
    for picture in pictures:
        assert picture["headline"].endswith(".")
        assert "Scoring: " in picture["body"] or "nothing to lie" in picture["headline"]
        assert "<img" not in picture["body"]
        assert not re.search(r"\b(nan|inf|None)\b", picture["body"])
    assert escape("<img src=x>") in pictures[1]["body"]


@pytest.mark.parametrize("key", PRESETS)
def test_every_preset_shows_its_finding(key):
    assert "✓ Computed just now" in check_preset(key)


@pytest.mark.parametrize(
    ("key", "part", "headline"),
    [
        ("example-1", Part.EQUILIBRIUM, "This is an equilibrium."),
        ("theorem-2", Part.EQUILIBRIUM, "Not an equilibrium: Ana can do better."),
        ("theorem-2", Part.STRATEGIES, "The game has exactly the coin's odds."),
        ("serial-manipulation", Part.LYING, "Lying pays: Ana gains 0.5."),
        ("theorem-11", Part.LYING, "No lie helps Ana."),
        ("hard-tasks", Part.ALTERNATIVES, "On average, the deterministic rule does better here."),
    ],
)
def test_headlines_give_the_verdict(key, part, headline):
    assert drawn(PRESETS[key].scenario, part)["headline"] == headline


def test_a_simulation_and_a_short_search_say_so():
    crowd = oracle.crowd("deferred-acceptance", 30, "uniform")
    found = drawn(crowd, Part.STRATEGIES)
    assert not found["exact"] and "about" in found["body"] and "<mg-chart" in found["body"]
    assert "not exhaustive" in drawn(crowd, Part.LYING)["body"]


@pytest.mark.parametrize("variant", oracle.VARIANTS)
@pytest.mark.parametrize("reshaped", [False, True])
def test_the_table_changes_nothing_by_itself(variant, reshaped):
    for seed in range(4):
        scenario = oracle.random_case(variant, Random(seed))
        edited = changes.edit(open_scenario(scenario).table, reshaped)
        assert sorted(map(str, odds(json.loads(edited.text))["distribution"])) == sorted(
            map(str, odds(scenario)["distribution"])
        )


@pytest.mark.parametrize("home", ["1.125", 1e50, 1e-7, "-1/3", "1/7000", 10**20 + 1])
def test_the_table_keeps_awkward_quantities(home):
    scenario = {"mechanism": "left-right-middle", "players": [{"name": "A", "location": home}]}
    edited = json.loads(changes.edit(open_scenario(scenario).table, False).text)
    assert mechgame.run(edited)["outcome"] == mechgame.run(scenario)["outcome"]


def test_eliminations_made_live_survive_an_edit():
    scenario = {**sample("sequential-elimination"), "play": ["Ana", "Cleo", "Dev"]}
    table = open_scenario(scenario).table
    table["players"][1]["name"] = "Bea"
    assert mechgame.run(json.loads(changes.edit(table, True).text))["outcome"]["winner"] == "Bea"


def test_numbers_wrap_when_the_range_shrinks_but_not_when_typed():
    table = open_scenario(sample("modular-game")).table
    table["settings"]["modulus"] = "3"
    players = json.loads(changes.edit(table, True).text)["players"]
    assert [player["numbers"] for player in players] == [[0], [1], [1], [0], [1]]
    with pytest.raises(InputError, match=r"Ana.*out of range"):
        changes.edit(table, False)


def test_habits_count_only_what_people_typed():
    draft = draft_of(sample("modular-game"))  # the numbers are 3, 4, 1, 0 and 4
    for seat, origin in enumerate([Origin.ROLLED, Origin.HUMAN, Origin.HUMAN, Origin.PREFILLED]):
        draft.players[seat].origins = [origin]
    draft.players[4].origins = [Origin.HUMAN]
    rounds = [play(draft, 1).round]
    for key, weights, words in (
        ("random-dictator", {"1": 1, "4": 2}, "3 numbers that people typed from 0 to 4"),
        ("left-right-middle", {"0": 2, "1": 1}, "wrapped round"),
    ):
        opened, note = changes.give_habits(open_scenario(sample(key)).text, [1], rounds)
        assert json.loads(opened.text)["players"][1]["strategy"] == weights and words in note
    with pytest.raises(InputError, match="Nobody has typed"):
        changes.give_habits(opened.text, [1], [play(draft_of(sample("modular-game")), 1).round])


def test_a_large_file_has_no_link_or_table_but_is_answered():
    crowd = oracle.crowd("random-dictator", 2000, "uniform", options=8)
    opened = open_file(json.dumps(crowd).encode())
    assert (opened.link, "players" in opened.table, json.loads(opened.text)) == (None, False, crowd)
    found = answer(opened.text, Question(Part.STRATEGIES), 20 * PAGE_BUDGET)
    assert found["exact"] and "exactly the coin's odds" in found["headline"]


def test_settings_and_reports_change_without_a_table():
    text = open_scenario(oracle.crowd("random-priority", 120, 7, options=3)).text
    text = changes.configure(text, {"lottery": "compact", "per_player": "2"}).text
    scenario = json.loads(changes.give_report(text, [119], ["O2"]).text)
    assert (scenario["lottery"], scenario["per_player"]) == ("compact", 2)
    assert [len(player["ranking"]) for player in scenario["players"][-2:]] == [3, 1]
    assert "per_player" not in json.loads(changes.configure(text, {"per_player": ""}).text)


def test_a_garbled_question_falls_back_and_a_new_player_drops_the_lie():
    garbled = {"part": "x", "seat": "9", "with": "a--²", "asked": "[" * 9000, "report": "[1]"}
    assert read_question(garbled, 3) == Question(members=(2,), peek=True)
    query = amended({"deep": "1"}, {"report": ["b", "a"]})
    assert read_question(query, 3).report == ("b", "a") and "deep" not in query
    assert amended(query, {"seat": "1"}) == {"seat": "1"}


def test_the_lessons_columns_give_everyone_one_room_and_their_share():
    serial = examples()["serial"]
    assert all(len(bundle) == 1 for column in serial for bundle in column["assignment"].values())
    assert sorted(column["assignment"]["You"][0] for column in serial) == [
        *("Attic", "Cellar", "Garden", "Garden")
    ]
