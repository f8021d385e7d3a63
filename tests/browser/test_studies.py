"""A study, from the researcher's form to a participant's completion code and the dataset."""

import io
import json
import zipfile
from contextlib import closing

import pandas as pd
from playwright.sync_api import expect

from mechgame.experiments.studies.design_file import read_design
from mechgame.experiments.studies.owning import create_study, participant_link
from mechgame.experiments.studies.store import StudyStore
from mechgame.web.database.database import Database
from tests.browser.driving import HOSTILE, PHONE, click, download, sees, settled, upload
from tests.experiments.studies.people import SMALLEST

DESIGN = SMALLEST | {
    "conditions": ["solo", "stakes"],
    "length": 10,
    "consent": HOSTILE,
    "instructions": {"solo": HOSTILE},
    "questions": [{"text": HOSTILE, "choices": [HOSTILE, "No"]}, "Why?"],
    "debrief": HOSTILE,
    "seed": 3,
}


def make_moves(page, press, count):
    for done in range(count):
        expect(page.locator(".mg-held")).to_have_count(0)
        press(str(done % 9 + 1))


def test_a_study_runs_from_its_design_to_its_dataset(visit):
    owner = visit("experiments")
    owner.get_by_role("tab", name="A study by link").click()
    upload(owner, "Open a saved design", "design.json", json.dumps(DESIGN).encode())
    owner.locator("input[value=K7Q2]").wait_for()
    settled(owner)  # until the run ends, the fields of the ready design stand beside these
    expect(owner.get_by_label("Completion code")).to_have_value("K7Q2")
    assert json.loads(download(owner, "Save the design"))["instructions"] == {"solo": HOSTILE}
    click(owner, "Create the study")
    link = owner.locator("code", has_text="/study?code=").inner_text()

    phone = visit(f"{link}&PROLIFIC_PID=ana&STUDY_ID=s1", PHONE, has_touch=True)
    click(phone, "I decline")
    sees(phone, "Nothing about you has been stored")
    click(phone, "I have changed my mind")
    sees(phone, HOSTILE)
    click(phone, "I agree: take part")
    click(phone, "Start")
    make_moves(phone, lambda key: phone.get_by_role("button", name=key, exact=True).tap(), 4)
    phone.reload()
    click(phone, "Carry on")
    make_moves(phone, phone.keyboard.press, 6)
    sees(phone, "Part 2 of 2")
    phone.keyboard.press("Enter")
    make_moves(phone, phone.keyboard.press, 10)
    phone.get_by_role("radio", name=HOSTILE).check()
    phone.get_by_label("Why?").fill("=1+1")
    phone.reload()
    expect(phone.get_by_role("radio", name=HOSTILE)).to_be_checked()
    click(phone, "Finish")
    sees(phone, "K7Q2")
    sees(visit(f"{link}&PROLIFIC_PID=ana", PHONE), "already been used")

    expect(owner.get_by_role("row", name="all 1 0 1 0 0")).to_be_visible()
    archive = zipfile.ZipFile(io.BytesIO(download(owner, "The dataset (zip)")))
    draws, people = (pd.read_csv(archive.open(f"{n}.csv")) for n in ("draws", "participants"))
    first, second = (list(draws[draws.block == block].label) for block in (1, 2))
    assert (first, second) == ([1, 2, 3, 4, 1, 2, 3, 4, 5, 6], [*range(1, 10), 1])
    wanted = ["ana", "finished", "touch keys", 0, "s1", HOSTILE, "'=1+1"]
    columns = ["id", "status", "input", "tab_hidden", "STUDY_ID", "answer_1", "answer_2"]
    assert list(people.loc[0, columns]) == wanted

    click(owner, "Update the results")
    sees(owner, "Chart the habits in")

    click(phone, "Withdraw")
    sees(phone, "You have withdrawn")
    click(owner, "Close")
    sees(owner, "Closed: it takes no more moves.")
    sees(owner, "A methods paragraph")
    expect(owner.get_by_text("Chart the habits in")).to_have_count(0)  # the moves are gone
    sees(visit(link, PHONE), "This study is closed")


def test_typed_ones_count_and_a_stale_tab_catches_up(visit, server):
    with closing(Database(server.folder / "data")) as database:
        design = read_design(SMALLEST | {"maximum": 10})
        link = participant_link(server.url, create_study(StudyStore(database), design).code)
    first = visit(link, PHONE)
    click(first, "I agree: take part")
    click(first, "Start")
    second = visit(link, PHONE, beside=first)
    click(second, "Start")
    with first.expect_response(lambda response: "moves" in (response.request.post_data or "")):
        first.keyboard.type("10" * 20 + "17101 ")
    moves = "10 " * 20 + "1 7 10 1"
    history = first.locator(".mg-history bdi")
    expect(history).to_have_text(moves)
    assert history.evaluate("node => node.scrollWidth <= node.offsetWidth")  # the newest show
    second.keyboard.type("22")
    sees(second, "You carried on in another tab")
    expect(second.locator(".mg-history")).to_contain_text("10")
