from collections import Counter

import pytest

import mechgame
from mechgame.files.reading.load import load
from mechgame.files.reading.numbers import roll_missing
from mechgame.files.reading.people import PlayerSample, TooManyPlayersError
from tests.files.support import notes, refusal, reports

NAMES = "".join(f"# ALTERNATIVE NAME {n}: {name}\n" for n, name in enumerate("ABÇ", 1))


def test_counts_ties_and_short_lists():
    understood = load((NAMES + "2: 3, {2,1}\n1: 2\n").encode("utf-16"), "random-priority")
    assert reports(understood) == {
        "Voter 1": ["Ç", "A", "B"],
        "Voter 2": ["Ç", "A", "B"],
        "Voter 3": ["B"],
    }
    assert understood.needs_numbers
    assert "Ties in 2 rankings" in notes(understood)


def test_alternatives_that_share_a_name_are_kept_apart():
    understood = load(NAMES.replace(": B", ": A") + "1: 2,1", "random-priority")
    assert understood.options == ("A (1)", "A (2)", "Ç")


def test_a_huge_count_is_refused_or_sampled_without_being_expanded():
    text = NAMES + "750000000000: 1\n250000000000: 2\n"
    with pytest.raises(TooManyPlayersError) as caught:
        load(text, "random-dictator")
    assert (caught.value.count, caught.value.limit) == (10**12, 5000)
    drawn = [
        reports(load(text, "random-dictator", sample=PlayerSample(1000, seed)))
        for seed in (1, 1, 2)
    ]
    assert drawn[0] == drawn[1] != drawn[2]
    votes = Counter(ranking[0] for ranking in drawn[0].values())
    assert votes.total() == 1000
    assert 700 < votes["A"] < 800


def test_a_long_table_is_refused_or_sampled_too():
    table = "name,vote\n" + "".join(f"P{n},{'AB'[n % 2]}\n" for n in range(5001))
    with pytest.raises(TooManyPlayersError, match="5,001 players"):
        load(table, "random-dictator")
    understood = load(table, "random-dictator", sample=PlayerSample(20, 3))
    assert len(understood.players) == 20
    assert all(
        ranking == ["AB"[int(name[1:]) % 2]] for name, ranking in reports(understood).items()
    )
    assert "20 of 5,001 players, drawn with seed 3" in notes(understood)
    assert "from 1 to 5,000" in refusal(table, sample=PlayerSample(5001))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (NAMES + "1: 1,4", "Line 4: alternative “4” has no name"),
        (NAMES + "1: 1,{2,1}", "Line 4: alternative “1” is ranked twice"),
        (NAMES + "1: 1,{2,3", "Line 4: “1,{2,3” is not an order"),
        (NAMES + "-1: 1", "Line 4: “-1: 1” is not a count"),
        ("# NUMBER VOTERS: 3\n" + NAMES + "2: 1", "cut short"),
        ("# DATA TYPE: wmd\n" + NAMES + "2: 1", "“wmd” is not one of"),
        (NAMES, "no voters"),
        ("1: 1,2", "no lines such as"),
    ],
)
def test_refusals(text, message):
    assert message in refusal(text, filename="votes.SOC")


def test_mechanisms_without_options_refuse_it():
    assert "has none to rank" in refusal(NAMES + "4: 1", "partition")


@pytest.mark.parametrize(
    ("name", "players", "options"),
    [
        ("00003-00000001.toc", 10, 32),
        ("00009-00000001.soc", 146, 9),
        ("00012-00000001.soc", 30, 11),
        ("00038-00000001.soi", 35, 61),
    ],
)
@pytest.mark.parametrize("mechanism", ["random-priority", "probabilistic-serial"])
def test_real_files_reach_a_result(shared_data, name, players, options, mechanism):
    understood = load((shared_data / "preflib" / name).read_bytes(), mechanism)
    assert (len(understood.players), len(understood.options)) == (players, options)
    result = mechgame.run(roll_missing(understood.scenario, 1))
    assert result["absent"] == []
    assert any(result["outcome"]["assignment"].values())


def test_a_real_election_is_refused_and_then_sampled(shared_data):
    data = (shared_data / "preflib" / "00021-00000010.toi").read_bytes()
    with pytest.raises(TooManyPlayersError, match="183,466"):
        load(data, "random-dictator")
    understood = load(data, "random-dictator", sample=PlayerSample(500))
    [(favourite, _)] = Counter(ranking[0] for ranking in reports(understood).values()).most_common(
        1
    )
    assert favourite == "George GascÓN"
