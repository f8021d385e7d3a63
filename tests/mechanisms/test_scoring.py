"""`mechgame.score` against a brute force that knows only `mechgame.run` and the manual's words."""

import json
from fractions import Fraction
from itertools import permutations, product
from random import Random

import pandas as pd
import pytest

import mechgame
from mechgame.mechanisms import MECHANISMS, scoring
from mechgame.mechanisms.scenario import read_scenario
from tests.mechanisms.any_scenario import any_scenario, with_truths
from tests.whatif import oracle

GAME_LAST = ("random-dictator", "left-right-middle", "partition", "probabilistic-serial")
WITH_TIES = (0, 0, 1, 1, "5/2", 7, -1)


def options_of(scenario):
    names = [each["name"] for each in scenario.get("schools", scenario["players"])]
    return scenario.get("options", names)


def value(player, thing):
    return Fraction(player["truth"].get(thing, 0))


def by_value(player, things):
    return sorted(things, key=lambda thing: -value(player, thing))


def sincere_reports(scenario, seat):
    """Every sincere report. The first is the one that a gain is measured against."""
    player, key, options = scenario["players"][seat], scenario["mechanism"], options_of(scenario)
    if "ranking" not in player:
        return [player["truth"]]
    nearest = by_value(player, dict.fromkeys(player["ranking"] + options))
    every = [list(r) for size in range(len(options) + 1) for r in permutations(options, size)]
    if key == "random-dictator":
        best = value(player, nearest[0])
        return [nearest, *(r for r in every if r and value(player, r[0]) == best)]
    if key == "partition":
        cut = (len(options) + 1) // 2
        others = options[cut:] if seat < cut else options[:cut]
        best = max(value(player, peer) for peer in others)
        votes = ((r, [peer for peer in r if peer in others][:1] or others) for r in every)
        return [nearest, *(r for r, vote in votes if all(value(player, v) == best for v in vote))]
    # In an allocation, None is getting nothing, and a ranking stops there.
    stop = [] if key == "sequential-elimination" else [None]
    orders = [list(o) for o in permutations(options + stop) if by_value(player, o) == list(o)]
    if stop:
        return [
            [o for o in nearest if value(player, o) >= 0],
            *(o[: o.index(None)] for o in orders),
        ]
    return [nearest, *(r for r in every if list(dict.fromkeys(r + options)) in orders)]


def points(scenario, seat):
    return oracle.utility(scenario, seat, mechgame.run(scenario)["outcome"])


def mean_points(scenario, seat):
    """One player who is in the game tries every number."""
    blank = [None] * len(scenario["players"])
    result = mechgame.run(oracle.playing(scenario, blank))
    names = [player["name"] for player in scenario["players"]]
    mover = next(s for s, n in enumerate(names) if n not in result["outcome"].get("finalists", ()))
    [modulus] = (game["modulus"] for game in result["games"])
    plays = ([*blank[:mover], [n], *blank[mover + 1 :]] for n in range(modulus))
    return Fraction(sum(points(oracle.playing(scenario, play), seat) for play in plays), modulus)


def brute_score(scenario, seat):
    player = scenario["players"][seat]
    if "truth" not in player:
        return {"name": player["name"], "points": None, "sincere": None, "gain": None}
    field = next((f for f in ("ranking", "location", "times") if f in player), None)
    sincere, gain = not field or player[field] in (honest := sincere_reports(scenario, seat)), 0
    if not sincere:
        players = list(scenario["players"])
        players[seat] = {**player, field: honest[0]}
        measure = mean_points if scenario["mechanism"] in GAME_LAST else points
        gain = measure(scenario, seat) - measure({**scenario, "players": players}, seat)
    earned = str(points(scenario, seat))
    return {"name": player["name"], "points": earned, "sincere": sincere, "gain": str(gain)}


@pytest.mark.parametrize("variant", oracle.VARIANTS)
def test_scores_match_brute_force(variant):
    random, seen = Random(variant), set()
    for _ in range(25):
        scenario = with_truths(oracle.random_case(variant, random, ["numbers"]), random, WITH_TIES)
        first = scenario["players"][0]
        if random.random() < 0.3 and (field := {"location", "times"} & set(first)):
            first["truth"] = first[field.pop()]
        for player in scenario["players"]:
            if "location" in player and "truth" in player:
                player["location"] = str(Fraction(player["location"]))
                player["truth"] = str(Fraction(player["truth"]))
        expected = [brute_score(scenario, seat) for seat in range(len(scenario["players"]))]
        assert mechgame.score(scenario) == {"players": expected}, scenario
        seen |= {(each["sincere"], each["gain"] == "0") for each in expected}
    assert (True, True) in seen and ((False, False) in seen or variant == "modular-game")


def test_the_brute_force_covers_every_mechanism():
    assert {key for key, _ in oracle.VARIANTS.values()} == set(MECHANISMS)


@pytest.mark.parametrize("key", MECHANISMS)
def test_a_truth_changes_no_outcome_and_a_sincere_report_is_sincere(key):
    random = Random(key)
    for size in (2, 4, 5, 6):
        plain = any_scenario(MECHANISMS[key], random, size)
        scenario = with_truths(plain, random)
        assert mechgame.run(scenario)["outcome"] == mechgame.run(plain)["outcome"]
        mechanism = read_scenario(scenario).mechanism
        if mechanism.report.field:
            assert mechanism.reporting(0, mechanism.sincere_report(0)).reports_sincerely(0)


def live(turns, truths):
    players = [{"name": f"P{seat}", "truth": truth} for seat, truth in enumerate(truths)]
    options = sorted(truths[0])
    return {
        "mechanism": "sequential-elimination",
        "options": options,
        "play": turns,
        "players": players,
    }


def test_a_live_turn_can_gain_by_leaving_the_worst_to_the_next_mover():
    truths = [{"a": 3, "b": 2, "c": 0}, {"a": 2, "b": 3, "c": 0}]
    first, second = mechgame.score(live(["b", "c"], truths))["players"]
    # Had P0 struck out c, P1 would have struck out a, which leaves b.
    assert first == {"name": "P0", "points": "3", "sincere": False, "gain": "1"}
    assert second == {"name": "P1", "points": "2", "sincere": True, "gain": "0"}


def test_turns_are_judged_as_backward_induction_judges_them():
    random = Random(0)
    for _ in range(20):
        truths = [dict(zip("abcde", random.sample(range(9), 5), strict=True)) for _ in range(3)]

        def winner(left, truths=truths):
            mover = truths[(5 - len(left)) % 3]
            return (
                min(left)
                if len(left) == 1
                else max((winner(left - {c}) for c in left), key=mover.get)
            )

        turns, left, expected = random.sample("abcde", 4), set("abcde"), []
        for turn, struck in enumerate(turns):
            expected.append((turn % 3, struck, winner(left - {struck}) == winner(left)))
            left.remove(struck)
        played = read_scenario(live(turns, truths))
        assert played.mechanism.judged_turns(played.residues) == expected
        assert played.mechanism.equilibrium_winner(played.residues) == winner(set("abcde"))


def trip(truth, **fields):
    player = {"name": "Ana", "ranking": ["Hill"], "truth": truth}
    return {
        "mechanism": "random-priority",
        "options": ["Hill", "Lake"],
        "players": [player],
        **fields,
    }


def alone(key, truth, **fields):
    return {"mechanism": key, "players": [{"name": "Ana", "truth": truth, **fields}]}


def chores(truth):
    players = [{"name": name, "times": [1, 2], "truth": truth} for name in ("Ana", "Ben")]
    return {"mechanism": "biased-min-work", "tasks": ["Shop", "Cook"], "players": players}


@pytest.mark.parametrize(
    ("scenario", "words"),
    [
        (trip({"Hil": 1}), "Did you mean “Hill”"),
        (trip({"Hill": "lots"}), "“Hill”: “lots” is not a number"),
        (trip({"Hill": True}), "is not a number"),
        (trip({"Hill": 10**70}), "too large"),
        (trip(["Hill"]), "must give points by name"),
        (alone("modular-game", {"1": 1}), "1 is not a residue"),
        (alone("modular-game", {"-1": 1}), "is not a residue"),
        (alone("modular-game", {"even": 1}), "not a whole number"),
        (alone("modular-game", {"0": 1, "00": 2}), "is repeated"),
        (alone("left-right-middle", {"Hill": 1}, location=1), "is not a number"),
        (chores([1]), "one per task"),
        (chores([1, -1]), "“Cook”: a time cannot be negative"),
    ],
)
def test_a_bad_truth_names_the_player_and_the_field(scenario, words):
    with pytest.raises(mechgame.InputError, match=f"Player “Ana”, truth.*{words}"):
        mechgame.score(scenario)


def test_nothing_to_score_and_too_much_to_score_are_refused(monkeypatch):
    with pytest.raises(mechgame.InputError, match="No player has a truth"):
        mechgame.score(trip(None))
    monkeypatch.setattr(scoring, "MAX_RERUN_SIZE", 1)
    with pytest.raises(mechgame.InputError, match="too large to score: each of 2 insincere"):
        mechgame.score(chores([5, 5]))


@pytest.mark.parametrize("key", ["immediate-acceptance", "probabilistic-serial", "random-dictator"])
def test_a_class_of_300_liars_is_scored(key):
    scenario, random = oracle.crowd(key, 300, None, options=6), Random(0)
    scenario["players"] = [
        {"name": p["name"], "ranking": random.sample(p["ranking"][:5], 5), "truth": {"O5": 9}}
        for p in scenario["players"]
    ]
    found = mechgame.score(scenario)["players"]
    assert {(each["points"], each["sincere"]) for each in found} == {("0", False)}
    assert all(Fraction(each["gain"]) < 0 for each in found)


def test_a_score_takes_pandas_values_and_gives_a_frame_and_a_chart():
    scenario = trip(pd.Series({"Hill": 1.5, "Lake": 4, "Sea": None}))
    scenario["players"].append({"name": "<b>", "ranking": []})
    result = mechgame.score(scenario)
    assert json.loads(json.dumps(result))["players"][0]["gain"] == "-5/2"
    frame = result.to_frame()
    assert frame.iloc[0].tolist() == ["Ana", Fraction(3, 2), False, Fraction(-5, 2)]
    assert frame.iloc[1].isna().tolist() == [False, True, True, True]
    assert "1.5, lost 2.5 by lying" in result.chart().to_json()
    assert "Sincere: 0 of 1 player" in result._repr_html_() and "&lt;b&gt;" in result._repr_html_()


@pytest.mark.parametrize(("first", "second"), [(1, 2), (3, 4)])
def test_the_fair_coins_mean_is_the_mean_of_all_residues(first, second):
    scenario = chores([first, second])
    plays = (oracle.playing(scenario, [list(bits), None]) for bits in product((0, 1), repeat=2))
    mean = sum(points(play, 0) for play in plays) / 4
    assert read_scenario(scenario).mechanism.expected_payoff(0) == mean


def test_the_bare_games_working_names_those_who_gain():
    players = [{"name": "Ana", "truth": {"1": 1}}, {"name": "Ben", "truth": {"0": 1, "1": 2}}]
    scenario = {"mechanism": "modular-game", "players": players}
    assert mechgame.run(scenario)["steps"][-1]["text"] == "The residue 0 wins for Ben."
    assert mechgame.check(scenario)[0]["detail"] == "Every player wins on 1 to 2 of the 2 residues."
