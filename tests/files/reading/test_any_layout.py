"""A known scenario, written in many layouts among stray columns, is read rightly or not at all."""

import csv
import io
import random
from collections import Counter

from mechgame.files.reading.column_map import TableError, merged
from mechgame.files.reading.file_reading import FileReading
from mechgame.files.reading.load import load

NAMES = ["Ida", "Jon", "Kai", "Lu", "Max", "Zoë", "Ann Lee", "Omar", "Pia", "Rui", "Sam", "Tess"]
OPTIONS = ["Zoo", "City farm", "Cave", "Art class", "Lido", "Crème", "Number theory", "Room 12"]
ORDINALS = ["1st", "2nd", "3rd", "4th", "5th"]
STRAYS = {
    "Timestamp": lambda r: f"1/5/2026 9:{r.randint(10, 59)}",
    "Email": lambda r: f"{r.getrandbits(40)}@x.example",
    "Year": lambda r: r.randint(1, 3),
    "What is your group number?": lambda r: r.randint(1, 4),
    "Student number": lambda r: r.getrandbits(30),
    "Siblings": lambda r: r.randint(1, 3),
    "Height": lambda r: r.randint(150, 190),
    "Diet": lambda r: r.choice(["vegan", "none", "halal", ""]),
    "Comments": lambda r: r.choice(["", "Thanks, all", "my first choice please"]),
}


def by_option(heading, value):
    def write(r, options, ranking):
        unranked = dict.fromkeys(options, "")
        cells = unranked | {o: value(at, len(options)) for at, o in enumerate(ranking)}
        return {heading.format(option): cell for option, cell in cells.items()}

    return write


def by_place(heading):
    def write(r, options, ranking):
        rest = [r.choice(["", "No preference", "-", "N/A"])] * len(options)
        places = enumerate([*ranking, *rest][: len(options)])
        return {heading.format(n=at + 1, nth=ORDINALS[at]): cell for at, cell in places}

    return write


def in_one_cell(join):
    return lambda r, options, ranking: {"Ranking": join(ranking)}


LAYOUTS = [
    *(by_option(h, lambda at, n: at + 1) for h in ("{}", "Rank them [{}]", "{} rank")),
    by_option("Rate them (1 = best) [{}]", lambda at, n: at + 1),
    by_option("Trips [{}]", lambda at, n: f"{ORDINALS[at]} choice"),
    by_option("Rank them (5 = best) [{}]", lambda at, n: 5 - at),
    by_option("Rate them [{}]", lambda at, n: 10 - 2 * at),
    by_option("{}", lambda at, n: (9 - at) / 10),
    *map(by_place, ("Choice {n}", "{nth} choice", "Wahl {n}", "trips[{n}]", "Trips [Rank {n}]")),
    *(in_one_cell(mark.join) for mark in ("; ", " > ", ", ", "\n", " / ")),
    in_one_cell(
        lambda ranking: "\n".join(f"{at}. {option}" for at, option in enumerate(ranking, 1))
    ),
]


def example(seed):
    """A file, and the players that it holds."""
    r = random.Random(seed)
    options, layout = r.sample(OPTIONS, r.randint(3, 5)), r.choice(LAYOUTS)
    names, strays = r.sample(NAMES, r.randint(6, 12)), r.sample(sorted(STRAYS), r.randint(0, 3))
    before, shortest = r.randint(0, len(strays)), r.choice([2, len(options)])
    name, number = r.choice(["name", "Your name", "Student"]), r.choice(["Number", "Pick a number"])
    players, rows = [], []
    for who in names:
        ranking = r.sample(options, r.randint(shortest, len(options)))
        players.append({"name": who, "ranking": ranking, "numbers": [r.randrange(6)]})
        extra = [(heading, STRAYS[heading](r)) for heading in strays]
        cells = {name: who, **dict(extra[:before]), number: players[-1]["numbers"][0]}
        rows.append(cells | layout(r, options, ranking) | dict(extra[before:]))
    text = io.StringIO()
    writer = csv.writer(text, delimiter=r.choice(",;\t"))
    title = [["Summer trips"], []] * (r.random() < 0.2)
    writer.writerows([*title, list(rows[0]), *(row.values() for row in rows)])
    return text.getvalue().encode(r.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])), players


def readings(data, choices, depth=0):
    """The players as read, after any questions have been answered in every way offered."""
    try:
        yield depth, load(data, "random-priority", reading=FileReading(choices)).scenario["players"]
    except TableError as error:
        for fix in error.problems[0].fixes if depth < 4 else ():
            yield from readings(data, merged(choices, fix.change), depth + 1)


def test_the_right_scenario_or_a_question_with_a_right_answer():
    asked = Counter()
    for seed in range(200):
        data, players = example(seed)
        questions = next((n for n, found in readings(data, {}) if found == players), None)
        assert questions is not None, f"seed {seed}"
        asked[bool(questions)] += 1
    assert asked[False] > 5 * asked[True] > 0
