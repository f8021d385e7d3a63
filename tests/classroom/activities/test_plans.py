"""A plan's file, its copy on the server, its form, and a room that steps through it."""

import json
from contextlib import suppress
from pathlib import Path

import pytest
from streamlit.testing.v1 import AppTest

from mechgame.classroom.activities.activity import Activity, read_activity
from mechgame.classroom.activities.lessons import LESSONS
from mechgame.classroom.activities.plan import MAX_PLAN_BYTES, Plan, read_plan
from mechgame.classroom.activities.ready import READY
from mechgame.classroom.activities.rehearsal import rehearse
from mechgame.classroom.activities.room_plan import give_plan, next_in_plan, play_from_plan
from mechgame.classroom.activities.saved_plans import SavedPlans
from mechgame.classroom.rooms.guests import Guest
from mechgame.classroom.rooms.hosts import Host
from mechgame.classroom.rounds.setup import Setup
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.option_list import Option
from mechgame.values.errors import InputError

EXAMPLE = (Path(__file__).parents[3] / "examples/plans/week-3.json").read_bytes()
SCHOOLS = [Option("Hill", 2, [["Ana"], ["Ben", "Cleo"]]), Option("Lake", None, [["Dev"]])]
DETAILED = Activity("Ours", Setup("deferred-acceptance", SCHOOLS, {"lottery": "compact"}))
EVERYTHING = Plan("All", (*READY.values(), DETAILED))


def example_with(**changes):
    fields = json.loads(EXAMPLE)
    fields["activities"][0] |= changes
    return json.dumps(fields).encode()


def test_a_file_opens_as_it_was_saved():
    text = EVERYTHING.file_text()
    assert read_plan(text.encode()).file_text() == text
    trip = read_plan(EXAMPLE).activities[0]
    assert (trip.rounds, trip.deal.hands[2]) == (6, {"Café": 10, "Museum": "13/2"})
    assert read_plan(EXAMPLE.decode().encode("utf-16")) == read_plan(EXAMPLE)
    assert read_plan(EXAMPLE.replace("é".encode(), "e\u0301".encode(), 1)) == read_plan(EXAMPLE)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"title": " "}, "title is missing"),
        ({"question": "?" * 301}, "question: .* over 300"),
        ({"mechanism": "random-dictater"}, "mechanism: .*Did you mean “random-dictator”"),
        ({"options": ["Museum", "museum"]}, "options: “Museum” is listed twice"),
        ({"options": []}, "options: add at least one"),
        ({"round": 3}, ".*“round”. Did you mean “rounds”"),
        ({"rounds": 51}, "rounds: 51 is not between 1 and 50"),
        ({"table_size": 7}, "table_size: 7 is not between 2 and 6"),
        ({"reshuffle": "no"}, "reshuffle must be true or false"),
        ({"rival": "random-priority"}, "rival: "),
        ({"flow": "turns"}, "flow: "),
        ({"deal": {"hands": [{"Musem": 1}]}}, "deal, hand 1: “Musem” is not an option"),
        (
            {"mechanism": "modular-game", "options": [], "deal": {"hands": [{"3": 1}]}},
            "deal: .*“3”, but the residues end at 2",
        ),
    ],
)
def test_a_bad_field_is_named_with_its_activity(changes, message):
    with pytest.raises(InputError, match=f"^Activity 1, {message}"):
        read_plan(example_with(**changes))


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (EXAMPLE.replace(b'"version": 1', b'"version": 2'), "Upgrade mechgame"),
        (b'{"format": 1, "mechanism": "partition"}', "This is not a plan"),
        (b" " * MAX_PLAN_BYTES + EXAMPLE, "at most 500 kB"),
    ],
    ids=["newer", "scenario", "large"],
)
def test_a_file_that_is_no_plan_of_ours_is_refused(file, message):
    with pytest.raises(InputError, match=message):
        read_plan(file)


def test_any_value_in_any_field_is_read_or_refused_with_a_message():
    odd = [None, True, -1, 1.5, "", "x", [], [[]], [None], [{}], {}, {"hands": [[1], 2]}]
    fields = {name for activity in EVERYTHING.activities for name in activity.written()}
    accepted = 0
    for name in {*fields, "seconds", "reshuffle"}:
        for value in odd:
            with suppress(InputError):
                plan = read_plan(example_with(**{name: value}))
                assert read_plan(plan.file_text().encode()) == plan
                accepted += 1
    assert 0 < accepted < len(fields) * len(odd) / 2


def test_a_wrong_field_is_saved_as_typed_and_only_for_its_device(registry):
    plans = SavedPlans(registry.store.database, "teacher")
    plan_id = plans.create(read_plan(EXAMPLE))
    assert plans.create(read_plan(EXAMPLE)) == plan_id
    with plans.editing(plan_id) as draft:
        trip, digit = draft.activities
        draft.activities[trip]["deal"]["hands"][0]["Museum"] = "ten"
        draft.move_up(digit)
    with pytest.raises(InputError, match="Activity 2, deal, hand 1, “Museum”: “ten”"):
        plans.draft(plan_id).plan()
    other = SavedPlans(registry.store.database, "student")
    other.delete(plan_id)
    with pytest.raises(InputError, match="no such plan"):
        other.draft(plan_id)
    assert (other.drafts(), len(plans.drafts())) == ([], 1)


def test_a_room_keeps_its_place_in_the_plan(room):
    give_plan(room.host, LESSONS[0])
    play_from_plan(room.host, 0)
    with pytest.raises(InputError, match="still running"):
        play_from_plan(room.host, 1)
    assert room.finish().title == "Vote on lunch"
    room.restart()
    step = next_in_plan(room.host)
    assert (step.position, step.count, step.activity.rounds) == (1, 2, 10)
    play_from_plan(room.host, 1)
    assert next_in_plan(room.host) is None


def test_a_rehearsal_replaces_the_last_one_unless_a_person_joined_it(registry):
    first, second = (rehearse(registry, "teacher", "local", LESSONS[0]) for _ in range(2))
    Guest(registry, second, "phone").join("Ana")
    third = rehearse(registry, "teacher", "local", LESSONS[1])
    assert [registry.exists(code) for code in (first, second, third)] == [False, True, True]
    assert next_in_plan(Host(registry, third, "teacher")).position == 1


def form_for(start):
    def page(start):
        import streamlit as st

        from mechgame.ui.plans.activity_form import ask_activity
        from mechgame.ui.plans.form_fields import Form

        st.session_state["data"] = ask_activity(Form("form", st.session_state.get("data", start)))[
            0
        ]

    return AppTest.from_function(page, args=(start,), default_timeout=60).run()


@pytest.mark.parametrize("activity", EVERYTHING.activities, ids=lambda activity: activity.title)
def test_the_form_changes_nothing_by_itself(activity):
    assert read_activity(form_for(activity.written()).session_state["data"]) == read_activity(
        activity.written()
    )


def test_any_mechanism_gets_a_playable_deal_from_one_switch():
    form = form_for({"title": "Mine", "mechanism": "random-dictator", "options": ["A", "B", "C"]})
    form.toggle(key="kept-form-for-points").set_value(True).run()
    for key in MECHANISMS:
        form.selectbox[0].set_value(key).run()
        if form.text_area:
            form.text_area[0].set_value("A\nB\nC").run()
        data = form.session_state["data"]
        plan = read_plan(Plan("Plan", (read_activity(data),)).file_text().encode())
        assert all(plan.activities[0].deal.hands), key


def test_a_renamed_option_keeps_its_values():
    form = form_for(READY["Boston against deferred acceptance"].written())
    form.text_input(key="kept-form-deal-ranking-True-1-2").set_value("2,5")
    form.text_area[0].set_value("North\nLake\nPark").run()
    hands = read_activity(form.session_state["data"]).deal.hands
    assert hands == ({"North": 16, "Lake": 11, "Park": "5/2"},)
