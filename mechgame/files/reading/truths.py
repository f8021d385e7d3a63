"""Columns of true values: `truth` for a location, and `truth [Hill]` for an option or a task."""

import re
from collections.abc import Sequence
from typing import Any

from mechgame.files.reading.column_map import ColumnRole
from mechgame.files.reading.grid import Rows
from mechgame.files.reading.names import Cell, Names, name_in
from mechgame.files.reading.table import Table
from mechgame.files.reading.values import read_quantities
from mechgame.mechanisms.base import Mechanism, Report
from mechgame.values.exact import write_quantity

TruthCells = list[dict[Cell, str]]
"""This holds each player's values, under the cells that say what they are for."""

_HEADING = re.compile(r"(?i)truth ?\[(.+)\]", re.DOTALL)


def guess_truths(table: Table) -> None:
    """A bare “truth” counts only in a scenario table, as elsewhere it may name an option."""
    for column in table.columns:
        about = _HEADING.fullmatch(column.text)
        if not column.role and (about or (table.is_export and column.text.lower() == "truth")):
            column.role = ColumnRole.TRUTH
        if about and column.role is ColumnRole.TRUTH:
            column.detail = column.detail or about[1].strip()


def truth_cells(table: Table, rows: Rows) -> TruthCells:
    truths: TruthCells = [{} for _ in rows]
    columns = table.having(ColumnRole.TRUTH)
    if columns and any(len(player_rows) > 1 for player_rows in rows):
        raise table.refusal(f"Column {columns[0]}: true values need one row for each player.")
    Names.distinct(map(table.subject, columns))
    for column in columns:
        subject, cells = table.subject(column), [Cell.at(row, column.index) for row, *_ in rows]
        values = read_quantities(table, [cell for cell in cells if cell.text])
        for truth, cell in zip(truths, cells, strict=True):
            if cell.text in values:
                truth[subject] = write_quantity(values[cell.text])
    return truths


def add_truths(
    players: Sequence[dict[str, Any]], truths: TruthCells, kind: type[Mechanism], options: Names
) -> None:
    """A player whose cells are all blank has no truth. The engine checks the rest."""
    spelt = options.spelt()
    for player, given in zip(players, truths, strict=False):
        if not given:
            continue
        if kind.report is Report.LOCATION:
            first, *others = given.values()
            player["truth"] = [first, *others] if others else first
        elif kind.report is Report.NONE:
            player["truth"] = {name_in(cell.text): value for cell, value in given.items()}
        else:
            at = {options.position(cell, "the options"): value for cell, value in given.items()}
            named = {spelt[position]: at[position] for position in sorted(at)}
            player["truth"] = list(named.values()) if kind.report is Report.TIMES else named
