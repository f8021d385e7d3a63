"""A whole room as its host takes it away: revealed rounds and ended experiments only."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction
from functools import cached_property, partial

from mechgame.classroom.experiment.experimenter import Experimenter
from mechgame.classroom.rooms.hosts import Host
from mechgame.classroom.rooms.room import Member
from mechgame.classroom.rounds.cautions import RecordText
from mechgame.classroom.rounds.points import round_points
from mechgame.classroom.rounds.revealed import Revealed, revealed_scenarios
from mechgame.classroom.rounds.round import Round
from mechgame.classroom.series.played import ActivityListing, PlayedActivity
from mechgame.experiments.experiment import Experiment
from mechgame.values.words import counted
from mechgame.web.database.damage import DamagedError, reading, undamaged

SERIES_RECORD_LINES = 8


@dataclass(frozen=True)
class Played:
    """A finished round, or one table's round in a series."""

    round: Round
    record_text: RecordText

    @property
    def names(self) -> list[str]:
        """Return the names that it was played under, with the hidden ones replaced."""
        return self.record_text.names

    @cached_property
    def tables(self) -> list[Revealed]:
        return revealed_scenarios(self.round, self.names)

    @property
    def label(self) -> str:
        """Place the round in its series."""
        place = self.round.place
        table = f", table {place.table}" if place and place.tables > 1 else ""
        return f"Round {place.round if place else 1}{table}: {self.round.kind.title}"

    def numbered_tables(self) -> Iterator[tuple[int, Revealed]]:
        """Number the tables across the room, where a pair is a table too."""
        earlier = self.round.place.table - 1 if self.round.place else 0
        return enumerate(self.tables, earlier * len(self.tables) + 1)

    @property
    def seated(self) -> int:
        """Count the seats. Where only those who answer hold one, fewer sit than were asked."""
        return sum(len(table.seats) for table in self.tables)


@dataclass(frozen=True)
class ArchivedActivity:
    listing: ActivityListing
    played: PlayedActivity
    rounds: list[Played]
    hidden: Collection[str]

    @property
    def started(self) -> datetime:
        return datetime.fromtimestamp(self.listing.created)

    @property
    def for_points(self) -> bool:
        return any(round_.truths for round_ in self.played.rounds)

    @cached_property
    def points(self) -> dict[int, Fraction]:
        """Return each member's total."""
        totals: dict[int, Fraction] = {}
        for round_ in self.played.rounds:
            for seat, points in round_points(round_).items():
                if (member := round_.seats[seat].member) is not None:
                    totals[member] = totals.get(member, 0) + points
        return totals

    def facts(self) -> str:
        """Say in one line when it was played, under which rules and by how many."""
        rounds = self.played.rounds
        rules = dict.fromkeys(round_.kind.title for round_ in rounds)
        facts = [f"{self.started:%d %b %Y, %H:%M}", " and ".join(rules)]
        if not (places := [round_.place for round_ in rounds if round_.place]):
            return " · ".join([*facts, counted(self.rounds[0].seated, "seat")])
        players = {seat.member for round_ in rounds for seat in round_.seats} - {None}
        last, tables = places[-1], max(place.tables for place in places)
        facts += [
            counted(len(players), "player") + (f" at {tables:,} tables" if tables > 1 else ""),
            f"{last.round} of " * (last.round < last.rounds) + counted(last.rounds, "round"),
        ]
        return " · ".join(facts)

    def record(self) -> tuple[list[str], list[str]]:
        """Return the cautions and the other events, each once though many tables hold it."""
        texts = [played.record_text for played in self.rounds]
        cautions = dict.fromkeys(str(line) for text in texts for line in text.cautions)
        return list(cautions), list(dict.fromkeys(line for text in texts for line in text.remarks))


def heading(listing: ActivityListing) -> str:
    """The number tells apart two plays of one activity."""
    return f"{listing.number}. {listing.title}"


@dataclass(frozen=True)
class Archive:
    host: Host
    hides_names: bool = True
    """Screens and reports hide names. Tables of data do not."""

    def _hidden(self) -> set[str] | None:
        with self.host.room() as room:
            return room.hidden if self.hides_names else None

    def title(self) -> str:
        with self.host.room() as room:
            return room.title or f"Room {room.code}"

    def members(self) -> list[Member]:
        with self.host.room() as room:
            return list(room.members.values())

    def activity(self, listing: ActivityListing) -> ArchivedActivity:
        played, hidden = self.host.played_activity(listing.id), self._hidden()
        rounds = [Played(round_, RecordText.of(round_, hidden)) for round_ in played.rounds]
        return ArchivedActivity(listing, played, rounds, hidden or ())

    def activities(self, damaged: list[int] | None = None) -> Iterator[ArchivedActivity]:
        """Load them one at a time, so that the room is never held for long.

        `damaged` gains the numbers of those that cannot be read, so that a file can say so.
        """
        lost = [] if damaged is None else damaged
        lost += (listing.number for listing in self.host.registry.finished(self.host.code)[1])
        for listing in self.host.played_activities():
            try:
                yield self.activity(listing)
            except DamagedError:
                lost.append(listing.number)

    def shows_leaders(self, listing: ActivityListing) -> bool:
        """Say whether the host let the class see who leads. If that is lost, assume not."""
        if not listing.is_series:
            return True
        try:
            with reading(f"Series {listing.number}"):
                return self.host.registry.store.series.load(listing.id, ()).shows_leaders
        except DamagedError:
            return False

    def later(self) -> RecordText:
        """Return what has happened since the last finished round."""
        with self.host.room() as room:
            return RecordText(None, list(room.unchained_events()), self._hidden())

    def rounds(self) -> Iterator[Played]:
        return (played for activity in self.activities() for played in activity.rounds)

    def experiments(self) -> Iterator[Experiment]:
        experimenter = Experimenter(self.host)
        load = partial(experimenter.load, hides_names=self.hides_names)
        return undamaged(load, [listing.id for listing in experimenter.listings()])
