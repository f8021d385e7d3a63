"""The players' table stays small, and Reveal stays in sight, with a whole class in it."""

from playwright.sync_api import expect

from tests.browser.driving import LAPTOP, PHONE, click, fits_the_width, sees

PASTE = """(box, text) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData("text", text)
    box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }))
}"""


def test_a_class_of_thirty_is_entered_with_reveal_in_sight(visit):
    page = visit("school-choice", PHONE)
    table = page.locator(".mg-editor")
    reveal = page.get_by_role("button", name="Reveal", exact=True)
    expect(reveal).to_be_in_viewport(ratio=1)
    expect(table).to_contain_text("5 students can queue in 120 ways, so pick from 0 to 119.")
    expect(page.get_by_label("School 1 places")).to_be_hidden()

    ranking = page.get_by_role("button", name="Player 1 ranking:").first
    ranking.click()
    click(page, "Player 1 ranking: remove Hill")
    page.get_by_label("Player 1 ranking: add").select_option(label="Hill")
    expect(ranking).to_contain_text("Lake \u203a Park \u203a Hill")

    names = "\n".join(f"Student {seat}" for seat in range(5, 31))
    page.get_by_label("Player 5 name").evaluate(PASTE, names)
    last = page.get_by_label("Player 30 number")
    expect(last).to_have_attribute("placeholder", "35 digits")
    expect(table).not_to_contain_text("coin toss")
    click(page, "Roll the empty ones")
    expect(table).to_contain_text("this is a coin toss again")

    click(page, "Roll for player 30")
    expect(last).to_be_in_viewport()
    last.fill("many")
    page.get_by_label("Player 1 name").click()
    reveal.click()
    expect(page.get_by_role("alert")).to_contain_text("Student 30")
    expect(last).to_be_in_viewport()
    last.fill("7")
    assert fits_the_width(page)
    reveal.click()
    sees(page, "Your round 1")
    expect(page.get_by_text("Your round 1").first).to_be_in_viewport()

    page.set_viewport_size({"width": LAPTOP, "height": 720})
    page.reload()
    expect(last).to_have_value("7")
    expect(reveal).to_be_in_viewport(ratio=1)
