"""A question that is written out again in each option's heading, as in "Rate Zoo out of 5"."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import takewhile

from mechgame.files.reading.column import Column
from mechgame.files.reading.direction import speaks_of_a_scale
from mechgame.files.reading.headings import LONGEST_QUESTION, Heading, words_of
from mechgame.files.reading.values import mostly, number_in

_TOKEN = re.compile(r"\w+(?:['’]\w+)?|\W")


def split_shared_question(columns: Sequence[Column]) -> None:
    """If most columns of numbers share a question, read each as that question about an option."""
    tokens = {c: _TOKEN.findall(c.text) for c in columns if 0 < len(c.text) <= LONGEST_QUESTION}
    numeric = [column for column in tokens if mostly(number_in, column.answers)]
    for end in (0, -1) if numeric[1:] else ():
        [(usual, count)] = Counter(tokens[column][end] for column in numeric).most_common(1)
        # An option that nobody rated has an empty column.
        fitting = {*numeric, *(column for column in tokens if not column.answers)}
        group = {c: words for c, words in tokens.items() if c in fitting and words[end] == usual}
        if 2 * count > len(numeric) and _split(group):
            return


def _shared_start(headings: Iterable[list[str]]) -> list[str]:
    places = zip(*headings, strict=False)
    return [tokens[0] for tokens in takewhile(lambda tokens: len(set(tokens)) == 1, places)]


def _split(group: dict[Column, list[str]]) -> bool:
    before = "".join(_shared_start(group.values()))
    after = "".join(_shared_start(words[::-1] for words in group.values())[::-1])
    if not speaks_of_a_scale(f"{before} {after}"):
        return False
    # What says nothing of the scale is part of the names, as in "Project A (points)".
    if not (speaks_of_a_scale(before) or "?" in after):
        before = ""
    if name_ends := re.match(r"[\w ]*\w(?=\?| ?[(/])|[\w ]*\)?$", after):
        after = after if speaks_of_a_scale(name_ends[0]) else after[name_ends.end() :]
    subjects = [c.text.removeprefix(before).removesuffix(after).strip(" -–—:") for c in group]
    if not all(subjects):
        return False
    question = f"{before.strip()} {after.strip()}".strip()
    for column, subject in zip(group, subjects, strict=True):
        column.heading = Heading("grid", words_of(question), 0, subject, question)
    return True
