"""axe-core's checks for WCAG 2.2 AA, on every page as it opens."""

from pathlib import Path

from playwright.sync_api import expect

from mechgame.ui.menu import menu_entries
from tests.browser.driving import need

AXE = Path(__file__).parents[2] / ".ci/node_modules/axe-core/axe.min.js"
FAULTS = """async () => {
    // Text that is still fading in would be measured as faint.
    const ending = document.getAnimations().filter(a => a.effect.getTiming().iterations < Infinity);
    ending.forEach(animation => animation.finish());
    const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
    const { violations } = await axe.run({ runOnly, resultTypes: ["violations"], preload: false });
    return violations.flatMap(({ id, nodes }) =>
        nodes.map(node => `${id}: ${node.html.slice(0, 160)} ${node.failureSummary}`));
}"""

UNFINISHED = """[data-test-script-state]:not([data-test-script-state=notRunning]),
    [data-testid=stSkeleton], mg-chart:not(.drawn), .stBidiComponent:not(:has(.mg))"""


def drawn(page):
    """Wait until the script has run, and the browser has drawn each of its elements."""
    page.locator("h1, h2, .mg > *").first.wait_for(state="attached")
    expect(page.locator(UNFINISHED).locator("visible=true")).to_have_count(0)


def test_axe_finds_no_fault_on_any_page(visit, server):
    script = need(AXE.exists() and AXE.read_text(), "axe-core")
    page, faults = visit("join"), []
    for entry in menu_entries():
        page.goto(f"{server.url}/{'' if entry.path == 'home' else entry.path}")
        drawn(page)
        page.evaluate(script)
        faults += [f"/{entry.path} {fault}" for fault in page.evaluate(FAULTS)]
    assert not faults, "\n".join(faults)
