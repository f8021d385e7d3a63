"""Encodings, JSON, delimited text and workbooks, up to the grid of cells."""

import io
import zipfile
from datetime import datetime
from decimal import Decimal

import pytest

from mechgame.files.reading import workbook as workbook_reader
from mechgame.files.reading.file_reading import FileReading
from mechgame.files.reading.grid import column_letter, grid_from_text, read_grids
from mechgame.files.reading.jsonfile import read_json
from mechgame.files.reading.source import MAX_BYTES, decode, read_bytes
from mechgame.values.errors import InputError
from tests.files.support import workbook


def read_grid(data):
    [grid] = read_grids(data)
    return grid


def cells(grid):
    return [list(row.cells) for row in grid.rows]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encodings_and_line_endings(encoding, ending):
    text = "name,choice\nZoë,Crème brûlée\nŠárka,“Œufs”\n"
    assert decode(text.replace("\n", ending).encode(encoding)) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("name,choice\nНаталья,Пельмени\nДмитрий,Блины\nСергей,Пирожки\n", "cp1251"),
        ("name,choice\n田中さくら,すし\n山田たろう,ラーメン\n鈴木はなこ,うどん\n", "cp932"),
    ],
)
def test_other_scripts_in_legacy_code_pages_are_read_with_a_note(text, encoding):
    grid = read_grid(text.encode(encoding))
    assert cells(grid) == [line.split(",") for line in text.splitlines()]
    assert "not UTF-8" in grid.notes[0]


def test_rows_added_in_another_encoding():
    assert decode("Zoë\n".encode() + "René\n".encode("cp1252")) == "Zoë\nRené\n"


def test_files_that_cannot_be_read(tmp_path):
    (tmp_path / "large").write_bytes(b"1" * (MAX_BYTES + 1))
    for name, cause in [("large", "10 MB"), ("missing", "no file"), (".", "folder")]:
        with pytest.raises(InputError, match=cause):
            read_bytes(tmp_path / name)


def test_json_is_exact():
    data = ('{"a": 0.1, "b": 1' + "0" * 5000 + "}").encode("utf-16")
    assert read_json(data) == {"a": Decimal("0.1"), "b": 10**5000}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"a": {"b": 1},\n "b": 2, "a": 3}', "Line 2, column 10: the field “a” is given twice"),
        ('["NaN",\n NaN]', "Line 2, column 2: NaN"),
        ("[1,\n]", "Remove the comma"),
        ("{'a': 1}", "Line 1, column 2.*double quotes"),
        ('{"a": [1', "ends too soon"),
        ('["\\ud800"]', "half of a Unicode"),
        ("[1e9999999999999999999999]", "too large"),
        (" ", "empty"),
        pytest.param("[" * 1_000_000, "column 33.*nested", id="deep"),
        pytest.param("1" * 20_001, "at most 20,000 digits", id="long"),
    ],
)
def test_refused_json(text, message):
    with pytest.raises(InputError, match=message):
        read_json(text.encode())


def test_brackets_in_text_are_not_nesting():
    assert read_json(b'["' + b"[" * 99 + b'"]') == ["[" * 99]


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("a;b\n1,5;2,5\n3,5;4,5", ["3,5", "4,5"]),
        ("Class 3, week 2\nSaved 1 May, 9:00\na;b\nAnn;0,5", ["Ann", "0,5"]),
        ("Lunch; week 2\nname,ranking\nAnn,A; B; C", ["Ann", "A; B; C"]),
        ("a\tb\nSmith, Jo\t1;2", ["Smith, Jo", "1;2"]),
        ("sep=;\na,b;c\n1,2;3", ["1,2", "3"]),
        ('a, b\n1, "x, ""y""\nz"', ["1", 'x, "y"\nz']),
        ('a,b\n\'=1+1,"=""007"""', ["=1+1", "007"]),
        ("```\n| a | b |\n| --- | --- |\n| 1 | 2 |\n```", ["", "1", "2"]),
        ("3\n1\n4", ["4"]),
        pytest.param("31" * 200_000, ["31" * 200_000], id="a line of digits"),
    ],
)
def test_separators(text, last):
    assert cells(grid_from_text(text))[-1] == last


def test_cells_keep_their_places():
    grid = grid_from_text("\n,,\n, a ,,b,\n\n,\u00a01\n")
    assert [(row.number, row.cells) for row in grid.rows] == [
        (3, ("", "a", "", "b")),
        (5, ("", "1")),
    ]
    assert grid.rows[1].where(27) == "Row 5, column AB"
    assert [column_letter(index) for index in (0, 25, 701, 702)] == ["A", "Z", "ZZ", "AAA"]


def test_workbook_cells_become_text():
    row = ["007", 3.0, 0.1 + 0.2, 1.234, 10**15 - 1, 10**15 + 1, True, datetime(2024, 1, 2)]
    assert cells(read_grid(workbook([], row))) == [
        ["007", "3", "0.3", "1.2340", "999999999999999", "1.00E+15", "TRUE", "2024-01-02"]
    ]


def test_the_fullest_sheet_is_read_and_named():
    reading = FileReading()
    rows = reading.rows(workbook(About=[["Hello"]], Data=[["a", "b"], [1, 2]]))
    assert ([row.cells for row in rows], reading.sheet) == ([("a", "b"), ("1", "2")], "Data")
    assert "“Data” was read" in reading.notes[0]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b'a,b\n1,"open\n2,3\n', "Row 2, column B: a quotation mark"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text"),
        (b"\xd0\xcf\x11\xe0", "damaged, has a password"),
        pytest.param(workbook(["a"])[:-40], "damaged", id="cut short"),
        pytest.param(workbook(["a", "=1+1"]), "Row 1, column B.*no saved value", id="formula"),
    ],
)
def test_refused_tables(data, message):
    with pytest.raises(InputError, match=message):
        read_grid(data)


def test_a_workbook_that_unpacks_too_far_is_refused():
    file = io.BytesIO(workbook(["a"]))
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/filler.xml", bytes(workbook_reader.MAX_UNPACKED_BYTES))
    with pytest.raises(InputError, match="unpacks to more than"):
        read_grid(file.getvalue())


def test_a_workbook_that_spans_too_many_cells_is_refused():
    with pytest.raises(InputError, match="span at most"):
        read_grid(workbook(*[{"XFD": 1}] * 200))


def test_a_stray_byte_spares_the_utf8_around_it():
    assert decode("Zoë\nSøren,caf".encode() + b"\xe9") == "Zoë\nSøren,café"
