"""Jobs for the pool: checking a scenario from anywhere, and getting it ready for the page."""

import hashlib
import json
from dataclasses import dataclass
from typing import Any

from mechgame.classroom.rounds.revealed import revealed_scenarios
from mechgame.classroom.rounds.round import Round
from mechgame.files.reading.jsonfile import read_json
from mechgame.mechanisms.reading import read_object
from mechgame.values.exact import brief, to_digits
from mechgame.whatif.budget import TooLargeError
from mechgame.whatif.links import decode_link, encode_link, to_json
from mechgame.whatif.pictures.preset import preset_picture
from mechgame.whatif.presets import PRESETS
from mechgame.whatif.profile import Data, read_profile
from mechgame.whatif.sandbox.editor_state import table_of

_UNMETERED = 10**15  # the pool's time limit is the guard here


@dataclass(frozen=True)
class Opened:
    """The server passes `text` on unread, so a large scenario costs it next to nothing."""

    text: str
    identity: str
    link: str | None
    mechanism: str
    names: tuple[str, ...]
    options: tuple[str, ...]
    table: dict[str, Any]
    ranges: list[list[dict[str, Any]]]
    """There is a list of ranges for each row of the table."""


def describe_range(bound: int, label: str) -> dict[str, Any]:
    return {"bound": to_digits(bound), "hint": f"0 to {brief(bound - 1)}{label and ', '}{label}"}


def _without_nulls(fields: dict[str, Any]) -> dict[str, Any]:
    return {field: value for field, value in fields.items() if value is not None}


def open_scenario(given: Data) -> Opened:
    profile = read_profile(given, _UNMETERED)
    scenario = json.loads(to_json(given), object_hook=_without_nulls)
    text, ranges = to_json(scenario), profile.game_set.ranges
    try:
        link = encode_link(scenario)
    except TooLargeError:
        link = None
    table = table_of(scenario, len(ranges[0]))
    mechanism, listed = profile.analyst.mechanism, ranges if "players" in table else ()
    return Opened(
        text=text,
        identity=hashlib.sha256(text.encode()).hexdigest()[:20],
        link=link,
        mechanism=scenario["mechanism"],
        names=profile.names,
        options=mechanism.options,
        table=table,
        ranges=[list(map(describe_range, bounds, mechanism.number_labels)) for bounds in listed],
    )


def open_link(link: str) -> Opened:
    return open_scenario(decode_link(link))


def open_file(content: bytes) -> Opened:
    return open_scenario(read_object(read_json(content), "A scenario"))


def open_round(round_: Round, names: list[str], seat: int) -> Opened:
    """Open the round or, if it was played in pairs, the pair with this seat."""
    tables = revealed_scenarios(round_, names)
    return open_scenario(next((t for t in tables if seat in t.seats), tables[0]).data)


def check_preset(key: str) -> str:
    return str(preset_picture(PRESETS[key]))
