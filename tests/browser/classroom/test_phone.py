"""The light page on a poor network, without cookies, and for those who cannot see it."""

from playwright.sync_api import expect

from tests.browser.driving import CLASSROOM, PHONE, click, fill_form, open_room, sees, start

# Safari 15 has none of these.
AS_OLD_SAFARI = """delete Array.prototype.at; delete String.prototype.at; delete Object.hasOwn
    delete Array.prototype.findLast; delete window.structuredClone; delete AbortSignal.timeout"""


def test_a_round_on_a_classroom_network_loses_nothing_and_is_read_out(visit, server):
    host, code = open_room(visit)
    requests = []

    def prepare(page):
        page.add_init_script(AS_OLD_SAFARI)
        page.on("request", lambda request: requests.append(request.url))

    phone = visit(f"http://{CLASSROOM}:{server.port}/join?room={code}", PHONE, before=prepare)
    focus = phone.locator(":focus")
    phone.get_by_label("Nickname").fill("Ana")
    assert phone.evaluate("[isSecureContext, 'subtle' in crypto]") == [False, False]
    assert len([url for url in requests if "/api/wait/" not in url]) == 1
    phone.reload()
    click(phone, "Join")
    expect(focus).to_have_text("You're in")

    start(host, "Pick a number below 10")
    expect(focus).to_have_text("Be as unpredictable as you can")
    fill_form(phone, number=7)
    phone.route("**/api/act/*", lambda route: route.abort())
    click(phone, "Seal my play")
    expect(phone.get_by_role("status")).to_contain_text("Sending again")
    phone.goto("about:blank")
    phone.unroute("**/api/act/*")
    phone.go_back()  # the play goes by itself
    expect(focus).to_have_text("Sealed")
    click(host, "Reveal")
    sees(phone, "add up to 7")
    expect(phone.locator(".mg-verdict :focus")).to_be_visible()


def test_the_menu_leads_to_the_light_page(visit):
    page = visit("")
    click(page, "Join a room")
    expect(page.get_by_label("Room code")).to_be_visible()
    expect(page.get_by_test_id("stApp")).to_have_count(0)
