"""A deal as a teacher sees it: a row for each thing at stake, and a column for each hand."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from mechgame.mechanisms.base import Mechanism, Report
from mechgame.values.errors import InputError
from mechgame.values.exact import write_quantity
from mechgame.values.typed_text import typed_quantity

_MOST_RESIDUES_LISTED = 10
_LOCATION = "Lives at"


def _value(typed: str) -> str:
    """What is no number stays as it was typed, for `read_deal` to name."""
    with suppress(InputError):
        return write_quantity(typed_quantity(typed, "value"))
    return typed.strip()


@dataclass(frozen=True)
class DealTable:
    kind: type[Mechanism]
    options: Sequence[str]
    rows: Sequence[str]
    """Each is the name under which a hand holds a value."""

    @classmethod
    def of(
        cls,
        kind: type[Mechanism],
        options: Sequence[str],
        modulus: object,
        seats: int,
        hands: Sequence[Any],
    ) -> "DealTable":
        """Without options, the rows include whatever `hands` names, so that no value is dropped."""
        if kind.report is Report.LOCATION:
            return cls(kind, options, [_LOCATION])
        if options or not (kind.ranks_peers or kind.report is Report.NONE):
            return cls(kind, options, options)
        if kind.ranks_peers:
            rows = [f"+{on}" for on in range(seats)]
        elif isinstance(modulus, int) and modulus <= _MOST_RESIDUES_LISTED:
            rows = [str(residue) for residue in range(modulus)]
        else:
            rows = ["+0"]
        named = (name for hand in hands for name in hand if name.removeprefix("+").isdecimal())
        return cls(kind, options, list(dict.fromkeys([*rows, *named])))

    @property
    def explanation(self) -> str:
        if self.kind.ranks_peers and not self.options:
            return "These are the points for each winner. Seat +1 is the one after the player's."
        return {
            Report.LOCATION: "A player loses a point for each step from home to the site.",
            Report.TIMES: "These are true times. A player scores their pay, less their time.",
        }.get(self.kind.report, "These are the points for each result. An empty cell is worth 0.")

    def label(self, row: str) -> str:
        if self.options or row == _LOCATION:
            return row
        if self.kind.ranks_peers:
            return "The player wins" if row == "+0" else f"Seat {row} wins"
        if row.startswith("+"):
            return "Their seat's remainder" + ("" if row == "+0" else f" {row}")
        return f"Remainder {row}"

    def suggested(self) -> list[Any]:
        """Return hands to start from, in which the players want different things."""
        count = len(self.rows)
        if self.kind.report is Report.LOCATION:
            return ["2", "5", "10"]
        if self.kind.report is Report.TIMES:
            return [[str(9 + 3 * ((at + turn) % 3)) for at in range(count)] for turn in range(2)]
        if self.kind.report is Report.NONE:
            return [{row: 1} for row in self.rows]
        return [
            {row: 5 * ((turn - at - 1) % count) for at, row in enumerate(self.rows)}
            for turn in range(min(count, 3) if self.options else 1)
        ]

    def cells(self, hand: object) -> list[str]:
        if isinstance(hand, Mapping):
            return [str(hand.get(row, "")) for row in self.rows]
        values = hand if isinstance(hand, list) else [] if hand is None else [hand]
        return [str(value) for value in [*values, *[""] * len(self.rows)][: len(self.rows)]]

    def hand(self, cells: Sequence[str]) -> object:
        values = [_value(cell) for cell in cells]
        if self.kind.report is Report.LOCATION:
            return values[0]
        if self.kind.report is Report.TIMES:
            return values
        return {row: value for row, value in zip(self.rows, values, strict=True) if value}
