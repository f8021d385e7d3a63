import json
import re

import pytest
from playwright.sync_api import expect

from mechgame.classroom.rounds.presets import PRESETS
from mechgame.classroom.rounds.transcript import verify
from mechgame.mechanisms import MECHANISMS
from tests.browser.driving import (
    HOSTILE,
    PHONE,
    Visitors,
    click,
    fill_form,
    fits_the_width,
    join,
    open_room,
    play,
    sees,
    start,
    step_to_end,
)
from tests.support.servers import mechgame_server

FORM = "form.mg-form:has(.mg-question)"


def transcript_of(phone):
    link = phone.get_by_role("link", name="Download the transcript")
    return phone.request.get(link.evaluate("link => link.href")).json()


def play_to_the_end(host, projector, phones):
    """Whoever has a form fills it in, and the host reveals whatever is sealed."""
    reveal = host.get_by_role("button", name="Reveal", exact=True)
    ended = host.get_by_role("button", name="Start round")
    expect(ended).to_have_count(0)
    for _ in range(600):
        for seat, phone in enumerate(phones):
            if phone.locator(FORM).count():
                play(phone, number=seat, picks=(seat, seat + 1), quantity=str(seat + 2))
        if reveal.count():
            fingerprint = host.locator(".mg-fingerprint").inner_text()
            for page in (projector, *phones):
                sees(page, fingerprint)
            pressed = reveal.element_handle()
            pressed.click()
            host.wait_for_function("button => !button.isConnected", arg=pressed)
        if ended.count():
            return
        host.wait_for_timeout(50)
    pytest.fail("The round did not end.")


def test_a_host_a_projector_and_three_phones_play_every_mechanism(visit):
    host, code = open_room(visit)
    projector = visit(f"projector?room={code}")
    phones = [join(visit, code, name) for name in (HOSTILE, "Ben", "Cleo")]
    sees(projector, "3 players in")
    sees(projector, HOSTILE)
    expect(projector.get_by_role("button", name="Start round")).to_have_count(0)
    presets = [name for name in PRESETS if "below 10" not in name and "one of us" not in name]
    assert {PRESETS[name].mechanism for name in presets} == set(MECHANISMS)
    for number, preset in enumerate(presets, 1):
        if PRESETS[preset].mechanism == "partition":
            host.get_by_label("How many").fill("1")
            click(host, "Add simulated players")
            sees(host, "Players (4)")
        start(host, preset)
        play_to_the_end(host, projector, phones)
        expect(projector.locator(".mg-banner")).to_be_hidden()
        assert len(step_to_end(projector)) > 1
        for phone in phones:
            expect(phone.locator(".mg-verdict")).to_contain_text("You ")
            assert fits_the_width(phone)
        transcript = transcript_of(phones[1])
        assert (transcript["round"]["number"], verify(transcript).holds) == (number, True)
        origins = {play["origin"] for step in transcript["steps"] for play in step["plays"]}
        assert "missing" not in origins
    for page in (host, projector, *phones):
        expect(page.locator(".mg img")).to_have_count(0)


def record_traffic(into):
    def pushed(request):
        if re.search("/api/(wait|act)|/join", request.url) and request.response().status == 200:
            into.append(request.response().body())

    def attach(page):
        page.on("websocket", lambda socket: socket.on("framereceived", into.append))
        page.on("requestfinished", pushed)

    return attach


def test_no_sealed_number_reaches_another_browser_and_forms_are_kept(visit):
    secret, traffic = b"736251", []
    host = visit("host", before=record_traffic(traffic))
    click(host, "Open a room")
    code = host.locator(".mg-code").inner_text()
    projector = visit(f"projector?room={code}", before=record_traffic(traffic))
    ana = join(visit, code, "Ana")
    ben = join(visit, code, "Ben", before=record_traffic(traffic))
    host.get_by_role("combobox", name="Mechanism").click()
    host.get_by_role("option", name="The modular game").click()
    host.get_by_label("Modulus m").fill("1000000")
    click(host, "Start this round")
    fill_form(ben, number=12)
    play(ana, number=int(secret))
    sees(host, "Waiting for Ben")
    host.get_by_label("Timer").select_option("120")
    expect(ben.locator(".mg-timer")).to_be_visible()
    expect(ben.get_by_label("Your number")).to_have_value("12")
    ben.reload()
    expect(ben.get_by_label("Your number")).to_have_value("12")
    click(ben, "Seal my play")
    sees(ben, "Sealed")
    host.get_by_role("tab", name="Results").click()
    sees(host, "Rounds appear here once they are revealed")

    def leaked():
        return any(secret in frame or b"736,251" in frame for frame in traffic)

    [round_id] = {m for f in traffic for m in re.findall(rb'"([0-9a-f]{16}):0', f)}
    route = f"{visit.url}/api/transcript/{code}/{round_id.decode()}"
    assert (leaked(), host.request.get(route).status) == (False, 404)
    click(host, "Reveal")
    step_to_end(projector)
    sees(ben, "736,263")
    sees(host, "736,251")
    assert (leaked(), host.request.get(route).status) == (True, 200)
    assert visit("").request.get(route).status == 404


def test_seats_follow_their_players(visit):
    host, code = open_room(visit)
    ana = join(visit, code, "Ana")
    other = visit("join", PHONE)
    other.get_by_label("Room code").fill("CCCC")
    click(other, "Find the room")
    sees(other, "There is no room with the code")
    other.get_by_label("Room code").fill(f" {code.lower()}")
    click(other, "Find the room")
    other.get_by_label("Nickname").fill("ana ")
    sees(host, "Players (1)")
    click(other, "Join")
    sees(other, "is taken")
    second_tab = visit(f"join?room={code}", beside=ana)
    expect(second_tab.locator(".mg-who")).to_have_text("Ana")
    second_tab.close()

    other.get_by_role("button", name="That's me").click()
    tag = re.search(r"\d{4}", other.locator(".mg-words .mg-notice").inner_text())[0]
    sees(host, f"tag {tag}")
    click(host, "Hand it over")
    expect(other.locator(".mg-who")).to_have_text("Ana")
    expect(ana.get_by_label("Nickname")).to_be_visible()

    click(host, "Ana")
    host.get_by_label("New nickname").fill("Anna")
    click(host, "Rename")
    expect(other.locator(".mg-who")).to_have_text("Anna")
    click(host, "Lock the room")
    sees(host, "Unlock the room")
    ana.get_by_label("Nickname").fill("Dev")
    click(ana, "Join")
    sees(ana, "This room is locked")

    click(host, "Add a test player")
    link = host.get_by_role("link", name="Open Test 1").evaluate("link => link.href")
    expect(visit(link, beside=host).locator(".mg-who")).to_have_text("Test 1 (test player)")
    for forbidden, refusal in ((link, "Only this room's host"), (host.url, "Only the host")):
        ana.goto(forbidden)
        sees(ana, refusal)


def test_polling_takes_over_when_the_push_route_is_unreachable(visit):
    host, code = open_room(visit)
    phone = join(visit, code, "Ana", before=lambda p: p.route("**/api/wait/*", lambda r: r.abort()))
    start(host, "Pick a number below 10")
    play(phone, number=7)
    click(host, "Reveal")
    sees(phone, "add up to 7")


def test_a_play_made_as_the_connection_drops_still_arrives(visit):
    host, code = open_room(visit)
    phone = join(visit, code, "Ana")
    start(host, "Pick a number below 10")
    fill_form(phone, number=7)
    phone.route("**/api/act/*", lambda _: None, times=1)  # no answer, and no sign of that
    click(phone, "Seal my play")
    sees(phone, "No answer yet. Sending again")
    sees(phone, "You played number 7")

    click(host, "Reveal")
    phone.goto(phone.get_by_role("link", name="Verify it").evaluate("link => link.href"))
    sees(phone, "“Ana” played number 7")


def test_a_double_tap_presses_one_button(visit):
    host, _ = open_room(visit)
    click(host, "Add a test player")
    sees(host, "Players (1)")
    host.get_by_label("Round to play").select_option("Vote on lunch")
    # What a second tap on that spot would land on, asked at once so that no timing enters.
    lands_on_button = host.get_by_role("button", name="Start round").evaluate(
        """button => {
            const { x, y, width, height } = button.getBoundingClientRect()
            const hit = () => document.elementFromPoint(x + width / 2, y + height / 2) === button
            return [hit(), (button.click(), hit())]
        }"""
    )
    assert lands_on_button == [True, False]
    sees(host, "Waiting for Test 1")


def test_a_killed_server_keeps_every_acknowledged_play(browser, tmp_path):
    with mechgame_server(tmp_path) as server:
        visit = Visitors(browser, server.url)
        host = visit("host")  # a deep link as the very first request
        click(host, "Open a room")
        code = host.locator(".mg-code").inner_text()
        ana, ben = (join(visit, code, name) for name in ("Ana", "Ben"))
        start(host, "Pick a number below 10")
        play(ana, number=7)
        receipt = ana.locator(".mg-hash").text_content()
        fill_form(ben, number=5)
        server.kill()
        server.start()
        click(ben, "Seal my play")
        click(host, "Reveal")
        sees(ana, "add up to 12")
        transcript = tmp_path / "round.json"
        transcript.write_text(json.dumps(transcript_of(ana)))

        ana.goto(f"{server.url}/verify")
        ana.locator("input[type=file]").set_input_files(transcript)
        ana.get_by_label("Your receipt").fill(receipt)
        ana.keyboard.press("Enter")
        sees(ana, "“Ana” played number 7")
        sees(ana, "The transcript holds.")
        visit.close()
    assert "Traceback" not in server.log.read_text()


def test_the_opening_button_stays_put_while_the_page_loads(visit):
    """A button that moves between press and release takes no click."""
    late = []
    slow_files = re.compile(r"/styles\.css$|/(Html|TextInput)\.")
    host = visit("host", before=lambda page: page.route(slow_files, lambda one: late.append(one)))
    button = host.get_by_role("button", name="Open a room")
    button.wait_for()
    host.get_by_test_id("stForm").get_by_test_id("stSkeleton").wait_for()
    host.wait_for_function("document.fonts.status === 'loaded'")
    at_first = button.bounding_box()
    assert late
    host.route(slow_files, lambda one: one.continue_())
    for request in late:
        request.continue_()
    host.get_by_label("Name of the room").wait_for()
    assert button.bounding_box() == pytest.approx(at_first, abs=1)
