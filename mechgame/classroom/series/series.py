"""A series in memory: this round's tables, each player's last result, and the scores.

Earlier rounds are on disk only, so a long series takes no more memory than a short one.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice

from mechgame.classroom.activities.activity import Activity
from mechgame.classroom.rounds.round import Link, Sealing, Status
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.classroom.series.scoreboard import Leader, Scoreboard
from mechgame.classroom.series.seating import Layout
from mechgame.values.errors import InputError

MAX_SERIES_SEATS = 30_000
"""This bounds players times rounds, as the debrief reads a whole series at once."""

Seated = tuple[RoundRunner, int]


def check_size(activity: Activity, players: int) -> None:
    if not players:
        raise InputError("The room is empty. Wait for the class, or add simulated or test players.")
    most = MAX_SERIES_SEATS // (players * (2 if activity.rival else 1))
    if activity.rounds > most:
        raise InputError(f"With {players:,} players, this series can have at most {most} rounds.")


@dataclass
class Series:
    id: str
    number: int
    """This is its number in the room, which all its tables' rounds carry."""
    activity: Activity
    sealing: Sealing
    previous: Link | None
    """Every table follows from this, the room's last finished round before the series."""
    running: bool = True
    round_number: int = 0
    rival: bool = False
    """This says whether the round is being played again, under the rival rule."""
    layout: Layout = field(default_factory=list)
    resumes: float | None = None
    """Once every table has its result, this says when the next round starts."""
    ticked: float = 0
    """This says when its timers were last known to be running."""
    hurries: int = 0
    shows_leaders: bool = True
    problem: str = ""
    """This says why it had to end before its last round, unless the host ended it."""
    events_given: int = 0
    """This round's tables have this many of the room's waiting events on their records."""
    events_held: int = 0
    """A finished table has this many of them."""
    scoreboard: Scoreboard = field(default_factory=Scoreboard)
    tables: list[RoundRunner] = field(default_factory=list)
    playing: dict[str, RoundRunner] = field(default_factory=dict)
    """These are the tables that have yet to finish this round, by their rounds' ids."""
    away: set[int] = field(default_factory=set)
    """These members missed the last step that asked them for anything."""
    expected: dict[str, set[int]] = field(default_factory=dict)
    """For each table that is playing, these are the awaited seats of those who are not away."""
    places_are_news: bool = False
    """This says whether places have changed since the phones were last woken."""
    postponed: bool = False
    """This says whether the deadlines on disk are older than these."""
    _now: dict[int, Seated] = field(default_factory=dict)
    _last: dict[int, Seated] = field(default_factory=dict)

    def seat(self, tables: Sequence[RoundRunner]) -> None:
        """Make these the tables of the current round."""
        self.tables, self._now, self.expected = list(tables), {}, {}
        self.playing = {table.round.id: table for table in tables if table.round.running}
        for table in tables:
            self._now |= _seated(table)
            self.keep_result(table)

    def keep_result(self, table: RoundRunner) -> None:
        if table.round.status == Status.FINISHED:
            self._last |= _seated(table)

    def postpone(self, seconds: float) -> None:
        self.ticked, self.postponed = self.ticked + seconds, True
        if self.resumes is not None:
            self.resumes += seconds
        for table in self.playing.values():
            if table.round.deadline is not None:
                table.round.deadline += seconds

    def runner_of(self, member_id: int) -> Seated | None:
        """Return the member's table in the current round, which may have finished already."""
        return self._now.get(member_id)

    def last_of(self, member_id: int) -> Seated | None:
        return self._last.get(member_id)

    @property
    def pausing(self) -> bool:
        return self.running and not self.playing

    @property
    def is_last_round(self) -> bool:
        return self.round_number == self.activity.rounds and self.rival == bool(self.activity.rival)

    @property
    def stage(self) -> str:
        """Name the series' state, so that a double click moves it only once."""
        phase = "result" if self.pausing else "playing" if self.running else "ended"
        return f"{self.id}:{self.round_number}{'r' * self.rival}:{self.hurries}:{phase}"

    @property
    def progress(self) -> tuple[int, int]:
        """Count the finished tables or, where the class is at one table, the step's plays."""
        if len(self.tables) == 1 and self.playing:
            asked = len(self.tables[0].asks)
            return asked - len(self.tables[0].awaited()), asked
        return len(self.tables) - len(self.playing), len(self.tables)

    @property
    def totals(self) -> dict[int, Fraction]:
        return self.scoreboard.totals

    def place_of(self, member_id: int) -> tuple[int, int] | None:
        """Return the member's place after the last whole round, and how many have one."""
        ranked = self.scoreboard.ranked
        return (ranked[member_id].place, len(ranked)) if member_id in ranked else None

    def leaders(self, count: int) -> list[Leader]:
        return list(islice(self.scoreboard.ranked.values(), count))


def _seated(table: RoundRunner) -> dict[int, Seated]:
    seats = enumerate(table.round.seats)
    return {seat.member: (table, at) for at, seat in seats if seat.member is not None}
