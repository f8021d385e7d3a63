import re

from playwright.sync_api import expect

from tests.browser.driving import PHONE, click, fits_the_width, sees


def next_step(page, key):
    assert fits_the_width(page)
    click(page, "Next")
    expect(page).to_have_url(re.compile(f"step={key}$"))
    expect(page.locator(".mg-ls-idea")).to_be_empty()


def shown_sum(page, modulus):
    return sum(map(int, page.locator(".mg-ls-token > b").all_inner_texts())) % modulus


def test_a_phone_plays_every_step_and_ends_in_the_sandbox(visit):
    page = visit("", PHONE)
    click(page, "Take the ten-minute lesson")
    for call in ("Heads", "Tails", "Heads"):
        click(page, call)
    click(page, "Just bad luck")
    sees(page, "Robin never tossed it")

    next_step(page, "parity")
    for _ in range(10):
        click(page, "1")
    assert page.locator(".mg-ls-marks .lost").count() >= 9
    sees(page, "Any habit can be used against you")

    next_step(page, "sum")
    others = page.locator(".mg-ls-token:not(.you) > b").all_inner_texts()
    click(page, str(-sum(map(int, others)) % 5))
    sees(page, "You win!")
    click(page, "Seal their numbers")
    expect(page.locator(".sealed")).to_have_count(5)
    click(page, "3")
    expect(page.locator(".chosen .number")).to_have_text(str(shown_sum(page, 5)))

    next_step(page, "one-uniform")
    click(page, "4")
    expect(page.locator(".mg-ls-column b")).to_have_text(["0%", "0%", "100%", "0%", "0%"])
    click(page, "Pick at random")
    click(page, "Ana plays 3")
    expect(page.locator(".mg-ls-column b")).to_have_text(["20%"] * 5)

    next_step(page, "equilibrium")
    for seat, tempted in ((0, 1), (3, 0)):
        page.locator(".person").nth(seat).click()
        expect(page.locator(".tempted")).to_have_count(tempted)
    sees(page, "Two make an equilibrium")

    next_step(page, "game-first")
    page.reload()
    click(page, "5")
    expect(page.locator(".chosen b")).to_have_text(str(shown_sum(page, 6)))

    next_step(page, "game-last")
    for button in ("Eat", "Play for whole rooms", "2"):
        click(page, button)
    expect(page.locator(".head.chosen")).to_have_text(str(shown_sum(page, 4)))
    assert sorted(page.locator("span.chosen").all_inner_texts()) == ["Ana", "Ben", "You"]

    next_step(page, "interleaved")
    for _ in range(3):
        click(page, "0")
    expect(page.locator(".mg-ls-chore").last).to_contain_text("You get it")

    next_step(page, "sealing")
    click(page, "1")
    assert shown_sum(page, 3) == 2
    for button in ("Seal on the phones", "2"):
        click(page, button)
    expect(page.locator(".mg-hash")).to_have_text(re.compile(r"^(\w{6}( · )?){3}$"))
    click(page, "Stay silent")
    sees(page, "Your silence is on the record.")

    next_step(page, "onward")
    page.keyboard.press("PageUp")
    sees(page, "But who keeps the sealed numbers?")
    page.keyboard.press("PageDown")
    page.get_by_role("link", name="Check the paper").click()
    sees(page, "This is an equilibrium.")
