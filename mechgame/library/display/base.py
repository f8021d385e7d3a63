"""What every result's display shares."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

import pandas as pd
from markupsafe import Markup

from mechgame.values.exact import plain, written_quantity
from mechgame.values.plain_values import as_scalar
from mechgame.web.charts.theme import Chart
from mechgame.web.markup import tag

_ROWS, _COLUMNS, _CELL_LENGTH = 30, 12, 120
_QUANTITIES = ("location", "payments", "makespan")


class Display(ABC):
    def __init__(self, result: Mapping[str, Any], scenario: Mapping[str, Any]) -> None:
        self.result, self.scenario = result, scenario

    @abstractmethod
    def frame(self) -> pd.DataFrame: ...

    @abstractmethod
    def chart(self) -> Chart: ...

    @abstractmethod
    def sentences(self) -> list[str]:
        """Return a headline, and then any remarks."""

    def table(self) -> pd.DataFrame:
        """Return the columns that are worth reading at a glance."""
        return self.frame()

    def html(self) -> Markup:
        (headline, *remarks), table = self.sentences(), self.table()
        shown = table.iloc[:_ROWS, :_COLUMNS]
        if shown.shape != table.shape:
            rows, columns = table.shape
            remarks.append(f"to_frame() has all {rows:,} rows and {columns:,} columns.")
        body = (_row("td", map(_cell, row)) for row in shown.itertuples(index=False))
        # These classes keep Jupyter from typesetting a name such as $x$.
        return tag(
            ".tex2jax_ignore.mathjax_ignore",
            tag("p", tag("b", headline)),
            tag("table", tag("thead", _row("th", shown)), tag("tbody", body)) if len(table) else "",
            (tag("p", remark) for remark in remarks),
        )


def _row(element: str, cells: Iterable[object]) -> Markup:
    return tag(
        "tr", (tag(element, str(cell), style="text-align:left;padding:.2em .6em") for cell in cells)
    )


def _cell(value: object) -> str:
    match as_scalar(value):
        case None | False:
            return ""
        case True:
            return "yes"
        case Fraction() as quantity:
            return plain(quantity)
        case float() as number:
            return f"{number:.4g}"
        case other:
            text = str(other)
            return text if len(text) <= _CELL_LENGTH else f"{text[:_CELL_LENGTH]}…"


def outcome_cell(field: str, value: Any) -> Any:
    """Return part of an outcome as one cell: quantities as Fractions, and several names as
    one text.
    """
    if isinstance(value, list):
        return "; ".join(value) or None
    return written_quantity(value) if field in _QUANTITIES else value


def exact_column(values: Sequence[object]) -> "pd.Series[Any]":
    """pandas would turn integers with a gap among them into floats."""
    return pd.Series(values, dtype=object)
