import json

from playwright.sync_api import expect

from mechgame.randomness import analyse
from tests.browser.driving import (
    HOSTILE,
    PHONE,
    click,
    fits_the_width,
    join,
    open_room,
    play,
    sees,
    start,
)


def test_typed_numbers_show_up_and_rolled_ones_do_not(visit):
    page = visit("randomness")
    sees(page, "This is a simulated example")
    page.goto(f"{visit.url}/voting")
    page.get_by_label("Player 1 name").fill(HOSTILE)
    for row, number in enumerate(["3", "3", "", ""], 1):
        page.get_by_label(f"Player {row} number").fill(number)
    click(page, "Roll the empty ones")
    click(page, "Reveal")
    sees(page, "Your round 1")
    page.get_by_role("link", name="Randomness lab").first.click()
    sees(page, "Left out: 3 numbers")
    sees(page, "Chosen most: 3 (2 times)")
    expect(page.locator(".lab-player")).to_have_text([HOSTILE, "Ben"])
    page.get_by_role("button", name="Clear this device's rounds").click()
    click(page, "Clear for good")
    sees(page, "This is a simulated example")


def test_a_rooms_numbers_are_for_its_host_once_revealed(visit):
    host, code = open_room(visit)
    phones = [join(visit, code, name) for name in (HOSTILE, "Bob")]
    start(host, "Evens against odds")
    for phone in phones:
        play(phone, number=1)
    lab = visit(f"randomness?room={code}", beside=host)
    sees(lab, f"Nobody has typed a number in a finished round in room {code}")
    host.bring_to_front()
    click(host, "Reveal")
    host.locator(".mg-reveal:visible").first.wait_for()
    click(lab, "Refresh")
    expect(lab.locator(".lab-player")).to_have_text([HOSTILE, "Bob"])
    sees(lab, "0 mod 2")
    phones[1].goto(f"{visit.url}/randomness?room={code}")
    sees(phones[1], "Only the host of this room")
    expect(phones[1].locator(".lab-card")).to_have_count(0)


def test_an_upload_is_explained_played_and_downloaded(visit):
    players = {HOSTILE: [1, 2, 3, 4, 5, 6] * 5, "Bob": [4, None, 2]}
    lines = [f"{name},{value or ''}" for name, moves in players.items() for value in moves]
    content = "\n".join(["player,value", *lines]).encode()
    page = visit("randomness?seed=7", PHONE)
    page.get_by_text("Own data").click()
    page.locator("input[type=file]").set_input_files(
        {"name": "class.csv", "mimeType": "text/csv", "buffer": content}
    )
    sees(page, "inferred from the data: 1 to 6")
    highest = page.get_by_label("Highest allowed")
    highest.fill("5")
    highest.press("Enter")
    sees(page, f"Player “{HOSTILE}”, move 6: “6” is outside the range")
    highest.fill("9")
    highest.press("Enter")
    sees(page, "Read 32 choices by 2 players, from 1 to 9")
    sees(page, "you count up or down by one too often")
    page.locator(".lab-line-up .choice", has_text="123456123456").click()
    sees(page, "Yes, it is row")
    expect(page.locator(".lab-line-up .human .lab-side")).to_have_text(HOSTILE)
    page.get_by_text("Every measure").click()
    expect(page.locator(".lab-measures tbody tr")).to_have_count(13)
    assert fits_the_width(page)
    expect(page.locator(".mg img")).to_have_count(0)
    with page.expect_download() as download:
        click(page, "Measures (JSON)")
    report = json.loads(download.value.path().read_text())
    assert report["players"] == analyse(players, 1, 9, seed=7)["players"]
