"""A caution lasts as long as its cause, and what the host set is there for all to read."""

import json
import re
from dataclasses import replace
from types import SimpleNamespace

import pytest

from mechgame.classroom.experiment.experimenter import Experimenter
from mechgame.classroom.phone.screens import watched_screen
from mechgame.classroom.rooms import held_results as held_results
from mechgame.classroom.rounds.events import EventKind, StandingEvent
from mechgame.classroom.rounds.presets import PRESETS
from mechgame.classroom.rounds.setup import Option, Setup
from mechgame.classroom.rounds.terms import option_terms
from mechgame.classroom.rounds.transcript import verify, write_transcript
from mechgame.classroom.wall.stage_screen import stage_screen
from mechgame.cli import main
from mechgame.experiments.design import Condition, Design, MoveSet
from mechgame.values.origins import Role
from tests.classroom.rooms.test_held_results import project
from tests.classroom.rooms.test_host_actions import hand_over
from tests.classroom.rounds.test_skipped_players import as_released, runner_of

SCHOOL, LUNCH, PICK = "Choose a school", "Vote on lunch", "Pick one of us"
CANCELLED = "A round like this was cancelled after plays were opened (round 1)."
MOVED_ON = "he host moved on before the phones had been shown the last result."
FAVOURS = Setup(
    "deferred-acceptance",
    [Option("Hill", 1, [["Cleo"], ["Ana", "Ben"]]), Option("Lake", 3), Option("Park", 0)],
)


def cautions(room, setup):
    """Of a round that everyone plays, as its stored transcript gives them."""
    room.host.start(PRESETS[setup] if isinstance(setup, str) else setup)
    stored = room.registry.store.load_round(room.code, room.finish().id)
    audit = verify(json.loads(write_transcript(stored)))
    assert audit.holds, audit.findings
    return audit.cautions


def cancel_after_the_order(room):
    room.start(SCHOOL)
    for seat in range(4):
        room.play(seat, numbers=["1"])
    room.advance()
    room.host.cancel(room.round.stage)


def reveal_while_phones_wait(room):
    project(room)
    room.start(PICK)
    room.finish()
    assert room.state.held_results.held


def test_a_cancelled_order_stands_until_its_question_is_answered(room):
    cancel_after_the_order(room)
    assert cautions(room, LUNCH)[0].startswith("This is the second try")
    assert cautions(room, LUNCH) == []
    room.restart()
    decoy = replace(PRESETS[SCHOOL], options=[Option("North"), Option("South")])
    assert cautions(room, decoy) == [CANCELLED]
    assert cautions(room, "Choose a school, Boston style") == [CANCELLED]
    assert cautions(room, SCHOOL) == [CANCELLED]
    assert cautions(room, SCHOOL) == []


def test_an_unshown_result_is_a_caution_and_outlasts_another_round(room):
    reveal_while_phones_wait(room)
    room.start(PICK)
    assert verify(json.loads(write_transcript(room.finish()))).cautions == [f"T{MOVED_ON}"]
    assert cautions(room, LUNCH) == [f"T{MOVED_ON}"]
    project(room, at_result=True)
    assert cautions(room, PICK) == [
        "A round like this had a result that the phones were never shown (rounds 1 and 2)."
    ]
    project(room, at_result=True)
    assert cautions(room, PICK) == []


def test_an_experiment_does_not_bury_an_unshown_result(room):
    reveal_while_phones_wait(room)
    Experimenter(room.host).start(Design((Condition.SOLO,), MoveSet.COIN, 10))
    Experimenter(room.host).end(room.state.experiment.id)
    room.restart()
    assert cautions(room, PICK) == [f"Before the round, t{MOVED_ON}"]


@pytest.mark.parametrize(("seconds", "expected"), [(1, [f"T{MOVED_ON}"]), (6, [])])
def test_a_result_flashed_at_the_phones_was_not_shown(room, monkeypatch, seconds, expected):
    now = SimpleNamespace(monotonic=lambda: 1000)
    monkeypatch.setattr(held_results, "time", now)
    reveal_while_phones_wait(room)
    room.state.held_results.release()
    now.monotonic = lambda: 1000 + seconds
    assert cautions(room, PICK) == expected


def test_a_handed_over_seat_stands_under_any_name(room):
    hand_over(room, "Ben", accomplice := room.device("accomplice"))
    room.guests[1] = accomplice
    cautions(room, PICK)
    room.host.rename(1, "Bo")
    for _ in range(2):
        assert cautions(room, LUNCH) == [
            "The host handed the seat of “Bo” to another device (see round 1)."
        ]


def test_a_removal_stands_until_its_player_is_back_and_screens_do_not_name_them(room):
    room.host.add_players(Role.SIMULATED, 1, "uniform")
    room.start(PICK)
    room.host.remove_stand_ins()
    room.host.remove(3)
    room.finish(absent=[3])
    for _ in range(2):
        assert cautions(room, LUNCH) == [
            "The host removed “Dev”, and has not let them back in (see round 1)."
        ]
    footer = watched_screen(room.guests[0])["footer"]
    assert "removed 1 player, and has not let them back in" in footer and "Dev" not in footer
    room.host.readmit(3)
    assert cautions(room, LUNCH) == []


def test_a_name_moved_over_two_rounds_stands_and_one_given_back_does_not(room):
    room.host.rename(0, "Spare")
    room.host.rename(2, "Chloe")
    assert cautions(room, PICK) == []
    room.host.rename(1, "Ana")
    room.host.rename(2, "Cleo")
    for _ in range(2):
        assert cautions(room, PICK) == ["The host moved a name from one player to another: “Ana”."]
    room.host.rename(1, "Ben")
    assert cautions(room, PICK) == []


def test_a_standing_event_cannot_be_dropped_or_made_up(room):
    room.host.remove(3)
    cautions(room, PICK)
    cautions(room, PICK)
    data = json.loads(write_transcript(room.round))
    assert data["round"].pop("standing") == [{"kind": "removed", "round": 1, "name": "Dev"}]
    emptied = {**data, "round": {**data["round"], "standing": []}}
    assert not any(verify(forged).holds for forged in (data, emptied, {**data, "version": 2}))
    for entry in (
        StandingEvent(EventKind.HANDED_OVER, 1, seat=3),
        StandingEvent(EventKind.CANCELLED, 2),
        StandingEvent(EventKind.TIMER_SET, 1),
    ):
        room.round.standing = [entry]
        room.state.runner.follow(room.round.previous, [])
        findings = verify(json.loads(write_transcript(room.round))).findings
        assert [finding.part for finding in findings if not finding.holds] == ["Events"]


def test_the_wall_folds_every_caution_into_one_line(room):
    cancel_after_the_order(room)
    hand_over(room, "Ben", room.device("accomplice"))
    room.host.remove(3)
    room.host.start(FAVOURS)
    alerts = stage_screen(room.state, "http://127.0.0.1", 3)["alerts"]
    assert re.fullmatch(r"4 cautions: second try( · [a-z ]+){2} · 1 more", alerts.striptags())


def test_places_and_priorities_precede_the_first_play_and_are_printed(room, tmp_path, capsys):
    terms = [
        "Places: 1 for “Hill”, 3 for “Lake”, 0 for “Park”.",
        "Priority at “Hill”: “Cleo”, then “Ana” and “Ben”, then everyone else.",
    ]
    room.host.start(FAVOURS)
    screen = watched_screen(room.guests[3])
    assert "form" in screen and all(term in screen["html"] for term in terms)
    assert option_terms(room.round, room.round.names, 1)[1].endswith("then others in a set order.")
    (file := tmp_path / "round.json").write_text(write_transcript(room.finish()), encoding="utf-8")
    assert main(["verify", str(file)]) == 0
    assert capsys.readouterr().out.splitlines()[-4:] == [
        *(f"Set: {term}" for term in terms),
        "Caution: The host gave priority at “Hill” to “Cleo”, “Ana” and “Ben”.",
        "The transcript holds with cautions.",
    ]


def test_a_priority_that_everyone_shares_is_none(room):
    equal = replace(FAVOURS, options=[Option("Hill", 4, [room.names])])
    assert cautions(room, equal) == []
    assert option_terms(room.round, room.names)[-1] == "Nobody has priority."


def test_a_damaged_round_does_not_stop_the_next_or_shed_other_cautions(room):
    cancel_after_the_order(room)
    room.host.remove(3)
    cautions(room, LUNCH)
    room.registry.store.database.query("UPDATE rounds SET setup = '{' WHERE number = 1")
    assert cautions(room, PICK) == [
        "The host removed “Dev”, and has not let them back in (see round 2)."
    ]


def test_a_stored_round_whose_range_shrank_says_so(registry, monkeypatch):
    round_ = runner_of(as_released(registry, monkeypatch, [1, 3, 0], 2)).round
    assert "chances were not equal" in verify(json.loads(write_transcript(round_))).cautions[0]


def test_a_seat_stands_for_its_player_who_returns_to_find_their_name_taken(room):
    hand_over(room, "Dev", accomplice := room.device("accomplice"))
    room.host.remove(3)
    room.guests[3:] = [accomplice, room.device("newcomer")]
    room.guests[4].join("Dev")
    room.host.readmit(3)
    cautions(room, PICK)
    assert cautions(room, PICK) == [
        "The host handed the seat of “Dev 2” to another device (see round 1)."
    ]
