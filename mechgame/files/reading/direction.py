"""Whether the numbers under options are ranks, where 1 is best, or scores."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import accumulate

from mechgame.files.reading.column_map import ColumnRole
from mechgame.files.reading.headings import RANK_WORDS, SCORE_WORDS, ordinal, words_of
from mechgame.files.reading.values import mostly, number_in

Values = Sequence[float]
"""Values are the numbers that one player gave."""

_FILLER = r"(?:(?:st|is|being|as|for|means|meaning|equals|the|your|you|my|one|i|would|like|a|to) )*"
_BAD = "(?:worst|least|lowest|last|bottom|not|no|poor|bad|hate|dislike|low|worse|strongly disagree)"
_GOOD = (
    "(?:best|most|top|first|highest|favou?rite|love|excellent|great|high|better|strongly agree"
    "|(?:very|extremely) (?!un|dis|bad|poor|low|little))"
)
_LEGEND = re.compile(r"\b(\d+) ?(?:=|\((?=\D))")
_LOOSE_LEGEND = re.compile(
    r"(?<![\w.:/-])[01] ?(?:=|[-–:] |\() ?(?!to\b)[^\W\d]|[^\W\d] ?= ?[01]\b"
)
_REVERSING = (
    r"\b(?:avoid|costs?|prices?|fees?|least|worst|difficulty?|far|golf|penalty|(?:re|in)ver[st]ed?"
    r"|minutes|hours|km|miles|effort|boring|risky?|worried|unhappy|objections?|resistance)\b"
)
_AMOUNTS = (
    r"\b(?:interest(?:ed)?|keen|weights?|borda|marks?|how (?:much|many|happy|likely)|out of \d+"
    r"|votes|tokens|coins|credits|likes|appeal|enjoyment|satisfaction|value)\b"
)
_PLACES = r"(?:choice|place|priority|wish)"
_RANGE = r"\b\d+ (?:to |and )?\d+\b|\b(?:top|out of|q|question) \d+\b|^\d+\b"
_LOW_END = r"\b(?:1|one (?:is|being|means)|low(?:er|est)?|small(?:er|est)?|fewer)\b"
_GIVEN_NUMBER = r"\b(?:a|an|give|giving|put|write|use|mark|with) (?:[2-9]|\d\d+)\b"
_RANGE_WORDS = r"\b(?:\d+|from|to|out|of|on|a|scale|between|and|max|up|each|in|total|optional)\b"
_SCALE = [
    (value, rf"\b(?:{words})\b")
    for value, words in (
        (1, "neither|neutral|so so|not sure|unsure|least|^low$"),
        (0, "not?|never|dis(?:agree|like)|un(?:likely|interested|happy)|hate|poor|bad|false"),
        (4, "very|extremely|strongly|love|most|excellent|definitely|best|^high$"),
        (2, "somewhat|slightly|a little|maybe|ok|^fair$|^medium$"),
        (3, "^x$|yes|true|interested|agree|like|likely|good|happy"),
    )
]


def stated_direction(texts: Iterable[str]) -> set[ColumnRole]:
    """Return what wording such as "1 = best", "5 (love it)" or "lower is better" says."""
    said = set()
    for words in (f"{words_of(text)} " for text in texts):
        pairs = re.findall(rf"\b(\d+|lower|higher) {_FILLER}({_BAD}\b|{_GOOD})", words)
        if not pairs or re.match(
            rf"[^\d]*\b(?:{_BAD}|{_GOOD}) (?:is )?\d+ {_FILLER}\w+ \d+ $", words
        ):
            turned = re.findall(rf"\b({_BAD}|{_GOOD}) (?:is )?(\d+) (?=$|{_BAD}|{_GOOD})", words)
            # "Rank your top 3" counts the answers.
            pairs = [(n, word) for word, n in turned if word in ("best", "worst") or n == "1"]
        for number, word in pairs:
            is_low, is_good = number in ("0", "1", "lower"), not re.fullmatch(_BAD, word)
            said.add(ColumnRole.RANK if is_low == is_good else ColumnRole.SCORE)
        if is_worst_first(words) and not pairs:
            said |= {ColumnRole.RANK, ColumnRole.SCORE}
    return said


def is_worst_first(words: str) -> bool:
    return bool(
        re.search(rf"\b(?:worst|least|last)\b(?:.* to (?:\w+ )?{_GOOD}|(?: \w+)? first)", words)
    )


def worded_direction(question: str, answers: Iterable[str]) -> set[ColumnRole]:
    """Return the role that a question and its answers suggest, or both if they disagree."""
    worded = {text for text in answers if number_in(text) not in ("", text)}
    words = words_of(question)
    if said := stated_direction([question, *worded]):
        return said
    legend = _LEGEND.findall(question)
    is_ranked = any(map(ordinal, worded)) or re.search(RANK_WORDS, words)
    if re.search(r"\bhated?\b|\bdisliked?\b|(?:highest|largest|biggest) number", words):
        return {ColumnRole.RANK, ColumnRole.SCORE}
    if is_ranked and set(legend) <= {"1"}:
        return {ColumnRole.RANK}
    # It explains its scale in words that are not known, or asks about something unwanted.
    if legend or re.search(_REVERSING, words):
        return {ColumnRole.RANK, ColumnRole.SCORE}
    return {ColumnRole.SCORE} if re.search(SCORE_WORDS, words) else set()


def speaks_of_a_scale(text: str) -> bool:
    """Return whether text is worded as a question, or a part of one, and not as a name."""
    is_worded = re.search(f"{RANK_WORDS}|{SCORE_WORDS}|{_AMOUNTS}", words_of(text))
    return bool(is_worded or re.search(r"\?|/ ?\d+\b|\d ?=", text) or stated_direction([text]))


def speaks_against(role: ColumnRole, question: str) -> bool:
    """Return whether words that were not understood may overturn what the rest suggests."""
    words = words_of(question)
    if role is ColumnRole.RANK:
        is_amount = re.search(_AMOUNTS, words) or re.search(r"/ ?\d+$", question)
        return bool(is_amount or re.search(_GIVEN_NUMBER, words))
    return bool(re.fullmatch(_PLACES, words) or re.search(_LOW_END, re.sub(_RANGE, "", words)))


def has_legend(texts: Iterable[str]) -> bool:
    """Return whether any text says what the low end of a scale means, in whatever words."""
    return any(map(_LOOSE_LEGEND.search, texts))


def has_remark(question: str) -> bool:
    """Return whether brackets say more than the range, and so may turn the scale round."""
    remarks = words_of(" ".join(re.findall(r"\(([^()]*)\)", question)))
    return bool(re.sub(f"{_RANGE_WORDS}|{SCORE_WORDS}", "", remarks).strip())


def is_strict(values: Values) -> bool:
    """Return whether these run 1, 2, 3 and so on."""
    return bool(values) and sorted(values) == list(range(1, len(values) + 1))


def could_be_ranks(values: Values, options: int, dense: bool = True) -> bool:
    """Tied ranks are followed by a gap (1, 1, 3), averaged (1.5, 1.5, 3) or dense (1, 1, 2)."""
    ties = sorted(Counter(values).items())
    below = list(accumulate((count for _, count in ties[:-1]), initial=0))
    if all(v == before + (count + 1) / 2 for (v, count), before in zip(ties, below, strict=True)):
        return True
    nexts = [value for value, _ in ties[1:]] + [options + 1]
    spaced = all(v % 1 == 0 < v <= after - n for (v, n), after in zip(ties, nexts, strict=True))
    return spaced or (dense and is_strict([value for value, _ in ties]))


def seen_direction(rows: Sequence[Values], options: int) -> ColumnRole | None:
    """Return what the numbers alone show, if they leave no doubt."""

    def fits(values: Values) -> bool:
        return could_be_ranks(values, options)

    def holds_ranks(values: Values) -> bool:
        """Return whether these are ranks with a slip, a stray column, or 0 for unranked."""
        ranks = [value for value in values if 1 <= value <= options]
        return 1 in ranks and len(set(ranks)) > 1 and could_be_ranks(ranks, options, dense=False)

    firsts = sum(1 in values or 1.5 in values for values in rows)
    in_range = all(1 <= v <= options and 2 * v % 1 == 0 for values in rows for v in values)
    if in_range and (all(map(fits, rows)) or firsts == len(rows)) and 2 * firsts >= len(rows):
        return ColumnRole.RANK if mostly(fits, rows) else None
    if not in_range:
        return None if mostly(holds_ranks, rows) else ColumnRole.SCORE
    few_fit = 3 * sum(map(fits, rows)) <= len(rows) and 2 * firsts <= len(rows)
    return ColumnRole.SCORE if few_fit or (len(rows) > 2 and 5 * firsts <= len(rows)) else None


def _on_scale(answer: str) -> int | None:
    return next((value for value, known in _SCALE if re.search(known, words_of(answer))), None)


def is_on_a_scale(answer: str) -> bool:
    return _on_scale(answer) is not None


def scale_value(answer: str) -> int:
    """Return a suggestion for a worded answer, from 0 for a refusal to 4.

    It is never used unasked.
    """
    value = _on_scale(answer)
    return 3 if value is None else value
