"""Each domain's script, run by AppTest as the app runs it."""

import json
import re
import shutil
from functools import partial
from pathlib import Path

import pytest
from streamlit.testing.v1 import AppTest

import mechgame
from mechgame.classroom.activities.room_plan import next_in_plan, play_from_plan
from mechgame.classroom.rooms.guests import Guest
from mechgame.classroom.rooms.hosts import Host
from mechgame.classroom.rooms.single_device import SingleDeviceRoom
from mechgame.classroom.rounds.draft_scenario import draft_of
from mechgame.mechanisms.samples import sample
from mechgame.server import services
from mechgame.server.locations import PAGES
from mechgame.ui import menu, shell, visitor
from mechgame.ui.bridge import components

DEVICE = "d" * 64
# The addresses, and the names that tables are stored under, are those of the releases.
RULES = [
    ("modular-game", None, "modular-game"),
    ("modular-game", "Parity", "parity"),
    ("voting", None, "random-dictator"),
    ("facility-location", None, "left-right-middle"),
    ("task-allocation", None, "biased-min-work"),
    ("peer-selection", "Sequential elimination", "sequential-elimination"),
    ("peer-selection", "Partition", "partition"),
    ("school-choice", "Deferred acceptance", "deferred-acceptance"),
    ("school-choice", "Immediate acceptance", "immediate-acceptance"),
    ("resource-allocation", "Probabilistic serial", "probabilistic-serial"),
    ("resource-allocation", "Random priority", "random-priority"),
]
every_rule = pytest.mark.parametrize(("path", "rule", "stored"), RULES, ids=[r[2] for r in RULES])


@pytest.fixture(autouse=True)
def mounted(registry, monkeypatch):
    """Stand in for the browser, and return what each of our components was last sent."""
    sent = {}
    monkeypatch.setattr(services, "_running", [services.Services(registry, None, None)])
    monkeypatch.setattr(visitor, "device_of", lambda _: DEVICE)
    monkeypatch.setattr(visitor, "address", lambda: "local")
    monkeypatch.setattr(
        components, "_component", lambda key, data, **_: sent.update({key: data[0]})
    )
    return sent


def run(app):
    app.run()
    assert not app.exception
    return app


def open_page(path, rule=None, folder=PAGES, **query):
    def script(file):
        import streamlit as st

        from mechgame.ui import shell

        if not st.session_state.get("arrived"):
            st.session_state["arrived"] = True
            shell._current_page()
            st.switch_page(file, query_params=st.query_params.to_dict())
        shell.run_page()

    file = folder / f"{path.replace('-', '_')}.py"
    app = AppTest.from_function(script, args=(str(file),), default_timeout=60)
    app.query_params.update(query | ({"mechanism": rule} if rule else {}))
    return run(app)


def switch(app, rule):
    app.button_group(key="mechanism").set_value(rule)
    return run(app)


def text_of(component):
    return " ".join(re.sub(r"<[^>]+>", " ", component["html"]).split())


def players_in(mounted, stored):
    return mounted[f"editor-{stored}"]["draft"]["players"]


def renamed(key, old="Ana", new="Zoe"):
    return json.loads(json.dumps(sample(key)).replace(old, new))


@every_rule
def test_a_page_opens_on_few_plain_words_and_its_example(mounted, registry, path, rule, stored):
    app = open_page(path, rule)
    words = app.markdown[0].value
    assert len(words.split()) <= 50
    assert words.count(". ") == 1
    assert "**remainder** (what is left over" in words
    shown = text_of(mounted["outcome"])
    assert not re.search("residue|lehmer|modul|uniform|equilibrium", words + shown, re.I)
    assert shown.startswith("A worked example")
    assert players_in(mounted, stored)[0]["name"] == "Ana"
    assert [part.label for part in app.expander] == ["Step through the working", "Theory"]
    assert mounted["result"]["start"] == 0
    assert [key for key in mounted if key.endswith("refusal")] == []
    assert not app.get("download_button")
    assert registry.store.count_rooms(personal=True) == 0


@every_rule
def test_a_stored_table_and_round_open(mounted, registry, path, rule, stored):
    scenario = renamed(stored.replace("parity", "modular-game"))
    SingleDeviceRoom(registry, DEVICE, stored).play_table(draft_of(scenario))
    app = open_page(path, rule)
    assert text_of(mounted["outcome"]).startswith("Your round 1")
    assert players_in(mounted, stored)[0]["name"] == "Zoe"
    assert "the numbers of the example" in text_of(mounted["how-random"])
    [downloads] = [p for p in app.get("popover") if p.proto.popover.label == "Download"]
    labels = [button.proto.label for button in downloads.get("download_button")]
    assert labels == ["Result (CSV)", "Result (xlsx)", "Transcript"]


@every_rule
def test_with_phones_opens_a_room_that_a_class_can_play(registry, path, rule, stored):
    app = open_page(path, rule)
    next(button for button in app.button if button.label == "With phones").click()
    run(app)
    [room] = registry.store.list_rooms(DEVICE)
    host = Host(registry, room.code, DEVICE)
    setup = next_in_plan(host).activity.setup
    assert setup.mechanism == stored.replace("parity", "modular-game")
    assert setup.extra == ({"modulus": 2} if stored == "parity" else {})
    for seat in range(30):
        Guest(registry, room.code, f"phone {seat}").join(f"Player {seat}")
    play_from_plan(host, 0)
    if path == "school-choice":
        with host.room() as playing:
            schools = playing.running.settings["schools"]
        assert [(s["name"], s["capacity"]) for s in schools] == [
            ("Hill", 10),
            ("Lake", 10),
            ("Park", 10),
        ]


def test_with_phones_takes_the_options_as_edited(registry):
    draft = draft_of(renamed("deferred-acceptance", "Hill", "Dale"))
    draft.options[0].capacity = "7"
    SingleDeviceRoom(registry, DEVICE, "deferred-acceptance").save(draft)
    app = open_page("school-choice")
    next(button for button in app.button if button.label == "With phones").click()
    run(app)
    [room] = registry.store.list_rooms(DEVICE)
    options = next_in_plan(Host(registry, room.code, DEVICE)).activity.setup.options
    assert [(o.name, o.capacity) for o in options] == [("Dale", 7), ("Lake", 1), ("Park", 2)]


@pytest.mark.parametrize(
    ("first", "second"),
    [(RULES[a], RULES[b]) for at in (5, 7, 9) for a, b in ((at, at + 1), (at + 1, at))],
)
def test_a_class_follows_a_switch_of_rule_and_comes_back_whole(mounted, registry, first, second):
    (path, rule, stored), (_, other_rule, other) = first, second
    SingleDeviceRoom(registry, DEVICE, stored).play_table(draft_of(renamed(stored)))
    app = open_page(path, rule)
    before = players_in(mounted, stored)
    switch(app, other_rule)
    reports = [[(p["name"], p["ranking"]) for p in t] for t in (before, players_in(mounted, other))]
    assert reports[0] == reports[1]
    assert text_of(mounted["outcome"]).startswith("Your round 1, had the rule been")
    assert "Zoe" in text_of(mounted[f"beside-{other}"])
    assert ("no fair draw" in text_of(mounted["outcome"])) == (path != "school-choice")
    switch(app, rule)
    assert players_in(mounted, stored) == before


def test_the_two_school_rules_are_shown_as_the_library_runs_them(mounted, registry):
    scenario = renamed("deferred-acceptance")
    SingleDeviceRoom(registry, DEVICE, "deferred-acceptance").play_table(draft_of(scenario))
    open_page("school-choice")
    counts = []
    for key in ("deferred-acceptance", "immediate-acceptance"):
        matching = mechgame.run({**scenario, "mechanism": key})["outcome"]["assignment"]
        counts.append(sum(matching[p["name"]] == p["ranking"][0] for p in scenario["players"]))
        assert f"{counts[-1]} of 5 got what they ranked first" in text_of(mounted[f"beside-{key}"])
    assert counts == [1, 3]


def test_a_table_that_a_switch_replaces_can_be_restored(mounted, registry):
    for key, name in (("deferred-acceptance", "Zoe"), ("immediate-acceptance", "Yan")):
        SingleDeviceRoom(registry, DEVICE, key).save(draft_of(renamed(key, new=name)))
    switch(open_page("school-choice"), "Immediate acceptance")
    editor = mounted["editor-immediate-acceptance"]
    assert [editor[part]["players"][0]["name"] for part in ("draft", "replaced")] == ["Zoe", "Yan"]


@pytest.mark.parametrize(("way", "label"), [("alone", "alone"), ("file", "file"), ("?", "table")])
def test_a_link_chooses_the_way_to_play(mounted, way, label):
    app = open_page("voting", way=way)
    assert app.button_group(key="way").value == label
    assert ("outcome" in mounted) == (way != "alone")
    assert ("editor-random-dictator" in mounted) == (label == "table")


def test_a_page_that_is_copied_as_the_manual_says_is_its_own(
    mounted, registry, tmp_path, monkeypatch
):
    manual = (Path(__file__).parents[2] / "docs/how-to/change-a-page.md").read_text("utf-8")
    original, copy = re.search(r"copy `pages/(\S+)` to `pages/(\S+)`", manual).groups()
    folder = shutil.copytree(PAGES, tmp_path / "pages")
    script = (folder / original).read_text("utf-8")
    for old, new in re.findall(r"\| `([^`]+)` \| `([^`]+)` \|", manual):
        assert old in script
        script = script.replace(old, new)
    (folder / copy).write_text(script, "utf-8")
    monkeypatch.setattr(shell, "PAGES", folder)
    monkeypatch.setattr(shell, "menu_entries", partial(menu.menu_entries, folder))
    voting = SingleDeviceRoom(registry, DEVICE, "random-dictator")
    voting.play_table(draft_of(sample("random-dictator")))
    app = open_page("class-trip", folder=folder)
    assert app.title[0].value == "Class trip"
    assert app.markdown[0].value.startswith("Our class must pick one trip")
    shown = text_of(mounted["outcome"])
    assert "Zoo wins" in shown
    assert "Pizza" not in shown
