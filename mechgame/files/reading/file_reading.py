"""One file on its way from bytes to a table, under a column map."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from mechgame.files.reading.column_map import ColumnMap, ColumnRole, Fix, TableError, checked
from mechgame.files.reading.grid import Content, Grid, Row, read_grids, transposed
from mechgame.files.reading.header import header_position, kinds_in
from mechgame.files.reading.table import Table
from mechgame.values.errors import InputError, quoted
from mechgame.values.typed_text import name_key
from mechgame.values.words import listed


class FileReading:
    """The reading of one file. It keeps its table, so that a page can show it after a failure."""

    def __init__(self, choices: ColumnMap | None = None) -> None:
        self.choices = checked(choices or {})
        self.notes: list[str] = []
        self.sheets: list[str] = []
        self.sheet = ""
        self.table: Table | None = None
        self.parts: dict[str, FileReading] = {}

    @property
    def named(self) -> set[str]:
        """Return the headings that the map names, which help to find the header."""
        return {name_key(key) for key in self.choices.get("columns", ()) if len(key) > 1}

    def rows(self, content: Content, *wanted: Collection[str]) -> list[Row]:
        """Return the rows of the chosen sheet.

        If none is chosen, take the fullest of those with a heading from most of `wanted`.
        """

        def likeness(grid: Grid) -> tuple[bool, int, int]:
            kinds = kinds_in(grid.rows[self.header_in(grid.rows)], self.named)
            found = sum(not kinds.isdisjoint(wanted_kinds) for wanted_kinds in wanted)
            cells = sum(len(row.cells) for row in grid.rows)
            return grid.rows[0].label == "mechgame table", found, cells

        # The labels 0, 1, 2 of a DataFrame would pass for a row of answers.
        if not isinstance(content, bytes | str) and content.columns.dtype.kind in "iu":
            self.choices.setdefault("header_row", 1)
        grids = read_grids(content, self.choices.get("encoding"))
        self.sheets = [grid.title for grid in grids]
        if (title := self.choices.get("sheet")) and any(self.sheets):
            grids = [grid for grid in grids if name_key(grid.title) == name_key(title)]
            if not grids:
                sheets = listed(map(quoted, self.sheets))
                raise InputError(f"There is no sheet {quoted(title)}. The sheets are {sheets}.")
        grid = max(grids, key=likeness) if len(grids) > 1 else grids[0]
        self.sheet = grid.title
        self.notes += grid.notes
        if len(self.sheets) > 1:
            self.notes.append(f"Of the {len(self.sheets)} sheets, {quoted(grid.title)} was read.")
        return grid.rows

    def header_in(self, rows: Sequence[Row]) -> int:
        return header_position(rows, self.named)

    def knows(self, row: Row, kinds: Collection[str]) -> bool:
        """Return whether a row has a heading of these kinds, or one that the map names."""
        return any(kind in kinds or kind.startswith("named") for kind in kinds_in(row, self.named))

    def header_at(self, rows: Sequence[Row], guess: int | None) -> int | None:
        """Return the header's position, which the map can overrule.

        Its row 0 means that there is none.
        """
        number = self.choices.get("header_row")
        if not number:
            return guess if number is None else None
        position = next((at for at, row in enumerate(rows) if row.number == number), None)
        if position is None:
            raise InputError(f"Row {number} is empty, so it cannot be the header.")
        return position

    def turn(self, rows: Sequence[Row], top: int | None) -> list[Row]:
        """Return the table with a row for each column.

        Its corner then heads the names, or the counts.
        """
        self.choices["transposed"] = True
        self.notes.append("Each column was read as a player.")
        header, *others = transposed(rows[top or 0 :])
        counts = (
            "count" in kinds_in(header._replace(cells=header.cells[:1])) or header.label == "Voters"
        )
        return [header._replace(cells=("count" if counts else "name", *header.cells[1:])), *others]

    def open(self, rows: Sequence[Row], top: int | None, roles: Sequence[ColumnRole]) -> Table:
        self.table = Table(rows, top, roles, self.choices)
        self.notes += self.table.notes
        self.table.notes = self.notes
        return self.table

    @contextmanager
    def part(self, name: str, source: str) -> Iterator["FileReading"]:
        """Yield the reading of a further file, whose notes and problems name that file."""
        part_reading = self.parts[name] = FileReading(self.choices.get(name))
        try:
            yield part_reading
        except TableError as error:
            problems = [
                problem._replace(
                    text=f"In {source}: {problem.text}",
                    fixes=tuple(Fix(label, {name: change}) for label, change in problem.fixes),
                )
                for problem in error.problems
            ]
            raise TableError(problems, name) from None
        except InputError as error:
            # TooManyPlayersError is converted too, as sampling players would not mend this file.
            raise InputError(f"In {source}: {error}") from None
        self.notes += [f"In {source}: {note}" for note in part_reading.notes]

    def as_map(self) -> dict[str, Any]:
        """Return the whole map: what was chosen, and what was guessed."""
        parts = {name: part.as_map() for name, part in self.parts.items()}
        return {**self.choices, **(self.table.as_map() if self.table else {}), **parts}
