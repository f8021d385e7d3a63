"""Pass the device in a hurry: double clicks, a skipped player, and the keyboard."""

from playwright.sync_api import expect

from tests.browser.driving import PHONE, click, fits_the_width, play, sees


def test_a_voter_is_skipped_and_no_second_click_answers_anything(visit):
    page = visit("voting", PHONE)
    roller = page.get_by_label("Roll for player 1")
    roller.click()
    expect(roller).to_have_text("Rolled")
    page.get_by_label("Player 1 number").fill("2")
    expect(roller).to_have_text("Roll")
    page.get_by_text("Pass the device").click()
    expect(page.get_by_label("Player 1 number")).to_have_count(0)
    click(page, "Remove player 5")
    click(page, "Start passing the device")
    for name, number in [("Ana", 1), ("Ben", 3), ("Cleo", 0)]:
        expect(page.get_by_text(f"Pass the device to {name}")).to_be_focused()
        page.get_by_role("button", name="I have it").dblclick()
        expect(page.locator(".mg-relay .choice")).to_have_count(3)
        expect(page.locator(".mg-relay [aria-pressed=true]")).to_have_count(0)
        play(page, number=number, picks=[number])
    page.get_by_role("button", name="Cancel the round").dblclick()
    sees(page, "Its 3 sealed plays will never be revealed.")
    click(page, "Keep playing")
    page.get_by_role("button", name="Go on without the rest").dblclick()
    sees(page, "Go on without Dev?")
    assert fits_the_width(page)
    click(page, "Skip 1 player")
    for _ in range(2):
        click(page, "I have it")
        expect(page.locator(".mg-relay .mg-keys button")).to_have_count(3)
        play(page, number=2)
    click(page, "Go on without the rest")
    click(page, "Skip 1 player")
    sees(page, "Going on without Cleo")
    expect(page.locator(".mg-chip", has_text="skipped")).to_have_text("Cleoskipped")
    click(page, "Reveal")
    sees(page, "Your round 1")
    page.reload()
    sees(page, "picks the ballot of Ben, so Pizza wins")
