"""A full matching of a matrix's rows to its columns, kept up while the matched entries drain.

Sets of rows and of columns are the bits of an integer, so that a search meets two sets in one
operation. Wherever there is a choice, the lowest number is taken.
"""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush

Row = dict[int, int]
"""A row holds the entries that are not zero, by column."""

UNMATCHED = -1


def _lowest(bits: int) -> int:
    return (bits & -bits).bit_length() - 1


def _members(bits: int) -> Iterator[int]:
    while bits:
        low = bits & -bits
        yield low.bit_length() - 1
        bits ^= low


class DrainingMatching:
    """A matching that consumes its rows.

    All rows have one sum, and column c sums to `places[c]` times that.
    """

    def __init__(self, rows: Sequence[Row], places: Sequence[int]) -> None:
        self.now = 0
        self.column_of = [UNMATCHED] * len(rows)
        self._rows = rows
        self._columns_in = [sum(1 << column for column in row) for row in rows]
        self._rows_in = [0] * len(places)
        for index, row in enumerate(rows):
            for column in row:
                self._rows_in[column] |= 1 << index
        self._held = [0] * len(places)
        self._spare = list(places)
        self._open = sum(1 << column for column, spare in enumerate(places) if spare)
        self._empty_at = [0] * len(rows)
        self._due: list[tuple[int, int]] = []

    def _search(self, start: int) -> tuple[int, dict[int, int]]:
        """Return the nearest row with an open column, and the row from which each column was
        reached.
        """
        reached_from: dict[int, int] = {}
        if self._columns_in[start] & self._open:
            return start, reached_from
        goals = 0
        for column in _members(self._open):
            goals |= self._rows_in[column]
        unseen, queue = -1, [1 << start]
        for rows in queue:
            for row in _members(rows):
                if fresh := self._columns_in[row] & unseen:
                    unseen ^= fresh
                    for column in _members(fresh):
                        reached_from[column] = row
                        if found := self._held[column] & goals:
                            return _lowest(found), reached_from
                        queue.append(self._held[column])
        raise AssertionError("By Birkhoff's theorem, a matrix with these sums has a matching.")

    def place(self, start: int) -> None:
        """Match a free row, moving others along a shortest augmenting path."""
        row, reached_from = self._search(start)
        column = _lowest(self._columns_in[row] & self._open)
        self._spare[column] -= 1
        if not self._spare[column]:
            self._open ^= 1 << column
        while True:
            previous = self.column_of[row]
            if previous != UNMATCHED:
                self._rows[row][previous] = self._empty_at[row] - self.now
                self._held[previous] ^= 1 << row
            self.column_of[row] = column
            self._held[column] |= 1 << row
            self._empty_at[row] = self.now + self._rows[row][column]
            heappush(self._due, (self._empty_at[row], row))
            if previous == UNMATCHED:
                return
            row, column = reached_from[previous], previous

    def next_change(self) -> int:
        while self._due[0][0] != self._empty_at[self._due[0][1]]:
            heappop(self._due)
        return self._due[0][0]

    def advance(self) -> list[int]:
        """Move to the next change, and return the rows whose entry has drained."""
        self.now = self.next_change()
        drained = []
        while self._due and self._due[0][0] == self.now:
            row = heappop(self._due)[1]
            column = self.column_of[row]
            if self._empty_at[row] == self.now and column != UNMATCHED:
                del self._rows[row][column]
                self._columns_in[row] ^= 1 << column
                self._rows_in[column] ^= 1 << row
                self._held[column] ^= 1 << row
                self._spare[column] += 1
                self._open |= 1 << column
                self.column_of[row] = UNMATCHED
                drained.append(row)
        return drained
