import pytest

from mechgame.files.reading.sequences import ReadingOptions, read_sequences
from mechgame.values.errors import InputError

ANN_BOB = {"Ann": "3 1 4", "Bob": "2 7"}
UNNAMED = {"Player 1": "3 1 4", "Player 2": "2 7 1"}


def read(text, **options):
    sequences = read_sequences(text.encode(), options=ReadingOptions(**options))
    moves = {}
    for draw in sequences.draws:
        moves.setdefault(draw.player, []).append(sequences.alphabet.label(draw.value))
    return {name: " ".join(sequence) for name, sequence in moves.items()}


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("player,value\nAnn,3\nBob,2\nAnn,1\nAnn,4\nBob,7", {}, ANN_BOB),
        ("Week 3\nName;Trial;Digit\nAnn;2;1\nAnn;1;3,0\nAnn;3;4\nBob;1;2\nBob;2;7", {}, ANN_BOB),
        ("Ann,3\nAnn,1\nAnn,4\nBob,2\nBob,7", {}, ANN_BOB),
        ("who,what\nAnn,3\nAnn,1\nAnn,4\nBob,2\nBob,7", {}, ANN_BOB),
        ("Ann,3,1,4\nBob,2,7", {}, ANN_BOB),
        ("player,value\nAnn,3\nann,1\nAnn,4\nBob,2\nBob,7\nTotal,17", {}, ANN_BOB),
        ("Who,Values\nplayer,value\n,-\nAnn,3\nAnn,1\nAnn,4\nBob,2\nBob,7", {}, ANN_BOB),
        ("name,d1,d10,d2\nAnn,3,4,1\nBob,2,,7", {}, ANN_BOB),
        ("name,age,d1,d2,d3\nAnn,20,3,1,4\nBob,21,2,NA,7", {}, ANN_BOB),
        ("name,1,2,3\nAnn,3,1,4\nBob,2,7", {}, ANN_BOB),
        ("name,numbers\nAnn,3,1,4\nBob,2,7", {}, ANN_BOB),
        ('name,sequence\nAnn,"3,1,4"\nBob,2 7', {}, ANN_BOB),
        ("Ann: 3 1 4\nBob: 2 7", {}, ANN_BOB),
        ("Ann: 3, 1, 4\nBob: 2, 7", {}, ANN_BOB),
        ("Ann,31415926\nBob,27182818", {}, {"Ann": "3 1 4 1 5 9 2 6", "Bob": "2 7 1 8 2 8 1 8"}),
        ("Ann,314\nBob,271", {"maximum": 9}, {"Ann": "3 1 4", "Bob": "2 7 1"}),
        ("Ann,314\nBob,27", {}, {"Ann": "314", "Bob": "27"}),
        ("3,1,4\n2,7,1", {}, UNNAMED),
        ("3 1 4\n2 7 1", {}, UNNAMED),
        ("31415", {}, {"Player 1": "3 1 4 1 5"}),
        ("31415 92653", {"maximum": 9}, {"Player 1": "3 1 4 1 5 9 2 6 5 3"}),
        ("10 3 7", {}, {"Player 1": "10 3 7"}),
        ("10, 3, 7", {}, {"Player 1": "10 3 7"}),
        ("my digits\n3\n1\n-4", {}, {"Player 1": "3 1 -4"}),
        ("HTth", {}, {"Player 1": "heads tails tails heads"}),
        ("Ann,RPS\nBob,SS-R", {}, {"Ann": "rock paper scissors", "Bob": "scissors scissors rock"}),
        ("name,choice\nAnn,red\nAnn,Blue\nAnn,RED", {}, {"Ann": "red blue red"}),
        ("7,1,5\n7,2,6", {"player_column": "1", "value_column": "C"}, {"7": "5 6"}),
        ("x,y,z\n7,1,5\n7,2,6", {"player_column": "X", "value_column": "y"}, {"7": "1 2"}),
    ],
)
def test_layouts(text, options, expected):
    assert read(text, **options) == expected


def test_missed_moves_are_counted_and_the_alphabet_is_the_games():
    sequences = read_sequences("player,move\nA,rock\nA,none\nA,\nA,Paper\nB,none")
    assert (sequences.missed, sequences.alphabet.size) == ({"A": 2, "B": 1}, 3)
    assert any("inferred" in note for note in sequences.notes)
    assert any("no move: 1 (“B”)" in note for note in sequences.notes)


def test_a_stated_range_is_used_as_given():
    sequences = read_sequences("2 3", options=ReadingOptions(1, 10))
    assert [draw[1:] for draw in sequences.draws] == [(1, 10), (2, 10)]
    assert not any("inferred" in note for note in sequences.notes)


def test_a_tidy_export_keeps_ranges_and_conditions_and_only_people():
    sequences = read_sequences(
        "player,condition,index,value,range,time,source\n"
        "A,solo,1,4,10,350,typed\nA,solo,2,1,2,200,typed\nA,solo,3,1,2,,rolled\n"
        "A,duel,1,0,2,410,typed\nBot,solo,1,3,10,,simulated"
    )
    assert sequences.draws == [("A (solo)", 4, 10), ("A (solo)", 1, 2), ("A (duel)", 0, 2)]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("a,b,c\n1,1,5\n1,2,6\n1,3,6\n1,4,2", {}, "not clear which column.*“a”, “b” and “c”"),
        ("1,5\n1,6\n2,6\n2,2", {}, "not clear which column"),
        ("player,value\nA,1", {"value_column": "move"}, "no column “move”"),
        ("player,value\nA,1\n,2", {}, "Row 3, column A: the player's name is missing"),
        ("player,value\nA,1\nA,2.5", {}, "“A”, move 2: “2.5” is not a whole number"),
        ("player,value\nA,1\nA,12\nA,3", {"minimum": 1, "maximum": 9}, "“12” is outside"),
        ("player,value,range\nA,3,3", {}, "Row 2, column B"),
        ("rock paper " * 10 + "papre", {}, "move 21: “papre”"),
        ("player,value", {}, "no numbers"),
        ("7 7 7", {}, "state the minimum and maximum"),
        ("1 2", {"minimum": 5, "maximum": 2}, "must be below"),
        ("HT", {"maximum": 2}, "apply to numbers"),
        pytest.param("12" * 500_001, {}, "more than 1,000,000 draws", id="too long"),
    ],
)
def test_refusals(text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, **options)


def test_the_public_data_reads_alike_with_and_without_options(shared_data):
    for file, options, count in (
        ("oomens2015", ReadingOptions(1, 9, "ID", "number"), 24_200),
        ("brockbank2024", ReadingOptions(None, None, "player", "player_move"), 57_526 - 92),
    ):
        data = (shared_data / f"human/{file}.csv").read_bytes()
        draws = read_sequences(data, options=options).draws
        assert len(draws) == count and draws == read_sequences(data).draws
