"""What a heading suggests that its column holds, in plain tables and in the tools' exports."""

import re
from functools import lru_cache
from typing import NamedTuple

from mechgame.values.typed_text import name_key


class Heading(NamedTuple):
    kind: str
    """This is a key of `_KINDS`, "grid" for one row of a form's grid question, or "other"."""
    words: str
    place: int = 0  # This is 2 for "2nd choice" or "number 2".
    subject: str = ""  # This is the option, task or school that the column is about.
    question: str = ""  # This is the text round the subject.


PERSON = "(?:player|student|pupil|voter|agent|participant|respondent|person|applicant|subject|user)"
PEOPLE = frozenset({"name", "given", "family", "email", "id"})
RANK_WORDS = r"\b(?:rank(?:s|ed|ing)?|order|tier|position|distance)\b"
SCORE_WORDS = r"\b(?:rate|ratings?|scores?|points|stars|utility|bids?)\b"

_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split()  # noqa: SIM905
_ORDINAL = rf"(?:\d{{1,4}} (?:st|nd|rd|th)|{'|'.join(_ORDINALS)})"
_CHOICE = "(?:choice|preference|pref|rank|ranking|pick|favou?rite|wish)"
_NUMBER = "(?:number|integer|bit|digit)s?"
_FREE = "(?:a|an|any|one|my|the|your|random|secret|lucky|chosen|game|whole|favou?rite)"
_ROSTER = (
    "(?:age|year|grade|class|form|group|team|section|cohort|house|table|seat|desk|locker|gender"
    "|sex|gpa|semester|term|level|tutor|teacher|precinct|ward|district|county|batch|station)"
)
_UNWANTED = "worst|against|veto"
_WHOSE = "(?:year|tutor|tutorial|lab|student|school|class|home|form|polling|age|current)"
_ITEM = (
    "(?:option|school|project|topic|item|course|candidate|room|slot|cent(?:re|er)|trip|club"
    "|activit(?:y|ie)|alternative|elective|workshop|seminar|module|college|hospital|paper)s?"
)
_STAMPS = (
    r"time ?stamp|(?:\w+ )?date(?: \w+)?|(?:submit|start|date)(?:date|language|stamp)|completed"
    "|(?:start|end|completion|last modified|submission|total|response|reaction) time"
    "|(?:submitted|started)(?: at| on)?|time (?:taken|elapsed|started)|(?:group|question) time .*"
)
_FORM_TOOLS = (
    "progress|finished|status|state|(?:ip|ipaddr)(?: address)?|location (?:lat|long)itude|seed"
    "|(?:user |start )?language|last ?page|token|collector id|custom data.*|external .*reference"
    "|(?:total )?points|timing .*|quiz feedback|.*display order.*|q recaptcha.*"
    "|institution|department|groups|response type|distribution channel"
)
_LAB_TOOLS = (
    r"(?:.* )?(?:rt|corr|started|stopped|ran|this (?:n|rep n|trial n|index|row t)|onset)(?: \d+)?"
    "|trial (?:type|index)|internal node id|stimulus|exp (?:name|start)|(?:.* )?version|frame rate"
    r"|(?:session|study|run)(?: id)?|payoff|correct|success|confidence(?: \d+)?|block"
)
_KINDS = {
    "given": "(?:.*your |recipient |student )?(?:first|given|fore) ?names?",
    "family": "(?:.*your |recipient |student )?(?:last|family|sur) ?name",
    "email": r"(?:.* )?e ?mail(?: address)?(?: \d)?|user ?name",
    "name": (
        rf"(?:(?:.* )?your |{PERSON} ?(?:s )?)?(?:full ?|nick ?|first and last )?names?(?: \d)?"
        rf"|{PERSON}s?|who(?: are you)?|name of (?:the )?{PERSON}"
    ),
    "id": (
        rf"(?:.*your )?(?:{PERSON}|response|worker|prolific|ballot|roll|matriculation|registration"
        r"|candidate) ?(?:p?id|number|no|nr|code)\b.*|(?:.*your )?id(?: number)?|pid|subj"
    ),
    "aside": (
        rf"{_STAMPS}|{_FORM_TOOLS}|{_LAB_TOOLS}|(?:(?:.* )?(?:your|which|what) )?(?:{_WHOSE} )?"
        rf"{_ROSTER}(?: (?:number|no|id|name|are you .*|is .*))?|(?:.* )?(?:phone|mobile|room|bus"
        rf"|{_ROSTER}) (?:number|no)|(?:.* )?(?:phone|comments?|notes?|remarks?)"
        r"|(?:why|reasons?|how old)\b.*|no|row"
        r"|index|total|sum|average|unnamed 0|(?:assigned|allocated|min|minimum)\b.*"
    ),
    "count": "count|frequency|freq|n|weight|how many|votes|ballots"
    "|(?:number|no) of (?:vote|voter|ballot)s",
    "capacity": (
        r"(?:\w+ )?(?:capacity|capacities)(?: \w+)?|(?:upper )?(?:quota|limit|cap)|(?:(?:number|no)"
        r" of |available )?(?:seats|places|copies|spots|spaces|vacancies)(?: available)?"
        rf"|max(?:imum)? (?:(?:number|no) of )?(?:{PERSON}s|people|places|seats|(?:\w+ )?size)"
    ),
    "number": (
        rf"(?!a bit$)(?:(?:{_FREE} )*{_NUMBER}(?: \d{{1,4}}| [ab])?"
        rf"|{_NUMBER} (?:between|from|below|mod\w*) .*"
        rf"|.*\b(?:{_FREE}|enter|type|(?:pick|choose|think)\b.*) {_NUMBER}\b(?! o[fn]\b).*)"
    ),
    "choice": (
        rf"(?!.*\b(?:least|{_UNWANTED})\b)(?:(?:.* )?{_ORDINAL} (?:\w+ )?{_CHOICE}\b.*|{_ORDINAL}"
        rf"|(?:\w+ )?{_CHOICE} (?:no )?\d{{1,4}}|\d{{1,4}} {_CHOICE}"
        r"|(?:.*your )?(?:top choice|favou?rite|vote)(?: \w+)?)"
    ),
    "move": "value|move",
    "source": "source",
    "location": (
        r"(?:(?:.* )?your (?:\w+ )?|ideal |preferred )?(?:location|position)\b"
        r"(?! in (?:the )?(?:class|queue|register|list)).*"
    ),
    "task": "(?:task|job)s?(?: name)?",
    "time": r"(?:time|duration)s?(?: \d{1,4})?",
    "priority": r"(?:priority|priorities|tier)(?: \d{1,4})?",
    "item": rf"{_ITEM}(?: ?(?:name|id|title))?|title",
    "ranking": (
        rf"(?!.*\b(?:least|last|{_UNWANTED})\b(?<!to least)(?<!to last)(?<!to worst)"
        r"(?!.* (?:to|first)))"
        r"(?:.* )?(?:rank|rankings?|preferences?|choices?|ballot)\b.*|order(?: the .*)?"
    ),
}
_COMPILED = {kind: re.compile(pattern) for kind, pattern in _KINDS.items()}

_OTREE = re.compile(r"(?i)(?:\w+\.\d+\.)?(participant|session|player|group|subsession)\.([\w.]+)")
_OTREE_FIELDS = {"label": "name", "code": "id", "_is_bot": "bot", "round_number": "round"}
_NUMBERING = re.compile(r"^(?:(?:G\d+)?Q\d+[_.:) ]+|\d+[.)] |\(\w+\) )(?=[^\W\d])")
_SUBJECT_LAST = re.compile(r"([^\[]*)\[(.+)\]|(.+?)->(.+)", re.DOTALL)
_AFFIX = "rank(?:ing)?|score|points|rating|distance|priority|times?|bits?|numbers?"
_DASHED = re.compile(r"(?i)((?:.* )?(?:rank|rate|score|order)\b.*?)(?: [-–—] |: )(.+)")
_SUFFIXED = re.compile(rf"(?i)(?P<subject>.+?)(?:['’]s|:| [-–—])?[ _.](?P<question>{_AFFIX})")
_PREFIXED = re.compile(
    rf"(?i)(?!rank(?:ing)? )(?P<question>{_AFFIX})(?: for| of| to|:)?[ _.](?P<subject>.+)"
)
LONGEST_QUESTION = 400


def words_of(text: str) -> str:
    """Return lower-case words, however they were joined: Choice1, student_name, StudentID."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|I[Dd]\b|N\b)", " ", text[:LONGEST_QUESTION])
    return " ".join(re.findall(r"\d+|[^\W\d_]+", name_key(spaced)))


def place_in(words: str) -> int:
    """Return 2 for "2nd choice", "second choice", "choice 2" or "number b", and otherwise 0."""
    if match := re.search(rf"\b{_ORDINAL}\b", words) or re.search(r"\b\d{1,4}\b", words):
        first = match[0].split()[0]
        return _ORDINALS.index(first) + 1 if first in _ORDINALS else int(first)
    return {" a": 1, " b": 2}.get(words[-2:], 0)


@lru_cache(maxsize=4096)
def ordinal(text: str) -> int:
    """Return 2 for an answer such as "2nd", "Second choice" or "Rank 2", and otherwise 0."""
    words = words_of(text[:40])
    is_place = re.fullmatch(rf"{_ORDINAL}(?: {_CHOICE}\b.*)?|{_CHOICE} \d+|\d+ {_CHOICE}", words)
    return place_in(words) if is_place else 0


def read_heading(text: str) -> Heading:
    if otree := _OTREE.fullmatch(text):
        return _otree(otree[1].lower(), otree[2])
    # LimeSurvey puts a code before the question.
    text = re.sub(r"^[A-Za-z]\w*\[\w+\]\. ", "", text)
    if parts := _SUBJECT_LAST.fullmatch(text):
        return about(parts[1] or parts[3] or "", parts[2] or parts[4])
    text = text[:LONGEST_QUESTION].removesuffix(" - Selected Choice")
    heading = _plain(text)
    if heading.kind == "other":
        heading = _plain(text := _NUMBERING.sub("", text))
    if heading.kind not in ("ranking", "other"):
        return heading
    if parts := _DASHED.fullmatch(text):
        return about(parts[1], parts[2])
    # "Shop bit" is about a task, or is an option's whole name. The other columns will tell.
    parts = _SUFFIXED.fullmatch(text) or _PREFIXED.fullmatch(text)
    return (
        heading._replace(subject=parts["subject"], question=parts["question"]) if parts else heading
    )


def about(question: str, subject: str) -> Heading:
    """Return the heading of one part of a question."""
    whole, subject = _plain(_NUMBERING.sub("", question)), subject.strip()
    if whole.kind in ("time", "priority", "location") or whole.words == "bit":
        return Heading(whole.kind, whole.words, 0, subject, question)
    if re.fullmatch("Score|Feedback|Other|Comment|Text|.* - Text|Display Order", subject):
        return Heading("aside", whole.words)
    if whole.kind in ("other", *PEOPLE) and _plain(subject).kind in PEOPLE - {"id"}:
        return _plain(subject)  # The question is a box of contact details.
    # A form's grid can have the places as its rows: "Rank the topics [1st choice]".
    place = ordinal(subject)
    kind = "number" if whole.kind == "number" else "choice" if place else "grid"
    return Heading(kind, whole.words, place, "" if place else subject, question)


def _plain(text: str) -> Heading:
    words = words_of(re.sub(r"(?<=.)\([^(]*\)", "", text[:LONGEST_QUESTION]))
    kind = next((kind for kind, known in _COMPILED.items() if known.fullmatch(words)), "other")
    if text in ("#", "Duration (in seconds)") or re.match(
        r"(?i)Grade/\d|(?:Points|Feedback)(?: [-–] |_)", text
    ):
        kind = "aside"
    if kind == "number":
        # The 0 in "a number from 0 to 9" is no place.
        numbered = re.search(rf"{_NUMBER} \w+$|^{_ORDINAL}", words)
        return Heading(kind, words, place_in(numbered[0]) if numbered else 0)
    return Heading(kind, words, place_in(words))


def _otree(owner: str, field: str) -> Heading:
    """Only a player's own fields hold answers. The rest is oTree's bookkeeping."""
    key = field.lower()
    if owner in ("participant", "subsession") and key in _OTREE_FIELDS:
        return _plain(_OTREE_FIELDS[key])
    heading = read_heading(field.replace(".", " "))
    is_answer = owner == "player" and key not in ("id_in_group", "role")
    return heading if is_answer or key in ("id", "name") else Heading("aside", heading.words)
