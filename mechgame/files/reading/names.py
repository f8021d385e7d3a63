"""Names in cells: when two spellings are one name, and how an awkward name is written."""

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from mechgame.files.reading.grid import Row
from mechgame.mechanisms.reading import MAX_PLAYERS, hint, read_name
from mechgame.values.errors import InputError, quoted
from mechgame.values.typed_text import name_key, rounded_error

TOTALS = frozenset({"total", "totals", "grand total", "sum", "average", "mean"})

_NO_ANSWER = re.compile(
    r"[-?. ]*|[-(\[< ]*(?:n/?a|n\.a\.|nan|null|none|nil|nothing|blank|empty|skip(?:ped)?"
    r"|abstain(?:ed)?|(?:under|over)vote|unranked|not (?:ranked|answered(?: yet)?)"
    r"|not (?:applicable|selected|sure)|any(?:thing)?|whatever|tb[cd]|unsure"
    r"|no (?:\w+ )?(?:preferences?|choices?|answer|response|opinion|vote|selection)"
    r"|(?:i )?(?:don['’]?t|do not) (?:mind|care|know)|no idea"
    r"|(?:please )?(?:select|choose)(?: one| an? (?:option|answer|item))?)[-)\]>.… ]*"
)

_EXACT = re.compile(r'exactly ("(?:[ !#-\[\]-~]|\\["\\bfnrt]|\\u[0-9a-f]{4})*")')
_ROUNDED = re.compile(r"[0-9][.,][0-9]+E\+[0-9]{2,3}")
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|REF!|NAME\?|VALUE!|DIV/0!|NUM!|NULL!|SPILL!|ERROR!)")


class Cell(NamedTuple):
    """A cell's text, or a part of it, with its place."""

    text: str
    row: Row
    column: int

    @classmethod
    def at(cls, row: Row, column: int) -> "Cell":
        return cls(row.cell(column), row, column)

    @property
    def where(self) -> str:
        return self.row.where(self.column)

    def part(self, text: str) -> "Cell":
        return self._replace(text=text.strip())


@lru_cache(maxsize=4096)
def _is_placeholder(text: str) -> bool:
    return bool(_NO_ANSWER.fullmatch(name_key(text)))


def is_answer(text: str) -> bool:
    """Return whether a cell holds more than a blank, or a placeholder such as "No preference"."""
    return text.isdigit() or len(text) > 30 or not _is_placeholder(text)


def name_in(text: str) -> str:
    """Return the name that a cell's text stands for."""
    if exact := _EXACT.fullmatch(text):
        return str(json.loads(exact[1]))
    # An identifier that went through a float column reads 17.0 for 17.
    return re.sub(r"^([0-9]+)[.,]0{1,2}$", r"\1", " ".join(text.split()))


def key_of(text: str) -> str:
    return text if _EXACT.fullmatch(text) else name_key(name_in(text))


def as_cells(names: Sequence[str]) -> dict[str, str]:
    """Spell each name so that it is read back unchanged, and apart from the others."""
    sharing = Counter(map(key_of, names))

    def survives(name: str) -> bool:
        return (
            name.isprintable()
            and name == name_in(unicodedata.normalize("NFC", name))
            and sharing[key_of(name)] == 1
            and (is_answer(name) and key_of(name) not in TOTALS)
            and not (_ROUNDED.fullmatch(name) or _SPREADSHEET_ERROR.fullmatch(name))
        )

    def exactly(name: str) -> str:
        return "exactly " + json.dumps(name).replace("\x7f", "\\u007f")

    return {name: name if survives(name) else exactly(name) for name in names}


class Names:
    """Different names in order of first mention, each under its commonest spelling."""

    def __init__(self) -> None:
        self.first: list[Cell] = []
        self._by_key: dict[str, int] = {}
        self._by_text: dict[str, int] = {}
        self._mentions: Counter[str] = Counter()

    @classmethod
    def distinct(cls, cells: Iterable[Cell]) -> "Names":
        names = cls()
        for cell in cells:
            names.add_new(cell)
        return names

    def __len__(self) -> int:
        return len(self.first)

    def add(self, cell: Cell) -> int:
        """Return the position of a name, which is put last if it is new."""
        if cell.text not in self._by_text:
            _check(cell)
            position = self._by_key.setdefault(key_of(cell.text), len(self.first))
            if position == len(self.first):
                self.first.append(cell)
            self._by_text[cell.text] = position
        self._mentions[cell.text] += 1
        return self._by_text[cell.text]

    def add_new(self, cell: Cell) -> int:
        if (position := self.find(cell.text)) is not None:
            earlier = self.first[position].where.replace("Row", "row")
            raise InputError(
                f"{cell.where}: {quoted(cell.text)} appears twice, first in {earlier}."
            )
        return self.add(cell)

    def find(self, text: str) -> int | None:
        position = self._by_text.get(text)
        return self._by_key.get(key_of(text)) if position is None and self.first else position

    def position(self, cell: Cell, among: str) -> int:
        """Return the position of a name that has to be here already."""
        position = self.find(cell.text)
        if position is None:
            close = hint(cell.text, self.spelt()[:MAX_PLAYERS])
            raise InputError(f"{cell.where}: {quoted(cell.text)} is not one of {among}.{close}")
        return position

    def spelt(self) -> list[str]:
        def merit(text: str) -> tuple[int, bool]:
            return -self._mentions[text], text.islower() or text.isupper()

        best: dict[int, str] = {}
        for text in sorted(self._by_text, key=merit):
            best.setdefault(self._by_text[text], text)
        return [name_in(best[position]) for position in range(len(self))]


def _check(cell: Cell) -> None:
    if _ROUNDED.fullmatch(cell.text):
        raise rounded_error(cell.text, cell.where)
    if _SPREADSHEET_ERROR.fullmatch(cell.text):
        raise InputError(f"{cell.where}: {cell.text} is a spreadsheet's error, not a name.")
    read_name(name_in(cell.text), cell.where)
