"""What a column is for, going by its heading."""

import re
from enum import Enum, auto
from typing import NamedTuple

from mechgame.typed_text import name_key


class Role(Enum):
    NAME = auto()
    GIVEN_NAME = auto()
    FAMILY_NAME = auto()
    IDENTIFIER = auto()
    EMAIL = auto()
    ASIDE = auto()  # timestamps and comments
    NUMBER = auto()
    CHOICE = auto()  # one option, at the place that the heading gives
    RANKING = auto()  # a whole ranking in one cell
    OPTION = auto()  # a question with the option in brackets
    LOCATION = auto()
    TASK = auto()
    TIME = auto()
    PRIORITY = auto()
    CAPACITY = auto()
    OTHER = auto()


class Heading(NamedTuple):
    role: Role
    subject: str = ""  # the option, task or school that the column is about
    place: int = 0  # 2 for "2nd choice" or "number 2"
    question: str = ""  # the words before the subject


_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split()  # noqa: SIM905
_ORDINAL = rf"(?:\d{{1,4}} (?:st|nd|rd|th)|{'|'.join(_ORDINALS)})"
_PERSON = "(?:player|student|pupil|voter|agent|participant|respondent|person|applicant)"
_CHOICE = "(?:choice|preference|pref|rank|ranking|pick|favou?rite)"
_NUMBER = "(?:number|integer|bit|digit)s?"
_ASKING = "(?:your|pick|choose|enter|type|give|think)"

_PATTERNS = {
    Role.GIVEN_NAME: "(?:your )?(?:first|given|fore) ?name",
    Role.FAMILY_NAME: "(?:your )?(?:last|family|sur) ?name",
    Role.NAME: (
        rf"(?:(?:.* )?your |{_PERSON} ?(?:s )?)?(?:full ?|nick ?)?names?|{_PERSON}s?|who"
        rf"|name of (?:the )?{_PERSON}"
    ),
    Role.EMAIL: "(?:.* )?e ?mail(?: address)?|user ?name",
    Role.IDENTIFIER: rf"{_PERSON} ?(?:id|number|no)\b.*|.*your student (?:id|number)|id",
    Role.ASIDE: (
        "time ?stamp|date|(?:start|end|completion|last modified|submission) (?:time|date)"
        "|submitted(?: at| on)?|(?:any )?comments?|notes?|remarks?|seat|no|row|index|total"
        "|total points|(?:.* )?phone(?: number)?|unnamed 0"
    ),
    Role.NUMBER: (
        rf"(?:(?:my|the|random|secret|lucky|chosen|game|whole) )*{_NUMBER}(?: \d{{1,4}}| [ab])?"
        rf"|{_NUMBER} (?:between|from|below|mod|modulo) .*|.*\b{_ASKING}\b.*\b{_NUMBER}\b.*"
    ),
    Role.CHOICE: (
        rf"(?:.* )?{_ORDINAL} {_CHOICE}\b.*|(?:\w+ )?{_CHOICE} (?:no )?\d{{1,4}}"
        rf"|\d{{1,4}} {_CHOICE}|{_ORDINAL}|(?:your )?(?:top choice|favou?rite|vote)(?: \w+)?"
    ),
    Role.LOCATION: r"(?:(?:.* )?your (?:\w+ )?|ideal |preferred )?(?:location|position)\b.*",
    Role.TASK: "(?:task|job)s?(?: name)?",
    Role.TIME: r"(?:time|duration)s?(?: \d{1,4})?",
    Role.PRIORITY: r"(?:priority|priorities|tier)(?: \d{1,4})?",
    Role.CAPACITY: r"(?:\w+ )?(?:capacity|capacities)|(?:number of )?(?:seats|places|copies)|quota",
    Role.RANKING: r"(?:.* )?(?:rank|rankings?|preferences?|choices?|ballot)\b.*|order(?: the .*)?",
}
_COMPILED = {role: re.compile(pattern) for role, pattern in _PATTERNS.items()}
_BRACKETED = re.compile(r"([^\[]*)\[(.+)\]", re.DOTALL)
_DASHED = re.compile(r"((?:.* )?(?:rank|rate|score)\b.*?)(?: - |: )(.+)", re.IGNORECASE)
_LONGEST_QUESTION = 300


def words_of(text: str) -> str:
    """Lower-case words, however they were joined: Choice1, student_name, StudentID."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|ID\b)", " ", text[:_LONGEST_QUESTION])
    return " ".join(re.findall(r"\d+|[^\W\d_]+", name_key(spaced)))


def place_in(words: str) -> int:
    """2 for "2nd choice", "second choice", "choice 2" or "number b", and otherwise 0."""
    if match := re.search(rf"\b{_ORDINAL}\b", words) or re.search(r"\b\d{1,4}\b", words):
        first = match[0].split()[0]
        return _ORDINALS.index(first) + 1 if first in _ORDINALS else int(first)
    return {" a": 1, " b": 2}.get(words[-2:], 0)


def read_heading(text: str) -> Heading:
    if bracketed := _BRACKETED.fullmatch(text):
        return _about(bracketed[1], bracketed[2].strip())
    words = words_of(re.sub(r"(?<=.)\([^(]*\)", "", text[:_LONGEST_QUESTION]))
    role = Role.ASIDE if text == "#" else _role(words)
    if role in (Role.RANKING, Role.OTHER) and (
        dashed := _DASHED.fullmatch(text[:_LONGEST_QUESTION])
    ):
        return _about(dashed[1], dashed[2])
    if role is Role.NUMBER:
        # The 0 in "a number from 0 to 9" is no place.
        numbered = re.search(rf"{_NUMBER} \w+$|^{_ORDINAL}", words)
        return Heading(role, place=place_in(numbered[0]) if numbered else 0)
    return Heading(role, text if role is Role.OTHER else "", place_in(words), words)


def _role(words: str) -> Role:
    return next((role for role, known in _COMPILED.items() if known.fullmatch(words)), Role.OTHER)


def _about(question: str, subject: str) -> Heading:
    words = words_of(question)
    role = _role(words)
    if role in (Role.NUMBER, Role.TIME, Role.PRIORITY, Role.LOCATION):
        return Heading(role, subject, question=words)
    # A form's grid can have the places as its rows: "Rank the topics [1st choice]".
    inside = words_of(subject)
    if re.fullmatch(rf"{_ORDINAL}(?: {_CHOICE})?|{_CHOICE} \d{{1,4}}", inside):
        return Heading(Role.CHOICE, place=place_in(inside), question=words)
    return Heading(Role.OPTION, subject, question=words)
