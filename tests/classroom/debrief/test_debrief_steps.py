"""Which steps the wall gets, what they may say, and what is left to the phones."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

from mechgame.classroom.activities.ready import FOR_POINTS, READY
from mechgame.classroom.debrief import debrief_for_player, debrief_frames, findings
from mechgame.classroom.debrief.theory import theory_of
from mechgame.classroom.debrief.wording import percent, rounded
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.base import Report
from mechgame.values.origins import Origin
from mechgame.web.charts.figure import specs_in
from mechgame.web.charts.vega import draw_svgs
from tests.support.played import careless, play

LUNCH = replace(FOR_POINTS["random-dictator"], rounds=3, table_size=3)


def lying(liars):
    def script(moment):
        if moment.member not in liars or not moment.ask.choices:
            return {}
        truth, names = moment.round.truths[moment.seat], moment.round.options([])
        return {"ranking": [min(moment.ask.choices, key=lambda option: truth[names[option]])]}

    return script


def captions(played):
    return {frame.chapter: frame.caption for frame in debrief_frames(played)}


def test_every_ready_activity_ends_in_charts_that_draw_and_name_nobody():
    specs = []
    for key, activity in FOR_POINTS.items():
        played = play(activity, 12, careless(Random(1), lying=0.6))
        frames = debrief_frames(played)
        assert frames[-1].chapter == ("Side by side" if activity.rival else "Outcomes"), key
        for frame in frames:
            assert "Pupil" not in frame.caption + frame.picture
            [spec] = specs_in(frame.picture)
            specs.append(spec)
        assert "Your numbers" in debrief_for_player(played, 1)
    assert all("role-mark" in svg for svg in draw_svgs(specs))


def test_theory_covers_every_mechanism_that_takes_reports():
    reporting = [key for key, kind in MECHANISMS.items() if kind.report != Report.NONE]
    assert [key for key in reporting if not theory_of(key).prediction] == []


def test_a_class_gets_every_step():
    steps = captions(play(LUNCH, 12, lying({0, 4, 8})))
    assert list(steps) == ["Numbers", "Habits", "Sincerity", "Lies", "Outcomes"]
    assert steps["Sincerity"] == "27 of 36 reports were sincere."
    assert not any("imulated" in caption for caption in steps.values())


def test_what_two_liars_earned_is_told_only_to_them():
    played = play(LUNCH, 12, lying({0, 4}))
    assert "Lies" not in captions(played)
    assert "You were insincere in every round. That lost " in debrief_for_player(played, 4)
    assert "You were sincere in every round." in debrief_for_player(played, 5)


@pytest.mark.parametrize("liars", [10, 11, 12])
def test_the_wall_never_says_that_everybody_or_nearly_everybody_lied(liars):
    frames = debrief_frames(play(LUNCH, 12, lying(range(liars))))
    [frame] = [frame for frame in frames if frame.chapter == "Sincerity"]
    assert frame.caption == "At most 6 of 36 reports were sincere."
    [rows] = specs_in(frame.picture)[0]["datasets"].values()
    assert {(row["value"], row["text"]) for row in rows} == {(2 / 12, "≤17%")}


def test_a_few_people_get_no_step_on_their_reports():
    assert list(captions(play(LUNCH, 3, lying({0})))) == ["Numbers", "Outcomes"]


def test_rolled_numbers_are_nobodys_habit():
    played = play(LUNCH, 12, origin=Origin.ROLLED)
    assert list(captions(played)) == ["Sincerity", "Outcomes"]
    assert "numbers" not in debrief_for_player(played, 0)


def test_a_rehearsal_says_on_every_step_that_it_is_simulated():
    steps = captions(play(replace(LUNCH, rounds=12), 12, simulated=12))
    assert list(steps) == ["Numbers", "Habits", "Sincerity", "Lies", "Outcomes"]
    assert all(caption.startswith("Simulated players. ") for caption in steps.values())


def test_one_person_among_simulated_players_is_not_mixed_up_with_them():
    played = play(LUNCH, 12, lying({0}), simulated=11)
    steps = captions(played)
    assert steps["Numbers"].startswith("Too few numbers")
    assert steps["Sincerity"].startswith("Simulated players. ")
    assert steps["Sincerity"].endswith(" of 33 reports were sincere.")
    assert "This counts 11 simulated or test players." in debrief_frames(played)[-1].picture
    assert "You were insincere" in debrief_for_player(played, 0)


def test_without_points_only_the_numbers_are_judged():
    played = play(READY["Evens against odds"], 12)
    assert list(captions(played)) == ["Numbers"]
    assert debrief_frames(replace(played, rounds=[])) == []
    assert debrief_for_player(played, 99) == ""


def test_the_wall_and_all_phones_share_one_working_out(monkeypatch):
    played, calls, work_out = play(LUNCH, 6), [], findings.work_out
    monkeypatch.setattr(findings, "work_out", lambda one: calls.append(one) or work_out(one))
    debrief_frames(played)
    assert all(debrief_for_player(played, member) for member in range(6))
    assert calls == [played]


def test_rounding_never_turns_some_into_none_or_all():
    shares = [Fraction(count, 1000) for count in (0, 1, 999, 1000)]
    assert list(map(percent, shares)) == ["0%", "1%", "99%", "100%"]
    assert list(map(rounded, [0, 100, -1.5, -0.003])) == ["0", "100", "−1.5", "−0.003"]


def test_outcomes_say_when_reports_were_missed_and_nothing_when_nobody_played():
    queue = replace(FOR_POINTS["random-priority"], rounds=2)
    played = play(queue, 6, lambda moment: None if moment.member == 0 else {})
    assert "This counts 2 missed reports." in debrief_frames(played)[-1].picture
    assert debrief_frames(play(queue, 6, lambda moment: None)) == []
