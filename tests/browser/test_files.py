import io
import re

import openpyxl
from playwright.sync_api import expect

import mechgame
from mechgame.files.reading.load import load
from mechgame.mechanisms.samples import sample
from tests.browser.driving import (
    HOSTILE,
    PHONE,
    click,
    download,
    fits_the_width,
    join,
    open_room,
    open_working,
    play,
    sees,
    settled,
    upload,
)

MAIN = "CSV, TSV, xlsx, scenario JSON or PrefLib"
ROLL = "Roll the missing numbers and reveal"


def file_page(visit, path, *options):
    page = visit(path, *options)
    page.get_by_text("File", exact=True).click()
    sees(page, MAIN)
    return page


def test_a_template_plays_as_the_example_and_its_export_reads_back(visit):
    page = file_page(visit, "school-choice", PHONE)
    upload(page, MAIN, "filled.xlsx", download(page, "Template (xlsx)"))
    sees(page, "Read 5 players")
    assert fits_the_width(page)
    click(page, "Reveal")
    sees(page, "Your round 1")
    page.reload()
    sees(page, "Your round 1")
    again = load(download(page, "Result (CSV)")).scenario
    assert mechgame.run(again)["outcome"] == mechgame.run(sample("deferred-acceptance"))["outcome"]


def test_pasted_cells_without_numbers_are_never_run_on_zeros(visit):
    page = file_page(visit, "voting")
    box = page.get_by_label("Or paste cells")
    box.fill(f"name\tvote\n{HOSTILE}\tTea\nann\tTea\nAnn \tCoffee")
    box.blur()
    expect(page.get_by_role("alert")).to_contain_text("Row 4, column A: “Ann” appears twice")
    box.fill(f"name\tvote\n{HOSTILE}\tTea\nAnn\tCoffee")
    box.blur()
    sees(page, f"No numbers from {HOSTILE} and Ann")
    sees(page, "a coin toss again")
    expect(page.get_by_role("button", name="Reveal", exact=True)).to_have_count(0)
    click(page, "Type them in the table")
    expect(page.get_by_label("Player 1 name")).to_have_value(HOSTILE)
    for player in (1, 2):
        page.get_by_label(f"Player {player} number").fill(str(player - 1))
    click(page, "Reveal")
    sees(page, "Your round 1")
    sees(page, "picks the ballot of Ann, so Coffee wins")


def test_a_table_is_corrected_in_its_preview_and_the_map_is_used_again(visit):
    page = file_page(visit, "voting", PHONE)
    table = f"Wer,Zahl,{HOSTILE},Farm\nIda,1,1,2\nJon,0,2,-99\nIda,1,2,1".encode()
    upload(page, MAIN, "trips.csv", table)
    sees(page, "“-99” looks like a code")
    expect(page.locator(".mg-preview tbody .marked").last).to_have_text("Ida")
    page.get_by_label("Role of column B").select_option("number")
    for answer in ("Read “-99” as no answer", "Count the lower row"):
        click(page, answer)
    sees(page, f"Farm, then {HOSTILE}")
    page.get_by_label("Role of column D").select_option("score")
    sees(page, f"{HOSTILE}, then Farm")
    assert fits_the_width(page)
    page.get_by_text("Save this column map").click()
    saved = download(page, "Column map (JSON)")
    page.get_by_text("Header row, encoding").locator("xpath=..").evaluate("box => box.open = true")
    click(page, "Forget my corrections")
    sees(page, "to settle before this can run")
    upload(page, "A saved column map", "map.json", saved)
    sees(page, f"{HOSTILE}, then Farm")


def test_the_preflib_files_reach_a_result_or_offer_a_sample(visit, shared_data):
    page = file_page(visit, "resource-allocation")
    for number, path in enumerate(sorted((shared_data / "preflib").iterdir()), 1):
        voters = int(re.search(r"NUMBER VOTERS: (\d+)", path.read_text())[1])
        upload(page, MAIN, path.name, path.read_bytes())
        if voters > 5000:
            sees(page, f"The file has {voters:,} players, and the limit is 5,000")
            page.get_by_text("Use this sample").click()
            voters = 300
        sees(page, f"Read {voters} players")
        settled(page)
        click(page, ROLL)
        sees(page, f"Your round {number}")


def test_the_wpi_matrices_reach_a_stable_matching(visit, shared_data):
    page = file_page(visit, "school-choice")
    page.get_by_text("Settings and further files").click()
    for label, name in (
        ("Schools, one per row", "project_capacity"),
        ("Priorities: a row", "project_preference"),
        (MAIN, "student_preference"),
    ):
        upload(page, label, f"{name}.csv", (shared_data / "wpi" / f"{name}.csv").read_bytes())
    sees(page, "Read 1,126 players")
    settled(page)
    click(page, ROLL)
    sees(page, "Your round 1")
    open_working(page)
    click(page, "Matching")
    expect(page.locator(".mg-checks li.yes").first).to_contain_text("Stable")


def test_a_room_loads_its_roster_and_schools_and_is_taken_away(visit, tmp_path):
    host, code = open_room(visit)
    host.get_by_role("tab", name="Room").click()
    upload(host, "A roster", "class.csv", f"Name\n=1+1\n{HOSTILE}\nZoë".encode("cp1252"))
    click(host, "Add them to the room")
    sees(host, "Players (3)")
    click(host, "Lock the room")
    phones = [join(visit, code, name) for name in ("=1+1", HOSTILE)]
    host.get_by_role("tab", name="Your own round").click()
    host.get_by_role("combobox", name="Mechanism").click()
    host.get_by_role("option", name="Deferred acceptance").click()
    sees(host, "Schools, one per line")
    host.get_by_text("Load them from a file").click()
    schools = "school;capacity;priorities\nÉcole;1;Zoë > Nobody\nLake;1;"
    upload(host, "Schools, one per row", "schools.csv", schools.encode())
    sees(host, "École")
    click(host, "Start this round")
    for _ in ("numbers", "rankings"):
        for phone in phones:
            play(phone)
        click(host, "Reveal")
    sees(phones[0], "You got ")
    fingerprint = phones[0].locator(".mg-hash").first.text_content()

    host.get_by_role("tab", name="Results").click()
    settled(host)
    click(host, "Download")
    assert "Zoë,,,never joined,0,0,0" in download(host, "Gradebook (CSV)").decode()
    book = openpyxl.load_workbook(io.BytesIO(download(host, "Whole room (xlsx)")))
    names = [(row[0].value, row[0].data_type) for row in book["Players"].iter_rows(min_row=2)]
    assert names == [("=1+1", "s"), (HOSTILE, "s")]
    assert book["Never joined"]["A2"].value == "Zoë"
    report = tmp_path / "report.html"
    report.write_bytes(download(host, "Report for the class"))
    page = visit(report.as_uri(), PHONE, offline=True)
    for text in (fingerprint, "École", HOSTILE, "Stable"):
        sees(page, text)
    assert page.locator("script, img, link, mg-chart").count() == 0
    assert "People" in page.locator(".mg-still svg:visible").first.text_content()


def test_a_forms_numbers_are_reduced_and_charted_as_typed(visit):
    page = visit("voting?way=file")
    upload(page, MAIN, "form.csv", b"name,number,vote\nAl,7,Tea\nBo,9,Tea\nCy,1,Coffee")
    click(page, "Take each number modulo the range, as picked from 0 to 9")
    sees(page, "The draw is uneven")
    click(page, "Reveal")
    sees(page, "picks the ballot of Cy, so Coffee wins")
    sees(page, "3 numbers from 0 to 9")
