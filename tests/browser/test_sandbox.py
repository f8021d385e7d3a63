import json
import re

from playwright.sync_api import expect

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
from tests.whatif.oracle import crowd


def says(page, text):
    expect(page.locator(".mg-sb-answer > .mg-headline")).to_contain_text(text)


def answer_on(page):
    """Its words, with each chart's data, as a chart's own labels depend on its width."""
    return page.locator(".mg-sb-answer").evaluate(
        """(answer) => {
            const copy = answer.cloneNode(true)
            copy.querySelectorAll('mg-chart').forEach((el) => el.replaceWith(el.dataset.csv))
            return copy.textContent
        }"""
    )


def choose(page, label, option):
    page.get_by_label(label, exact=True).select_option(label=option)


def upload(page, content):
    file = {"name": "s.json", "mimeType": "application/json", "buffer": content.encode()}
    page.locator("input[type=file]").set_input_files(file)


def test_a_result_is_changed_shared_and_reopened_in_a_fresh_browser(visit):
    page = visit("facility-location")
    page.get_by_test_id("stMain").get_by_role("button", name="What if?").click()
    says(page, "Ana would have done better by typing 1")
    page.get_by_label("Player 1 number").fill("4")
    sees(page, "4 is out of range")
    page.get_by_label("Player 1 number").fill("1")
    says(page, "No other number would have served Ana better")

    click(page, "Players and rules")
    page.get_by_label("Player 1 name").fill(HOSTILE)
    click(page, "Remove player 4")
    click(page, "Is it an equilibrium?")
    says(page, "Not an equilibrium")
    click(page, "Numbers and strategies")
    choose(page, "Player 1 strategy", "Uniform")
    says(page, f"Not an equilibrium: {HOSTILE} can do better")
    answer = answer_on(page)

    click(page, "Share")
    fresh = visit(page.get_by_label("Link", exact=True).input_value(), PHONE)
    says(fresh, HOSTILE)
    assert answer_on(fresh) == answer and fits_the_width(fresh)
    choose(fresh, "Player 2 strategy", "Uniform")
    says(fresh, "This is an equilibrium")
    fresh.reload()
    says(fresh, "This is an equilibrium")
    expect(fresh.locator(".mg img")).to_have_count(0)

    with page.expect_download() as download:
        click(page, "Download as a file")
    players = json.loads(download.value.path().read_text())["players"]
    assert [(p["name"], p.get("strategy")) for p in players] == [
        *((HOSTILE, "uniform"), ("Ben", None), ("Cleo", None))
    ]


def test_presets_lies_and_files(visit):
    page = visit("what-if?s=1.broken")
    sees(page, "This link is damaged")
    click(page, "Presets")
    click(page, "Lying to probabilistic serial")
    says(page, "Lying pays: Ana gains 0.5")
    click(page, "Leave out Attic")
    says(page, "This lie backfires")

    choose(page, "Mechanism", "Random priority")
    expect(page.locator(".mg-sb-sides .mg-subject")).to_have_count(2)
    click(page, "Hide this")
    expect(page.locator(".mg-sb-sides")).to_have_count(0)
    choose(page, "Mechanism", "Deferred acceptance")
    sees(page, "does not take the same reports")
    click(page, "Peek, or gang up?")
    click(page, "…in the compact ordering")
    sees(page, "They alone decide who is in place 1")

    click(page, "Share")
    upload(page, "{")
    sees(page, "That file was not opened")
    upload(page, json.dumps(crowd("random-dictator", 1500, "uniform", options=8)))
    sees(page, "too large for a link")
    page.reload()
    page.get_by_label("Look up a number").fill("1234")
    click(page, "Replay")
    sees(page, "Had P0 typed 1234")
    sees(visit(page.url), "kept only for the browser that made it")


def test_a_room_opens_its_finished_rounds_to_its_own_people(visit):
    host, code = open_room(visit)
    frames = []
    host.get_by_label("How many").fill("2")
    click(host, "Add simulated players")
    sees(host, "Players (2)")

    def record(page):
        page.on("request", lambda request: frames.append(request.post_data_buffer or b""))

    ana, ben = join(visit, code, "Ana", before=record), join(visit, code, HOSTILE)
    start(host, "Split the chores")
    for task in range(3):
        play(ana, number=1)
        play(ben, number=1)
        if task < 2:
            click(host, "Reveal")
    [round_id] = {m for frame in frames for m in re.findall(rb'"([0-9a-f]{16}):0', frame)}
    address = f"{visit.url}/what-if?room={code}&round={round_id.decode()}"
    ana.goto(address)
    sees(ana, "There is no such finished round")
    click(host, "Reveal")
    host.get_by_role("button", name="Start round").wait_for()
    ben.goto(address)
    says(ben, f"{HOSTILE} would have done better by typing 0 0 0")
    choose(ben, "Pair", "Sim 1 and Sim 2")
    says(ben, "Sim 1")
    ana.context.clear_cookies()
    ana.reload()
    sees(ana, "Only the people in a room can open its rounds")

    host.goto(f"{address}&part=strategies")
    choose(host, "Everyone: habits", f"Habits in {code}")
    sees(host, "count 6 numbers that people typed from 0 to 1")
    expect(ben.get_by_label("Everyone: habits")).to_have_count(0)
