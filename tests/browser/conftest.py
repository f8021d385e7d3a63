import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.driving import CLASSROOM, PATIENCE_MS, Visitors, need
from tests.support.servers import mechgame_server

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="package")
def browser():
    # The headless shell is the same Chromium without its windows, and a third cheaper to run.
    first = os.environ.get("MECHGAME_CHROMIUM", "chromium-headless-shell")
    names = [first, "chromium", "chromium-browser", "google-chrome"]
    path = need(next(filter(None, map(shutil.which, names)), None), "Chromium")
    with sync_playwright() as playwright:
        flags = ["--disable-gpu", f"--host-resolver-rules=MAP {CLASSROOM} 127.0.0.1"]
        yield playwright.chromium.launch(executable_path=path, args=flags)


@pytest.fixture(scope="package")
def server(browser, tmp_path_factory):
    with mechgame_server(tmp_path_factory.mktemp("server")) as running:
        yield running
    assert "Traceback" not in running.log.read_text()


@pytest.fixture
def visit(browser, server):
    """`visit(path, width)` opens a page in a browser context of its own, as a new device."""
    visitors = Visitors(browser, server.url)
    yield visitors
    visitors.close()
