"""Proposing the columns that hold the rankings, and asking where the evidence is weak."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from mechgame.files.reading.column import Column, as_role, as_unused
from mechgame.files.reading.column_map import ColumnRole, Fix, merged
from mechgame.files.reading.direction import is_on_a_scale, is_strict, worded_direction
from mechgame.files.reading.guess_values import (
    UNCLAIMED,
    bare_options,
    doubt_option,
    guess_long,
    numbers_by_row,
    take_values,
)
from mechgame.files.reading.headings import RANK_WORDS
from mechgame.files.reading.names import Names, is_answer, key_of
from mechgame.files.reading.shared_wording import split_shared_question
from mechgame.files.reading.table import Table
from mechgame.files.reading.values import mostly, number_in
from mechgame.values.errors import quoted

RANKING_ROLES = (
    ColumnRole.CHOICE,
    ColumnRole.RANKING,
    ColumnRole.RANK,
    ColumnRole.SCORE,
    ColumnRole.OPTION,
)

_OTHER = r"(?i)\bother\W*(?:please specify\W*)?$"
_SPARE = r"(?:your )?(?:back ?up|reserve|fall ?back|plan b)(?: choice| option)?$"
_ASKS_FOR_ONE = (
    r"(?!.*\b(?:not|least|worst|against)\b)"
    r"(?:wh\w+\b.*\b(?:prefer|like|want|choose|vote|pick)\b|(?:pick|choose|select|vote) ).*"
)


def guess_rankings(table: Table, known: Names) -> None:
    """The first layout that fits is taken. Any role that the map gives narrows them down."""
    given = {column.role for column in table.having(*RANKING_ROLES)}
    by_option = {ColumnRole.RANK, ColumnRole.SCORE, ColumnRole.OPTION}
    if given <= by_option and guess_long(table):
        return
    valued = table.free("ranking", *UNCLAIMED) + table.having(ColumnRole.RANK, ColumnRole.SCORE)
    split_shared_question([c for c in valued if c.subject == c.text and known.find(c.text) is None])
    for role, rivals in _layouts(table, known):
        fits = given <= (by_option if role is ColumnRole.RANK else {role})
        if fits and any(rivals) and not (given and (role is ColumnRole.RANKING or len(rivals) > 1)):
            for rival in rivals[1:]:
                first = Fix(f"Use column {rivals[0][0]}", as_unused(rival).change)
                other = Fix("Use this one", as_unused(rivals[0]).change)
                message = f"this and column {rivals[0][0]} start two questions."
                table.doubt(rival, message, first, other)
            if role is ColumnRole.RANK:
                take_values(table, rivals[0])
            else:
                _take(rivals[0], role)
            return
    if not given:
        raise table.lacks(
            "rankings",
            "Head the columns “choice 1”, “choice 2” and so on, or one column “ranking”, or give "
            "each option a column of ranks.",
            ColumnRole.CHOICE,
            [c for c in table.free(*UNCLAIMED) if c.answers and not mostly(number_in, c.answers)],
        )


def _layouts(table: Table, known: Names) -> Iterator[tuple[ColumnRole, list[list[Column]]]]:
    """Yield each role with the rival groups of columns that could have it, the surest first."""
    affixed = [
        c for c in table.free("ranking", "other") if worded_direction(c.heading.question, ())
    ]
    grids = [column for column in table.free("grid", "priority") if column.heading.subject]
    questions = _grouped(grids + affixed, lambda column: column.heading.question)
    yield ColumnRole.CHOICE, [group for group in questions if _holds_choices(table, group)]
    yield (
        ColumnRole.RANK,
        [group for group in questions if re.search(RANK_WORDS, group[0].heading.words)],
    )
    yield ColumnRole.CHOICE, [_choices(table)]
    marked = [c for c in table.free("ranking", *UNCLAIMED) if mostly(_has_marks, c.answers)]
    yield ColumnRole.RANKING, [[column] for column in marked if column.heading.kind == "ranking"]
    yield ColumnRole.RANK, [group for group in questions if any(column.answers for column in group)]
    numbered = [c for c in table.free("ranking", *UNCLAIMED) if re.search(r"\d", c.text)]
    yield (
        ColumnRole.CHOICE,
        [group for group in _grouped(numbered, lambda c: c.stem) if _holds_choices(table, group)],
    )
    worded = [c for c in table.free("ranking") if c.answers and not mostly(number_in, c.answers)]
    yield ColumnRole.RANKING, [[column] for column in worded or marked]
    yield ColumnRole.RANK, [bare_options(table, known)]
    asked = [c for c in table.free() if re.fullmatch(_ASKS_FOR_ONE, c.heading.words)]
    yield ColumnRole.RANKING, [[column] for column in table.free("ranking") if column.answers]
    yield (
        ColumnRole.CHOICE,
        [[c] for c in asked if c.answers and not any(map(_is_no_single_name, c.answers))],
    )
    scaled = [c for c in table.free(*UNCLAIMED) if mostly(is_on_a_scale, c.answers)]
    yield ColumnRole.RANK, [scaled if scaled[1:] else []]
    yield ColumnRole.CHOICE, [[c] for c in table.free("item") if table.having(ColumnRole.COUNT)]


def _take(columns: Sequence[Column], role: ColumnRole) -> None:
    for column in columns:
        column.role = role
        if column.heading.kind != "choice" and role is ColumnRole.CHOICE:
            column.detail = "".join(re.findall(r"\d+", column.text)[-1:]).lstrip("0")


def _grouped(columns: Iterable[Column], key: Callable[[Column], object]) -> list[list[Column]]:
    groups = defaultdict(list)
    for column in columns:
        groups[key(column)].append(column)
    return [group for group in groups.values() if len(group) > 1]


def _is_no_single_name(text: str) -> bool:
    return bool(number_in(text)) or "," in text


def _has_marks(text: str) -> bool:
    return ">" in text or ";" in text


def _holds_choices(table: Table, columns: Sequence[Column]) -> bool:
    """Return whether numbered columns share their names, and a row seldom repeats one."""
    answers = [text for column in columns for text in column.answers]
    numbered = all(re.fullmatch(r"\D*\d+", c.heading.subject or "1") for c in columns)
    if not (numbered and answers) or mostly(number_in, answers) or mostly(is_on_a_scale, answers):
        return False
    moves = len(set(answers)) < sum(len(set(column.answers)) for column in columns)
    rows = [[a for c in columns if is_answer(a := row.cell(c.index))] for row in table.rows[:100]]
    differ = mostly(lambda row: len(set(row)) == len(row), rows)
    return differ and (moves or bool(re.fullmatch("option|project|topic", columns[0].stem)))


def _choices(table: Table) -> list[Column]:
    """A lone `favourite` is the first choice, unless another column is."""
    columns = table.free("choice")
    if any(column.heading.words.endswith(" 0") for column in columns):
        return columns
    has_first = any(column.heading.place == 1 for column in columns)
    placeless = [] if has_first else [column for column in columns if not column.heading.place]
    for column in placeless:
        column.detail = "1"
    return placeless + [column for column in columns if column.heading.place]


def doubt_unused(table: Table, options: Names) -> None:
    """Ask about the unused columns that name the options, or that rank something."""
    keys = {key_of(cell.text) for cell in options.first}

    def names_options(text: str) -> bool:
        return not number_in(text) and key_of(re.split("[;>,]", text)[0]) in keys

    free = [c for c in table.free("choice", "ranking", *UNCLAIMED) if c.answers and not c.doubted]
    for column in free:
        if mostly(names_options, column.answers) or re.match(_SPARE, column.heading.words):
            more = [as_role("It is a further choice", [column], ColumnRole.CHOICE)]
            fixes = as_unused([column]), *more * bool(table.having(ColumnRole.CHOICE))
            table.doubt([column], f"{quoted(column.text)} names options, yet is not used.", *fixes)
    for column in table.free() if "other" in keys else ():
        if column.answers and not column.doubted and re.search(_OTHER, column.text):
            table.doubt([column], f"{quoted(column.text)} is not used, so “Other” is one option.")
    _doubt_choices(table, [c for c in free if not c.doubted and not mostly(number_in, c.answers)])
    numeric = [column for column in free if mostly(number_in, column.answers)]
    # A question that says "rank" outweighs a form's other grids.
    if any(re.search(RANK_WORDS, c.heading.words) for c in table.having(ColumnRole.RANK)):
        numeric = [
            c for c in numeric if c.heading.kind != "grid" or re.search(RANK_WORDS, c.heading.words)
        ]
    used = table.having(ColumnRole.RANK, ColumnRole.SCORE)
    if used[1:] and not mostly(is_strict, numbers_by_row(table, used)):
        for column in [c for c in table.free() if mostly(number_in, c.answers) and not c.doubted][
            :20
        ]:
            is_inside = (
                used[0].index < column.index < used[-1].index and not used[0].heading.question
            )
            if is_inside or all(map(is_strict, numbers_by_row(table, [*used, column]))):
                doubt_option(table, column)
    rankings = [row for row in numbers_by_row(table, numeric) if len(row) > 1]
    about = [column for column in numeric if key_of(column.subject) in keys]
    if columns := numeric if len(rankings) > 1 and all(map(is_strict, rankings)) else about:
        others = as_unused(table.having(*RANKING_ROLES)).change
        instead = merged(others, as_role("", columns, ColumnRole.RANK).change)
        message = f"{quoted(columns[0].text)} seems to rank or rate options, yet is not used."
        table.doubt(columns, message, as_unused(columns), Fix("Use these as ranks", instead))


def _doubt_choices(table: Table, worded: Sequence[Column]) -> None:
    """Bare columns of scores may be a year and a number, beside choices in another language."""
    scores = table.having(ColumnRole.SCORE)
    if scores and not scores[0].heading.question and worded[1:] and _are_rankings(table, worded):
        choices = as_role("", worded, ColumnRole.CHOICE).change
        instead = Fix("They are the choices", merged(as_unused(scores).change, choices))
        message = f"do {quoted(worded[0].text)} and {quoted(worded[1].text)} hold the choices?"
        table.doubt(worded, message, instead, as_unused(worded))


def _are_rankings(table: Table, columns: Sequence[Column]) -> bool:
    """Return whether the columns share their answers, though no row repeats one."""
    rows = ([t for c in columns if is_answer(t := row.cell(c.index))] for row in table.rows[:300])
    is_shared = set(columns[0].answers) & set(columns[1].answers)
    return bool(is_shared) and all(len(set(row)) == len(row) for row in rows)
