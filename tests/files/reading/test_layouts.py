"""Every layout, and every way of saving it, gives the scenario that typing would."""

import pytest

import mechgame
from mechgame.files.reading.file_reading import FileReading
from mechgame.files.reading.load import load
from tests.files.support import notes, refusal, reports, workbook

TYPED = {
    "format": 1,
    "mechanism": "random-priority",
    "options": ["Pizza", "Crème", "寿司"],
    "players": [
        {"name": "NA", "ranking": ["Pizza", "Crème", "寿司"], "numbers": [3]},
        {"name": "007", "ranking": ["寿司", "Pizza"], "numbers": [0]},
        {"name": "Zoë", "ranking": ["Crème", "寿司", "Pizza"], "numbers": [5]},
    ],
}
HEADER = "name,number,choice 1,choice 2,choice 3\n"
BODY = "NA,3,Pizza,Crème,寿司\n007,0,寿司,Pizza,\nZoë,5,Crème,寿司,Pizza\n"
PLAIN = HEADER + BODY
RANKS = "NA,3,1,2,3\n007,0,2,,1\nZoë,5,3,1,2\n"
LINES = [line.split(",") for line in PLAIN.splitlines()]


def in_one_cell(mark):
    rows = (f"{p['name']},{p['numbers'][0]},{mark.join(p['ranking'])}\n" for p in TYPED["players"])
    return "name,number,ranking\n" + "".join(rows)


FORMS = {
    "plain": PLAIN,
    "pasted": PLAIN.replace(",", "\t"),
    "pasted without a header": BODY.replace(",", "\t"),
    "semicolons": PLAIN.replace(",", ";"),
    "byte-order mark": PLAIN.encode("utf-8-sig"),
    "Unicode text": PLAIN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "old Mac": PLAIN.replace("\n", "\r").encode(),
    "xlsx": workbook(*[[int(c) if c in ("0", "3", "5") else c for c in row] for row in LINES]),
    "xlsx behind notes": workbook(Notes=[["Read me", "first"]] * 9, Answers=LINES),
    "title": "Lunch, week 2\nDate,1 May\nName,Class 3\n\n" + PLAIN,
    "blank rows and columns": "\n".join(
        "," + row.replace(",", ",,") + "\n" for row in PLAIN.split("\n")
    ),
    "spaces": PLAIN.replace(",", " \u00a0, "),
    "letter case": HEADER.upper() + BODY.replace("NA,3,Pizza", "NA,3,PIZZA"),
    "decomposed accents": PLAIN.replace("ë", "e\u0308").replace("è", "e\u0300", 1),
    "3.0 for 3": HEADER + BODY.replace(",3,", ",3.0,").replace(",5,", ",５,"),
    "n/a for no choice": PLAIN.replace("Pizza,\n", "Pizza,N/A\n"),
    "reversed columns": "\n".join(",".join(row[::-1]) for row in LINES),
    "totals": PLAIN + "Total,8\n",
    "repeated header": PLAIN.replace("Zoë", HEADER + "Zoë"),
    "ordinals": "Your name,Pick a number (0-5),1st choice,Second Choice,3rd choice\n" + BODY,
    "joined words": "StudentName,random_number,Pref1,Pref2,Pref3\n" + BODY,
    "places in brackets": "Name,Number,Lunch [1st choice],Lunch [2nd],Lunch [3rd choice]\n" + BODY,
    "option 1": "Name,Number,Option 1,Option 2,Option 3\n" + BODY,
    "A; B; C": in_one_cell("; "),
    "A > B > C": in_one_cell(" > "),
    "A,B,C unquoted": in_one_cell(","),
    "A;B;C; under a question": in_one_cell(";")
    .replace("ranking", "Sort these")
    .replace("Pizza\n", "Pizza;\n"),
    "ranks": "name,number,Pizza,Crème,寿司\n" + RANKS,
    "ranks after a dash": "name,number,Rank them - Pizza,Rank them - Crème,Rank them - 寿司\n"
    + RANKS,
    "form": (
        "Timestamp,Email Address,What is your name?,Enter a number from 0 to 5,"
        "Rank the topics [Pizza],Rank the topics [Crème],Rank the topics [寿司],Any comments?\n"
        "1/5/2026 9:00,a@example.org,NA,3,1st choice,2nd choice,3rd choice,Thanks\n"
        "1/5/2026 9:01,b@example.org,007,0,2nd choice,,1st choice,\n"
        "1/5/2026 9:02,c@example.org,Zoë,5,3rd choice,1st choice,2nd choice,\n"
    ),
    "scores": ";number;Pizza;Crème;寿司\nNA;3;1;0,5;0,25\n007;0;0,5;0;1\nZoë;5;0,1;0,9;0,3\n",
    "whole scores": "name,number,Pizza,Crème,寿司\nNA,3,9,5,1\n007,0,4,0,7\nZoë,5,2,10,6\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_typed_scenario(form):
    assert load(FORMS[form], "random-priority").scenario == TYPED


def test_windows_1252_is_read_with_a_note():
    understood = load(PLAIN.replace("寿司", "Œuf").encode("cp1252"), "random-priority")
    assert reports(understood)["Zoë"] == ["Crème", "Œuf", "Pizza"]
    assert "Windows-1252" in notes(understood)


def test_what_was_understood():
    understood = load(FORMS["form"].replace("007,0", "007,"), "random-priority")
    assert understood.summary == (
        "Read 3 players (one column per option, holding ranks) and 3 options: "
        "Pizza, Crème and 寿司."
    )
    assert (understood.without_numbers, understood.needs_numbers) == (("007",), False)
    assert "Not used: columns A (“Timestamp”)" in notes(understood)


@pytest.mark.parametrize(
    "table",
    [
        "name,A,B,C\nAnn,2,1,1\nBob,1,2,3",
        "name,A,B,C\nAnn,0.5,0.9,0.9\nBob,0.9,0.5,0.1",
        "name,A,B,C\nAnn,0.5,0.8099999999999999,0.81\nBob,0.9,0.5,0.1",
        "name,ranking\nBob,A > B > C\nAnn,C = B > A",
    ],
)
def test_ties_go_to_the_option_listed_first_and_say_so(table):
    understood = load(table, "random-priority")
    assert reports(understood) == {"Ann": ["B", "C", "A"], "Bob": ["A", "B", "C"]}
    assert "Ties in 1 ranking were broken in favour of the option listed first" in notes(understood)
    assert reports(load(table, "random-priority", options="C\nB\nA"))["Ann"] == ["C", "B", "A"]


def test_ranks_with_a_slip_are_not_turned_into_scores():
    table = "name,A,B,C\nAnn,1,2,3\nBob,2,1,33\nCy,3,2,1"
    assert "Row 3, column D: “33”" in refusal(table)
    for cells, ranking in (("ranks", ["B", "A", "C"]), ("scores", ["C", "A", "B"])):
        found = load(table, "random-priority", reading=FileReading({"cells": cells}))
        assert reports(found)["Bob"] == ranking


def test_options_can_be_called_like_headings():
    table = "name,Option 1,Option 2,Number theory\nAnn,2,3,1\nBob,1,2,"
    assert reports(load(table, "random-priority"))["Ann"] == [
        "Number theory",
        "Option 1",
        "Option 2",
    ]


def test_ordinal_answers_are_not_taken_for_the_header():
    table = ",A,B\nAnn,2nd choice,1st choice\nBob,1st choice,2nd choice"
    assert reports(load(table, "random-priority")) == {"Ann": ["B", "A"], "Bob": ["A", "B"]}


def test_a_likely_misspelling_is_pointed_out():
    table = "name,vote\nAnn,Pizza\nBob,Piza\nCy,Room A\nDi,Room B"
    assert refusal(table) == "Row 3, column B: is “Piza” a misspelling of “Pizza”?"
    assert "Did you mean “Pizza”" in refusal(table, options="Pizza\nRoom A\nRoom B")


@pytest.mark.parametrize(
    ("table", "names"),
    [
        ("First name,Last name,vote\nAnn,Lee,A\nAnn,Wu,B", ["Ann Lee", "Ann Wu"]),
        ("ID,Email,Name,Your name,vote\n1,anonymous,,Ann,A\n2,anonymous,,Bob,B", ["Ann", "Bob"]),
        ("Student number,number,vote\n17.0,1,A\n0042,0,B", ["17", "0042"]),
        ("Prénom,vote\nAnn,A\nBob,B", ["Ann", "Bob"]),
        ("Timestamp,vote\n9:00,A\n9:00,A", ["P1", "P2"]),
    ],
)
def test_where_names_come_from(table, names):
    assert list(load(table, "random-dictator").players) == names


@pytest.mark.parametrize("mechanism", ["partition", "sequential-elimination"])
def test_peers_rank_each_other(mechanism):
    table = "name,number,ranking\nAnn,1,cy > Di\nBob,0,DI\nCy,1,Bob\nDi,1,Bob"
    understood = load(table, mechanism)
    assert "options" not in understood.scenario
    assert reports(understood)["Ann"] == ["Cy", "Di"]
    assert "Row 3, column C: “Dee” is not one of the players" in refusal(
        table.replace("DI", "Dee"), mechanism
    )


def test_elimination_can_be_among_other_candidates():
    assert load(PLAIN, "sequential-elimination").scenario["options"] == TYPED["options"]
    numbered = "name,choice 1,choice 2\n1,2,1\n2,1,2\n3,2,1"
    assert load(numbered, "sequential-elimination").scenario["options"] == ["2", "1"]


@pytest.mark.parametrize(
    "table",
    [
        "name,number,location\nAnn,1,-0.5\nBob,2,1.125",
        "Location (km);Name;Number\n-0,5;Ann;1\n1,125;Bob;2",
        "Ann\t1\t-1/2\nBob\t2\t9/8",
        pytest.param(
            workbook(["name", "number", "location"], ["Ann", 1, -0.5], ["Bob", 2, 1.125]), id="xlsx"
        ),
    ],
)
def test_locations(table):
    understood = load(table, "left-right-middle")
    assert reports(understood, "location") == {"Ann": "-1/2", "Bob": "9/8"}
    assert mechgame.run(understood.scenario)["outcome"] == {"location": "9/8"}


@pytest.mark.parametrize(
    "table",
    [
        "name,bit [Cook],bit [Shop],time [Shop],time [Cook]\nAna,1,0,0.4,6\nBen,1,1,0.3,3",
        "name,Shop,Cook,Shop bit,Cook bit\nAna,0.4,6,0,1\nBen,0.3,3,1,1",
        "name;bits;Shop;Cook\nAna;01;0,4;6\nBen;1 1;0,3;3",
        "name,number 1,number 2,Shop,Cook\nAna,0,1,0.4,6\nBen,1,1,0.3,3",
        "task,Ana,Ben,Ana's bit,Ben's bit\nShop,0.4,0.3,0,1\nCook,6,3,1,1",
        "name,task,time,bit\nAna,Shop,0.4,0\nBen,Cook,3,1\nAna,Cook,6,1\nBen,Shop,0.3,1",
    ],
)
def test_task_times(table):
    scenario = load(table, "biased-min-work").scenario
    assert scenario["tasks"] == ["Shop", "Cook"]
    assert scenario["players"] == [
        {"name": "Ana", "times": ["2/5", "6"], "numbers": [0, 1]},
        {"name": "Ben", "times": ["3/10", "3"], "numbers": [1, 1]},
    ]


@pytest.mark.parametrize(
    ("mechanism", "table", "message"),
    [
        (
            "random-priority",
            PLAIN + "zoë ,1,Pizza",
            "Row 5, column A: “zoë” appears twice, first in row 4",
        ),
        (
            "random-priority",
            "name,email,vote\nAl,a@b.c,A\nAlan,A@b.c,B",
            "Row 3, column B: “A@b.c” appears twice",
        ),
        ("random-priority", HEADER + ",1,A\nAl,0,A", "Row 2, column A: a name is missing"),
        (
            "random-priority",
            HEADER + "Al,0,#REF!",
            "Row 2, column C: #REF! is a spreadsheet's error",
        ),
        (
            "random-priority",
            HEADER + "1.23E+17,0,A",
            "Row 2, column A: “1.23E+17” looks like a long",
        ),
        ("random-priority", HEADER, "no rows follow"),
        ("random-priority", HEADER + "Al,0", "Nobody in the table has ranked"),
        (
            "random-priority",
            "name,choice 1,1st choice\nAl,A,B",
            "Row 1, column C: this and column B",
        ),
        (
            "random-priority",
            "name,ranking\nAl,A < B",
            "Row 2, column B: write a ranking best first",
        ),
        ("random-priority", "name,Rank [A],Rank [B]\nAl,0,0", "Row 2, column B: “0” is not a rank"),
        ("random-priority", "name,Rank [A],Rank [a]\nAl,2,1", "Row 1, column C: “a” appears twice"),
        ("random-priority", "name,X [A],X [B],Y [A],Y [B]\nAl,1,2,2,1", "start two questions"),
        (
            "random-priority",
            "name,A,B\nAl,1,2\nBo,2,1\nCy,one,2",
            "Row 4, column B: “one” is not a number",
        ),
        ("random-priority", "name,number,location\nAl,0,3", "no column holds rankings"),
        ("random-dictator", "name,vote\nAl,A\nBo,", "Row 3, column A: “Bo” has not chosen"),
        ("left-right-middle", "name,location\nAl,0,5", "Row 2, column C: “5” has no heading"),
        (
            "left-right-middle",
            "name;location\nAl;1,234",
            "Row 2, column B: “1,234” could be a decimal",
        ),
        ("left-right-middle", "name,location\nAl,", "Row 2, column B: a number is needed"),
        ("left-right-middle", PLAIN, "no column holds locations"),
        ("biased-min-work", "name,Shop\nAl,1\nBo,-1", "Row 3, column B: a time cannot be negative"),
        (
            "biased-min-work",
            "name,Shop,Cook\nAl,1,x\nBo,1,2",
            "Row 2, column C: “x” is not a number",
        ),
        ("biased-min-work", "name,task,time\nAl,A,1\nBo,B,1", "“Al” has no row for this task"),
        ("biased-min-work", "name,task,time\nAl,A,1\nal,A,2", "answers twice"),
    ],
)
def test_refusals_name_the_place_and_the_cause(mechanism, table, message):
    assert message in refusal(table, mechanism)
