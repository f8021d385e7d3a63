"""Whatever a reader is given, it ends in a result or in an InputError."""

import json
import random
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

import mechgame
from mechgame.files.reading.jsonfile import read_json
from mechgame.files.reading.lists import read_options
from mechgame.files.reading.load import load
from mechgame.files.reading.roster import read_roster
from mechgame.files.writing.results import scenario_sheet, template_sheet
from mechgame.mechanisms import MECHANISMS
from mechgame.values.errors import InputError
from mechgame.values.typed_text import typed_digits, typed_quantity
from mechgame.web.sheets import to_csv, to_xlsx
from tests.files.support import EXAMPLES, SCENARIOS

PIECES = [
    *',;\t\n"{}[]:>=#|\\\0-/. ',
    *(
        "",
        "0",
        "1",
        "2",
        "1,5",
        "1.234",
        "2.65E+32",
        "1e-9",
        "9" * 70,
        "²",
        "٣",
        "é",
        "n/a",
        "\ufffe",
    ),
    *("name", "number", "choice 1", "ranking", "location", "task", "time", "bit [Shop]", "Ana"),
    *("Rank [A]", "priority", "priority [Hill]", "capacity", "options", "schools", "1st", "Total"),
    *("play in order", "mechanism", "sep=", "null", "```", "x" * 300, 'exactly ""', "Email"),
]
SAMPLES = [
    *(
        to_csv(sheet(s)).decode()
        for s in SCENARIOS.values()
        for sheet in (scenario_sheet, template_sheet)
    ),
    *(path.read_text("utf-8-sig") for path in sorted((EXAMPLES / "tables").iterdir())),
    *map(json.dumps, SCENARIOS.values()),
]


def damaged(text, generator):
    lines = [line.split(",") for line in text.splitlines()]
    for _ in range(generator.randint(1, 3)):
        line = generator.choice(lines)
        at, piece = generator.randrange(len(line)), generator.choice(PIECES)
        match generator.randrange(6):
            case 0:
                line.insert(at, piece)
            case 1:
                line[at] += piece
            case 2:
                lines.insert(generator.randrange(len(lines)), line[:at] or [piece])
            case 3:
                lines = [other for other in lines if other is not line] or lines
            case _:
                line[at] = piece
    return "\n".join(map(",".join, lines))


def endings(content, mechanisms):
    """Whether each reader gave a result. Any error but a refusal fails the test."""
    for reader in (read_options, read_roster):
        with suppress(InputError):
            assert reader(content)
    for mechanism in mechanisms:
        try:
            understood = load(content, mechanism)
        except InputError as error:
            assert 10 < len(str(error)) < 1000
            yield False
        else:
            assert mechgame.run(understood.scenario)["outcome"]
            yield True


@pytest.mark.parametrize("seed", range(3))
def test_damaged_text(seed):
    generator = random.Random(seed)
    texts = [damaged(sample, generator) for sample in SAMPLES]
    assert {end for text in texts for end in endings(text, MECHANISMS)} == {True, False}


def test_damaged_workbooks():
    generator = random.Random(0)
    whole = to_xlsx(scenario_sheet(SCENARIOS["deferred-acceptance"]))
    ends = set()
    for _ in range(30):
        data = bytearray(whole)
        data[generator.randrange(len(data))] = generator.randrange(256)
        ends.update(endings(bytes(data), [None]))
    assert ends == {True, False}


@given(st.binary() | st.lists(st.sampled_from(PIECES)).map(lambda pieces: "".join(pieces).encode()))
def test_any_bytes(data):
    assert len(list(endings(data, MECHANISMS))) == len(MECHANISMS)
    with suppress(InputError):
        assert read_json(data) == json.loads(data, parse_float=type(read_json(b"0.1")))


@given(st.text("0123456789０٣²,. '+-eE/_"))
def test_any_typing(text):
    with suppress(InputError):
        digits = typed_digits(text, "Here")
        assert digits.isascii()
        assert digits.isdigit()
        assert typed_quantity(text, "Here") == int(digits)
    with suppress(InputError):
        assert typed_quantity(text, "Here").denominator > 0
