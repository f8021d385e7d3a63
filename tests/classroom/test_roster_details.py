import pytest

from mechgame.classroom.rooms.store.roster_details import load_details
from mechgame.classroom.rooms.students import add_students
from mechgame.files.reading.roster import Student, read_roster
from mechgame.web.sheets import Sheet, to_xlsx


@pytest.mark.parametrize(
    ("content", "student"),
    [
        ("Name,Student ID,Email\nAnn,00712,a@b.c", ("Ann", "00712", "a@b.c")),
        ("Email,Surname,First name,ID number\na@b.c,Lee,Ann,07", ("Ann Lee", "07", "a@b.c")),
        ("Name,Username,ID\nAnn,alee,07", ("Ann", "07", "")),
        ("Name,Username\nAnn,alee", ("Ann", "alee", "")),
        ("Email\na@b.c", ("a@b.c", "", "a@b.c")),
        ("Ann", ("Ann", "", "")),
        (to_xlsx(Sheet("Class", ["Name", "ID"], [["Ann", "007"]])), ("Ann", "007", "")),
    ],
    ids=range(7),
)
def test_a_roster_gives_ids_and_emails(content, student):
    assert read_roster(content) == [student]


def test_details_reach_those_who_joined_first_and_survive_a_roster_without_them(room):
    name = room.names[1]
    add_students(room.host, [Student(name.upper(), "007", "b@x.org"), Student("Eve", "008")])
    add_students(room.host, [Student(name), Student("Eve", "", "e@x.org")])
    room.restart()
    details = load_details(room.registry.store.database, room.code)
    assert details == {1: ("007", "b@x.org"), len(room.names): ("008", "e@x.org")}
