"""What the visitor is asking about a scenario, as the address spells it."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from mechgame.values.errors import InputError
from mechgame.whatif.presets import Part

MAX_FIELD_LENGTH = 20_000  # servers refuse much longer addresses, which a refresh would need
FIELDS = ("part", "seat", "with", "peek", "asked", "report", "deep", "was")

TITLES = {
    Part.HINDSIGHT: "Had I typed another number?",
    Part.STRATEGIES: "What are the odds?",
    Part.EQUILIBRIUM: "Is it an equilibrium?",
    Part.COALITION: "Peek, or gang up?",
    Part.LYING: "Would lying help?",
    Part.ALTERNATIVES: "Against the alternatives",
}
SUMMARIES = {
    Part.HINDSIGHT: "Replay the round with each number that I could have typed.",
    Part.STRATEGIES: "See whether the players' habits are as fair as a coin.",
    Part.EQUILIBRIUM: "Find out if anyone could do better by changing alone.",
    Part.COALITION: "Look at the others' numbers first, or agree on some.",
    Part.LYING: "Say that I want something else, and see what I get.",
    Part.ALTERNATIVES: "Compare the game with a coin, and with a rule that has no luck.",
}


@dataclass(frozen=True)
class Question:
    part: Part = Part.HINDSIGHT
    seat: int = 0
    members: tuple[int, ...] = (0,)
    peek: bool = False
    asked: tuple[str, ...] | None = None
    report: tuple[str, ...] | None = None
    """This holds names for a ranking, or quantities as typed."""
    deep: bool = False


def _seats(text: str, players: int) -> tuple[int, ...]:
    numbers = (int(word) for word in text.split("-") if word.isdecimal() and len(word) < 6)
    return tuple(dict.fromkeys(seat for seat in numbers if seat < players))


def _texts(text: str) -> tuple[str, ...] | None:
    try:
        values = json.loads(text)
    except (ValueError, RecursionError):
        return None
    if not isinstance(values, list) or not all(isinstance(value, str) for value in values):
        return None
    return tuple(value.encode(errors="replace").decode() for value in values)


def read_question(query: Mapping[str, str], players: int) -> Question:
    """Whatever makes no sense falls back to its default, since an edit can remove a seat."""
    members = _seats(query.get("with", ""), players)
    return Question(
        part=next((part for part in Part if part == query.get("part")), Part.HINDSIGHT),
        seat=(*_seats(query.get("seat", ""), players), 0)[0],
        members=members or (players - 1,),
        peek=query.get("peek", "0" if members else "1") == "1",
        asked=_texts(query.get("asked", "")),
        report=_texts(query.get("report", "")),
        deep=query.get("deep") == "1",
    )


def amended(query: Mapping[str, str], changes: Mapping[str, Any]) -> dict[str, str]:
    """Apply changes to the query. `deep` lasts one question, and `asked` and `report` one seat."""
    stale = {"deep", *(("asked", "report") if "seat" in changes else ())}
    result = {name: text for name, text in query.items() if name not in stale}
    for name in FIELDS:
        if name in changes and changes[name] is None:
            result.pop(name, None)
        elif name in changes:
            value = changes[name]
            written = json.dumps(value, separators=(",", ":"))
            result[name] = value if isinstance(value, str) else written
            if len(result[name]) > MAX_FIELD_LENGTH:
                raise InputError(f"That is over the limit of {MAX_FIELD_LENGTH:,} characters.")
    return result
