"""The lists that go with rankings: options, schools and their priorities."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from mechgame.files.reading.ballots import cells_by_option, read_values, tiers_of
from mechgame.files.reading.column import Column, as_role, as_unused
from mechgame.files.reading.column_map import ColumnRole
from mechgame.files.reading.direction import worded_direction
from mechgame.files.reading.file_reading import FileReading
from mechgame.files.reading.grid import Content, Row, Rows, transposed
from mechgame.files.reading.header import is_numeric, kinds_in
from mechgame.files.reading.headings import PEOPLE
from mechgame.files.reading.names import Cell, Names, is_answer, key_of, name_in
from mechgame.files.reading.people import guess_people, read_people
from mechgame.files.reading.table import Table
from mechgame.files.reading.values import mostly, number_in
from mechgame.mechanisms.option_list import Option
from mechgame.mechanisms.reading import MAX_OPTIONS, read_count
from mechgame.values.errors import InputError, quoted
from mechgame.values.typed_text import typed_digits

Priorities = list[tuple[Cell, list[list[Cell]]]]
"""Priorities list the schools, each with its tiers of students from the highest."""
PRIORITY_ROLES = (ColumnRole.PRIORITY, ColumnRole.POINTS)


@dataclass
class Offer:
    """The options or schools on offer. A capacity is None where none was given."""

    names: Names
    capacities: list[int | None]
    priorities: Priorities = field(default_factory=list)


def read_options(
    content: Content, priorities: Content | None = None, reading: FileReading | None = None
) -> list[Option]:
    """Return options or schools in their order, for a room whose players are not known yet."""
    reading = reading or FileReading()
    offer = read_offer(content, reading, ())
    given = offer.priorities
    if priorities is not None:
        with reading.part("priorities", "the priorities") as part:
            given = read_priorities(priorities, part, offer.names)
    tiers_at = {
        offer.names.position(school, "the schools"): [[name_in(c.text) for c in t] for t in tiers]
        for school, tiers in given
    }
    named = enumerate(zip(offer.names.spelt(), offer.capacities, strict=True))
    return [Option(name, capacity, tiers_at.get(at, [])) for at, (name, capacity) in named]


def read_offer(content: Content, reading: FileReading, texts: Collection[str]) -> Offer:
    """`texts` are the keys of the cells in the players' table, and so include their names."""
    rows = reading.rows(content, {"item", "name"}, {"item"}, {"capacity"})
    if reading.choices.get("transposed", rows[-1].label.lower() == "capacity" and len(rows) == 2):
        rows = transposed(rows)
    roles = (ColumnRole.OPTION, ColumnRole.CAPACITY, ColumnRole.PRIORITY)
    table = reading.open(rows, reading.header_at(rows, _offer_header(rows, reading)), roles)
    if len(table.rows) > MAX_OPTIONS:
        raise InputError(f"The list has {len(table.rows):,} entries. The limit is {MAX_OPTIONS}.")
    if table.header_rows:
        _guess_offer(table, texts)
    else:
        has_capacities = all(is_numeric(row.cell(1) or "0") for row in rows)
        table.assume([ColumnRole.OPTION, *[ColumnRole.CAPACITY] * has_capacities])
    if not (label := table.one(ColumnRole.OPTION)):
        raise table.lacks("the names", "Head their column “name”.", ColumnRole.OPTION, table.free())
    capacity, tiers = table.one(ColumnRole.CAPACITY), table.in_order(ColumnRole.PRIORITY)
    offer = Offer(Names(), [])
    for cell in table.cells(label):
        with table.checking(places := Cell.at(cell.row, capacity.index if capacity else 0)):
            offer.capacities.append(read_capacity(places) if capacity else None)
        with table.checking(cell):
            offer.names.add_new(cell)
            offer.priorities += [(cell, _listed_tiers(cell.row, tiers))] * bool(tiers)
    table.finish()
    return offer


def read_capacity(cell: Cell) -> int | None:
    return read_count(typed_digits(cell.text, cell.where), cell.where, 0) if cell.text else None


def _offer_header(rows: Sequence[Row], reading: FileReading) -> int | None:
    """An option can be called Room or Paper, so only the first rows can be a bare header."""
    for position, row in enumerate(rows[:30]):
        if "capacity" in kinds_in(row) and len(row.cells) > 1:
            return position
    for at in (reading.header_in(rows), *range(min(len(rows), 3))):
        if reading.knows(rows[at], {"item", "name", "id"}):
            return at
    are_counted = len(rows) > 1 and all(is_numeric(row.cell(1)) for row in rows[1:])
    return 0 if are_counted and rows[0].cell(1) and not is_numeric(rows[0].cell(1)) else None


def _guess_offer(table: Table, texts: Collection[str]) -> None:
    if not table.having(ColumnRole.OPTION):
        labels = sorted(table.free("item", "name"), key=lambda c: c.heading.words.endswith(" id"))
        table.propose(
            (labels + table.free("id") + table.free("other", "aside"))[:1], ColumnRole.OPTION
        )
    if not table.having(ColumnRole.CAPACITY):
        bare = [c for c in table.free() if re.fullmatch("max(?:imum)?|slots|size", c.heading.words)]
        table.propose(table.free("capacity") or bare, ColumnRole.CAPACITY)
    table.propose(table.free("priority", "choice", "ranking"), ColumnRole.PRIORITY)
    for column in table.free("other", "grid", "count", "name", "number", "item"):
        names = [name.strip() for text in column.answers for name in re.split("[;,>=]", text)]
        if mostly(is_numeric, column.answers) and not table.having(ColumnRole.CAPACITY):
            fixes = (
                as_role("It is the capacity", [column], ColumnRole.CAPACITY),
                as_unused([column]),
            )
            table.doubt([column], f"is {quoted(column.text)} the number of places?", *fixes)
        elif mostly(lambda name: not is_numeric(name) and key_of(name) in texts, names):
            fixes = (
                as_role("They have priority", [column], ColumnRole.PRIORITY),
                as_unused([column]),
            )
            table.doubt([column], f"{quoted(column.text)} names players, yet is not used.", *fixes)
        elif mostly(is_numeric, column.answers) and key_of(column.subject) in texts:
            message = "this ranks a player. Give such a table as the priorities."
            table.doubt(table.free("other", "grid") or [column], message)
            return


def _listed_tiers(row: Row, columns: Sequence[Column]) -> list[list[Cell]]:
    """`Ana; Ben > Cleo` is two tiers, and so are two columns. A ranking has no ties."""
    tiers = [
        [cell.part(name) for name in re.split("[;,=\n]", tier) if name.strip()]
        for column in columns
        for cell in [Cell.at(row, column.index)]
        for tier in re.split("[>;,\n]" if column.heading.kind == "ranking" else ">", cell.text)
        if is_answer(tier)
    ]
    Names.distinct(student for tier in tiers for student in tier)
    return list(filter(None, tiers))


def read_priorities(content: Content, reading: FileReading, schools: Names) -> Priorities:
    """Read a column per school, a row per school, or a row for each student and school."""
    rows = reading.rows(content, PEOPLE, {"priority"})
    top = reading.header_at(rows, reading.header_in(rows))

    def are_schools(texts: Sequence[str]) -> bool:
        return mostly(lambda text: schools.find(text) is not None, texts)

    header, labels = rows[top or 0].cells[1:], [row.label for row in rows[(top or 0) + 1 :]]
    is_sideways = (
        are_schools(labels) and len(set(labels)) == len(labels) and not are_schools(header)
    )
    if reading.choices.get("transposed", is_sideways):
        rows, top = reading.turn(rows, top), 0
    table = reading.open(
        rows, top, (ColumnRole.NAME, ColumnRole.ID, ColumnRole.OPTION, *PRIORITY_ROLES)
    )
    guess_people(table)
    if not table.having(ColumnRole.OPTION):
        table.propose(
            [c for c in table.free("item") if are_schools(c.answers)][:1], ColumnRole.OPTION
        )
    numeric = [c for c in table.free() if mostly(number_in, c.answers) or are_schools([c.subject])]
    columns = table.free("priority") or [c for c in numeric if c.heading.kind != "aside"]
    guess_priorities(table, columns)
    if not table.having(*PRIORITY_ROLES):
        raise table.lacks(
            "priorities", "Head a column with each school's name.", ColumnRole.PRIORITY
        )
    priorities = priorities_in(table, *read_people(table))
    table.finish()
    return priorities


def guess_priorities(table: Table, columns: Sequence[Column]) -> None:
    """Whole numbers from 1 are tiers, unless they run far past the number of students."""
    if not columns:
        return
    answers = {text for column in columns for text in column.answers}
    numbers = [number_in(text).replace(",", ".") for text in answers]
    tiers = [float(text) for text in numbers if re.fullmatch(r"[1-9]\d{0,9}(?:\.0+)?", text)]
    are_tiers, is_long = len(tiers) == len(numbers), max(tiers, default=0) > max(len(table.rows), 9)
    said = worded_direction(
        columns[0].heading.question or columns[0].text * bool(table.having(ColumnRole.OPTION)),
        answers,
    )
    said = said or ({ColumnRole.RANK} if columns[0].heading.kind == "priority" else set())
    is_first = said == {ColumnRole.RANK} if said else are_tiers and 1 in tiers
    given = [column.role for column in table.having(*PRIORITY_ROLES) if column.role]
    table.propose(
        columns, given[0] if given else ColumnRole.PRIORITY if is_first else ColumnRole.POINTS
    )
    is_vague = not said or columns[0].heading.kind == "priority"
    if not given and (len(said) > 1 or (is_first and is_vague and (is_long or not are_tiers))):
        table.doubt(
            columns,
            "it is not clear whether a low or a high number comes first.",
            as_role("The lowest comes first", columns, ColumnRole.PRIORITY),
            as_role("The highest comes first", columns, ColumnRole.POINTS),
        )


def priorities_in(table: Table, students: Names, rows: Rows) -> Priorities:
    columns, schools, by_row = (
        table.having(*PRIORITY_ROLES),
        Names(),
        bool(table.having(ColumnRole.OPTION)),
    )
    for column in columns:
        if column.heading.kind == "priority" and column.subject == column.text and not by_row:
            table.doubt([column], "name the school in the heading, as priority [Hill].")
    cells = cells_by_option(table, columns, rows, schools, by_row)
    values = read_values(table, cells)
    are_points = {schools.find(c.subject) for c in columns if c.role is ColumnRole.POINTS}
    table.notes.append(
        f"In the priorities the {'highest' if are_points else 'lowest'} number comes first, a "
        "blank comes last, and equals are left to the lottery."
    )
    found = []
    for at, school in enumerate(schools.first):
        texts = ((seat, row[at].text) for seat, row in enumerate(cells) if at in row)
        by_seat = {seat: values[text] for seat, text in texts if text in values}
        tiers = tiers_of(by_seat, bool(are_points) if by_row else at in are_points)
        found.append((school, [[students.first[seat] for seat in tier] for tier in tiers]))
    return found
