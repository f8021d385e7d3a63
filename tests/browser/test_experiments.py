import csv
import io
from random import Random

from playwright.sync_api import expect

from tests.browser.driving import HOSTILE, PHONE, click, download, join, open_room, sees


def design(page, plan, moves):
    page.get_by_text(plan, exact=True).click()
    page.get_by_label("How many moves").fill(str(moves))


def end(page):
    page.get_by_text("End the experiment").click()
    click(page, "End it and see the results")


def exported_draws(page):
    return list(csv.DictReader(io.StringIO(download(page, "Draws (CSV)").decode("utf-8-sig"))))


def test_fast_keys_survive_a_reload_and_the_score_shown_is_the_one_recorded(visit):
    page = visit("experiments", PHONE)
    design(page, "Solo and machine, compared", 60)
    sees(page, "simulated people from a generator")
    page.get_by_label("Consent text, shown first").fill(HOSTILE)
    click(page, "Start the experiment")
    sees(page, HOSTILE)
    page.get_by_label("Nickname").fill("Ana")
    click(page, "I agree: take part")
    solo, match = ("".join(Random(seed).choices("123456789", k=60)) for seed in (1, 2))
    click(page, "Start")
    page.keyboard.type(solo[:25], delay=20)
    page.reload()
    click(page, "Carry on")
    page.keyboard.type(solo[25:] + "111", delay=20)
    sees(page, "Part 2 of 2")
    click(page, "Start")
    page.keyboard.type(match[:-1], delay=20)
    shown = [int(text) for text in page.locator(".mg-score b").all_inner_texts()]
    click(page, match[-1])
    sees(page, "Who is next?")
    end(page)
    sees(page, "Too few people to tell")

    rows = exported_draws(page)
    assert "".join(row["label"] for row in rows) == solo + match
    results = [row["result"] for row in rows[60:-1]]
    assert shown == [results.count("win"), results.count("loss")]
    assert [row["index"] for row in rows if not row["time"]] == ["26"]
    page.get_by_role("link", name="Chart it in the lab").click()
    sees(page, "Who came closest?")
    expect(page.get_by_text("This is a simulated example")).to_have_count(0)


def test_a_range_of_long_numbers_to_a_beat(visit):
    page = visit("experiments")
    design(page, "Solo", 10)
    page.get_by_label("To", exact=True).fill("100")
    page.get_by_text("Show players their earlier moves").click()
    page.get_by_text("Keep to a beat").click()
    expect(page.get_by_label("Milliseconds per beat")).to_be_visible()
    click(page, "Start the experiment")
    page.get_by_label("Nickname").fill("Ana")
    click(page, "Take part")
    click(page, "Start")
    expect(page.locator(".mg-history")).to_be_hidden()
    page.keyboard.type("37" "100" "5 " "10 " "99" "1 " "64" "28" "7 ")  # fmt: skip
    for key in ("4", "⌫", "8", "OK"):
        click(page, key)
    sees(page, "Who is next?")
    end(page)
    rows = exported_draws(page)
    assert [int(row["label"]) for row in rows] == [37, 100, 5, 10, 99, 1, 64, 28, 7, 8]
    assert all(abs(int(row["beat_offset"])) <= 500 for row in rows)


def test_classmates_play_in_a_room_and_the_odd_one_out_gets_a_simulated_partner(visit):
    host, code = open_room(visit)
    ana, ben, cleo = (join(visit, code, name) for name in (HOSTILE, "Ben", "Cleo"))
    host.get_by_role("tab", name="Experiment").click()
    design(host, "Against a classmate", 10)
    click(host, "Start the experiment")
    for phone in (ana, ben, cleo):
        click(phone, "Take part")
        click(phone, "Start")
    for played in ("5", "10"):
        ana.keyboard.type("rrrrr")
        ben.keyboard.type("ssssp")
        if played == "5":
            for phone, score in ((ana, ["4", "1"]), (ben, ["1", "4"])):
                expect(phone.locator(".mg-score b")).to_have_text(score)
    sees(ben, f"Ben 2, {HOSTILE} 8.")
    click(cleo, "Paper")
    sees(cleo, "Waiting for a partner to join")
    sees(host, "2 of 3 finished")
    click(host, "Simulate missing partners")
    sees(cleo, "Simulated partner (simulated)")
    click(host, "End the experiment")
    sees(cleo, "The experiment has ended")
    host.get_by_text("Use pseudonyms").click()
    sees(host, "2 of 2 players told apart")
    rows = exported_draws(host)
    assert {row["player"] for row in rows} == {"P001", "P002", "P003", "P004"}
    assert sorted(row["source"] for row in rows) == ["human"] * 21 + ["simulated"] * 10
