import csv

import pytest

import mechgame
from mechgame.files.reading.lists import read_options
from mechgame.files.reading.load import load
from mechgame.files.reading.numbers import roll_missing
from mechgame.files.reading.roster import read_roster
from mechgame.values.errors import InputError
from tests.files.support import notes, refusal, reports, workbook

STUDENTS = "name,ranking\nAna,Hill > Lake\nBen,hill\nCleo,Lake > Hill"
SEATS = "School,Seats\nLake,0\nHill,2.0"
SCHOOLS = [
    {"name": "Lake", "capacity": 0, "priorities": [["Ben"]]},
    {"name": "Hill", "capacity": 2, "priorities": [["Ana", "Cleo"], ["Ben"]]},
]


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("Pizza\n\nSushi\n", {"Pizza": None, "Sushi": None}),
        ("Topic\nPizza\nSushi", {"Pizza": None, "Sushi": None}),
        ("Pizza\t2\nSushi", {"Pizza": 2, "Sushi": None}),
        ("Lunch\nPlaces;Dish;Chef\n2;Pizza;Al\n;Sushi;Al", {"Pizza": 2, "Sushi": None}),
        ("ProjectID,Capacity\n1.0,20\n2.0,4", {"1": 20, "2": 4}),
        pytest.param(
            workbook(["id", "name", "capacity"], [1, "Pizza", 3]), {"Pizza": 3}, id="xlsx"
        ),
    ],
)
def test_options(content, options):
    assert [option[:2] for option in read_options(content)] == list(options.items())


@pytest.mark.parametrize(
    "content",
    [
        "Ann Lee\nNA",
        "Class 3\n\nName\nAnn  Lee\nNA",
        "Email,Surname,First name\na@b.c,Lee,Ann\nb@b.c,,NA",
    ],
)
def test_rosters(content):
    assert [student.name for student in read_roster(content)] == ["Ann Lee", "NA"]


@pytest.mark.parametrize(
    ("reader", "content", "message"),
    [
        (read_roster, "Ann\nBob\nANN", "Row 3, column A: “ANN” appears twice"),
        (read_roster, "Lee, Ann\nWu, Bob", "Row 1, column B: “Ann” has no heading"),
        (read_options, "option,capacity\nA,-1", "Row 2, column B: “-1” is negative"),
        (read_options, "A\na", "appears twice"),
        pytest.param(read_options, "\n".join(map(str, range(501))), "limit is 500", id="many"),
        (read_options, "school,capacity,priorities\nHill,2,Al > al", "appears twice"),
    ],
)
def test_refused_lists(reader, content, message):
    with pytest.raises(InputError, match=message):
        reader(content)


@pytest.mark.parametrize(
    ("schools", "priorities"),
    [
        ("school,capacity,priorities\nLake,0,Ben\nHill,2,Ana; Cleo > Ben", None),
        ("school,capacity,tier 2,tier 1\nLake,0,,Ben\nHill,2,Ben,Ana; Cleo", None),
        (SEATS, "student,Hill,Lake\nAna,1,\nBen,2,1\nCleo,1,"),
        (SEATS, ",HILL,Lake\nAna,0.9,\nBen,0,0.2\nCleo,0.9,"),
    ],
)
def test_schools_with_priorities(schools, priorities):
    assert [school._asdict() for school in read_options(schools, priorities)] == SCHOOLS
    understood = load(STUDENTS, "deferred-acceptance", options=schools, priorities=priorities)
    assert understood.scenario["schools"] == SCHOOLS


def test_without_a_schools_file_the_default_is_stated():
    understood = load(STUDENTS, "deferred-acceptance")
    assert [school["capacity"] for school in understood.scenario["schools"]] == [2, 2]
    assert "without a capacity has 2 seats" in notes(understood)
    assert "lottery alone" in notes(understood)


def test_priorities_for_people_who_did_not_answer_are_left_out_with_a_note():
    understood = load(STUDENTS, "deferred-acceptance", priorities="name,Hill\nDev,1\nana,2")
    assert understood.scenario["schools"][0]["priorities"] == [["Ana"]]
    assert "left out: “Dev”" in notes(understood)


@pytest.mark.parametrize(
    ("mechanism", "more", "message"),
    [
        ("deferred-acceptance", {"options": "Hill,1"}, "Row 2, column B: “Lake” is not one of"),
        ("deferred-acceptance", {"options": "Hill\nHill"}, "In the list of schools: Row 2"),
        (
            "deferred-acceptance",
            {"priorities": "name,Hil\nAna,1"},
            "In the priorities: Row 1, column B",
        ),
        ("deferred-acceptance", {"priorities": "name,Hill\nDev,1"}, "name none of the players"),
        ("random-priority", {"priorities": "name,Hill\nAna,1"}, "takes no priorities"),
        ("partition", {"options": "Hill"}, "takes no list"),
        ("random-dictator", {"settings": {"lottery": "compact"}}, "no setting called “lottery”"),
    ],
)
def test_further_files_that_do_not_fit(mechanism, more, message):
    assert message in refusal(STUDENTS, mechanism, **more)


def test_capacities_go_to_the_mechanisms_that_have_them():
    scenario = load(STUDENTS, "random-priority", options=SEATS).scenario
    assert (scenario["options"], scenario["capacities"]) == (
        ["Lake", "Hill"],
        {"Lake": 0, "Hill": 2},
    )
    assert "capacities were not used" in notes(load(STUDENTS, "random-dictator", options=SEATS))


def test_the_wpi_files_against_a_direct_reading(shared_data):
    students, seats, priorities = (
        (shared_data / "wpi" / f"{name}.csv").read_bytes()
        for name in ("student_preference", "project_capacity", "project_preference")
    )
    understood = load(students, "deferred-acceptance", options=seats, priorities=priorities)

    def scores(data):
        header, *rows = csv.reader(data.decode().splitlines())
        return {
            row[0].removesuffix(".0"): dict(zip(header[1:], map(float, row[1:]), strict=True))
            for row in rows
        }

    assert reports(understood) == {
        name: sorted(
            filter(ratings.get, ratings), key=lambda school, ratings=ratings: -ratings[school]
        )
        for name, ratings in scores(students).items()
    }
    schools, given = understood.scenario["schools"], scores(priorities)
    assert (len(given), len(schools), sum(s["capacity"] for s in schools)) == (1126, 57, 1208)
    for school in schools:
        tiers = [{round(given[n][school["name"]], 12) for n in t} for t in school["priorities"]]
        levels = {round(ratings[school["name"]], 12) for ratings in given.values()}
        assert tiers == [{level} for level in sorted(levels, reverse=True)]
    compact = roll_missing({**understood.scenario, "lottery": "compact"}, 1)
    assert mechgame.check(compact)[0]["holds"]
