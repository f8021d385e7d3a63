"""Tables that a guess would read wrongly without anyone noticing."""

import pytest

from mechgame.errors import InputError
from mechgame.files.reading.load import load


@pytest.mark.parametrize(
    ("table", "column"),
    [
        ("Wer,Jahr,Erst,Zweit,Zahl\nIda,3,Zoo,Hof,1\nJo,3,Hof,Zoo,2\nUwe,4,Zoo,,2", "Erst"),
        ("Name,Vote,Vote [Other],Number\nIda,Zoo,,1\nJo,Other,Farm,0\nAl,Other,Cave,0", "Other"),
    ],
)
def test_an_unused_column_that_holds_the_votes_is_asked_about(table, column):
    with pytest.raises(InputError, match=column):
        load(table, "random-dictator")
