import json
from collections import Counter
from datetime import UTC, datetime

import pytest

from mechgame.experiments.studies.design import write_design
from mechgame.experiments.studies.design_file import READY_DESIGN, open_design, read_design
from mechgame.values.errors import InputError
from tests.experiments.studies.people import SMALLEST

FULL = SMALLEST | {
    "conditions": ["stakes", "solo", "machine"],
    "title": "Zahlen <b>",
    "assignment": "between",
    "seed": 0,
    "instructions": {"solo": "Line one\nline two"},
    "practice": 2,
    "beat_ms": 800,
    "history": False,
    "points": 3,
    "questions": ["Why?", {"text": "Aids?", "choices": ["No", "Yes"]}],
    "debrief": "Thanks.",
    "max_participants": 40,
    "closes": "2031-05-06",
    "completion_url": "https://example.org/done?who={id}",
}


@pytest.mark.parametrize("given", [SMALLEST, FULL, json.loads(READY_DESIGN.read_text("utf-8"))])
def test_a_saved_design_opens_as_it_was(given):
    design = read_design(given)
    written = write_design(design)
    assert open_design(written.encode()) == design
    kept = {name: value for name, value in given.items() if name != "questions"}
    assert json.loads(written).items() >= kept.items()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": 2}, "Upgrade mechgame"),
        ({"format": None}, '"format": 1'),
        ({"lenght": 30}, "Did you mean “length”"),
        ({"consent": " "}, "needs “consent”"),
        ({"conditions": ["classmate"]}, "not one of solo, machine, stakes"),
        ({"conditions": ["solo", "solo"]}, "duplicate"),
        ({"conditions": []}, "at least one"),
        ({"length": True}, "whole number from 10"),
        ({"length": 10**9}, "whole number from 10"),
        ({"minimum": 9}, "below “maximum”"),
        ({"max_participants": 2001}, "to 2,000"),
        ({"closes": "next week"}, "not a date"),
        ({"instructions": {"stakes": "Win."}}, "not a condition here"),
        ({"questions": [{"choices": ["a"]}]}, "Question 1 has no text"),
        ({"completion_url": "javascript:alert(1)"}, "http or https"),
        ({"completion_url": "//example.org"}, "http or https"),
        ({"completion_url": "https://exa\tmple.org"}, "http or https"),
        ({"completion_code": 7}, "must be text"),
    ],
)
def test_a_bad_design_is_refused_by_its_cause(change, cause):
    with pytest.raises(InputError, match=cause):
        read_design(SMALLEST | change)


@pytest.mark.parametrize(("assignment", "arms"), [("between", 3), ("within", 6)])
def test_every_block_has_each_arm_once_in_an_order_that_the_seed_decides(assignment, arms):
    def arms_of(seed):
        design = read_design(FULL | {"assignment": assignment, "seed": seed})
        return [design.arm(place) for place in range(100 * arms)]

    given = arms_of(1)
    assert all(len(set(given[at : at + arms])) == arms for at in range(0, len(given), arms))
    assert given == arms_of(1) != arms_of(2)
    assert min(Counter(given[::arms]).values()) >= 50 // arms  # any arm can open a block


def test_a_closing_date_lasts_to_its_end_and_a_time_keeps_its_zone():
    def is_past(closes, *moment):
        now = datetime(2031, 5, *moment, tzinfo=UTC).timestamp()
        return read_design(SMALLEST | {"closes": closes}).is_past(now)

    assert not is_past("2031-05-06", 6, 23, 59)
    assert is_past("2031-05-06", 7, 0, 0)
    assert not is_past("2031-05-06T12:00+02:00", 6, 9, 59)
    assert is_past("2031-05-06T12:00+02:00", 6, 10, 0)
