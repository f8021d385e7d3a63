"""Dealing, secrecy, points and their audit."""

import json
import re
import time
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from math import lcm
from pathlib import Path

import pytest

from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.cautions import RecordText
from mechgame.classroom.rounds.deals import Deal, read_deal
from mechgame.classroom.rounds.points import round_points, round_scores
from mechgame.classroom.rounds.round import Round, SeriesPlace, StepKind
from mechgame.classroom.rounds.setup import Setup
from mechgame.classroom.rounds.simulated import picked_numbers
from mechgame.classroom.rounds.transcript import verify
from mechgame.classroom.rounds.transcript_set import verify_set, write_transcripts
from mechgame.cli import main
from mechgame.mechanisms import MECHANISMS
from mechgame.values.errors import InputError
from mechgame.values.origins import Origin
from tests.classroom.rounds.dealt_rounds import (
    GAMES,
    PARITY,
    PLACES,
    VALUES,
    finish,
    start,
    written,
)

FIRST = SeriesPlace("s", 1, 1, 1, 1)


def failed(audit):
    return {finding.part: finding.detail for finding in audit.findings if not finding.holds}


def rechained(round_):
    """Forge a round from start to finish, as whoever runs the server could."""
    for index, step in enumerate(round_.steps):
        for seat, play in step.plays.items():
            receipt = receipts.receipt(round_.id, index, seat, play.origin, play.value, play.salt)
            step.plays[seat] = replace(play, receipt=receipt)
        step.fingerprint = receipts.fingerprint(round_, index)
    return written(round_)


@pytest.mark.parametrize("shuffle", [False, True])
@pytest.mark.parametrize("game", GAMES)
def test_every_game_is_played_sincerely_stored_and_audited(game, shuffle):
    setup, deal = GAMES[game]
    habits = ["uniform", "fixed:1", "learner", "learner"]
    histories = {seat: {2: [0, 1], 4: [3], 24: [7]} for seat in range(4)}
    deal = replace(deal, shuffle_options=shuffle)
    round_ = finish(start(setup, deal, habits, title="A title", histories=histories))
    assert failed(verify(written(round_))) == {}
    assert list(round_points(round_)) == [0, 1, 2, 3]
    assert [score.sincere for score in round_scores(round_).values()] == [True] * 4
    stored = json.loads(json.dumps(round_.setup_written()))
    loaded = Round.from_setup(round_.id, round_.number, stored, round_.steps)
    loaded.status = round_.status
    assert written(loaded) == written(round_)


@pytest.mark.parametrize("game", GAMES)
def test_a_player_who_misses_every_step_has_points_but_is_not_judged(game):
    round_ = finish(start(*GAMES[game], ["", "uniform", "uniform", "uniform"]))
    assert failed(verify(written(round_))) == {}
    assert 0 in round_points(round_)
    asked = any(0 in step.plays for step in round_.steps if step.kind != StepKind.NUMBERS)
    assert (0 in round_scores(round_)) == (not asked)


def test_a_player_without_a_seat_still_lives_with_the_site():
    round_ = finish(start(GAMES["site"][0], Deal(("0", "7/2")), ["", "uniform"]))
    assert round_points(round_) == {0: Fraction(-7, 2), 1: 0}


def test_points_go_by_the_values_and_not_by_the_report():
    runner = start(Setup("random-priority", PLACES), VALUES, ["", "fixed:0", "fixed:0"])
    runner.submit(runner.round.step_id, 0, {"numbers": ["0"]}, Origin.HUMAN)
    runner.advance()
    runner.submit(runner.round.step_id, 0, {"ranking": [1, 0]}, Origin.HUMAN)
    assert round_points(runner.round) == {}
    round_ = finish(runner)
    assert written(round_)["points"] == ["11", "15", "7"]
    assert (round_scores(round_)[0].sincere, round_scores(round_)[0].gain) == (False, -5)


@pytest.mark.parametrize(
    ("hands", "seats"), [(2, 2), (3, 6), (4, 2), (6, 3), (5, 3), (6, 4), (9, 3)]
)
def test_a_player_who_moves_one_seat_a_round_gets_every_hand_equally_often(hands, seats):
    deal, rounds = Deal(tuple(map(str, range(hands)))), lcm(hands, seats)
    dealt = [
        start(GAMES["site"][0], deal, [""] * seats, place=SeriesPlace("s", r + 1, rounds, 1, 1))
        for r in range(rounds)
    ]
    for player in range(seats):
        got = Counter(run.round.truths[(player - r) % seats] for r, run in enumerate(dealt))
        assert got == dict.fromkeys(deal.hands, rounds // hands)


@pytest.mark.parametrize(
    ("game", "different"),
    [("priority", 6), ("chores", 6), ("site", 2), ("parity", 2), ("partition", 3)],
)
def test_a_shuffled_hand_takes_every_form(game, different):
    setup, deal = GAMES[game]
    shuffled = replace(deal, shuffle_options=True)
    hands = {json.dumps(start(setup, shuffled, [""] * 4).round.truths[0]) for _ in range(150)}
    assert len(hands) == different


def test_nothing_public_holds_a_value_before_the_end():
    runner = start(
        Setup("random-priority", PLACES), Deal(({"Hill": 987654321987},)), ["uniform"] * 2
    )
    round_ = runner.round
    while round_.running:
        public = repr([receipts.header(round_), [table.data for table in runner.tables]])
        assert "987654321987" not in public
        assert round_.seed not in public
        assert runner.tables[0].scenario.mechanism.truths == (None, None)
        runner.advance()
    assert len(set(receipts.header(round_)["deal"]["hands"])) == 2
    assert runner.tables[0].data["players"][0]["truth"] == {"Hill": 987654321987}


def test_a_changed_deal_or_changed_points_fail_the_audit():
    round_ = finish(start(*GAMES["priority"], ["uniform"] * 3))
    for change in (
        lambda t: t["deal"]["truths"][0].update(Hill=17),
        lambda t: t["deal"]["hands"][0].update(Hill=17),
        lambda t: t["deal"].update(seed="0" * 32),
        lambda t: t["deal"]["truths"].pop(),
    ):
        transcript = written(round_)
        change(transcript)
        assert "not the one that the round committed to" in failed(verify(transcript))["Structure"]
    assert list(failed(verify(written(round_) | {"points": ["1", "2", "3"]}))) == ["Points"]
    round_.truths.reverse()
    assert list(failed(verify(rechained(round_)))) == ["Deal"]


@pytest.mark.parametrize(
    ("key", "data", "message"),
    [
        ("random-priority", {"hands": []}, "deal, hands: give at least one"),
        ("random-priority", {"hands": [{}, {"Hil": 1}]}, "hand 2: “Hil” is not an option. Did you"),
        ("random-priority", {"hands": [{"Hill": "lots"}]}, "hand 1, “Hill”"),
        ("random-priority", {"hands": [{}], "shuffle_options": 1}, "shuffle_options must be true"),
        ("biased-min-work", {"hands": [[1]]}, "hand 1: give one per task"),
        ("left-right-middle", {"hands": [{}]}, "hand 1"),
        ("partition", {"hands": [{"Ann": 1}]}, "“Ann” names no player"),
        ("modular-game", {"hands": [{"even": 1}]}, "“even” is not a residue"),
    ],
)
def test_a_bad_deal_is_refused_by_its_field(key, data, message):
    kind = MECHANISMS[key]
    with pytest.raises(InputError, match=message):
        read_deal(data, kind, ["Hill", "Lake"] if kind.option_list.field else [])


def test_points_for_a_residue_that_cannot_come_are_refused_at_the_start():
    with pytest.raises(InputError, match="the residues end at 1"):
        start(PARITY[0], Deal(({"2": 1},)), ["", ""])


def test_a_timer_and_a_simulated_partner_are_no_cautions_in_a_series():
    def timed_out(place):
        runner = start(*PARITY, ["", "uniform"], place=place)
        runner.round.deadline = time.time() - 1
        return verify(written(finish(runner)))

    assert len(timed_out(None).cautions) == 2
    audit = timed_out(FIRST)
    assert audit.answer == "The transcript holds."
    assert RecordText.of(audit.round).remarks == [
        "No number came from a person (1 missing and 1 simulated).",
        "The timer closed step 1 while 1 play was missing.",
    ]


@pytest.fixture
def rivals():
    habits, deal = ["", "", "uniform"], replace(VALUES, shuffle_options=True)
    runner = start(GAMES["boston"][0], deal, habits, place=FIRST)
    runner.submit(runner.round.step_id, 0, {"numbers": ["4"]}, Origin.HUMAN)
    first, rule = finish(runner), Setup("deferred-acceptance", PLACES)
    second = start(rule, None, habits, numbers_from=first, place=FIRST._replace(rival=True))
    assert second.round.steps[-1].kind == StepKind.REPORT
    return first, finish(second)


def test_a_rival_round_keeps_values_and_ordering_and_counts_no_number_again(rivals):
    first, second = map(written, rivals)
    assert second["deal"] == first["deal"]
    assert second["results"][0]["games"] == first["results"][0]["games"]
    assert {play["origin"] for play in second["steps"][0]["plays"]} == {"carried"}
    assert picked_numbers(rivals[0])[0] == {6: [4]}
    assert picked_numbers(rivals[1]) == {0: {}, 1: {}, 2: {}}
    assert failed(verify(second).with_evidence(None, None, verify(first))) == {}


def test_a_changed_carried_number_fails_against_the_first_round(rivals):
    first, second = rivals
    second.steps[0].plays[0].value["numbers"] = ["5"]
    audit = verify(rechained(second)).with_evidence(None, None, verify(written(first)))
    assert "numbers of “Ann”" in failed(audit)["Kept numbers"]
    assert not verify_set(json.loads(write_transcripts(rivals))).holds
    second.steps[0].plays[0] = replace(second.steps[0].plays[0], origin=Origin.HUMAN)
    assert list(failed(verify(rechained(second)))) == ["Rules"]


def test_only_rules_that_start_with_an_ordering_share_numbers(rivals):
    with pytest.raises(InputError, match=r"rival: .* cannot share its numbers"):
        start(GAMES["serial"][0], None, ["", "", "uniform"], numbers_from=rivals[0])


def test_the_command_checks_a_series_as_one_file(tmp_path, capsys):
    places = [SeriesPlace("s", number, 3, 1, 1) for number in (1, 2, 3)]
    rounds = [finish(start(*PARITY, ["fixed:1", "fixed:0"], place=place)) for place in places]

    def run(some, *flags):
        (tmp_path / "all.json").write_text(write_transcripts(some), encoding="utf-8")
        return main(["verify", str(tmp_path / "all.json"), *flags]), capsys.readouterr().out

    code, told = run(rounds, "--fingerprint", rounds[1].fingerprint[:8])
    assert code == 0
    assert "Points: “Bo” earned 3 in all." in told
    assert "Your fingerprint: Round 2 of 3" in told
    assert "lacks 1 round" in run(rounds[:2])[1]
    assert run([*rounds, rounds[0]])[0] == run(rounds, "--receipt", "0" * 16)[0] == 1


def test_a_scenarios_truths_are_kept_as_given_and_no_plan_can_ask_for_that():
    deal = Deal((None, {"Ann": "3", "Bo": "3"}), as_given=True)
    transcript = written(finish(start(Setup("sequential-elimination"), deal, ["learner"] * 2)))
    assert transcript["points"] == [None, "3"]
    assert failed(verify(transcript)) == {}
    with pytest.raises(InputError, match="unknown field “as_given”"):
        read_deal(deal.written(), MECHANISMS["random-dictator"], [])


def test_the_manuals_own_checker_opens_a_deal(rivals, monkeypatch):
    monkeypatch.chdir(Path(__file__).parents[3])
    manual = Path("docs/reference/transcripts.md").read_text(encoding="utf-8")
    exec(re.findall(r"```python\n(.*?)```", manual, re.S)[0], checker := {"__name__": "example"})
    for transcript in map(written, rivals):
        checker["check"](transcript)
        transcript["deal"]["truths"].reverse()
        with pytest.raises(AssertionError):
            checker["check"](transcript)


def _places(node):
    for key, child in node.items() if isinstance(node, dict) else enumerate(node):
        yield node, key
        if isinstance(child, dict | list):
            yield from _places(child)


@pytest.mark.parametrize("game", ["parity", "site", "chores", "partition"])
def test_any_other_value_in_a_deal_a_place_or_the_points_fails_without_a_crash(game):
    data = written(finish(start(*GAMES[game], ["uniform"] * 4, place=FIRST, title="T")))
    parts = [data["deal"], data["points"], data["round"]["deal"], data["round"]["place"]]
    for node, key in [place for part in parts for place in _places(part)]:
        original = node[key]
        for other in (None, -1, "x", [], {"x": []}, Decimal("1.5")):
            node[key] = other
            assert not verify(data).holds, (key, other)
        node[key] = original
    assert verify(data).holds
