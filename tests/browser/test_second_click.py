"""A second click destroys nothing, and makes nothing twice."""

from playwright.sync_api import expect

from tests.browser.driving import click, sees, settled
from tests.browser.test_experiments import end


def press_twice(page, name):
    """A double click, and then one more click on the same spot once the page has moved on."""
    button = page.get_by_role("button", name=name, exact=True)
    button.hover()
    page.mouse.down()
    page.mouse.up()
    page.mouse.down(click_count=2)
    page.mouse.up(click_count=2)
    settled(page)
    page.mouse.down()
    page.mouse.up()
    settled(page)


def test_only_the_experiment_that_is_named_is_deleted(visit):
    page = visit("experiments")
    for _ in range(2):
        click(page, "Start the experiment")
        end(page)
    click(page, "Delete")
    expect(page.get_by_test_id("stPopoverBody")).to_contain_text("Experiment 2: ")
    press_twice(page, "Delete the experiment")
    page.reload()
    click(page, "Delete")
    expect(page.get_by_test_id("stPopoverBody")).to_contain_text("Experiment 1: ")


def test_one_study_is_made_however_often_it_is_asked_for(visit):
    page = visit("experiments")
    page.get_by_role("tab", name="A study by link").click()
    create = page.get_by_role("button", name="Create the study")
    create.evaluate(
        "button => [0, 5, 20, 60].forEach((ms) => setTimeout(() => button.click(), ms))"
    )
    sees(page, "Send participants this link")
    page.goto(f"{visit.url}/experiments")
    page.get_by_role("tab", name="A study by link").click()
    expect(page.locator("a[href*='study=']")).to_have_count(1)


def test_what_a_click_takes_from_the_table_can_be_put_back(visit):
    page = visit("voting")
    names = page.locator(".mg-editor [aria-label^=Player][aria-label$=name]")
    names.first.fill("Zoe")
    typed = [name.input_value() for name in names.all()]
    page.get_by_label("Remove player 2").dblclick()
    expect(names).to_have_count(len(typed) - 1)
    sees(page, f"{typed[1]} was removed.")
    page.get_by_text("More settings").click()
    page.get_by_role("button", name="Back to the example").dblclick()
    expect(names.first).to_have_value("Ana")
    click(page, "Undo")
    click(page, "Undo")
    page.reload()
    expect(names.first).to_have_value("Zoe")
    assert [name.input_value() for name in names.all()] == typed
