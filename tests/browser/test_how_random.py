"""The loop's last step on a domain's page, and what every chart offers."""

import csv
import io

from playwright.sync_api import expect

from tests.browser.driving import HOSTILE, PHONE, click, fits_the_width, sees, settled


def saved(page, kind):
    with page.expect_download() as started:
        page.get_by_role("button", name=f"Save as {kind}").click()
    return started.value.path().read_bytes()


def test_typed_numbers_end_beside_a_generator_and_can_be_taken_away(visit):
    page = visit("voting", PHONE)
    sees(page, "This is a simulated example")
    page.get_by_label("Player 1 name").fill(HOSTILE)
    for row in (1, 2, 3):
        page.get_by_label(f"Player {row} number").fill("3")
    click(page, "Roll for player 4")
    click(page, "Reveal")
    sees(page, "a verdict needs 7 more")
    sees(page, "Not counted: 2 numbers")
    settled(page)
    dots = page.get_by_test_id("stVegaLiteChart").locator(".mark-symbol.role-mark path")
    expect(dots).to_have_count(6)
    click(page, "Draw the PRNG again")
    settled(page)
    expect(page.get_by_role("button", name="Draw the PRNG again")).to_be_focused()

    page.get_by_text("Player by player").click()
    chart = page.locator("mg-chart")
    name = chart.locator("text").filter(has_text=HOSTILE[:8])
    settled(page)
    name.scroll_into_view_if_needed()
    # Scrolling puts a tooltip away, and its event comes with the next frame.
    page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
    name.hover(force=True)
    expect(page.get_by_role("tooltip")).to_contain_text("all, in order3")
    rows = list(csv.DictReader(io.StringIO(saved(page, "CSV").decode("utf-8-sig"))))
    assert [row["number"] for row in rows if row["source"] == "People"] == list("333")
    assert saved(page, "PNG").startswith(b"\x89PNG") and b"How random" in saved(page, "SVG")
    assert fits_the_width(page)
    page.get_by_role("link", name="Look closer in the lab").click()
    sees(page, "Chosen most: 3 (3 times)")
