"""PrefLib's .soc, .soi, .toc, .toi and .cat, and their older layout (Mattei and Walsh, 2013)."""

import re
from collections import Counter

from mechgame.files.reading.ballots import Ballots, Tiers
from mechgame.files.reading.grid import Row
from mechgame.files.reading.names import Cell, Names, key_of
from mechgame.files.reading.people import PlayerSample, seats_kept
from mechgame.mechanisms.reading import MAX_OPTIONS
from mechgame.values.errors import InputError, quoted

SUFFIXES = ("soc", "soi", "toc", "toi", "cat")

_NAME = re.compile(r"ALTERNATIVE NAME ([0-9]{1,9})")
_COUNT = re.compile(r"([0-9]{1,12})\s*:(.*)")
_TIER = re.compile(r"\{[0-9,]*\}|[0-9]+")
_ORDER = re.compile(rf"(?:(?:{_TIER.pattern})(?:,|$))*+")


class _Line(Row):
    def where(self, column: int) -> str:
        return f"Line {self.number}"


def is_preflib(text: str, filename: str) -> bool:
    marked = re.search(r"(?im)^[ \t]*# ?(?:ALTERNATIVE NAME \d+|NUMBER ALTERNATIVES) ?:", text)
    return bool(marked or _older_names(text)) or filename.lower().endswith(
        tuple(f".{suffix}" for suffix in SUFFIXES)
    )


def _older_names(text: str) -> int:
    """Return the number of options if the text has PrefLib's older layout, and otherwise 0.

    That layout has the number of options, a line for each, and a line of three totals.
    """
    lines = text[:100_000].split("\n")
    count = int(lines[0]) if re.fullmatch(r"\d{1,3} *", lines[0]) else 0
    named = all(re.match(rf"{at},", line) for at, line in enumerate(lines[1 : count + 1], 1))
    return count * (
        named and bool(re.fullmatch(r"\d+,\d+,\d+ *", "".join(lines[count + 1 : count + 2])))
    )


def _in_newer_layout(text: str) -> list[str]:
    lines = [line.strip() for line in text.split("\n")]
    if not (count := _older_names(text)):
        return lines
    names = [f"# ALTERNATIVE NAME {line.replace(',', ':', 1)}" for line in lines[1 : count + 1]]
    total = f"# NUMBER VOTERS: {lines[count + 1].split(',')[1]}"
    return ["", *names, total, *(line.replace(",", ":", 1) for line in lines[count + 2 :])]


def read_preflib(text: str, sample: PlayerSample | None, notes: list[str]) -> tuple[Names, Ballots]:
    """Return the voters, numbered as in the file, and their rankings."""
    facts: dict[str, Cell] = {}
    orders: list[Cell] = []
    counts = []
    for number, line in enumerate(_in_newer_layout(text), 1):
        if line.startswith("#"):
            label, _, value = line[1:].partition(":")
            facts[" ".join(label.upper().split())] = Cell(value.strip(), _Line(number, ()), 0)
        elif match := _COUNT.fullmatch(line):
            counts.append(int(match[1]))
            orders.append(Cell(match[2], _Line(number, ()), 0))
        elif line and not line.startswith("```"):
            raise InputError(
                f"Line {number}: {quoted(line)} is not a count and an order, as 3: 2,1,{{3,4}}."
            )
    _check_facts(facts, sum(counts))
    options, positions = _alternatives(facts)
    seats = seats_kept(counts, sample, notes)
    lines = list(seats.values())
    rankings = {line: _read_order(orders[line], positions) for line in dict.fromkeys(lines)}
    voters = Names.distinct(orders[at].part(f"Voter {seat + 1}") for seat, at in seats.items())
    return voters, Ballots("PrefLib", options, [rankings[line] for line in lines], True)


def _check_facts(facts: dict[str, Cell], voters: int) -> None:
    kind, declared = facts.get("DATA TYPE"), facts.get("NUMBER VOTERS")
    if kind and kind.text.lower() not in SUFFIXES:
        raise InputError(
            f"{kind.where}: PrefLib's {quoted(kind.text)} is not one of {', '.join(SUFFIXES)}."
        )
    if not voters:
        raise InputError("The PrefLib file has no voters.")
    if declared and declared.text != str(voters):
        raise InputError(
            f"{declared.where}: the file declares {quoted(declared.text)} voters and holds "
            f"{voters:,}. It may have been cut short."
        )


def _alternatives(facts: dict[str, Cell]) -> tuple[Names, dict[str, int]]:
    """Return the options, and the position of each of the file's numbers among them."""
    named = {
        str(int(match[1])): cell
        for label, cell in facts.items()
        if (match := _NAME.fullmatch(label))
    }
    if not named:
        raise InputError("The PrefLib file has no lines such as “# ALTERNATIVE NAME 1: Pizza”.")
    if len(named) > MAX_OPTIONS:
        raise InputError(f"The file has {len(named):,} options, and the limit is {MAX_OPTIONS}.")
    # Real elections have several candidates called "Write-in".
    sharing = Counter(key_of(cell.text) for cell in named.values())
    options = Names.distinct(
        cell if cell.text and sharing[key_of(cell.text)] == 1 else cell.part(f"{cell.text} ({n})")
        for n, cell in named.items()
    )
    return options, {number: position for position, number in enumerate(named)}


def _read_order(order: Cell, positions: dict[str, int]) -> Tiers:
    text = ",".join(part.strip() for part in order.text.split(","))
    text = text.replace("{ ", "{").replace(" }", "}")
    if not _ORDER.fullmatch(text):
        raise InputError(f"{order.where}: {quoted(text)} is not an order such as 2,1,{{3,4}}.")
    tiers = [re.findall("[0-9]+", tier) for tier in _TIER.findall(text)]
    for number, mentions in Counter(number for tier in tiers for number in tier).items():
        if number not in positions or mentions > 1:
            problem = "is ranked twice" if number in positions else "has no name in the file"
            raise InputError(f"{order.where}: alternative {quoted(number)} {problem}.")
    return [[positions[number] for number in tier] for tier in tiers if tier]
