"""Finding a table's header, which some tools spread over two or three rows."""

import re
from collections.abc import Collection, Sequence

from mechgame.files.reading.grid import Row
from mechgame.files.reading.headings import Heading, about, read_heading, words_of
from mechgame.values.typed_text import name_key

HEADER_WITHIN = 30  # The header is looked for in this many rows.
_LOOKED_AT = 60  # A guess looks at this many columns.
_NUMERIC = re.compile(r"[+\-−']?[.,]?\d[\d.,/ '\u00a0\u202f]*(?:[eE][+-]?\d+)?")
_ALSO_ANSWERS = {"choice", "ranking", "aside", "item", "capacity", "grid"}
_SURVEYMONKEY = ("response", "open ended response")


def is_numeric(text: str) -> bool:
    return bool(_NUMERIC.fullmatch(text))


def kinds_in(row: Row, named: Collection[str] = ()) -> set[str]:
    """Return the kinds of known heading in a row.

    A heading that the map names is a kind of its own.
    """
    texts = [text for text in row.cells[:_LOOKED_AT] if text and not is_numeric(text)]
    kinds = {read_heading(text).kind for text in texts} - {"other"}
    return kinds | {f"named {text}" for text in texts if name_key(text) in named}


def header_position(rows: Sequence[Row], named: Collection[str] = ()) -> int:
    """Find the row with the most kinds of known heading, or else the first that is no title."""
    top = rows[:HEADER_WITHIN]
    filled = [sum(map(bool, row.cells)) for row in top]
    usual = sorted(filled)[len(filled) // 2]

    def merit(position: int) -> tuple[bool, int, int]:
        wide = 2 * filled[position] > usual
        kinds = kinds_in(top[position], named)
        # "1st choice" or "Team" is also an answer, so a header needs more than that.
        follows_table = position > 0 and filled[position - 1] >= max(usual - 1, 2)
        labels = {"number"} if any(map(is_numeric, top[position].cells[:_LOOKED_AT])) else set()
        if follows_table and kinds <= _ALSO_ANSWERS | labels:
            kinds = set()
        return wide or len(kinds) > 1, len(kinds), min(filled[position], usual - (not kinds))

    best = max(range(len(top)), key=merit)
    return best - (best > 0 and header_height(rows[best - 1 : best + 2]) > 1)


def header_height(rows: Sequence[Row]) -> int:
    """Return how many of these rows, from the first, make up one header."""
    if len(rows) < 3:
        return 1
    if rows[2].cells[0].startswith('{"ImportId"'):
        return 3
    return 1 + (_has_codes(*rows[:2]) or _has_parts(*rows[:2]))


def _has_codes(upper: Row, lower: Row) -> bool:
    """Qualtrics has a code such as StartDate or Q2_1 above each label."""
    pairs = list(zip(upper.cells[:_LOOKED_AT], lower.cells, strict=False))
    codes = sum(bool(re.fullmatch(r"[QV]\d+(?:[_.]\w+)*", code)) for code, _ in pairs)
    is_spelt_out = any(
        code != label and " " in label and words_of(code) == words_of(label)
        for code, label in pairs
    )
    is_coded = codes > 1 and kinds_in(upper) <= {"aside", "id"} and kinds_in(lower) - _ALSO_ANSWERS
    return bool(is_spelt_out or is_coded) and not any(is_numeric(label) for _, label in pairs)


def _has_parts(upper: Row, lower: Row) -> bool:
    """SurveyMonkey and merged cells put a question above the first of its parts."""
    first = next(at for at, text in enumerate(upper.cells) if text)
    spanned = any(text and not upper.cell(at) for at, text in enumerate(lower.cells) if at > first)
    is_marked = any(words_of(text) in _SURVEYMONKEY for text in lower.cells[:_LOOKED_AT])
    is_title = sum(map(bool, upper.cells)) < 2 or len(kinds_in(lower)) > len(kinds_in(upper))
    return not any(lower.cells[: first + 1]) and (is_marked or (spanned and not is_title))


def read_header(rows: Sequence[Row]) -> list[tuple[str, Heading]]:
    """Return each column's heading, as text and as understood, from the header's rows."""
    if len(rows) < 2:
        return [(text, read_heading(text)) for row in rows for text in row.cells]
    upper, lower = rows[:2]
    has_codes = len(rows) == 3 or _has_codes(upper, lower)
    headings, question = [], ""
    for at in range(max(len(upper.cells), len(lower.cells))):
        above, below = upper.cell(at), lower.cell(at)
        if has_codes:
            question, _, part = re.sub(" [–—] ", " - ", below).rpartition(" - ")
            heading = read_heading(below)
            if question and re.search(r"_\d+$", above) and heading.kind != "aside":
                heading = about(question.removesuffix(" - Rank"), part)
            headings.append(
                (below or above, heading if heading.kind != "other" else read_heading(above))
            )
        elif not below or words_of(below) in _SURVEYMONKEY:
            headings.append((above, read_heading(above)))
        else:
            question = above or question
            headings.append((f"{question} [{below}]", about(question, below)))
    return headings
