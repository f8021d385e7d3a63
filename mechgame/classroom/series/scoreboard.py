"""What a series remembers of its finished tables: points, places, and numbers for learners."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple, Self

from mechgame.classroom.rounds.points import round_points
from mechgame.classroom.rounds.round import Seat
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.classroom.rounds.simulated import picked_numbers

_NUMBERS_KEPT = 50


class Leader(NamedTuple):
    member: int
    place: int
    points: Fraction


class Tally(NamedTuple):
    """One finished table, by member. It is stored, so that a restart replays no round."""

    points: dict[int, Fraction]
    numbers: list[tuple[int, int, int]]
    """Each is a member, a range, and the number that they played in it."""

    @classmethod
    def of(cls, table: RoundRunner) -> Self:
        round_ = table.round
        members = {at: s.member for at, s in enumerate(round_.seats) if s.member is not None}
        numbers = [
            (members[seat], bound, number)
            for seat, by_range in picked_numbers(round_, table.tables).items()
            if seat in members
            for bound, picked in by_range.items()
            for number in picked
        ]
        earned = round_points(round_, table.tables)
        return cls({members[at]: points for at, points in earned.items() if at in members}, numbers)

    def written(self) -> dict[str, Any]:
        points = {member: str(points) for member, points in self.points.items()}
        return {"points": points, "numbers": self.numbers}

    @classmethod
    def read(cls, data: Mapping[str, Any]) -> Self:
        points = {int(member): Fraction(text) for member, text in data["points"].items()}
        return cls(points, [(member, bound, number) for member, bound, number in data["numbers"]])


@dataclass
class Scoreboard:
    totals: dict[int, Fraction] = field(default_factory=dict)
    histories: dict[int, dict[int, list[int]]] = field(default_factory=dict)
    """These are each member's latest numbers, by range."""
    ranked: dict[int, Leader] = field(default_factory=dict)
    """This is the order after the last whole round, so finishing early moves nobody up."""
    _closed: dict[int, Fraction] = field(default_factory=dict)

    def add(self, tally: Tally) -> None:
        for member, points in tally.points.items():
            self.totals[member] = self.totals.get(member, 0) + points
        for member, bound, number in tally.numbers:
            history = self.histories.setdefault(member, {}).setdefault(bound, [])
            history.append(number)
            del history[:-_NUMBERS_KEPT]

    def histories_at(self, seats: Sequence[Seat]) -> dict[int, dict[int, list[int]]]:
        members = enumerate(seat.member for seat in seats)
        return {at: self.histories.get(id_, {}) for at, id_ in members if id_ is not None}

    def close_round(self, removed: Collection[int]) -> None:
        self._closed = dict(self.totals)
        self.rank(removed)

    def rank(self, removed: Collection[int]) -> None:
        """Equal totals share a place."""
        self.ranked, above = {}, None
        entries = [entry for entry in self._closed.items() if entry[0] not in removed]
        for place, (member, points) in enumerate(sorted(entries, key=lambda e: (-e[1], e[0])), 1):
            shared = above.place if above and above.points == points else place
            self.ranked[member] = above = Leader(member, shared, points)
