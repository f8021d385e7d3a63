from math import factorial

import pytest

import mechgame
from mechgame.files.reading.load import load
from mechgame.files.reading.numbers import roll_missing
from tests.files.support import notes, refusal, reports, workbook


def thirty(first):
    """Thirty players, whose range of 30! has 33 digits."""
    return [
        ["name", "number", "vote"],
        ["P0", first, "A"],
        *([f"P{n}", 1, "A"] for n in range(1, 30)),
    ]


def as_csv(rows):
    return "\n".join(",".join(map(str, row)) for row in rows)


@pytest.mark.parametrize("save", [as_csv, lambda rows: workbook(*rows)])
@pytest.mark.parametrize("number", [factorial(30) - 1, 10**30])
def test_long_numbers_are_exact(save, number):
    understood = load(save(thirty(str(number))), "random-priority")
    assert reports(understood, "numbers")["P0"] == [str(number)]


def test_a_full_length_string_is_reduced_with_a_note():
    digits = "0" + "987654321" * 3 + "9876543"
    understood = load(as_csv(thirty(digits)), "random-priority")
    assert reports(understood, "numbers")["P0"] == [str(int(digits) % factorial(30))]
    assert "reduced modulo 26525285…000000 (33 digits) for P0." in notes(understood)
    assert "Row 2, column B: type 35 digits, not 34" in refusal(as_csv(thirty(digits[1:])))


@pytest.mark.parametrize(
    "content",
    [
        as_csv(thirty("2.65E+32")),
        as_csv(thirty("123456789012345" + "0" * 17)),
        workbook(*thirty(1234567890123456)),
        workbook(*thirty(2.65e32)),
    ],
    ids=["exponent", "padded with zeros", "16 digits in xlsx", "float in xlsx"],
)
def test_a_rounded_number_never_passes(content):
    message = refusal(content)
    assert message.startswith("Row 2, column B: ")
    assert "spreadsheet has rounded" in message


def test_an_apostrophe_vouches_for_a_number():
    digits = "123456789012345" + "0" * 17
    assert reports(load(as_csv(thirty(f"'{digits}")), "random-priority"), "numbers")["P0"] == [
        digits
    ]


def test_a_small_range_is_not_reduced():
    message = refusal("name,number,vote\nAl,2,A\nBo,0,B", "random-dictator")
    assert message == "Row 2, column B: 2 is not between 0 and 1."


@pytest.mark.parametrize(
    "table",
    [
        "name,number b,number a,vote\nAl,1,,A\nBo,,1,B",
        'name,numbers,vote\nAl,"0, 1",A\nBo,1; 0,B',
    ],
)
def test_the_compact_ordering_takes_two_numbers(table):
    understood = load(table, "random-priority", settings={"lottery": "compact"})
    assert reports(understood, "numbers") == {"Al": [0, 1], "Bo": [1, 0]}
    assert refusal(table).startswith("Row 2, column B: ")


def test_half_of_a_players_bits_are_refused():
    table = "name,A,B,A bit,B bit\nAl,1,1,1,\nBo,1,1,,"
    assert refusal(table, "biased-min-work") == "Row 2, column E: a number is needed."


def test_a_table_without_numbers_says_so():
    assert load("name,vote\nAl,A\nBo,B", "random-dictator").needs_numbers
    assert load("name,number,vote\nAl,,A\nBo,-,B", "random-dictator").needs_numbers
    assert not load("name,number,vote\nAl,0,A\nBo,,B", "random-dictator").needs_numbers
    only_a_finalist = "name,bit,vote\nAl,1,Cy\nBo,,Cy\nCy,,Al\nDi,,Al"
    assert load(only_a_finalist, "partition").needs_numbers


def test_rolling_fills_only_the_gaps_and_reaches_every_residue():
    scenario = load("name,number,vote\nAl,2,A\nBo,,B\nCy,0,C", "random-dictator").scenario
    rolled = [roll_missing(scenario, seed) for seed in range(20)]
    assert {mechgame.run(one)["outcome"]["winner"] for one in rolled} == {"A", "B", "C"}
    assert all(one["players"][::2] == scenario["players"][::2] for one in rolled)
    assert roll_missing(scenario, 7) == rolled[7]
    assert "numbers" not in scenario["players"][1]
