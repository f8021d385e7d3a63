"""The projector's own script and styles, fed with rooms that are played without browsers."""

from random import Random

from mechgame.classroom.rounds.round import Status
from mechgame.classroom.rounds.simulated import simulated_answer
from mechgame.classroom.wall.stage_screen import stage_screen
from mechgame.ui.classroom.stage import host_controls
from tests.browser.driving import click

_TAKE_OVER = """async () => {
    const old = document.querySelector('.mg-projected')
    const root = Object.assign(document.createElement('div'), { className: 'mg' })
    old.replaceWith(root)
    const sheet = document.querySelector('link[href$="styles.css"]').href
    const { create } = await import(new URL('classroom/wall/stage.js', sheet))
    window.drawWall = create(root, async () => ({}))
    await document.fonts.ready
}"""

# What someone in the back row could read of the step on the wall.
READ = """() => {
    const screen = document.querySelector('.mg-screen')
    const shown = (query) => [...screen.querySelectorAll(query)].filter((n) => n.checkVisibility())
    const box = shown('.mg-picture')[0] ?? screen
    const edge = box.getBoundingClientRect()
    const within = (node) => {
        const { left, right, top, bottom } = node.getBoundingClientRect()
        return left >= edge.left - 1 && right <= edge.right + 1 && top >= edge.top - 1
            && bottom <= Math.min(edge.bottom, innerHeight) + 1
    }
    const size = (n) => parseFloat(getComputedStyle(n).fontSize) * (n.getScreenCTM?.().a ?? 1)
    const hasText = (node) => [...node.childNodes].some((c) => c.nodeType === 3 && c.data.trim())
    const names = shown('.mg-name, .mg-row-label bdi').filter(within)
    const isCut = (n) => n.scrollWidth > n.clientWidth + 1 || n.scrollHeight > n.clientHeight + 3
    const marked = (n) => n.parentElement.querySelector('.mg-mark')?.textContent === 'simulated'
    return {
        chapter: shown('.tab[aria-current=true]')[0]?.textContent ?? '',
        text: screen.innerText,
        names: names.map((node) => node.textContent),
        cut: names.filter(isCut).length,
        marked: names.filter(marked).map((node) => node.textContent),
        smallest: Math.min(...shown('*').filter(hasText).map(size)),
        overflow: Math.max(...[screen, box].map((node) => node.scrollHeight - node.clientHeight)),
        more: shown('.mg-stepper .primary').length > 0,
    }
}"""


def open_wall(visit):
    page = visit("host")
    page.set_viewport_size({"width": 1280, "height": 720})
    click(page, "Open a room")
    page.goto(f"{visit.url}/projector?room={page.locator('.mg-code').inner_text()}")
    page.locator(".mg-projected .mg-code").wait_for()
    page.evaluate(_TAKE_OVER)
    return page


def screen_of(room):
    data = stage_screen(room.state, "http://192.168.100.100:8501", 3)
    return {**data, "projected": True, "controls": host_controls(room.state)}


def screens_of(room, seed=0):
    """Play the round that has been started: each step while it is open, and then the end."""
    random = Random(seed)
    while room.round.running:
        stage, runner = room.round.stage, room.state.runner
        if room.round.status == Status.OPEN:
            yield screen_of(room)
            for seat in runner.awaited():
                room.play(seat, **simulated_answer("uniform", runner.asks[seat], random))
        room.host.advance(stage)
    yield screen_of(room)


def steps_of(page, screen):
    """Put a screen on the wall, and read each of its steps."""
    page.evaluate("screen => drawWall(screen)", screen)
    while True:
        yield (step := page.evaluate(READ))
        if not step["more"]:
            return
        page.keyboard.press("ArrowRight")
