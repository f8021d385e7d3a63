"""Exports in the shapes that form tools and lab software write, and teachers' own layouts."""

import csv
import io

import pytest

from mechgame.files.reading.load import load
from mechgame.files.reading.sequences import ReadingOptions, read_sequences
from mechgame.values.errors import InputError
from tests.files.support import refusal, workbook

TRIPS = ["Zoo", "Farm", "Cave"]
PEOPLE = {"Ida Ek": "Zoo Farm Cave", "Jon Oh": "Farm Cave Zoo", "Kai Wu": "Zoo Cave Farm"}
MOVES = {"Ida Ek": "314159", "Jon Oh": "271828", "Kai Wu": "161883"}
QUALTRICS = (
    "StartDate,Status,IPAddress,Progress,Duration (in seconds),Finished,ResponseId,"
    "RecipientLastName,RecipientFirstName,LocationLatitude,DistributionChannel,UserLanguage,",
    "Start Date,Response Type,IP Address,Progress,Duration (in seconds),Finished,Response ID,"
    "Recipient Last Name,Recipient First Name,Location Latitude,Distribution Channel,"
    "User Language,",
    "2026-01-05 09:00,IP Address,192.0.2.{n},100,4{n},True,R_{n}x,,,51.5,anonymous,EN,",
)
PREVIEW = "2026-01-04 09:00,Survey Preview,,100,9,True,R_9x,,,,preview,EN,"
MONKEY = "Respondent ID,Collector ID,Start Date,End Date,IP Address,Email Address,First Name,"


def text(header, row):
    """A row for each person, from a pattern."""

    def fields(n, name):
        order = PEOPLE[name].split()
        ranks = [order.index(trip) + 1 for trip in TRIPS]
        given, family = name.split()
        return {"n": n, "name": name, "given": given, "family": family, "m": MOVES[name]} | {
            "c": order,
            "r": ranks,
            "ranks": ",".join(map(str, ranks)),
            "scores": ",".join(str(4 - rank) for rank in ranks),
            "choices": ",".join(order),
            "moves": ",".join(MOVES[name]),
        }

    return "\n".join([header, *(row.format(**fields(*person)) for person in enumerate(PEOPLE))])


def each(pattern, over=TRIPS):
    return ",".join(pattern.format(item, n=n) for n, item in enumerate(over, 1))


def qualtrics(codes, labels, row, ids=True):
    width = (QUALTRICS[0] + codes).count(",") + 1
    header = [QUALTRICS[0] + codes, QUALTRICS[1] + labels]
    header += [each('"{{""ImportId"":""QID{}""}}"', range(width))] * ids
    left = QUALTRICS[2].format(n=8).replace("True", "False") + "Zed"
    return text("\n".join([*header, PREVIEW + "Me,1,1,2,3", left]), QUALTRICS[2] + row)


def trials(header, row, before=""):
    """A row for each move."""
    lines = [header]
    for n, (name, moves) in enumerate(MOVES.items()):
        lines += before.format(name=name).splitlines()
        lines += [row.format(name=name, n=n, t=t, m=m) for t, m in enumerate(moves, 1)]
    return "\n".join(lines)


SIX = range(1, 7)
RANKINGS = {
    "Google Forms quiz": text(
        "Timestamp,Username,Total score,Full name,Full name [Score],Choose a whole number (0-5),"
        "Which group are you in?," + each("Put the trips in order [{}]"),
        "2026/01/05 9:00:0{n} AM GMT,u{n}@x.example,0.00 / 0,{name},-- / 0,{n},2,{ranks}",
    ),
    "Google Forms, two grids": text(
        "Timestamp,Your name,Your lucky number,Your first choice of trip,Your second choice of "
        "trip,Third choice,Why is it your first choice?," + each("Rate us [{}]", ["Pace", "Tea"]),
        "1/5/2026,{name},{n},{choices},I like it,4,5",
    ),
    "Google Forms, 5 is best": text(
        "Name,Number," + each('"Rank the trips (3 = most wanted, 1 = least) [{}]"'),
        "{name},{n},{scores}",
    ),
    "Google Forms, from 1 (best)": text(
        "Name,Number," + each("Score each from 1 (your favourite) to 3 [{}]"), "{name},{n},{ranks}"
    ),
    "Google Forms, glossed answers": text(
        "Name,Number," + each("Trips [{}]"),
        "{name},{n},{r[0]}. choice,{r[1]}. choice,{r[2]}. choice",
    ),
    "Microsoft Forms": text(
        "Id,Start time,Completion time,Email,Name,Last modified time,Name2,Enter any number,"
        "Drag the trips into your order of preference",
        "{n},1/5/26 9:00,1/5/26 9:01,anonymous,,,{name},{n},{c[0]};{c[1]};{c[2]};",
    ),
    "Qualtrics": qualtrics(
        "Q1,Q2," + each("Q3_{n}"),
        "What is your name?,Pick a number," + each("Drag these into place. - {}"),
        "{name},{n},{ranks}",
    ),
    "Qualtrics in a workbook": workbook(
        *csv.reader(
            io.StringIO(
                qualtrics(
                    "name,number," + each("trip_{n}"),
                    "Who is this?,Think of one," + each("Rank the trips - {}"),
                    "{name},{n},{ranks}",
                    ids=False,
                )
            )
        )
    ),
    "Qualtrics, a list per place": qualtrics(
        "Q1,Q2," + each("Q{n}0"),
        "Name,Number," + each("{} choice - Selected Choice", ["First", "Second", "Third"]),
        "{name},{n},{choices}",
    ).replace("Me,1,1,2,3", "Me,1,Zoo"),
    "SurveyMonkey": text(
        MONKEY + "Last Name,Custom Data 1,About you,,Pick a number,Which trips do you prefer?,,\n"
        ",,,,,,,,,Name,Company,Open-Ended Response,Zoo,Farm,Cave",
        "11{n},44,1/5/2026,1/5/2026,192.0.2.1,,,,,{name},,{n},{ranks}",
    ),
    "LimeSurvey": text(
        "Response ID,Date submitted,Last page,Start language,Seed,Your name,Pick a number,"
        + each("Rank the trips [Rank {n}]")
        + ",Total time,Group time: Trips",
        "{n},2026-01-05,1,en,9{n}1,{name},{n},{choices},31.2,30.1",
    ),
    "LimeSurvey with codes": text(
        "id. Response ID,submitdate. Date submitted,lastpage. Last page,seed. Seed,G01Q01. Name,"
        "G01Q02. Number," + each("G01Q03[{n}]. Order the trips [Rank {n}]"),
        "{n},2026-01-05,1,9{n}1,{name},{n},{choices}",
    ),
    "Moodle questionnaire": text(
        "Response,Submitted on:,Institution,Department,Course,Group,ID,Full name,Username,"
        "Q01_number," + each("Q02_trips->{}"),
        "4{n},05/01/2026,,,Maths,A,7{n},{name},u{n},{n},{ranks}",
    ),
    "Moodle feedback": text(
        "User full name,Groups,Email address,Date,(n) Pick a number,"
        + each("(c{n}) {} choice", ["1st", "2nd", "3rd"]),
        '{name},A,u{n}@x.example,"Monday, 5 January",{n},{choices}',
    ),
    "Moodle quiz": text(
        "Last name,First name,Email address,State,Started on,Completed,Time taken,Grade/10.00,"
        "Number,Ranking",
        "{family},{given},u{n}@x.example,Finished,5 Jan,5 Jan,1 min,0.00,{n},{c[0]};{c[1]};{c[2]}",
    ),
    "oTree": text(
        "participant.id_in_session,participant.code,participant.label,participant._is_bot,"
        "session.code,vote.1.player.id_in_group,vote.1.player.payoff,vote.1.player.number,"
        + each("vote.1.player.rank_{}")
        + ",vote.1.group.id_in_subsession,vote.1.subsession.round_number",
        "{n},k{n}z,{name},0,s1,{n},0,{n},{ranks},1,1",
    ),
    "merged cells": text("Name,Number,Trips,,\n,,Zoo,Farm,Cave", "{name},{n},{ranks}"),
    "prefixes": text("Name,Number," + each("Points for {}"), "{name},{n},{scores}"),
    "a note at the foot": text("Name,Number,Zoo,Farm,Cave", "{name},{n},{scores}")
    + "\n\nNote: 3 = best",
    "best to worst": text(
        "Name,Number,Rank them from best to worst", "{name},{n},{c[0]};{c[1]};{c[2]}"
    ),
    "suffixes": text("Name,Number," + each("{} rank"), "{name},{n},{ranks}"),
    "a title that gives the scale": text(
        "Marks: 3 = best\nName,Number,Zoo,Farm,Cave", "{name},{n},{scores}"
    ),
    "places after names": text(
        "name,number,ranking", '{name},{n},"Zoo ({r[0]}), Farm ({r[1]}), Cave ({r[2]})"'
    ),
    "places in a line": text("name,number,ranking", "{name},{n},1) {c[0]} 2) {c[1]} 3) {c[2]}"),
    "a printed list": text("name,number,ranking", '{name},{n},"{c}"'),
    "placeholders": text(
        "name,number," + each("Wahl {n}", "1234"), "{name},{n},{c[0]},No preference,{c[1]},{c[2]}"
    ),
    "a row per option": text(
        "Pupil,Number,Outing,Preference",
        "{name},{n},Zoo,{r[0]}\n{name},,Farm,{r[1]}\n{name},{n},Cave,{r[2]}",
    ),
    "options in rows": "Trip,Ida Ek,Jon Oh,Kai Wu\nZoo,1,3,1\nFarm,2,1,3\nCave,3,2,2\nNumber,0,1,2",
    "a column per player": ",Ida Ek,Jon Oh,Kai Wu\nnumber,0,1,2\n1st,Zoo,Farm,Zoo\n"
    "2nd,Farm,Cave,Cave\n3rd,Cave,Zoo,Farm",
}
SEQUENCES = {
    "Google Forms": text(
        "Timestamp,Name,How old are you?," + each("Random digit {}", SIX), "9:00,{name},19,{moves}"
    ),
    "Microsoft Forms": text(
        "ID,Start time,Email,Name,Please write down some digits from 1 to 9",
        '{n},9:00,u{n}@x.example,{name},"{moves}"',
    ),
    "Qualtrics loop": qualtrics(
        "Q1," + each("{0}_Q2,{0}_Q3_First Click", SIX),
        "Name," + each("{0} - Next one,{0} - Timing - First Click", SIX),
        "{name}," + each("{{m[{}]}},1.2", range(6)),
    ),
    "SurveyMonkey": text(
        MONKEY + "Last Name,Type digits,,,,,\n,,,,,,,,1,2,3,4,5,6",
        "11{n},44,1/5/2026,1/5/2026,192.0.2.1,,{given},{family},{moves}",
    ),
    "LimeSurvey": text(
        "id,submitdate,lastpage,startlanguage,seed,name," + each("G01Q02[SQ00{}]", SIX),
        "{n},2026-01-05,1,en,9{n}1,{name},{moves}",
    ),
    "Moodle quiz": text(
        "Surname,First name,State,Time taken,Grade/10.00," + each("Response {}", SIX),
        "{family},{given},Finished,1 min,0,{moves}",
    ),
    "oTree, wide": text(
        "participant.id_in_session,participant.code,participant.label,participant._is_bot,"
        "participant._index_in_pages,participant.payoff,session.code,survey.1.player.age,"
        + each("rng.{0}.player.id_in_group,rng.{0}.player.guess,rng.{0}.group.total", SIX)
        + "\n9,b0t,Bot,1,7,0,s,20,"
        + each("1,1,1", SIX),
        "{n},k{n}z,{name},0,7,0,s,21," + each("{{n}},{{m[{}]}},12", range(6)),
    ),
    "oTree, long": trials(
        "participant.id_in_session,participant.code,participant.label,player.id_in_group,"
        "player.role,player.payoff,player.pick,group.id_in_subsession,subsession.round_number",
        "{n},k{n}z,{name},{n},,0,{m},1,{t}",
    ),
    "jsPsych buttons and keys": trials(
        "success,trial_type,trial_index,time_elapsed,internal_node_id,subject_id,rt,stimulus,"
        "response",
        ",html-keyboard-response,{t},9{t}0,0.0-{t}.0,{name},41{t},<p>?</p>,{m}",
        "true,preload,0,3,0.0,{name}\n,html-button-response,0,9,0.0,{name},900,Agree?,0",
    ),
    "jsPsych with practice": trials(
        "rt,response,task,trial_type,participant",
        'null,null,fixation,k,{name}\n400,"{{""Q0"":""{m}""}}",main,k,{name}',
        "500,7,practice,k,{name}",
    ),
    "blocks, sorted by trial": "subject,block,trial,response\n"
    + "\n".join(
        f"{name},{at // 3},{at % 3},{moves[at]}"
        for name, moves in MOVES.items()
        for at in (0, 3, 1, 4, 2, 5)
    ),
    "jsPsych 6": "rt,key_press,trial_type,subject\n"
    + "\n".join(f"400,{ord(move)},k,{name}" for name, moves in MOVES.items() for move in moves),
    "PsychoPy": trials(
        "trials.thisRepN,trials.thisTrialN,trials.thisN,trials.thisIndex,practice_resp.keys,"
        "resp.keys,resp.corr,resp.rt,resp.started,participant,session,date,expName,frameRate,",
        "{t},0,{t},0,,['num_{m}'],1,0.4{t},3.2{t},{name},001,2026-01-05,rng,60,",
        ",,,,5,,,,,{name},001,2026-01-05,rng,60,",
    ),
    "a column per player": "Trial,Ida Ek,Jon Oh,Kai Wu\n"
    + "\n".join(",".join(row) for row in zip("123456", *MOVES.values(), strict=True)),
}


@pytest.mark.parametrize("tool", RANKINGS)
def test_rankings_are_read_unaided(tool):
    assert load(RANKINGS[tool], "random-priority").scenario["players"] == [
        {"name": name, "ranking": order.split(), "numbers": [n]}
        for n, (name, order) in enumerate(PEOPLE.items())
    ]


@pytest.mark.parametrize("tool", SEQUENCES)
@pytest.mark.parametrize("allowed", [(1, 9), ()])
def test_sequences_are_read_unaided(tool, allowed):
    draws = read_sequences(SEQUENCES[tool], ReadingOptions(*allowed)).draws
    assert [(d.player, d.value + 1) for d in draws] == [
        (name, int(move)) for name, moves in MOVES.items() for move in moves
    ]


@pytest.mark.parametrize(
    ("table", "doubt"),
    [
        ("name,vote\nAl,St. Mary's\nBo,St Marys", "differ only by punctuation"),
        ("name,vote\nAnn-Marie,A\nAnn Marie,B", "differ only by punctuation"),
        ("name,A,B,C\nAl,1,2,999\nBo,2,1,3", "“999” looks like a code"),
        ("name,Rank [A],Rank [B]\nAl,1,-99\nBo,2,1", "“-99” looks like a code"),
        ("name,choice 1,choice 2\nAl,Zoo,-99\nBo,Farm,Zoo", "“-99” looks like a code"),
        ("name,choice 1,Reserve\nAl,Zoo,Farm\nBo,Farm,Zoo", "“Reserve” names options"),
        ("name,choice 1,Last choice\nAl,Zoo,Farm\nBo,Farm,Zoo", "“Last choice” names options"),
        ("name,Favourite colour,A,B\nAl,red,1,2\nBo,blue,2,1", "“A” seems to rank"),
        ("name,Jahr,A,B\nAl,2,1,2\nBo,1,2,1\nCy,1,1,2", "“Jahr” does not go with"),
        ("name,Height,A,B\nAl,170,9,4\nBo,181,2,7", "“Height” does not go with"),
        ("name,Q2,vote\nAl,1,A\nBo,0,B", "is “Q2” the number"),
        ("name,votes,vote\nAl,3,A\nBo,1,B", "stand for this many"),
        ("name,Rate (1 = toll) [A],Rate (1 = toll) [B]\nAl,1,2", "a rank or a score"),
        ("name,Rank from least to most liked\nAl,A;B", "which end"),
        ("name,Dislike [A],Dislike [B]\nAl,20,80", "a rank or a score"),
        ("name,Punkte (2 = gut) [A],Punkte (2 = gut) [B]\nAl,1,2", "a rank or a score"),
        ("name,A,B,C\nAl,1,2,3\nBo,3,2,1\nMax,2,1,2", "is “Max” a player"),
        ("name,Interest [A],Interest [B]\nAl,1,2", "a rank or a score"),
        ("name,Worst choice\nAl,A", "no column holds rankings"),
        ("name,vote\n安调,A".encode("gbk"), "encoding is not clear"),
        ("name,ranking\nAl,ABC\nBo,CAB", "one option or several"),
        ("name,ranking\nAl,Zoo/Farm\nBo,Farm/Zoo", "one option or several"),
    ],
)
def test_doubts_are_named(table, doubt):
    assert doubt in refusal(table)


@pytest.mark.parametrize(
    ("table", "doubt"),
    [
        ("name,value\n" + "Al,1\nAl,2\nAl,9\n" * 9 + "Al,99", "“99” looks like a code"),
        ("VP,value\n" + "1,3\n1,4\n1,1\n2,5\n2,9\n2,2", "does “VP” tell the players apart"),
        ("name,a1,a2,b1,b2\nAl,1,2,3,4\nBo,4,3,2,1", "not clear which column"),
        ("Timestamp,name,digits\n9:00,Al,3 1 4\n9:05,Al,2 7 1", "“Al” appears twice"),
    ],
)
def test_doubts_about_sequences_are_named(table, doubt):
    with pytest.raises(InputError, match=doubt):
        read_sequences(table)


@pytest.mark.parametrize(
    "table",
    ["Voters,1st,2nd\n2,A,B\n1,B,A", "Number of voters,2,1\n1st choice,A,B\n2nd choice,B,A"],
)
def test_ballots_with_counts(table):
    players = load(table, "random-dictator").scenario["players"]
    assert [player["ranking"][0] for player in players] == ["A", "A", "B"]
