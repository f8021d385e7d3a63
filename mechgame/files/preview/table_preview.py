"""A person's own table, with a chooser over each column and every problem at its cell."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from markupsafe import Markup

from mechgame.files.reading.column import Column
from mechgame.files.reading.column_map import ColumnMap, ColumnRole, Problem
from mechgame.files.reading.file_reading import FileReading
from mechgame.files.reading.grid import Row, column_letter
from mechgame.files.reading.source import ENCODINGS
from mechgame.files.reading.table import Table
from mechgame.values.words import counted
from mechgame.web.markup import Child, join, tag

_ROWS, _PROBLEM_ROWS, _COLUMNS, _CHARACTERS, _UNUSED_SHOWN = 5, 40, 150, 90, 2
_IDLE = (None, ColumnRole.UNUSED, ColumnRole.ID, ColumnRole.SOURCE)
_LABELS = {
    ColumnRole.UNUSED: "Not used",
    ColumnRole.ID: "ID or email",
    ColumnRole.RANKING: "Whole ranking",
    ColumnRole.RANK: "Rank (1 is best)",
    ColumnRole.SCORE: "Score (high is best)",
    ColumnRole.TRUTH: "True value",
    ColumnRole.COUNT: "Count of voters",
    ColumnRole.PRIORITY: "Priority (1 first)",
    ColumnRole.POINTS: "Priority (high first)",
    ColumnRole.ORDER: "Trial's number",
    ColumnRole.RANGE: "Size of the range",
    ColumnRole.SOURCE: "Row's source",
    ColumnRole.ONLY: "Only rows with",
}
_DETAILS = {ColumnRole.CHOICE: "place", ColumnRole.ONLY: "text"} | dict.fromkeys(
    (
        ColumnRole.RANK,
        ColumnRole.SCORE,
        ColumnRole.TIME,
        ColumnRole.PRIORITY,
        ColumnRole.POINTS,
        ColumnRole.TRUTH,
    ),
    "of",
)
_REPEATED = {None: "Ask", "first": "Upper row", "last": "Lower row", "all": "Both, as two people"}


def table_preview(reading: FileReading, problems: Sequence[Problem], title: str) -> Markup:
    """`table_preview.js` sends what the controls say in their data attributes."""
    table = reading.table
    return tag(
        ".mg-preview",
        tag(".mg-label", title),
        _problems(problems),
        _grid(table, problems) if table else None,
        _file_choices(reading, is_open=table is None),
    )


def _button(label: str, change: ColumnMap | None, style: str = "") -> Markup:
    return tag(f"button.mg-button.{style}", label, type="button", data_change=json.dumps(change))


def _problems(problems: Sequence[Problem]) -> Child:
    def line(problem: Problem) -> Markup:
        return tag("li", problem.text, tag(".mg-toolbar", (_button(*fix) for fix in problem.fixes)))

    lead = tag("b", f"{counted(len(problems), 'thing')} to settle before this can run")
    listing = tag("ul", map(line, problems))
    return tag(".mg-notice.warning.mg-problems", lead, listing, role="alert") if problems else None


def _grid(table: Table, problems: Sequence[Problem]) -> Markup:
    marked = {(problem.row, problem.column): problem.text for problem in problems}
    troubled = {column for _, column in marked}
    filled = [c for c in table.columns if c.text or c.answers or c.index in troubled]
    idle = [c for c in filled if c.role in _IDLE and not (c.doubted or c.index in troubled)]
    # Exports have dozens of columns of bookkeeping. They fold away once the answers are found.
    is_lost = any(problem.row is None for problem in problems)
    folded = set(idle) if len(idle) > _UNUSED_SHOWN and not is_lost else set()
    kept = sorted(filled, key=lambda column: column in folded)[:_COLUMNS]
    columns = sorted(kept, key=lambda column: column.index)
    numbers = {row for row, _ in marked}
    rows = [row for at, row in enumerate(table.written) if at < _ROWS or row.number in numbers]

    def cell(name: str, row: Row, column: Column, content: Child) -> Markup:
        problem = marked.get((row.number, column.index))
        is_marked = problem or (name == "th" and column.doubted)
        state = "folded" if column in folded else "idle" if column in idle else ""
        return tag(f"{name}.{state}.{'marked' if is_marked else ''}", content, title=problem)

    def line(row: Row) -> Markup:
        cells = (cell("td", row, c, _text(row.cell(c.index))) for c in columns)
        return tag("tr", tag("th", row.number, scope="row"), cells)

    choosers = (cell("td", Row(-1, ()), column, _chooser(table, column)) for column in columns)
    headings = (cell("th", table.header, column, _heading(column)) for column in columns)
    head = tag("thead", tag("tr", tag("td"), choosers), tag("tr", tag("td"), headings))
    shown = rows[: _ROWS + _PROBLEM_ROWS]
    counts = f"{len(shown)} of {counted(len(table.written), 'row')}"
    counts += f", {len(columns)} of {len(filled):,} columns" * (len(columns) < len(filled))
    unfold = tag("input", type="checkbox", data_key="unfold")
    return join(
        tag(".mg-scroll", tag("table.mg-table", head, tag("tbody", map(line, shown))), tabindex=0),
        tag(
            ".mg-toolbar",
            tag("span.mg-note", counts),
            tag("label", unfold, f" Show {len(folded):,} other columns") if folded else None,
        ),
    )


def _text(text: str) -> Markup:
    return tag("bdi", text[:_CHARACTERS] + "…" * (len(text) > _CHARACTERS))


def _heading(column: Column) -> Child:
    """Shorten a long heading in the middle, since questions differ at their ends."""
    text = column.text if len(column.text) < 60 else f"{column.text[:25]}… {column.text[-30:]}"
    return (
        tag("span.mg-note", column_letter(column.index)),
        " ",
        tag("bdi", text, title=column.text[:400]),
    )


def _select(choices: Iterable[tuple[str, str, bool]], **attributes: str) -> Markup:
    options = (
        tag("option", label, value=value, selected="" if is_chosen else None)
        for value, label, is_chosen in choices
    )
    return tag("select.mg-input", options, **attributes)


def _chooser(table: Table, column: Column) -> Child:
    role, name = column.role or ColumnRole.UNUSED, f"column {column_letter(column.index)}"
    roles = [
        (r.value, _LABELS.get(r, r.capitalize()), r is role and not column.doubted)
        for r in table.roles
    ]
    roles = [("?", "Choose…", True)] * column.doubted + roles
    select = _select(
        roles, aria_label=f"Role of {name}", data_key=name, data_column=str(column.index)
    )
    if (
        role not in _DETAILS
        or column.doubted
        or (table.having(ColumnRole.OPTION) and role is not ColumnRole.ONLY)
    ):
        return select
    detail = tag(
        "input.mg-input",
        value=column.detail,
        aria_label=f"Detail of {name}",
        data_key=f"{name} detail",
        data_column=column.index,
    )
    return select, tag("label.mg-detail", tag("span.mg-note", _DETAILS[role]), detail)


def _file_choices(reading: FileReading, is_open: bool) -> Markup:
    choices = reading.choices

    def field(label: str, name: str, labels: Mapping[Any, str], chosen: object) -> Markup:
        options = ((json.dumps({name: v}), text, v == chosen) for v, text in labels.items())
        return tag("label.mg-field", tag("span", label), _select(options, data_key=name))

    sheets: dict[object, str] = {title: title for title in reading.sheets}
    found = reading.table.header.number if reading.table and reading.table.header_rows else "none"
    numbers: dict[object, str] = {None: f"Found: {found}", 0: "None"} | {
        n: str(n) for n in range(1, 31)
    }
    encodings = {None: "Detect"} | ENCODINGS
    ways: dict[object, str] = {False: "A row", True: "A column"}
    lines = "\n".join(f"{old} = {new}" for old, new in choices.get("read_as", {}).items())
    read_as = tag(
        "textarea.mg-input", lines, data_key="read_as", rows=2, placeholder="-99 =\nPiza = Pizza"
    )
    return join(
        tag(".mg-toolbar", field("Sheet", "sheet", sheets, reading.sheet))
        if len(sheets) > 1
        else None,
        tag(
            "details",
            tag("summary", "Header row, encoding and repeated answers"),
            tag(
                ".mg-toolbar",
                field("Header row", "header_row", numbers, choices.get("header_row")),
                field("Encoding", "encoding", encodings, choices.get("encoding")),
                field("Each player has", "transposed", ways, choices.get("transposed", False)),
                field("If somebody answered twice", "repeated", _REPEATED, choices.get("repeated")),
            ),
            tag(
                "label.mg-field", tag("span", "Read cells as something else, one per line"), read_as
            ),
            _button("Forget my corrections", None, "quiet"),
            data_key="more",
            open="" if is_open or lines else None,
        ),
    )
