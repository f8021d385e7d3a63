"""Columns of true values in a table."""

import pytest

from mechgame import InputError
from mechgame.files.reading.load import load

HEADER = "name,number,choice 1,choice 2,truth [Hill],truth [lake]\n"


def truths(text, mechanism="random-priority"):
    return [player.get("truth") for player in load(text, mechanism).scenario["players"]]


def test_a_typed_table_can_give_some_players_a_truth():
    rows = "Ana,0,Hill,Lake,16,2.5\nBen,1,Lake,Hill,,\nCleo,1,Lake,Hill,,-1\n"
    assert truths(HEADER + rows) == [{"Hill": "16", "Lake": "5/2"}, None, {"Lake": "-1"}]


def test_a_column_that_is_only_called_truth_is_left_alone():
    assert truths("name,number,choice 1,truth\nAna,0,Hill,yes\nBen,1,Lake,no\n") == [None, None]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (HEADER + "Ana,0,Hill,Lake,lots,1\n", "Row 2, column E.*lots"),
        (HEADER + "Ana,0,Hill,Park,1,1\n", "“lake” is not one of the options"),
    ],
)
def test_a_bad_cell_or_heading_is_named(text, words):
    with pytest.raises(InputError, match=words):
        truths(text)
