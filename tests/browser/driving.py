"""Using the app as people do."""

import os
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

PATIENCE_MS = 40_000
PHONE, LAPTOP = 390, 1280
CLASSROOM = "classroom.test"
"""Browsers are told that it is this machine. Unlike localhost, it is an insecure context."""
HOSTILE = "![x](/x.png) **b** <b>"


def need(found, name):
    """A user's machine may lack a tool, but CI never may."""
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
    return found


class Visitors:
    """Devices that must end with no script error and no request to anywhere else."""

    def __init__(self, browser, url):
        self.browser, self.url = browser, url
        self.contexts, self.faults = [], []

    def __call__(self, path="", width=LAPTOP, beside=None, before=None, **options):
        viewport = {"width": width, "height": 844 if width == PHONE else 800}
        context = (
            beside.context if beside else self.browser.new_context(viewport=viewport, **options)
        )
        self.contexts.append(context)
        page = context.new_page()
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("request", self._check_request)
        page.on("dialog", lambda dialog: dialog.accept())
        if before:
            before(page)
        page.goto(path if "://" in path else f"{self.url}/{path}")
        return page

    def _check_request(self, request):
        parts = urlsplit(request.url)
        outside = parts.scheme.startswith("http") and parts.hostname not in ("127.0.0.1", CLASSROOM)
        if outside or parts.path.endswith("/x.png"):
            self.faults.append(request.url)

    def close(self):
        for context in self.contexts:
            context.close()
        assert self.faults == []


def click(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def sees(page, text):
    expect(page.get_by_text(text).locator("visible=true").first).to_be_visible()


def fits_the_width(page):
    main = page.locator("[data-testid=stMain], html:has(.mg-phone)")
    return main.evaluate("node => node.scrollWidth <= node.clientWidth + 1")


def fill_form(page, number=1, picks=(0, 1), quantity="3"):
    """Answer whatever a player's form asks. Returns the form."""
    form = page.locator("form.mg-form:has(.mg-question)")
    form.wait_for()
    choices = form.locator(".choice")
    for pick in picks[: choices.count()]:
        choices.nth(pick % choices.count()).click()
    for box in form.locator("[inputmode=decimal]").all():
        box.fill(quantity)
    for keys in form.locator(".mg-keys").all():
        keys.locator("button").nth(number % keys.locator("button").count()).click()
    for box in form.locator("[inputmode=numeric]").all():
        box.fill(str(number))
    return form


def play(page, **answer):
    form = fill_form(page, **answer).element_handle()
    click(page, "Seal my play")
    page.wait_for_function("form => !form.isConnected", arg=form)


def open_working(page):
    """Unfold the steps under a domain page's outcome. Other pages show them unfolded."""
    page.locator(".mg-reveal").first.wait_for(state="attached")
    folded = page.locator("details:not([open]) > summary", has_text="Step through the working")
    if folded.count():
        folded.click()


def step_to_end(page):
    """Press Next through a reveal, and return every caption on the way."""
    open_working(page)
    reveal = page.locator(".mg-reveal:visible").first
    captions = [reveal.locator(".mg-caption").inner_text()]
    while (button := reveal.get_by_role("button", name="Next", exact=True)).count():
        button.dispatch_event("click")
        captions.append(reveal.locator(".mg-caption").inner_text())
    return captions


def open_room(visit):
    host = visit("")
    click(host, "Open a room")
    return host, host.locator(".mg-code").inner_text()


def join(visit, code, nickname, **options):
    phone = visit(f"join?room={code}", PHONE, **options)
    phone.get_by_label("Nickname").fill(nickname)
    click(phone, "Join")
    expect(phone.locator(".mg-who")).to_have_text(nickname)
    return phone


def start(host, preset):
    host.get_by_label("Round to play").select_option(preset)
    click(host, "Start round")


def settled(page):
    """Wait until Streamlit has finished the run that the last click started."""
    page.wait_for_timeout(300)
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")


def download(page, button):
    settled(page)
    menu = page.get_by_test_id("stPopoverButton").filter(has_text="Download")
    if menu.count() and not page.get_by_role("button", name=button, exact=True).is_visible():
        menu.click()
    with page.expect_download() as started:
        click(page, button)
    return started.value.path().read_bytes()


def upload(page, label, name, content):
    box = page.get_by_test_id("stFileUploader").filter(has_text=label)
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    box.locator("input[type=file]").set_input_files(file)
    settled(page)
