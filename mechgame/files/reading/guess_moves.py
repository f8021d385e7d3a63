"""Proposing the columns that hold players and their moves, and asking where that is unclear."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import groupby

from mechgame.files.reading.column import Column, as_role, as_unused
from mechgame.files.reading.column_map import ColumnRole, Fix
from mechgame.files.reading.grid import Row
from mechgame.files.reading.headings import PERSON
from mechgame.files.reading.people import guess_people
from mechgame.files.reading.table import Table
from mechgame.files.reading.values import mostly
from mechgame.randomness.sequences.alphabet import MISSED, holds_moves, whole_number
from mechgame.values.errors import quoted

MOVE_WORDS = (
    "(?:player )?(?:value|number|digit|move|choice|response|draw|sequence|symbol)s?"
    "|.*keys|key press"
)
COUNTING_WORDS = "(?:trial|round|period)(?: (?:number|num|no|nr|n))?|(?:trial|round) index"
_WORDS = {
    ColumnRole.ORDER: f"{COUNTING_WORDS}|index|position|time",
    ColumnRole.RANGE: "ranges?|modulus",
    ColumnRole.CONDITION: "condition|cond|treatment",
}
_SCREENS = "trial type|task|phase|part|test part|stage|block|screen"
_SAMPLES = "group|class|cohort|team|site|lab|school"
_WARM_UP = re.compile("(?i)pract|train|warm|demo|instr|intro|consent")
_WRAPPED = re.compile(r"""(?:\['|\{"\w+": ?"?)?(?:num_|Numpad|Digit)?([^'"]*)(?:'\]|"?\})?""")


def move_in(text: str) -> str:
    """Return the move in PsychoPy's num_4 or ['4'], or in jsPsych's {"Q0":"4"}."""
    wrapped = None if text.isalnum() and len(text) < 6 else _WRAPPED.fullmatch(text)
    return wrapped[1] if wrapped else text


def _holds_moves(column: Column) -> bool:
    answers = [move_in(text) for text in column.answers[:300] if text.casefold() not in MISSED]
    return mostly(
        lambda text: holds_moves(text) and not re.fullmatch(r"\d+\.\d*[1-9]\d*", text), answers
    )


def guess_moves(table: Table) -> None:
    for role, words in _WORDS.items():
        fitting = [c for c in table.free() if re.fullmatch(words, c.heading.words)]
        fitting.sort(key=lambda column: column.heading.words.startswith("time"))
        chosen = fitting[: not table.having(role)]
        table.propose(fitting, ColumnRole.UNUSED)
        table.propose(chosen, role)
    guess_people(table, by_labels=False)
    first = table.columns[0]
    if (
        not (table.having(ColumnRole.NAME) or first.role)
        and len(table.columns) > 1
        and _has_names(table, first)
    ):
        first.role = ColumnRole.NAME
    if not table.having(ColumnRole.MOVE):
        _propose_moves(table)
    _propose_screen(table)
    _doubt_tally(table)
    _doubt_shared_ids(table)
    if not table.having(ColumnRole.NAME) and not table.having(ColumnRole.MOVE)[1:]:
        sessions = [c for c in table.free() if re.fullmatch(r"(?i)session(?:[._ ]\w+)?", c.text)]
        for column in table.free("other", "aside"):
            if column not in sessions and _splits_rows(table, column):
                names = as_role("It names the players", [*sessions[:1], column], ColumnRole.NAME)
                message = f"does {quoted(column.text)} tell the players apart?"
                table.doubt([column], message, names, as_unused([column]))
        # Each of oTree's sessions has participants of its own.
        for column in [] if table.problems else sessions:
            if column.text.lower() == "session.code" and len(set(column.answers)) > 1:
                seats = [c for c in table.free() if c.heading.words == "id in session"]
                names = as_role("They are different players", [column, *seats], ColumnRole.NAME)
                pooled = Fix("One person played them all", as_unused([column]).change)
                table.doubt([column], "did different people play these sessions?", names, pooled)


def _has_names(table: Table, first: Column) -> bool:
    """Return whether the first column holds words, or serial numbers, rather than moves."""
    rows = table.rows[:1_000]
    firsts = [row.cells[0] for row in rows]
    if first.heading.kind == "aside" or not first.answers:
        return False
    if len(rows) > 3 and [whole_number(cell) for cell in firsts] == [*range(1, len(firsts) + 1)]:
        return (len(rows[0].cells) > 2 and not _are_players(table.columns[1:])) or len(
            rows[0].cell(1)
        ) > 7
    rest = {cell for row in rows for cell in row.cells[1:]}
    return not mostly(
        lambda c: holds_moves(move_in(c)) or c in rest or c.casefold() in MISSED, firsts
    )


def _propose_moves(table: Table) -> None:
    """Of the series of columns, such as d1, d2 and d3, just one must look like the moves."""
    series = defaultdict(list)
    for column in table.free():
        if column.heading.kind != "aside" and (column.text or column.index >= table.headed):
            series[column.stem].append(column)
    filled = [group for group in series.values() if any(column.answers for column in group)]
    moving = [group for group in filled if any(map(_holds_moves, group[:20]))] or filled
    moving = [group for group in moving if not _WARM_UP.search(group[0].text)] or moving
    headed = [
        o
        for o in filled
        if re.fullmatch(MOVE_WORDS, o[0].heading.words) or o[0].heading.kind == "number"
    ]
    headed = [group for group in headed if group in moving or group[0].heading.words == "value"]
    several = [group for group in moving if len(group) > 1 and group[0].index < table.headed]
    everything = [column for group in moving for column in group]
    if not table.having(ColumnRole.NAME) and not headed and _are_players(everything):
        for column in everything:
            column.role, column.detail = ColumnRole.MOVE, column.text
        return
    rivals = [group for group in headed if group[0].text.lower() == "value"]
    rivals = rivals or headed + [
        group for group in several if group not in headed and len(group) > 3
    ]
    rivals = rivals or several or moving
    names = [
        tuple(row.cell(c.index) for c in table.having(ColumnRole.NAME, ColumnRole.CONDITION))
        for row in table.rows
    ]
    is_row_each = bool(table.having(ColumnRole.NAME)) and len(set(names)) == len(names)
    # Few columns and many rows make a long table, unless each row has a name of its own.
    if len(rivals) != 1 or (
        not is_row_each and not headed and 1 < len(rivals[0]) < min(len(names), 6)
    ):
        choices = rivals if len(rivals) > 1 else [[column] for column in everything]
        fixes = [
            as_role(f"If it is column {group[0]}", group, ColumnRole.MOVE) for group in choices[:4]
        ]
        each = {column.key: f"move:{column.text or column.key}" for column in everything}
        fixes += [Fix("If each column is a player", {"columns": each})] * (
            not table.having(ColumnRole.NAME)
        )
        raise table.refusal(
            f"It is not clear which column holds the moves. {table.listing()}", *fixes
        )
    # Under "name, numbers", a row may run on past the last heading.
    runs_on = is_row_each and rivals[0][-1].index == table.headed - 1
    table.propose([*rivals[0], *table.columns[table.headed :] * runs_on], ColumnRole.MOVE)


def _are_players(columns: Sequence[Column]) -> bool:
    """Return whether these are headed like people, and hold moves from about the same range."""
    if len(columns) < 2 or not all(map(_holds_moves, columns)):
        return False
    if all(re.fullmatch(f"{PERSON}|[ps]", column.stem) for column in columns):
        return True
    are_named = all(
        c.text[:1].isupper()
        and len(c.text) > 1
        and c.heading.kind == "other"
        and not c.heading.place
        for c in columns
    )
    numbers = [[whole_number(text) or 0 for text in column.answers] for column in columns]
    is_ordered = any(any(values) and values == sorted(values) for values in numbers)
    highest = sorted(map(max, numbers))
    return are_named and not is_ordered and len(numbers[0]) > 4 and highest[-1] <= 3 * highest[0]


def _propose_screen(table: Table) -> None:
    """Lab software also writes a row for each instruction, fixation cross and practice move."""
    moves = table.having(ColumnRole.MOVE)
    for column in table.free() if len(moves) == 1 else ():
        if not re.fullmatch(_SCREENS, column.heading.words):
            continue
        made = [row for row in table.rows[:5_000] if holds_moves(move_in(row.cell(moves[0].index)))]
        counts = Counter(row.cell(column.index) for row in made)
        real = [text for text, _ in counts.most_common() if not _WARM_UP.search(text)]
        if not real or len({row.cell(column.index) for row in table.rows}) < 2:
            continue
        is_tool = column.heading.words == "trial type"
        if len(real) == 1 or (is_tool and counts[real[0]] > 4 * counts[real[1]]):
            column.role, column.detail = ColumnRole.ONLY, real[0]
        elif is_tool or len(real) < len(counts):
            fixes = [as_role(f"Only {quoted(text)}", [column], f"only:{text}") for text in real[:4]]
            fixes += [
                as_role("They are conditions", [column], ColumnRole.CONDITION),
                as_unused([column]),
            ]
            table.doubt([column], "the moves come from several kinds of screen.", *fixes)


def _doubt_tally(table: Table) -> None:
    """Each value once, beside a count, says nothing of the order in which they came."""
    moves = table.having(ColumnRole.MOVE)
    for column in table.free("count") if len(moves) == 1 else ():
        is_each_once = len(set(moves[0].answers)) == len(table.rows) > 1
        if is_each_once and not table.having(ColumnRole.NAME):
            message = "this looks like a tally. Give a row for each move, in the order made."
            table.doubt([column], message, Fix("Each row is one move", as_unused([column]).change))


def _doubt_shared_ids(table: Table) -> None:
    """Where each group numbers its people from 1, an ID alone would join strangers' moves."""
    names = table.having(ColumnRole.NAME)
    for column in table.free() if names and mostly(str.isdecimal, names[0].answers) else ():
        if re.fullmatch(_SAMPLES, column.heading.words):
            ids = [tuple(row.cell(c.index) for c in names) for row in table.rows]
            groups = [row.cell(column.index) for row in table.rows]
            if len(set(zip(ids, groups, strict=True))) > len(set(ids)):
                apart = as_role("They are different people", [*names, column], ColumnRole.NAME)
                same = Fix("An ID is one person", as_unused([column]).change)
                message = f"one ID comes up in more than one {column.heading.words}."
                table.doubt([column], message, apart, same)


def _splits_rows(table: Table, column: Column) -> bool:
    """Return whether a column may tell the players apart.

    It may if it is an ID, its values come in runs, or the trials start again for each value.
    """
    groups, runs = len(set(column.answers)), len(list(groupby(column.answers)))
    restarts = any(len(set(c.answers)) < len(c.answers) for c in table.having(ColumnRole.ORDER))
    is_id = "id" in column.heading.words.split()
    is_likely = is_id or (column.heading.kind == "other" and (runs == groups or restarts))
    return is_likely and 2 <= groups <= len(column.answers) / 3


def header_of_moves(rows: Sequence[Row]) -> int | None:
    """Return the header's position when no heading is known: it is the last row above the moves."""
    plain = [any(map(holds_moves, with_name_apart(row).cells)) for row in rows[:12]]
    if True in plain:
        above = range(plain.index(True))
        return max(
            (at for at in above if rows[at].cells[-1].casefold() not in MISSED), default=None
        )
    # Among unknown symbols, headings are the words that never come up again.
    later = {cell for row in rows[1:] for cell in row.cells}
    return 0 if len(rows) > 2 * len(later) > 0 and later.isdisjoint(rows[0].cells) else None


def with_name_apart(row: Row) -> Row:
    """Split a line such as "Ann: 3, 1, 4" or "Ann 314", so that the name has its own cell."""
    first, *others = row.cells
    name, _, rest = first.partition(":" if ":" in first or others else " ")
    if holds_moves(rest) and (
        ": " in first or not (holds_moves(name) or name.casefold() in MISSED)
    ):
        return Row(row.number, (name.strip(), rest.strip(), *others))
    return row
