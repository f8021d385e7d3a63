"""Tables that a guess would read wrongly without anyone noticing."""

from collections import Counter

import pytest

from mechgame.files.reading.column_map import TableError
from mechgame.files.reading.file_reading import FileReading
from mechgame.files.reading.load import load
from mechgame.files.reading.sequences import read_sequences
from mechgame.values.errors import InputError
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
    assert "RoomRegistry" not in found


@pytest.mark.parametrize("heading", ["Your lucky number last week", "Your number in the register"])
def test_a_number_that_may_be_for_something_else_is_asked_about(heading):
    played, unused = settled(f"Name,{heading},Vote\nIda,1,X\nJo,0,Y", "players chose", "numbers")
    assert (played["Ida"], unused["Ida"]) == ([1], None)


def test_otree_sessions_are_not_pooled_unasked():
    table = "session.code,participant.id_in_session,player.number,subsession.round_number\n"
    table += "\n".join(f"{code},1,{at % 3},{at}" for code in ("ab", "cd") for at in range(1, 7))
    found = each_answer(lambda reading: read_sequences(table, reading=reading), "sessions")
    assert [len({draw.player for draw in condition.draws}) for condition in found] == [2, 1]


@pytest.mark.parametrize(
    ("heading", "best"),
    [
        ("How much do you like {}? (5 = love it)", "Z"),
        ("Rate {} out of 3", "Z"),
        ("{} (points)", "Z"),
        ("{} - score", "Z"),
        ("{} (3 = best)", "Z"),
        ("Priority (3 = highest) [{}]", "Z"),
        ("{} (1=favourite)", "X"),
        ("Rank {}", "X"),
        ("Rate {} (1 = best)", "X"),
    ],
)
def test_a_question_that_every_heading_repeats_gives_the_direction(heading, best):
    ranking = reports(load(grid(heading, "1,2,3", "3,1,2"), "random-priority"))["Ida"]
    assert (ranking[0], sorted(ranking)) == (best, ["X", "Y", "Z"])


@pytest.mark.parametrize(
    ("heading", "name"),
    [
        ("Project {}", "Project X"),
        ("Golf {}", "Golf X"),
        ("{} Hall", "X Hall"),
        ("Project {} (rank)", "Project X"),
        ("Rank {} Hall", "X Hall"),
    ],
)
def test_shared_words_that_ask_nothing_stay_in_the_names(heading, name):
    assert reports(load(grid(heading, "1,2,3", "3,1,2"), "random-priority"))["Ida"][0] == name


def test_a_repeated_question_keeps_an_unrated_option_and_leaves_a_stray_column():
    table = "Name,Shoe size,Rate X,Rate Y,Rate Z\nIda,38,1,2,\nJo,41,2,1,"
    understood = load(table, "random-priority")
    assert (understood.scenario["options"], reports(understood)["Ida"]) == ([*"XYZ"], [*"YX"])


@pytest.mark.parametrize(
    ("heading", "rows"),
    [
        ("Interest in {}", ("1,2,3", "3,1,2")),
        ("{} /3", ("1,2,3", "3,1,2")),
        ("Tokens [{}]", ("1,2,3", "3,1,2")),
        ("Put a 3 by the one you want most [{}]", ("1,2,3", "3,1,2")),
        ("Minutes to walk [{}]", ("2,5,6", "4,4,2")),
        ("Rate; smaller is better [{}]", ("2,5,6", "4,4,2")),
        ("Rate - 1 is your dream trip [{}]", ("2,5,6", "4,4,2")),
        ("Choice [{}]", ("2,5,6", "4,4,2")),
    ],
)
def test_words_that_speak_against_the_numbers_are_asked_about(heading, rows):
    low, high = settled(grid(heading, *rows), "a rank or a score")
    assert (low["Ida"], high["Ida"]) == (["X", "Y", "Z"], ["Z", "Y", "X"])


@pytest.mark.parametrize(("row", "ranking"), [("x,,", ["X"]), ("Maybe,No,Yes", ["Z", "X"])])
def test_ticks_or_words_under_bare_options_can_be_scored(row, ranking):
    [scored] = settled(grid("{}", row, ",".join(row.split(",")[::-1]), ",x,"), "needs a score")
    assert scored["Ida"] == ranking


@pytest.mark.parametrize("odd", ["Zoo or Farm", "Zoo/Farm", "The Zoo"])
def test_an_answer_made_of_other_options_is_asked_about(odd):
    first, kept = settled(f"Name,Vote\nIda,Zoo\nJo,Farm\nAl,{odd}", "of its own")
    assert (first["Al"], kept["Al"]) == (["Zoo"], [odd])


def test_a_backup_is_not_dropped_unasked():
    unused, used = settled("Name,1st choice,Backup\nIda,Zoo,Pool\nJo,Farm,Cave", "Backup")
    assert (unused["Ida"], used["Ida"]) == (["Zoo"], ["Zoo", "Pool"])


def test_a_section_heading_among_the_players_is_asked_about():
    without, kept = settled("Name,Vote\nIda,Zoo\nClass 7B,\nJo,Farm", "Class 7B")
    assert (list(without), len(kept)) == (["Ida", "Jo"], 3)


@pytest.mark.parametrize("prompt", ["-- Select --", "Choose an option", "Please choose..."])
def test_a_drop_down_left_alone_is_no_option(prompt):
    table = f"Name,Choice 1,Choice 2\nIda,Zoo,{prompt}\nJo,Farm,Zoo"
    assert load(table, "random-priority").scenario["options"] == ["Zoo", "Farm"]


def test_a_tally_and_a_ranking_in_json_are_read():
    tally = load("Option,Votes\nZoo,2\nFarm,1\nTotal,3", "random-dictator")
    assert list(reports(tally).values()) == [["Zoo"], ["Zoo"], ["Farm"]]
    table = 'Name\tRanking\nIda\t{"Zoo": 2, "Farm": 1}\nJo\t{"Zoo": 1, "Farm": 2}'
    assert reports(load(table, "random-priority"))["Ida"] == ["Farm", "Zoo"]


def lengths(table, doubt):
    """How many moves each player has, after each way to settle the question."""
    found = each_answer(lambda reading: read_sequences(table, reading=reading), doubt)
    return [list(Counter(draw.player for draw in condition.draws).values()) for condition in found]


def test_an_export_that_was_pasted_twice_is_asked_about():
    rows = "".join(f"Ida,{trial},{trial**2 % 7}\n" for trial in range(1, 13))
    assert lengths("subject,trial,response\n" + rows * 2, "more than once") == [[12], [24]]


def test_ids_that_start_again_in_each_group_are_asked_about():
    rows = [f"{id_},{group},{n}" for group in "AB" for id_ in (1, 2) for n in (3, 1, 4)]
    table = "\n".join(["subject,group,response", *rows])
    assert lengths(table, "more than one group") == [[3, 3, 3, 3], [6, 6]]


def test_a_tally_is_not_taken_for_a_sequence():
    assert lengths("value,count\n1,4\n2,9\n3,7", "tally") == [[3]]


@pytest.mark.parametrize("heading", ["trial", "trial_index", "trialN", "Round no."])
def test_trials_with_gaps_are_put_in_order(heading):
    draws = read_sequences(f"subject,{heading},response\nA,9,2\nA,2,0\nA,5,1").draws
    assert [draw.value for draw in draws] == [0, 1, 2]
