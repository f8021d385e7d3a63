"""What a phone and the wall say of the rule, the dealt values and the points."""

import json
import re
from dataclasses import replace
from html import unescape

import pytest

from mechgame.classroom.activities.activity import Activity
from mechgame.classroom.activities.ready import READY
from mechgame.classroom.phone.screens import watched_screen
from mechgame.classroom.rounds.deals import Deal
from mechgame.classroom.rounds.presets import PRESETS
from mechgame.classroom.rounds.simulated import simulated_answer
from mechgame.classroom.wall.stage_screen import stage_screen
from mechgame.mechanisms import MECHANISMS
from mechgame.pictures.rules import rule_of
from mechgame.values.origins import Role
from tests.classroom.classroom import Classroom
from tests.classroom.test_screens import NAMES, tags_in

# No hash, id or time holds such a run of letters and digits.
# A hyphen on either side marks a group of a hash, whose digits are random.
SECRET = re.compile(r"(?<![\w.-])71\d\d(?![\w.-])")
SECRET_DEALS = {
    "Choose a school": [{"Hill": 7100 + seat, "Lake": 7150 + seat} for seat in range(4)],
    "Place the café": [str(7100 + seat) for seat in range(4)],
    "Split the chores": [[str(7100 + 10 * task + seat) for task in range(3)] for seat in range(4)],
    "Pick one of us": [{str(seat): 7100 + seat} for seat in range(4)],
}
EVENS = Activity(
    "Evens", PRESETS["Evens against odds"], "Who wins?", Deal(({"0": 3}, {"1": 3})), 2, 2
)


def words(markup):
    return " ".join(unescape(re.sub("<[^>]+>", " ", markup)).split())


def wall(room):
    return stage_screen(room.state, "http://127.0.0.1", 3)


def answer(room, member, given=None):
    """Play the form that a phone shows, if it shows one."""
    if form := watched_screen(room.guests[member]).get("form"):
        runner, seat = room.state.seat_now(member)
        made = given or simulated_answer("uniform", runner.asks[seat])
        room.guests[member].play(form["step"], made)


@pytest.mark.parametrize("kind", MECHANISMS.values())
def test_every_mechanism_has_a_rule_of_two_sentences(kind):
    assert len(re.findall(r"\.(?: |$)", rule_of(kind))) == 2


@pytest.mark.parametrize("title", READY)
def test_every_question_has_its_rule_and_names_stay_text(registry, title):
    room, activity, asked = Classroom(registry, NAMES), READY[title], 0
    room.host.play(replace(activity, rounds=min(activity.rounds, 2)))
    while room.state.busy:
        for member, guest in enumerate(room.guests):
            screen = watched_screen(guest)
            assert "blink" not in tags_in(
                screen["html"], screen["footer"], wall(room).get("banner")
            )
            if question := screen.get("form", {}).get("question"):
                asked += 1
                rule = rule_of(room.state.seat_now(member)[0].round.kind)
                assert title in screen["round"]
                assert rule in words(screen["html"]) and activity.question in words(screen["html"])
                assert bool(question.get("why")) == bool(question["numbers"])
                assert ("Only you see" in json.dumps(screen)) == bool(activity.deal)
            answer(room, member)
        if room.state.series and room.state.series.pausing:
            room.host.hurry_series(room.state.series.stage)
        elif room.state.round and not room.state.runner.awaited():
            room.advance()
    assert asked >= len(NAMES)
    assert "blink" not in tags_in(*(frame["picture"] for frame in wall(room)["reveal"]["frames"]))


@pytest.mark.parametrize("preset", SECRET_DEALS)
def test_dealt_values_reach_only_their_player_until_the_round_finishes(room, preset):
    room.host.play(Activity("Secret", PRESETS[preset], deal=Deal(tuple(SECRET_DEALS[preset]))))
    dealt = [set(SECRET.findall(json.dumps(truth))) for truth in room.round.truths]
    seen = [set() for _ in room.guests]
    while room.round.running:
        for member in range(4):
            for seat, guest in enumerate(room.guests):
                seen[seat] |= set(SECRET.findall(json.dumps(watched_screen(guest))))
            others = [wall(room), watched_screen(room.device("a stranger"))]
            assert SECRET.findall(json.dumps(others)) == []
            answer(room, member)
        if not room.state.runner.awaited():
            room.advance()
    assert all(dealt) and seen == dealt


def test_a_hidden_name_stays_hidden_beside_its_points(room):
    room.host.hide_name("Cleo", True)
    room.host.play(
        replace(
            READY["Award a prize, for points"],
            table_size=None,
            rounds=1,
            deal=Deal(({"+0": 9, "+1": 5, "+2": 4, "+3": 3},)),
        )
    )
    screen = watched_screen(room.guests[0])
    assert "Cleo" not in json.dumps([screen[part] for part in ("html", "form", "footer")])
    assert screen["form"]["question"]["worth"] == {2: "4 points", 3: "3 points"}


def test_the_last_result_and_the_score_stand_above_the_next_question(registry):
    room = Classroom(registry, ["Ana", "Ben"])
    room.host.play(EVENS)
    on_odd = ["odd sum" in watched_screen(guest)["html"] for guest in room.guests]
    winner, loser = on_odd.index(True), on_odd.index(False)
    answer(room, winner, {"numbers": ["1"]})
    answer(room, loser, {"numbers": ["0"]})
    room.device("late").join("Cleo")
    assert "You play from round 2 of 2" in watched_screen(room.device("late"))["html"]
    room.host.hurry_series(room.state.series.stage)
    won, lost = (watched_screen(room.guests[member]) for member in (winner, loser))
    assert won["round"] == "Round 2 of 2 · Evens" and "form" in won
    assert words(won["html"]).startswith("Total 3 1st of 2 Round 1: +3 points")
    assert f"You number 1 3 {room.names[loser]} number 0 0" in words(won["html"])
    assert words(lost["html"]).startswith("Total 0 2nd of 2 Round 1: 0 points")


def test_the_top_ten_marks_simulated_players_and_can_be_turned_off(registry):
    room = Classroom(registry, ["Ana"])
    room.host.add_players(Role.SIMULATED, 1, "fixed:0")
    room.host.hide_name("Ana", True)
    room.host.play(EVENS)
    answer(room, 0)
    banner = words(wall(room)["banner"])
    assert "Hidden name" in banner and "Sim 1 simulated" in banner and "Ana" not in banner
    room.host.show_leaders(False)
    assert "mg-leaders" not in wall(room)["banner"]
    room.host.end_series(room.state.series.stage)
    assert "Sim 1" not in json.dumps(wall(room)["reveal"])
    assert "3 points 1 player" in words(wall(room)["reveal"]["frames"][0]["picture"])


def test_a_single_round_for_points_ends_on_its_points_and_the_debrief(room):
    room.host.play(replace(EVENS, rounds=1, table_size=None))
    for member, number in enumerate("1000"):
        answer(room, member, {"numbers": [number]})
    room.advance()
    reveal = wall(room)["reveal"]
    points = reveal["frames"][reveal["result"] + 1]
    assert words(points["picture"]) == "3 points 2 players 0 points 2 players"
    screens = [watched_screen(guest) for guest in room.guests]
    assert sorted(words(screen["html"])[:16] for screen in screens) == [
        *["Total 0 3rd of 4"] * 2,
        *["Total 3 1st of 4"] * 2,
    ]
    assert all(room.round.id in screen["debrief"] for screen in (reveal, *screens))


def test_a_voter_for_a_prize_is_told_what_winning_it_earns(registry):
    room = Classroom(registry, NAMES)
    room.host.play(READY["Award a prize, for points"])
    for guest in room.guests:
        assert "If you win, you earn 12 points." in json.dumps(watched_screen(guest)["form"])


@pytest.mark.parametrize(
    ("title", "unfolded"),
    [("Evens against odds, ten rounds", True), ("Share out essay topics, for points", False)],
)
def test_the_last_result_is_unfolded_only_above_a_bare_number(registry, title, unfolded):
    room = Classroom(registry, NAMES)
    room.host.play(READY[title])
    series = room.state.series
    while not series.pausing:
        for member in range(len(NAMES)):
            answer(room, member)
    room.host.hurry_series(series.stage)
    [reminder] = re.findall("<details[^>]*mg-last[^>]*>", watched_screen(room.guests[0])["html"])
    assert ("open" in reminder) == unfolded
