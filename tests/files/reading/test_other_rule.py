"""One mechanism's export opens under another that takes the same reports."""

import json

import pytest

from mechgame.files.reading.load import load
from mechgame.files.writing.results import result_sheets
from mechgame.web.sheets import to_csv, to_xlsx
from tests.files.support import notes, refusal, reports

RULES = "immediate-acceptance", "deferred-acceptance"
CLASS = {
    "schools": [{"name": "Hill", "capacity": 1}, {"name": "Lake", "capacity": 2}],
    "players": [
        {"name": "Ana", "ranking": ["Hill", "Lake"], "numbers": [5]},
        {"name": "Ben", "ranking": ["Lake", "Hill"], "numbers": [0]},
        {"name": "Cy", "ranking": ["Hill", "Lake"], "numbers": [3]},
    ],
}
EXPORTS = [json.dumps, lambda s: to_csv(*result_sheets(s)), lambda s: to_xlsx(*result_sheets(s))]


@pytest.mark.parametrize("export", EXPORTS, ids=["json", "csv", "xlsx"])
@pytest.mark.parametrize(("written", "asked"), [RULES, RULES[::-1]])
def test_the_class_and_its_numbers_are_kept(export, written, asked):
    found = load(export({"mechanism": written, **CLASS}), asked)
    assert found.scenario["mechanism"] == asked
    assert found.scenario["players"] == CLASS["players"]
    assert [school["capacity"] for school in found.scenario["schools"]] == [1, 2]
    assert f"is for {written}, and was opened under {asked}" in notes(found)


def test_numbers_that_a_setting_leaves_no_room_for_are_named():
    text = json.dumps({"mechanism": "immediate-acceptance", **CLASS})
    found = load(text, "deferred-acceptance", settings={"lottery": "compact"})
    assert set(reports(found, "numbers").values()) == {None}
    assert "The numbers of Ana, Ben and Cy do not fit" in notes(found)


def test_other_reports_are_still_refused():
    text = json.dumps({"mechanism": "immediate-acceptance", **CLASS})
    assert "is for the mechanism “immediate-acceptance”" in refusal(text, "left-right-middle")
