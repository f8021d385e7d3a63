"""What a change in the sandbox costs, and what a huge request does to a live room.

python -m benchmarks.whatif [--players 30] [--no-browser]
"""

import shutil
import time
from argparse import ArgumentParser
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.whatif_inputs import PLAYS, Scenario, playing, scenarios
from mechgame import InputError
from mechgame.ui.sandbox.work import budget_for
from mechgame.whatif.links import to_json
from mechgame.whatif.sandbox import changes
from mechgame.whatif.sandbox.answers import answer
from mechgame.whatif.sandbox.opening import open_scenario
from mechgame.whatif.sandbox.question import TITLES, Question
from tests.support.servers import mechgame_server

HUGE_PLAYERS = 2_000
IDLE = ".mg-sb-result:not([aria-busy=true]) .mg-headline:not(:empty)"

# This times a keystroke, through the pause for typing, to the frame after the new answer.
RENAME = """name => new Promise((resolve) => {
  const box = document.querySelector('[aria-label="Player 1 name"]')
  const result = document.querySelector(".mg-sb-result")
  const start = performance.now()
  new MutationObserver((_, observer) => {
    if (result.ariaBusy === "true") return
    observer.disconnect()
    requestAnimationFrame(() => setTimeout(() => resolve((performance.now() - start) / 1000)))
  }).observe(result, { attributeFilter: ["aria-busy"] })
  box.value = name
  box.dispatchEvent(new Event("input"))
})"""


def summary(seconds: Sequence[float]) -> str:
    ordered = [round(1000 * each) for each in sorted(seconds)]
    middle, high = median(ordered), ordered[len(ordered) * 95 // 100]
    return f"median {middle:.0f} ms, 95% {high} ms, slowest {ordered[-1]} ms, of {len(ordered)}"


def worker_seconds(scenario: Scenario) -> list[float]:
    """Return, for each part, the CPU time to read one edit, answer it and draw the answer."""
    opened, start = open_scenario(scenario), time.process_time()
    if "players" in opened.table:
        opened = changes.edit(opened.table, True)
    else:
        opened = changes.configure(opened.text, {})
    reading, times = time.process_time() - start, []
    for part in TITLES:
        question = Question(part, members=(0, len(opened.names) - 1))
        start = time.process_time()
        with suppress(InputError):
            answer(opened.text, question, budget_for(opened, question))
            times.append(reading + time.process_time() - start)
    return times


def press(page: Page, name: str) -> None:
    page.get_by_role("button", name=name, exact=True).click()


def upload(page: Page, url: str, scenario: Scenario, file: Path) -> None:
    file.write_text(to_json(scenario))
    page.goto(f"{url}/what-if?example=random-dictator")
    press(page, "Share")
    page.locator("input[type=file]").set_input_files(file)
    page.locator(".mg-sb-controls option", has_text="P0").wait_for(state="attached")
    page.keyboard.press("Escape")


def browser_seconds(page: Page) -> list[float]:
    """A new name is the slowest change: every job runs, and none is in the cache."""
    press(page, "Players and rules")
    times = []
    for part, title in TITLES.items():
        press(page, title)
        page.wait_for_selector(IDLE)
        times.append(page.evaluate(RENAME, f"Renamed for {part}"))
    return times


def lock_seconds(host: Page) -> float:
    """Time a host's click, from the press until the page shows its effect."""
    start = time.perf_counter()
    for pressed, shown in (("Lock", "Unlock"), ("Unlock", "Lock")):
        host.get_by_role("button", name=f"{pressed} the room", exact=True).dispatch_event("click")
        host.wait_for_function("text => document.body.innerText.includes(text)", arg=f"{shown} the")
    return (time.perf_counter() - start) / 2


def compare_a_room(browser: Browser, url: str, file: Path) -> None:
    host, asker = browser.new_page(), browser.new_page()
    host.goto(f"{url}/host")
    press(host, "Open a room")
    huge = next(s for title, s in scenarios(HUGE_PLAYERS) if title == "schools compact")
    upload(asker, url, playing(huge, "habits"), file)
    quiet, busy = [lock_seconds(host) for _ in range(21)][1:], []
    start = time.perf_counter()
    for title in list(TITLES.values())[1:]:
        press(asker, title)
        while asker.locator("[aria-busy=true]").count():
            busy.append(lock_seconds(host))
    print(f"Five questions on {HUGE_PLAYERS:,} students took {time.perf_counter() - start:.0f} s.")
    print(f"A host's click before them: {summary(quiet)}\nMeanwhile: {summary(busy)}")
    print(f"The ratio of medians is {median(busy) / median(quiet):.2f}.")


def in_a_browser(players: int) -> None:
    with (
        TemporaryDirectory() as folder,
        mechgame_server(Path(folder)) as server,
        sync_playwright() as playwright,
    ):
        file, times = Path(folder) / "scenario.json", []
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page()
        for _, scenario in scenarios(players):
            upload(page, server.url, playing(scenario, "habits"), file)
            times += browser_seconds(page)
        page.close()
        print(f"From a keystroke to the drawn answer: {summary(times)}")
        compare_a_room(browser, server.url, file)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--players", type=int, default=30)
    parser.add_argument("--no-browser", action="store_true")
    options, every = parser.parse_args(), []
    for title, scenario in scenarios(options.players):
        times = [t for play in PLAYS for t in worker_seconds(playing(scenario, play))]
        refused = len(PLAYS) * len(TITLES) - len(times)
        print(f"{title:20}{summary(times) if times else ''}; {refused} needed a larger budget")
        every += times
    print(f"A worker's CPU time for one change, {options.players} players: {summary(every)}")
    if not options.no_browser:
        in_a_browser(options.players)


if __name__ == "__main__":
    main()
