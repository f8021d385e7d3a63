"""A teacher prepares a plan in a hurry, and takes it into a room."""

import json

from playwright.sync_api import expect

from tests.browser.driving import HOSTILE, PHONE, click, download, fits_the_width, sees, upload


def test_a_plan_is_typed_corrected_saved_and_opened_on_another_device(visit):
    page = visit("plans")
    click(page, "New plan")
    page.get_by_role("combobox", name="Add an activity").click()
    page.get_by_role("option", name="Vote on lunch, for points").click()
    page.get_by_label("Title").fill(HOSTILE)
    page.get_by_label("Hand 2, row 1").fill("lots")
    click(page, "Done")
    sees(page, "Activity 1, deal, hand 2, “Pizza”: “lots” is not a number")
    page.reload()
    click(page, "Edit")
    expect(page.get_by_label("Hand 2, row 1")).to_have_value("lots")
    page.get_by_label("Hand 2, row 1").fill("3")
    page.get_by_label("Name of the plan").fill("Week 1")
    page.keyboard.press("Enter")
    sees(page, "6 rounds at tables of 3")
    file = download(page, "Save as a file")
    saved = json.loads(file)
    assert (saved["title"], saved["activities"][0]["deal"]["hands"][1]["Pizza"]) == ("Week 1", 3)

    other = visit("plans", PHONE)
    upload(other, "Open a plan's file", "plan.json", file.replace(b'"rounds"', b'"round"'))
    sees(other, "Did you mean “rounds”?")
    other.reload()
    upload(other, "Open a plan's file", "plan.json", file)
    click(other, "Edit")
    sees(other, "Hand 3")
    assert fits_the_width(other)
    click(other, "Open a room")
    expect(other.get_by_label("Round to play").locator(":checked")).to_contain_text(HOSTILE)
