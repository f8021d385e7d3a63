"""A whole room as its host takes it away: revealed rounds and ended experiments only."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from typing import NamedTuple

from mechgame.classroom.experiment.experimenter import Experimenter
from mechgame.classroom.rooms.hosts import Host
from mechgame.classroom.rooms.room import Member
from mechgame.classroom.rooms.store.rooms import RoundListing
from mechgame.classroom.rounds.cautions import RecordText
from mechgame.classroom.rounds.revealed import Revealed, revealed_scenarios
from mechgame.classroom.rounds.round import Round
from mechgame.experiments.experiment import Experiment
from mechgame.web.database.damage import undamaged


class Played(NamedTuple):
    round: Round
    started: datetime
    names: list[str]
    """These are the names that it was played under, with the hidden ones replaced."""
    tables: list[Revealed]
    record_text: RecordText

    @property
    def seated(self) -> int:
        """Count the seats. Where only those who answer hold one, fewer sit than were asked."""
        return sum(len(table.seats) for table in self.tables)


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

    def played(self, listing: RoundListing) -> Played:
        round_ = self.host.finished_round(listing.id)
        record_text = RecordText.of(round_, self._hidden())
        started, names = datetime.fromtimestamp(listing.created), record_text.names
        return Played(round_, started, names, revealed_scenarios(round_, names), record_text)

    def later(self) -> RecordText:
        """Return what has happened since the last finished round."""
        with self.host.room() as room:
            return RecordText(None, list(room.unchained_events()), self._hidden())

    def rounds(self) -> Iterator[Played]:
        """Load the rounds one at a time, so that the room is never held for long."""
        return map(self.played, self.host.finished())

    def experiments(self) -> Iterator[Experiment]:
        experimenter = Experimenter(self.host)
        load = partial(experimenter.load, hides_names=self.hides_names)
        return undamaged(load, [listing.id for listing in experimenter.listings()])
