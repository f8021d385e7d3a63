"""Reading a study's design, with messages that name the field."""

from collections.abc import Callable, Mapping
from dataclasses import fields
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import urlsplit

from mechgame.experiments import design as limits
from mechgame.experiments.studies.design import (
    FORMAT,
    MAX_PARTICIPANTS,
    Assignment,
    ClosingQuestion,
    StudyDesign,
    Task,
    closing_time,
)
from mechgame.files.reading.jsonfile import read_json
from mechgame.mechanisms.reading import hint, read_list, read_names, read_object, refuse_unknown
from mechgame.values.errors import InputError, quoted

MAX_TEXT = 20_000
MAX_LINE = 200
MAX_QUESTIONS = 10
MAX_CHOICES = 12
MAX_PRACTICE = 100
MAX_POINTS = 1_000
MAX_SEED = 2**53 - 1
READY_DESIGN = Path(__file__).with_name("solo-against-stakes.json")

_MAX_BYTES = 500_000
_MAX_URL = 2_000
_REQUIRED = ("conditions", "minimum", "maximum", "length", "consent")

Choice = TypeVar("Choice", bound=StrEnum)


def _whole(least: int, most: int, value: object, where: str) -> int:
    if type(value) is not int or not least <= value <= most:
        raise InputError(
            f"{where} must be a whole number from {least:,} to {most:,}, not {quoted(value)}."
        )
    return value


def _text(limit: int, value: object, where: str) -> str:
    if not isinstance(value, str):
        raise InputError(f"{where} must be text in quotes, not {quoted(value)}.")
    if len(value) > limit:
        raise InputError(f"{where} has {len(value):,} characters. The limit is {limit:,}.")
    return value.strip()


def _switch(value: object, where: str) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"{where} must be true or false, not {quoted(value)}.")
    return value


def _one_of(choices: type[Choice], value: object, where: str) -> Choice:
    names = [choice.value for choice in choices]
    if not isinstance(value, str) or value not in names:
        raise InputError(
            f"{where}: {quoted(value)} is not one of {', '.join(names)}.{hint(value, names)}"
        )
    return choices(value)


def _conditions(value: object, where: str) -> tuple[Task, ...]:
    return tuple(_one_of(Task, name, where) for name in read_names(value, where, len(Task)))


def _instructions(value: object, where: str) -> dict[Task, str]:
    texts = {
        _one_of(Task, name, where): _text(MAX_TEXT, text, f"{where} for {name}")
        for name, text in read_object(value, where).items()
    }
    return {condition: text for condition, text in texts.items() if text}


def _question(value: object, where: str) -> ClosingQuestion:
    given = {"text": value} if isinstance(value, str) else read_object(value, where)
    refuse_unknown(given, ("text", "choices"), where)
    if not (text := _text(5 * MAX_LINE, given.get("text", ""), where)):
        raise InputError(f"{where} has no text.")
    choices = given.get("choices")
    named = read_names(choices, f"{where}, choices", MAX_CHOICES) if choices else ()
    return ClosingQuestion(text, named)


def _questions(value: object, where: str) -> tuple[ClosingQuestion, ...]:
    entries = enumerate(read_list(value, where, MAX_QUESTIONS), 1)
    return tuple(_question(entry, f"Question {number}") for number, entry in entries)


def _closes(value: object, where: str) -> str:
    text = _text(MAX_LINE, value, where)
    try:
        if text:
            closing_time(text).timestamp()
    except (ValueError, OverflowError):
        raise InputError(
            f"{where}: {quoted(text)} is not a date such as 2030-06-30, or a time such as "
            "2030-06-30T17:00+01:00."
        ) from None
    return text


def _address(value: object, where: str) -> str:
    text = _text(_MAX_URL, value, where)
    try:
        host = urlsplit(text).hostname
    except ValueError:
        host = None
    plain = text.isprintable() and " " not in text
    if text and not (text.lower().startswith(("http://", "https://")) and host and plain):
        raise InputError(f"{where}: {quoted(text)} is not an http or https address.")
    return text


_READERS: dict[str, Callable[[Any, str], Any]] = {
    "conditions": _conditions,
    "minimum": partial(_whole, 0, limits.HIGHEST_NUMBER),
    "maximum": partial(_whole, 0, limits.HIGHEST_NUMBER),
    "length": partial(_whole, limits.SHORTEST, limits.LONGEST),
    "consent": partial(_text, MAX_TEXT),
    "title": partial(_text, MAX_LINE),
    "assignment": partial(_one_of, Assignment),
    "seed": partial(_whole, 0, MAX_SEED),
    "instructions": _instructions,
    "practice": partial(_whole, 0, MAX_PRACTICE),
    "beat_ms": partial(_whole, limits.FASTEST_BEAT_MS, limits.SLOWEST_BEAT_MS),
    "history": _switch,
    "points": partial(_whole, 1, MAX_POINTS),
    "questions": _questions,
    "debrief": partial(_text, MAX_TEXT),
    "max_participants": partial(_whole, 1, MAX_PARTICIPANTS),
    "closes": _closes,
    "completion_code": partial(_text, MAX_LINE),
    "completion_url": _address,
}


def _check_format(given: Mapping[str, Any]) -> None:
    version = given.get("format")
    if type(version) is int and version > FORMAT:
        raise InputError(
            f"This design has format {quoted(version)}, and this mechgame reads up to {FORMAT}. "
            "Upgrade mechgame."
        )
    if type(version) is not int or version != FORMAT:
        raise InputError(f'A design starts with "format": {FORMAT}.')


def read_design(value: object) -> StudyDesign:
    given = read_object(value, "A design")
    _check_format(given)
    refuse_unknown(given, ["format", *(field.name for field in fields(StudyDesign))], "The design")
    found = {
        name: read(given[name], f"“{name}”")
        for name, read in _READERS.items()
        if given.get(name) is not None
    }
    if missing := [f"“{name}”" for name in _REQUIRED if found.get(name, "") == ""]:
        raise InputError(f"The design needs {', '.join(missing)}.")
    design = StudyDesign(**found)
    if design.size < 2:
        raise InputError("“minimum” must be below “maximum”.")
    for condition in design.instructions.keys() - design.conditions:
        raise InputError(f"There are instructions for {condition}, which is not a condition here.")
    return design


def open_design(content: bytes) -> StudyDesign:
    if len(content) > _MAX_BYTES:
        raise InputError(f"A design can have at most {_MAX_BYTES // 1000} kB.")
    return read_design(read_json(content))
