"""Overruling the guess: by flags, by `mechgame.load`'s arguments and by a saved map."""

import io
import json
import warnings
import zipfile
from pathlib import Path

import pandas as pd
import pytest

import mechgame
from mechgame.cli import main
from mechgame.files.reading.column_map import TableError
from mechgame.files.reading.file_reading import FileReading
from mechgame.files.reading.load import load
from mechgame.values.errors import InputError
from tests.files.support import refusal, reports, workbook

CASES = Path(__file__).with_name("cases")
CHINESE = "三班\n姓名,数字,年级,首选,次选\n王伟,1,2,动物园,农场\n李娜,0,3,农场,动物园\n"
ROLES = {"姓名": "name", "数字": "number", "年级": "unused", "首选": "choice:1", "次选": "choice:2"}
PLAYERS = [
    {"name": "王伟", "ranking": ["动物园", "农场"], "numbers": [1]},
    {"name": "李娜", "ranking": ["农场", "动物园"], "numbers": [0]},
]


def test_a_map_of_version_1_reads_any_language_in_any_order_of_columns(tmp_path):
    file, saved = tmp_path / "class.csv", tmp_path / "map.json"
    file.write_bytes(CHINESE.encode("gbk"))
    found = mechgame.load(file, "random-priority", columns=ROLES, encoding="gbk", save_map=saved)
    assert found["players"] == PLAYERS
    assert json.loads(saved.read_text("utf-8")) == {
        "format": "mechgame-map",
        "version": 1,
        "encoding": "gbk",
        "columns": ROLES,
    }
    turned = "\n".join(",".join(line.split(",")[::-1]) for line in CHINESE.splitlines())
    file.write_bytes(turned.encode("gbk"))
    assert mechgame.load(file, "random-priority", column_map=saved)["players"] == PLAYERS


@pytest.mark.parametrize(
    ("names", "encoding"), [("张伟 赵敏 周杰", "gbk"), ("김민수 이서연 박지훈", "cp949")]
)
def test_short_chinese_and_korean_files_are_told_apart(names, encoding):
    table = "name,vote\n" + "".join(f"{name},A\n" for name in names.split())
    assert load(table.encode(encoding), "random-dictator").players == tuple(names.split())


def test_flags_choose_the_sheet_the_header_and_whose_answer_counts(tmp_path, capsys):
    rows = [["name", "number", "vote"], ["Wer", "Zahl", "Ziel"], ["Al", 0, "A"], ["Al", 0, "B"]]
    file = tmp_path / "trips.xlsx"
    file.write_bytes(workbook(Old=[rows[0], ["Al", 0, "C"], *[["Bo", 0, "C"]] * 9], New=rows))
    flags = "--sheet new --header-row 2 --column Zahl=number --column C=choice --json"
    arguments = ["run", str(file), "--mechanism", "random-dictator", *flags.split()]
    assert main(arguments) == 2
    assert "Count the lower row: --repeated last" in capsys.readouterr().err
    for which, winner in (("first", "A"), ("last", "B")):
        assert main([*arguments, "--repeated", which]) == 0
        assert json.loads(capsys.readouterr().out)["outcome"]["winner"] == winner
    assert main([*arguments, "--repeated", "last", "--save-map", str(file)]) == 2
    assert file.read_bytes().startswith(b"PK")


def test_every_problem_is_listed_at_its_cell():
    table = "name,number,Rank [A],Rank [B]\nAl,x,1,2\nBo,99,one,2\nAl,0,1,999\nCy,1,2,1"
    with pytest.raises(TableError) as caught:
        load(table, "random-priority")
    places = [(problem.row, problem.column) for problem in caught.value.problems]
    assert places == [(2, 1), (3, 1), (3, 2), (4, 0), (4, 3)]


def test_a_missing_code_spares_names_and_the_number_0():
    reading = FileReading({"read_as": {"0": "", "999": ""}})
    found = load("id,number,A,B\n999,0,1,0\n7,1,999,1", "random-priority", reading=reading)
    assert reports(found) == {"999": ["A"], "7": ["B"]}
    assert reports(found, "numbers") == {"999": [0], "7": [1]}


def test_further_files_have_maps_of_their_own():
    students, schools = pd.read_csv(CASES / "students.csv"), "Ort,Plätze\nZoo,3\nFarm,0\nCave,0"
    given = {"options": pd.read_csv(io.StringIO(schools)), "lottery": "lehmer"}
    with pytest.raises(InputError, match=r"column_map=.*options.*Plätze.*capacity"):
        mechgame.load(students, "immediate-acceptance", **given)
    column_map = {"options": {"columns": {"Plätze": "capacity"}}}
    scenario = mechgame.load(students, "immediate-acceptance", column_map=column_map, **given)
    assert [school["capacity"] for school in scenario["schools"]] == [3, 0, 0]
    places = {"Zoo": 3, "Farm": 0, "Cave": 0}
    assert (
        mechgame.load(students, scenario["mechanism"], schools=places, lottery="lehmer") == scenario
    )


@pytest.mark.parametrize(
    "priorities",
    [
        "school,Al,Bo\nHill,2,1\nLake,1,2",
        "student,school,priority\nAl,Hill,2\nBo,Hill,1\nAl,Lake,1\nBo,Lake,2",
        "name,Distance [Hill],Distance [Lake]\nAl,3.5,0.4\nBo,1.2,7",
        "name,Year,Hill,Lake\nAl,7,55,90\nBo,8,71,12",
    ],
)
def test_priorities_in_other_layouts(priorities):
    found = load(
        "name,ranking\nAl,Hill > Lake\nBo,Lake", "deferred-acceptance", priorities=priorities
    )
    tiers = [school["priorities"] for school in found.scenario["schools"]]
    assert tiers == [[["Bo"], ["Al"]], [["Al"], ["Bo"]]]


def test_data_frames_keep_their_labels_gaps_and_long_numbers():
    long = pd.read_csv(CASES / "long-preferences.csv")
    right = {"Ida": ["Zoo", "Farm"], "Jon": ["Zoo", "Cave"]}
    for frame in (
        long,
        long.pivot(index="student", columns="project", values="rank"),
        long.pivot(index="student", columns="project"),
        long.groupby("student")["project"].agg(list).to_frame("ranking"),
    ):
        players = mechgame.load(frame, "random-priority")["players"]
        assert {player["name"]: player["ranking"] for player in players} == right
    frame = pd.DataFrame({"number": [10**30 + 1, *[0] * 29], "vote": "A"})
    assert mechgame.load(frame, "random-priority")["players"][0]["numbers"] == [str(10**30 + 1)]
    with pytest.raises(InputError, match="rounded"):
        mechgame.load(frame.astype({"number": float}), "random-priority")


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        ({"format": "mechgame-map", "version": 2}, "not a column map of version 1"),
        ({"colums": {}}, "Did you mean “columns”"),
        ({"columns": {"vote": 3}}, "must be an object of texts"),
        ({"columns": {"vote": "choise"}}, "Did you mean “choice”"),
        ({"columns": {"vote": "move"}}, "No column can be “move” here"),
        ({"columns": {"Stimme": "choice"}}, "no column “Stimme”"),
        ({"header_row": 9}, "Row 9 is empty"),
        ({"encoding": "hex"}, "cannot be read as “hex”"),
        ({"without": ["Al"]}, "No row is left"),
        ({"without": ["All"]}, "Nobody is called “All”"),
    ],
)
def test_maps_that_do_not_fit(choices, message):
    with pytest.raises(InputError, match=message):
        load(b"name,vote\nAl,A", "random-dictator", reading=FileReading(choices))


def rewritten(data, name, old, new):
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(result, "w") as copy:
        for entry in source.namelist():
            content = source.read(entry)
            assert entry != name or old in content
            copy.writestr(entry, content.replace(old, new) if entry == name else content)
    return result.getvalue()


def test_an_ods_file_that_repeats_its_cells_past_the_limit_is_refused():
    cells = b'<table:table-cell table:number-columns-repeated="9000" '
    data = rewritten(
        (CASES / "other-workbook.ods").read_bytes(), "content.xml", b"<table:table-cell ", cells
    )
    rows = b'<table:table-row table:number-rows-repeated="200000">'
    assert "too large" in refusal(rewritten(data, "content.xml", b"<table:table-row>", rows))


def test_no_warning_about_a_workbook_reaches_the_user():
    extension = b'<extLst><ext uri="{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}"/></extLst></worksheet>'
    data = workbook(["name", "vote"], ["Al", "A"])
    data = rewritten(data, "xl/worksheets/sheet1.xml", b"</worksheet>", extension)
    with warnings.catch_warnings(action="error"):
        assert load(data, "random-dictator").players == ("Al",)
