import csv
import io
from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

import mechgame
from mechgame.files.reading.load import load
from mechgame.files.writing.results import result_sheets, scenario_sheet, template_sheet
from mechgame.mechanisms import MECHANISMS
from mechgame.values.errors import InputError
from mechgame.web.sheets import Sheet, to_csv, to_xlsx
from tests.files.support import SCENARIOS, refusal
from tests.mechanisms.any_scenario import any_scenario

AWKWARD = [
    *("=1+1", "'=1", "-", "+44", "@a", "007", "7", "7.0", "1/2", "March 1", "2.65E+32", "TRUE"),
    *("NA", "n/a", "#N/A", "Total", "name", "sincere", "choice 1", "mechgame table", "```"),
    *("Ann", "ann", " Ann", "Ann  Lee", "Zoë", "Zoe\u0308", "寿司", "👩‍🔬", "\ufffe", "_x0041_"),
    *("A; B", "A > B", "A, B", "A|B", '"A"', '="A"', "[A]", "a]b[c", 'exactly "Ann"', "1st"),
]
names = st.sampled_from(AWKWARD) | st.text(
    st.characters(exclude_categories=["Cc", "Cs"]), min_size=1, max_size=4
).filter(str.strip)


@pytest.mark.parametrize("key", MECHANISMS)
@settings(max_examples=20)
@given(pool=st.lists(names, min_size=6, max_size=6, unique=True), seed=st.integers(0, 999))
def test_any_exported_scenario_imports_to_the_same_result(key, pool, seed):
    scenario = any_scenario(MECHANISMS[key], Random(seed), 1 + seed % 6, pool)
    sheet = scenario_sheet(scenario)
    for file in (to_csv(sheet), to_xlsx(sheet), to_csv(*result_sheets(scenario))):
        assert mechgame.run(load(file).scenario) == mechgame.run(scenario)


@pytest.mark.parametrize("write", [to_csv, to_xlsx])
def test_awkward_names_and_long_numbers_come_back(write):
    numbers = [str(123456789012345 * 10**20), *(str(7**70 + n) for n in range(len(AWKWARD) - 1))]
    scenario = {
        "format": 1,
        "mechanism": "deferred-acceptance",
        "schools": [{"name": name, "capacity": 1, "priorities": [[name]]} for name in AWKWARD],
        "players": [
            {"name": name, "ranking": AWKWARD[at:], "numbers": [numbers[at][:45]]}
            for at, name in enumerate(AWKWARD)
        ],
    }
    assert load(write(scenario_sheet(scenario))).scenario == scenario


@pytest.mark.parametrize("write", [to_csv, to_xlsx])
@pytest.mark.parametrize("name", SCENARIOS)
def test_templates_and_whole_results_give_the_examples_outcome(name, write):
    scenario = SCENARIOS[name]
    for sheets in ([template_sheet(scenario)], result_sheets(scenario)):
        again = load(write(*sheets), scenario["mechanism"]).scenario
        assert mechgame.run(again)["outcome"] == mechgame.run(scenario)["outcome"]


def test_a_template_is_the_plain_layout_where_that_is_enough():
    text = to_csv(template_sheet(SCENARIOS["left-right-middle"])).decode("utf-8-sig")
    assert text.startswith("name,number,location\r\n")
    assert template_sheet(SCENARIOS["deferred-acceptance"]).above


FORMAT_1 = """mechgame table,1
mechanism,random-priority
options,B,A,"exactly ""a\"""
capacities,,2
lottery,compact

name,number 1,number 2,choice 1,choice 2
Al,0,1,A,B
Bo,,,"exactly ""a\"""
"""


def test_format_1_stays_readable():
    assert load(FORMAT_1).scenario == {
        "format": 1,
        "mechanism": "random-priority",
        "options": ["B", "A", "a"],
        "capacities": {"A": 2},
        "lottery": "compact",
        "players": [
            {"name": "Al", "ranking": ["A", "B"], "numbers": [0, 1]},
            {"name": "Bo", "ranking": ["a"]},
        ],
    }


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("table,1", "table,2", "tables of format 1, not “2”"),
        ("random-priority", "partition", "is for the mechanism “partition”"),
        ("lottery", "lotery", "no setting called “lotery”"),
        ("compact", "compact,lehmer", "Row 5, column B: “lottery” takes one value"),
        (",,2", ",,2,,4", "Row 4, column E: this capacity has no option"),
        ("name,", "nom,", "header is missing"),
        ("Bo", "AL", "appears twice"),
    ],
)
def test_damaged_scenario_tables(old, new, message):
    assert message in refusal(FORMAT_1.replace(old, new))


TEXTS = ["Zoë 寿司", "=1+1", "@x", "007", "1/2", "2 Mar", "1e5", "TRUE", "#N/A", 'a,"b"\nc']
RISKY = Sheet(
    "a/b", ["=h"], [[v] for v in [*TEXTS, 10**40 + 1, Fraction(1, 3), -3, Fraction(5, 2)]]
)


def test_xlsx_keeps_text_as_text_and_small_numbers_as_numbers():
    [sheet] = load_workbook(io.BytesIO(to_xlsx(RISKY)))
    texts = ["=h", *TEXTS, str(10**40 + 1), "1/3"]
    assert [(cell.value, cell.data_type) for [cell] in sheet] == [
        *((text, "s") for text in texts),
        (-3, "n"),
        (2.5, "n"),
    ]


def test_csv_shields_what_a_spreadsheet_would_change():
    data = to_csv(RISKY)
    assert data.startswith(b"\xef\xbb\xbf")
    assert [cell for [cell] in csv.reader(io.StringIO(data.decode("utf-8-sig"), newline=""))] == [
        *("'=h", "Zoë 寿司", "'=1+1", "'@x", "\t007", "\t1/2", "\t2 Mar", "\t1e5", "\tTRUE"),
        *("\t#N/A", 'a,"b"\nc', f"\t{10**40 + 1}", "\t1/3", "-3", "2.5"),
    ]


def test_a_cell_too_long_for_excel_is_not_cut_short():
    with pytest.raises(InputError, match="Export it as CSV"):
        to_xlsx(Sheet("Long", ["a"], [["9" * 40_000]]))


def test_result_sheets_hold_the_outcome():
    scenario = {
        "mechanism": "probabilistic-serial",
        "options": ["A", "B"],
        "players": [
            {"name": n, "ranking": ["A"], "numbers": [b]} for n, b in [("Al", 0), ("Bo", 1)]
        ],
    }
    sheets = {sheet.title: list(map(list, sheet.rows)) for sheet in result_sheets(scenario)}
    assert sheets["Players"] == [["Al", ""], ["Bo", "A"]]
    assert sheets["Shares"] == [["Al", "A", "1/2", 0.5], ["Bo", "A", "1/2", 0.5]]
    assert sheets["Games"] == [[1, 2, 1]]
