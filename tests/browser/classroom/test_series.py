"""A series in real browsers, from the menu to the debrief."""

import re
from dataclasses import replace

from playwright.sync_api import expect

from mechgame.classroom.activities.plan import Plan
from mechgame.classroom.activities.ready import FOR_POINTS
from mechgame.classroom.rounds.setup import MAX_SECONDS
from tests.browser.driving import click, fits_the_width, join, play, sees, upload

LONG_TITLE = "Fifteen minutes: a game in place of a coin"
COUNT_LINES = """node => {
  const range = new Range()
  range.selectNodeContents(node)
  return range.getClientRects().length
}"""


def open_patient_room(visit):
    """Plan evens against odds with an hour for each step, so that no timer outruns the test."""
    ready = FOR_POINTS["modular-game"]
    patient = replace(ready, setup=replace(ready.setup, seconds=MAX_SECONDS))
    host = visit("plans")
    upload(
        host, "Open a plan's file", "plan.json", Plan(LONG_TITLE, (patient,)).file_text().encode()
    )
    sees(host, "Add an activity")
    click(host, "Open a room")
    return host, host.locator(".mg-code").inner_text()


def test_a_series_runs_by_itself_and_ends_on_the_debrief(visit):
    wall, code = open_patient_room(visit)
    phones = [join(visit, code, name) for name in ("Ana", "Ben")]
    assert phones[0].locator(".mg-who").evaluate(COUNT_LINES) == 1
    wall.goto(f"{visit.url}/projector?room={code}")
    click(wall, "Start round")
    for number in (1, 2):
        for phone in phones:
            title = phone.locator(".mg-phone-round span")
            expect(title).to_have_text(f"Round {number} of 10 · Evens against odds, ten rounds")
            assert title.evaluate("node => node.scrollWidth <= node.clientWidth")
            expect(phone.locator(".mg-keys")).to_be_in_viewport(ratio=1)
            expect(phone.get_by_role("button", name="Seal my play")).to_be_in_viewport(ratio=1)
            expect(phone.locator(".mg-last")).to_have_count(number - 1)
            assert fits_the_width(phone)
            play(phone, number=0)
    sees(wall, "Round 3 of 10")
    expect(wall.locator(".mg-leaders .mg-row")).to_have_count(2)
    requested = []
    phones[0].on("request", lambda request: requested.append(request.url))
    click(wall, "End the series")
    # Both sums were even, and the partners swapped sides.
    sees(wall, re.compile("(Ana and Ben|Ben and Ana) win, with 1 point"))
    wall.keyboard.press("PageDown")
    sees(wall, "Did we play the equilibrium?")
    expect(wall.locator("mg-chart.drawn")).to_be_in_viewport(ratio=1)
    for phone in phones:
        sees(phone, "You finished 1st of 2")
        # A plain text would also match “Working out how you played…”, which comes first.
        sees(phone, re.compile("How you played"))
        sees(phone, "This phone checked the round")
    stranger = visit("join").context.request
    address = f"{visit.url}/api/debrief/{code}"
    [fetched] = {url for url in requested if "/debrief/" in url}
    assert stranger.get(fetched).json() == {"html": ""}
    assert "moved on" in stranger.get(f"{address}/other/wall").json()["error"]
