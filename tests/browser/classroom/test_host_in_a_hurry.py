"""A host who clicks twice, presses Enter and holds a clicker."""

from playwright.sync_api import expect

from tests.browser.driving import click, join, open_room, play, sees, start


def test_the_host_is_asked_by_name_and_keys_do_what_they_should(visit):
    host, code = open_room(visit)
    ana = join(visit, code, "Ana")
    join(visit, code, "Rude").close()
    refuse = "window.asked = []; window.confirm = (text) => (asked.push(text), false); 0"
    host.evaluate(refuse)

    click(host, "Ana")
    host.get_by_label("New nickname").fill("Anna")
    host.keyboard.press("Enter")
    expect(ana.locator(".mg-who")).to_have_text("Anna")

    start(host, "Pick a number below 10")
    play(ana)
    sees(host, "Waiting for Rude.")
    click(host, "Rude")
    for label in ("Remove", "Close this step", "Cancel round"):
        host.get_by_role("button", name=label, exact=True).dblclick()
    assert [text.split("?")[0] for text in dict.fromkeys(host.evaluate("asked"))] == [
        "Remove “Rude” from the room",
        "Go on without Rude",
        "Cancel round 1, Pick a number below 10",
    ]
    sees(host, "Waiting for Rude.")

    host.evaluate("window.confirm = () => true; 0")
    click(host, "Remove")
    sees(ana, "The host removed “Rude”")
    host.locator(".mg-removed").get_by_role("button", name="Hide the name").dblclick()
    sees(ana, "The host removed “Hidden player A”")
    click(host, "Reveal")

    wall = visit(f"projector?room={code}", beside=host)
    menu, position = wall.get_by_label("Round to play"), wall.locator(".mg-stepper .mg-note")
    menu.select_option("Pick a number below 10")
    expect(position).to_contain_text("1/")
    menu.press("PageDown")
    expect(position).to_contain_text("2/")
    expect(menu).to_have_value("Pick a number below 10")
    expect(wall.locator(".mg-stage")).not_to_contain_text("Rude")
