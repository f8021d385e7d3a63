import pytest
from playwright.sync_api import expect

import mechgame
from mechgame.mechanisms.samples import sample
from tests.browser.driving import (
    HOSTILE,
    PHONE,
    click,
    fits_the_width,
    open_working,
    play,
    sees,
    settled,
    step_to_end,
)

# tests/server/test_domain_pages.py runs every page's second rule too.
PAGES = [
    ("modular-game", "modular-game"),
    ("voting", "random-dictator"),
    ("facility-location", "left-right-middle"),
    ("task-allocation", "biased-min-work"),
    ("peer-selection?mechanism=Partition", "partition"),
    ("school-choice", "deferred-acceptance"),
    ("resource-allocation?mechanism=Random+priority", "random-priority"),
]


def test_a_round_is_typed_and_revealed_on_every_page(visit):
    page = visit("voting", PHONE)
    for path, key in PAGES:
        page.goto(f"{visit.url}/{path}")
        sees(page, "A worked example")
        scenario = sample(key)
        page.get_by_label("Player 1 name").fill(HOSTILE)
        for row, player in enumerate(scenario["players"], 1):
            player["numbers"] = [row % 2] * len(player["numbers"])
            for box in page.get_by_label(f"Player {row} number").all():
                box.fill(str(row % 2))
        click(page, "Reveal")
        expect(page.get_by_role("heading", name="Your round 1")).to_be_in_viewport()
        result = mechgame.run(scenario)
        remainders = [str(game["residue"]) for game in result["games"]]
        expect(page.locator(".mg-page-outcome .mg-remainder")).to_have_text(remainders)
        settled(page)
        shown = " ".join(step_to_end(page)).replace(HOSTILE, "Ana")
        if key == "biased-min-work":
            texts = [step["text"] for step in result["steps"] if "task" in step]
            assert all(text.replace("residue", "remainder") in shown for text in texts)
        else:
            assert f"the walk stops at {remainders[0]}." in shown
        assert fits_the_width(page), path
        expect(page.locator(".mg img")).to_have_count(0)


def test_a_name_typed_just_before_a_switch_of_rule_comes_along(visit):
    page = visit("school-choice")
    page.get_by_label("Player 1 name").fill("Zoe")
    left = page.get_by_label("Player 1 name").element_handle()
    page.get_by_role("radio", name="Immediate acceptance").click()
    page.wait_for_function("field => !field.isConnected", arg=left)
    expect(page.get_by_label("Player 1 name")).to_have_value("Zoe")
    click(page, "With phones")
    expect(page.locator(".mg-code")).to_be_visible()
    sees(page, "Immediate acceptance")


def test_a_bad_table_says_why_and_survives_a_refresh(visit):
    page = visit("voting")
    page.get_by_text("More settings").click()
    page.get_by_label("Option 3 name").fill("Ramen")
    page.get_by_label("Player 2 number").fill("9")
    click(page, "Reveal")
    expect(page.get_by_role("alert")).to_contain_text("Ben”: Number: 9 is not between 0 and 4")
    page.reload()
    expect(page.get_by_label("Option 3 name")).to_have_value("Ramen")
    page.get_by_label("Player 2 number").fill("1")
    click(page, "Reveal")
    sees(page, "Your round 1")
    page.reload()
    sees(page, "Ramen wins")


def test_passing_the_device_hides_each_entry_until_the_reveal(visit):
    page = visit("facility-location", PHONE)
    page.get_by_text("Pass the device").click()
    expect(page.get_by_label("Player 1 location")).to_have_count(0)
    for _ in range(2):
        click(page, "Remove player 3")
    page.get_by_text("More settings").click()
    click(page, "+ Add simulated player")
    page.get_by_label("Player 3 habit").select_option("fixed:0")
    click(page, "Start passing the device")
    click(page, "I have it")
    play(page, number=1, quantity="-777,5")
    page.reload()
    sees(page, "Pass the device to Ben")
    assert "777" not in page.content().replace("#77", "")
    click(page, "I have it")
    play(page, number=3, quantity="20")
    click(page, "Reveal")
    sees(page, "Your round 1")
    settled(page)
    assert "leftmost player: -777.5" in step_to_end(page)[-1]


@pytest.fixture
def class_of_twelve(visit):
    page = visit("resource-allocation?mechanism=Random+priority")
    for _ in range(8):
        click(page, "+ Add player")
    expect(page.get_by_label("Player 12 number")).to_have_attribute("placeholder", "11 digits")
    return page


def test_a_large_range_asks_for_digits_and_warns_of_small_numbers(class_of_twelve):
    page = class_of_twelve
    click(page, "Reveal")
    sees(page, "Your round 1")
    sees(page, "too small for a range of 479,001,600")
    page.get_by_label("Player 1 number").fill("98765432109")
    sees(page, f"Counts as {98765432109 % 479001600}")
    click(page, "Roll the empty ones")
    click(page, "Reveal")
    sees(page, "Your round 2")
    open_working(page)
    sees(page, f"98,765,432,109 → {98765432109 % 479001600:,}")
    expect(page.locator(".mg-picture .mg-mark", has_text="rolled")).to_have_count(8)
