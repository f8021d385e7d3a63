from playwright.sync_api import expect

from mechgame.whatif.links import encode_link
from tests.browser.driving import click, sees
from tests.browser.test_sandbox import says
from tests.whatif.test_truths import boston


def test_the_truth_is_shown_edited_and_kept(visit):
    page = visit(f"what-if?s={encode_link(boston())}&part=lying&seat=11")
    says(page, "Lying pays: P11 gains 8")
    sees(page, "but reported Lake › Hill › Park")
    click(page, "True values")
    page.locator(".mg-sb-truths summary").last.click()
    page.get_by_label("Player 12 truth, Lake").fill("13")
    says(page, "Lying pays: P11 gains 10")
    click(page, "Players and rules")
    click(page, "Remove School 3")
    click(page, "+ Add school")
    sees(page, "P11 values Hill at 16 and Lake at 13, but")
    page.reload()
    says(page, "Lying pays: P11 gains 13")
    expect(page.locator(".mg-sb-truth")).not_to_contain_text("School")
