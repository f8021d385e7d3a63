"""A column, and the fixes that give columns a role."""

from collections.abc import Sequence
from dataclasses import dataclass

from mechgame.files.reading.column_map import ColumnRole, Fix
from mechgame.files.reading.grid import column_letter
from mechgame.files.reading.headings import Heading, words_of
from mechgame.values.errors import quoted


@dataclass(eq=False)
class Column:
    index: int
    text: str
    heading: Heading
    key: str
    """A column map calls the column by this key."""
    answers: Sequence[str] = ()
    """These are the answers in the first rows, to guess from."""
    role: ColumnRole | None = None
    detail: str = ""
    doubted: bool = False

    def __str__(self) -> str:
        return column_letter(self.index) + (f" ({quoted(self.text)})" if self.text else "")

    @property
    def subject(self) -> str:
        return self.detail or self.heading.subject or self.text

    @property
    def stem(self) -> str:
        """Return what the headings of a numbered series share."""
        return " ".join(word for word in words_of(self.text).split() if not word.isdigit())


def as_role(label: str, columns: Sequence[Column], role: str) -> Fix:
    keys, first, last = [column.key for column in columns], columns[0].index, columns[-1].index
    if len(keys) > 2 and last - first == len(keys) - 1:
        keys = [f"{column_letter(first)}:{column_letter(last)}"]
    return Fix(label, {"columns": dict.fromkeys(keys, str(role))})


def as_unused(columns: Sequence[Column]) -> Fix:
    return as_role("Leave it out", columns, ColumnRole.UNUSED)
