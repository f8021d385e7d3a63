"""The queue through which a page's scripts send their actions."""

from mechgame.web.light_page.bundle import bundle
from mechgame.web.styles import PACKAGE

SEND_AND_ANSWER = """
    const sent = []
    const outbox = new $0.Outbox((action) => sent.push(action))
    const replies = ["save 1", "save 2", "save 3", "play 4", "save 5"].map((name) => {
        const [kind, number] = name.split(" ")
        return outbox.send({ kind, number }, { lasting: kind === "save" })
    })
    for (let at = 0; outbox.busy; at++) outbox.receive(sent[at])
    outbox.close()
    return [sent, await Promise.all(replies)].map((all) => all.map(({ number }) => number).join(""))
"""


def test_a_waiting_edit_gives_way_to_the_next_and_shares_its_reply(browser):
    with browser.new_page() as page:
        script = f"async () => {{ {bundle(PACKAGE / 'ui/bridge/outbox.js')} {SEND_AND_ANSWER} }}"
        assert page.evaluate(script) == ["1345", "13345"]
