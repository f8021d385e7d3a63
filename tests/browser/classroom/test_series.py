"""A series in real browsers, from the menu to the debrief."""

import re

from playwright.sync_api import expect

from tests.browser.driving import click, fits_the_width, join, open_room, play, sees, start


def test_a_series_runs_by_itself_and_ends_on_the_debrief(visit):
    wall, code = open_room(visit)
    phones = [join(visit, code, name) for name in ("Ana", "Ben")]
    wall.goto(f"{visit.url}/projector?room={code}")
    start(wall, "Evens against odds, ten rounds")
    for number in (1, 2):
        for phone in phones:
            expect(phone.locator(".mg-phone-round")).to_contain_text(
                re.compile(rf"Round [{number}-9] of 10")
            )
            expect(phone.locator(".mg-keys")).to_be_in_viewport(ratio=1)
            expect(phone.get_by_role("button", name="Seal my play")).to_be_in_viewport(ratio=1)
            expect(phone.locator(".mg-last")).to_have_count(number - 1)
            assert fits_the_width(phone)
            play(phone, number=0)
    # The series goes on meanwhile, so the exact totals are tested without a browser.
    expect(wall.locator(".mg-leaders .mg-row")).to_have_count(2)
    click(wall, "End the series")
    sees(wall, re.compile(r"(Ana|Ben) wins?, with \d points?"))
    wall.keyboard.press("PageDown")
    sees(wall, "Did we play the equilibrium?")
    expect(wall.locator("mg-chart.drawn")).to_be_in_viewport(ratio=1)
    for phone in phones:
        sees(phone, re.compile("You finished (1st|2nd) of 2"))
        sees(phone, "How you played")
        sees(phone, "This phone checked the round")
    stranger = visit("join").context.request
    address = f"{visit.url}/api/debrief/{code}"
    [fetched] = phones[0].evaluate(
        "performance.getEntries().map(({ name }) => name).filter((n) => n.includes('/debrief/'))"
    )
    assert stranger.get(fetched).json() == {"html": ""}
    assert "moved on" in stranger.get(f"{address}/other/wall").json()["error"]
