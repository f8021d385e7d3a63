"""A domain page's first load, beside a bare Streamlit page with one Altair chart.

Each load is a new browser with an empty cache, on a server that has served the page before.
"""

import shutil
import sys
import time
from argparse import ArgumentParser
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, sync_playwright

from tests.support.servers import HOST, Process, free_port, mechgame_server

TARGET = 1.2
BARE_PAGE = """
import altair as alt
import streamlit as st

st.title("A bare page")
counts = alt.Data(values=[{"number": n, "count": n % 3 + 1} for n in range(10)])
st.altair_chart(alt.Chart(counts).mark_bar().encode(x="number:O", y="count:Q"))
"""
# A page has loaded when its script has run, and its chart and every other element are drawn.
LOADED = """() => document.querySelector("[data-test-script-state=notRunning] .marks")
    && !document.querySelector("[data-testid=stSkeleton], .stBidiComponent:not(:has(.mg))")"""


def bare_server(folder: Path) -> Process:
    (folder / "bare.py").write_text(BARE_PAGE)
    port = free_port()
    options = {
        "server.address": HOST,
        "server.port": port,
        "server.headless": "true",
        "server.fileWatcherType": "none",
        "browser.gatherUsageStats": "false",
        "logger.hideWelcomeMessage": "true",
    }
    flags = [f"--{name}={value}" for name, value in options.items()]
    return Process([sys.executable, "-m", "streamlit", "run", "bare.py", *flags], port, folder)


def load_seconds(browser: Browser, url: str) -> float:
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        page = context.new_page()
        start = time.perf_counter()
        page.goto(url, wait_until="commit")
        page.wait_for_function(LOADED, polling=25)
        return time.perf_counter() - start


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="*", default=["voting"], help="such as school-choice")
    parser.add_argument("--loads", type=int, default=5, help="of each page")
    options = parser.parse_args()
    with (
        TemporaryDirectory() as folder,
        bare_server(Path(folder)) as bare,
        mechgame_server(Path(folder)) as server,
        sync_playwright() as playwright,
    ):
        path = shutil.which("chromium-headless-shell") or shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
        urls = [bare.url, *(f"{server.url}/{page}" for page in options.pages)]
        # The pages take turns, so that a busy spell slows them alike. The first turn warms up.
        turns = [[load_seconds(browser, url) for url in urls] for _ in range(options.loads + 1)][1:]
    print(f"A bare page with one Altair chart: {median(turn[0] for turn in turns):.2f} s")
    for at, page in enumerate(options.pages, 1):
        ratios = [turn[at] / turn[0] for turn in turns]
        print(
            f"/{page}: {median(turn[at] for turn in turns):.2f} s, × {median(ratios):.2f} "
            f"(from {min(ratios):.2f} to {max(ratios):.2f}; the target is {TARGET})"
        )


if __name__ == "__main__":
    main()
