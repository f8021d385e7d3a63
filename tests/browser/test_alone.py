"""Playing alone, in a hurry."""

from playwright.sync_api import expect

from tests.browser.driving import PHONE, click, fits_the_width, sees


def test_a_double_click_plays_one_round_and_a_reload_keeps_it(visit):
    page = visit("modular-game?way=alone", PHONE)
    click(page, "Deal my values")
    sees(page, "Round 1 of 10")
    page.get_by_role("button", name="1", exact=True).dblclick()
    sees(page, "Round 2 of 10")
    expect(page.get_by_test_id("stVegaLiteChart")).to_have_count(2)
    assert fits_the_width(page)
    page.reload()
    sees(page, "Round 2 of 10")
    expect(page.locator(".mg-alone-result")).to_contain_text("number 1")
