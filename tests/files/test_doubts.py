"""Tables that a guess would read wrongly without anyone noticing."""

import pytest

from mechgame.errors import InputError
from mechgame.files.reading.column_map import TableError
from mechgame.files.reading.file_reading import FileReading
from mechgame.files.reading.load import load
from mechgame.files.reading.sequences import read_sequences
from tests.files.support import notes, reports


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


def each_answer(read, doubt):
    """What is read after each way to settle the one question."""
    with pytest.raises(TableError, match=doubt) as caught:
        read(FileReading())
    (problem,) = caught.value.problems
    return [read(FileReading(fix.change)) for fix in problem.fixes]


def settled(table, doubt, field="ranking"):
    found = each_answer(lambda reading: load(table, "random-priority", reading=reading), doubt)
    return [reports(understood, field) for understood in found]


def grid(heading, *rows):
    header = ",".join(["Name", *map(heading.format, "XYZ")])
    return "\n".join([header, *map(",".join, zip(("Ida", "Jo", "Al"), rows, strict=False))])


def test_ranks_from_zero_are_asked_about():
    table = "Name,Rank [W],Rank [X],Rank [Y],Rank [Z]\nIda,3,1,0,2\nJo,0,2,1,3"
    best, unranked = settled(table, "run from 0")
    assert (best["Ida"], unranked["Ida"]) == (["Y", "X", "Z", "W"], ["X", "Z", "W"])
    two_of_three = grid("Rank [{}]", "1,0,2", "0,2,1")
    assert "If 0 is the favourite" in notes(load(two_of_three, "random-priority"))
    stated = two_of_three.replace("Rank", "Rank (0 = best)")
    assert reports(load(stated, "random-priority"))["Ida"] == ["Y", "X", "Z"]
    assert reports(load(grid("Rank [{}]", "1,0,0", "3,2,1"), "random-priority"))["Ida"] == ["X"]


@pytest.mark.parametrize(
    "table",
    [
        grid("Score (golf scoring) [{}]", "2,5,6", "4,4,2"),
        grid("Score (as at school) [{}]", "1,2,3", "3,1,2"),
        grid("Bewertung (1 = sehr gut) [{}]", "2,5,6", "4,4,2"),
        grid("Rate (1: sehr gut) [{}]", "2,5,6", "4,4,2"),
        "Bewertung (1 = sehr gut)\n" + grid("{}", "2,5,6", "4,4,2"),
        grid("Rate [{}]", "1 - sehr gut,5,6", "4,4,2"),
    ],
)
def test_a_scale_explained_in_unknown_words_is_asked_about(table):
    low, high = settled(table, "a rank or a score")
    assert (low["Ida"], high["Ida"]) == (["X", "Y", "Z"], ["Z", "Y", "X"])


@pytest.mark.parametrize("question", ["Rate (out of 3)", "Score (1 - 3)", "Rate (1 = poor)"])
def test_a_range_or_a_known_legend_raises_no_doubt(question):
    understood = load(grid(question + " [{}]", "1,2,3", "3,1,2"), "random-priority")
    assert reports(understood)["Ida"] == ["Z", "Y", "X"]


@pytest.mark.parametrize(
    "row", ["Example,Zoo,", "Al (withdrawn),Zoo,", "Al,Zoo,Withdrawn", "Al,Not answered yet,"]
)
def test_a_marked_row_is_asked_about(row):
    left_out, kept = settled(f"Name,Vote,Status\nIda,Zoo,ok\nJo,Demo,ok\n{row}", "is marked")
    assert (list(left_out), len(kept)) == (["Ida", "Jo"], 3)


@pytest.mark.parametrize(
    ("odd", "meant"),
    [("Prauge", ["Prague"]), ("Prage", ["Prague"]), ("None of the above", [])],
)
@pytest.mark.parametrize("layout", ["Name,Choice 1,Choice 2", "Name,Ranking"])
def test_an_option_that_may_be_none_is_asked_about(odd, meant, layout):
    rows = f"Ida,Prague;Oslo\nJo,Prague;Rome\nAl,Oslo;{odd}"
    table = f"{layout}\n{rows.replace(';', ',') if 'Choice' in layout else rows}"
    mended, kept = settled(table, odd)
    assert (mended["Al"], kept["Al"]) == (["Oslo", *meant], ["Oslo", odd])


def test_close_options_that_are_equally_common_get_a_note():
    table = "name,vote\nA,Iran\nB,Iraq\nC,Hall North\nD,Hall North\nE,Hall South"
    found = notes(load(table, "random-dictator"))
    assert "“Iran” and “Iraq” were kept apart" in found
    assert "Hall" not in found


@pytest.mark.parametrize("heading", ["Your lucky number last week", "Your number in the register"])
def test_a_number_that_may_be_for_something_else_is_asked_about(heading):
    played, unused = settled(f"Name,{heading},Vote\nIda,1,X\nJo,0,Y", "players chose", "numbers")
    assert (played["Ida"], unused["Ida"]) == ([1], None)


def test_otree_sessions_are_not_pooled_unasked():
    table = "session.code,participant.id_in_session,player.number,subsession.round_number\n"
    table += "\n".join(f"{code},1,{at % 3},{at}" for code in ("ab", "cd") for at in range(1, 7))
    found = each_answer(lambda reading: read_sequences(table, reading=reading), "sessions")
    assert [len({draw.player for draw in own.draws}) for own in found] == [2, 1]
