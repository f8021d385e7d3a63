"""A scenario survives every route between table, file, round, link and sandbox."""

import json
from random import Random

import pytest

from mechgame.classroom.rounds.draft import read_draft
from mechgame.classroom.rounds.draft_scenario import draft_of
from mechgame.classroom.rounds.from_draft import play, play_scenario
from mechgame.classroom.rounds.revealed import revealed_scenarios
from mechgame.classroom.rounds.transcript import verify, write_transcript
from mechgame.files.reading.load import load
from mechgame.files.writing.results import scenario_sheet
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.scenario import read_scenario
from mechgame.web.sheets import to_csv, to_xlsx
from mechgame.whatif.links import decode_link, encode_link, to_json
from mechgame.whatif.responses import best_responses
from mechgame.whatif.sandbox.changes import configure, edit
from mechgame.whatif.sandbox.opening import open_scenario
from tests.mechanisms.any_scenario import any_scenario, with_truths


def content(scenario):
    """All that a scenario says, however it is spelt."""
    played = read_scenario(scenario)
    kind = played.mechanism
    asked = {n for n, in_play in zip(kind.names, kind.game_set.in_play, strict=True) if in_play}
    return {
        "options": [
            (name, 1 if capacity is None else capacity, [set(tier) for tier in tiers if tier])
            for name, capacity, tiers in kind.option_list.entries(scenario)
        ],
        "settings": [setting.read(scenario) for setting in kind.settings],
        "players": (kind.names, kind.rankings, kind.locations, kind.times, played.numbers),
        "truths": [
            {k: v for k, v in truth.items() if v} if isinstance(truth, dict) else truth
            for truth in kind.truths
        ],
        "absent": asked.intersection(played.absent),
        "working": played.steps,
    }


def through_json(data):
    return json.loads(json.dumps(data))


def audited(runner):
    audit = verify(json.loads(write_transcript(runner.round)))
    assert audit.holds
    return revealed_scenarios(audit.round)[0].data


def in_sandbox(change):
    def route(scenario):
        return json.loads(change(open_scenario(scenario)).text)

    return route


ROUTES = {
    "table": lambda s: audited(play(read_draft(through_json(draft_of(s).written())), 1)),
    "upload": lambda s: audited(play_scenario(s, (), 1)),
    "csv": lambda s: load(to_csv(scenario_sheet(s))).scenario,
    "xlsx": lambda s: load(to_xlsx(scenario_sheet(s))).scenario,
    "json": lambda s: load(to_json(s)).scenario,
    "link": lambda s: decode_link(encode_link(s)),
    "sandbox": in_sandbox(lambda opened: edit(through_json(opened.table), False)),
    "sandbox rules": in_sandbox(lambda opened: edit(through_json(opened.table), True)),
    "sandbox settings": in_sandbox(lambda opened: configure(opened.text, opened.table["settings"])),
}


@pytest.mark.parametrize("key", MECHANISMS)
def test_a_scenario_survives_every_route_in_any_order(key):
    rng = Random(key)
    for size in (1, 2, 3, 3, 4, 4, 5, 5, 6, 7, 41):
        scenario = any_scenario(MECHANISMS[key], rng, size)
        scenario = with_truths(scenario, rng) if size % 2 else scenario
        expected = content(scenario)
        for route in rng.sample(list(ROUTES), len(ROUTES)):
            scenario = ROUTES[route](scenario)
            assert content(scenario) == expected, route


@pytest.mark.parametrize("route", ["table", "upload"])
def test_rankings_within_ones_own_half_reach_the_sandbox(route):
    rankings = {"A": ["C"], "B": ["A", "C"], "C": ["A"], "D": ["A"]}
    players = [
        {"name": name, "ranking": ranking, "numbers": [0]} for name, ranking in rankings.items()
    ]
    assert best_responses(ROUTES[route]({"mechanism": "partition", "players": players})).holds


def test_a_large_class_keeps_the_lehmer_code_that_it_never_named():
    scenario = any_scenario(MECHANISMS["deferred-acceptance"], Random(0), 41)
    scenario.pop("lottery", None)
    scenario["players"] = [{**player, "numbers": [5]} for player in scenario["players"]]
    scenario["ties"] = "shared"
    for route in ROUTES.values():
        assert content(route(scenario)) == content(scenario)
