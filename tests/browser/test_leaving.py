"""Edit, leave at once by each way out, come back, and find the edit."""

import json
from random import Random

import pytest
from playwright.sync_api import expect

from tests.browser.driving import click, open_room, sees, settled
from tests.browser.test_experiments import design, end, exported_draws

SEED = 19
OTHER_DOMAINS = [
    "modular-game",
    "voting",
    "facility-location",
    "task-allocation",
    "peer-selection",
    "resource-allocation",
]


def choose(page, name):
    main = page.get_by_test_id("stMain")
    roles = (main.get_by_role(role, name=name, exact=True) for role in ("tab", "radio"))
    next(roles).or_(next(roles)).click()


def switch(away, back):
    def leave(page, field):
        choose(page, away)
        expect(field).not_to_be_visible()
        settled(page)
        choose(page, back)

    return leave


def other_mechanism(page, field):
    mechanisms = page.locator(".st-key-mechanism button")
    for place in (1, 0):
        shown = field.element_handle()
        mechanisms.nth(place).click()
        page.wait_for_function("field => !field.isConnected", arg=shown)


def what_if(page, _):
    page.get_by_test_id("stMain").get_by_role("button", name="What if?").click()
    sees(page, "Change anything")
    page.go_back()


def menu(page, _):
    address = page.url
    page.get_by_role("link", name="Lesson", exact=True).click()
    page.locator(".mg-ls-root").wait_for()
    while page.url.split("?")[0] != address.split("?")[0]:
        page.go_back()


def back(page, _):
    page.go_back()
    page.locator(".mg-ls-root").wait_for()
    page.go_forward()


def from_the_lesson(visit):
    page = visit("lesson")
    page.locator(".mg-ls-root").wait_for()
    page.get_by_test_id("stTopNavSection").filter(has_text="Play").last.click()
    page.locator("a[href$='/voting']:visible").last.click()
    page.locator(".mg-editor").wait_for()
    return page


def reload(page, _):
    page.reload()


def at(path):
    return lambda visit: visit(path)


def host(visit):
    return open_room(visit)[0]


def rules(page):
    click(page, "Players and rules")


def tab(name):
    return lambda page: choose(page, name)


TABLE_WAYS = [switch("File", "Table"), other_mechanism, what_if, menu, reload]
STUDY, HERE, OWN = "A study by link", "On this device", "Your own round"
# How to get to the page, how to bring the form into view, a field, and the ways out.
FORMS = {
    "school-choice": (at("school-choice"), None, "Player 1 name", TABLE_WAYS),
    **{
        path: (at(path), None, "Player 1 name", [Random(path).choice(TABLE_WAYS[2:])])
        for path in OTHER_DOMAINS
    },
    "history": (from_the_lesson, None, "Player 1 name", [back]),
    "file": (at("voting"), tab("File"), "Or paste cells", [switch("Table", "File"), reload]),
    "sandbox": (at("what-if?example=random-dictator"), rules, "Player 1 name", [menu, reload]),
    "lab": (
        at("randomness"),
        tab("Own data"),
        "Or paste moves",
        [switch("Example", "Own data"), reload],
    ),
    "experiment": (
        at("experiments"),
        None,
        "Consent text, shown",
        [switch(STUDY, HERE), menu, reload],
    ),
    "study": (
        at("experiments"),
        tab(STUDY),
        "Completion code",
        [switch(HERE, STUDY), menu, reload],
    ),
    "own round": (host, None, "one per line", [switch("Room", OWN), menu, reload]),
}


@pytest.mark.parametrize("form", FORMS)
def test_an_edit_survives_every_way_out(visit, form):
    arrive, bring, label, ways = FORMS[form]
    random, page = Random(f"{SEED} {form}"), arrive(visit)
    field = page.get_by_label(label).first

    def show():
        page.get_by_test_id("stMain").get_by_role("heading").first.wait_for()
        settled(page)
        if bring and not field.is_visible():
            bring(page)
        field.wait_for()
        settled(page)

    show()
    for leave in random.sample(ways, len(ways)):
        text = "".join(random.choices("HT", k=12))
        field.fill(text)
        page.wait_for_timeout(random.choice([0, 0, 100]))
        leave(page, field)
        show()
        expect(field, leave.__name__).to_have_value(text)
    expect(page.get_by_test_id("stException")).to_have_count(0)


def test_an_experiment_that_is_ended_at_once_keeps_every_move(visit):
    page = visit("experiments")
    design(page, "Solo", 50)
    click(page, "Start the experiment")
    page.get_by_label("Nickname").fill("Ana")
    click(page, "Take part")
    click(page, "Start")
    digits = "".join(Random(SEED).choices("123456789", k=14))
    page.keyboard.type(digits)
    end(page)
    sees(page, "Results of")
    assert "".join(row["label"] for row in exported_draws(page)) == digits


def test_a_design_that_is_saved_straight_after_typing_holds_the_typing(visit):
    page = visit("experiments")
    choose(page, STUDY)
    for code in ("FIRST", "SECOND"):
        page.get_by_label("Completion code").fill(code)
        with page.expect_download() as started:
            click(page, "Save the design")
        assert json.loads(started.value.path().read_bytes())["completion_code"] == code
