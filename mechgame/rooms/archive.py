"""A whole room as its host takes it away: revealed rounds and ended experiments only."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from mechgame.experiments.experiment import Experiment
from mechgame.rooms.experimenter import Experimenter
from mechgame.rooms.hosts import Host
from mechgame.rooms.room import Member
from mechgame.rooms.store.rooms import RoundListing
from mechgame.rounds.revealed import Revealed, revealed_scenarios
from mechgame.rounds.round import Round


class Played(NamedTuple):
    round: Round
    started: datetime
    names: list[str]
    """As the host has last set them, which the transcript's sealed ones may not be."""
    tables: list[Revealed]

    @property
    def seated(self) -> int:
        """Fewer than were asked, where only those who answer hold seats."""
        return sum(len(table.seats) for table in self.tables)


@dataclass(frozen=True)
class Archive:
    host: Host

    def title(self) -> str:
        with self.host.room() as room:
            return room.title or f"Room {room.code}"

    def members(self) -> list[Member]:
        with self.host.room() as room:
            return list(room.members.values())

    def played(self, listing: RoundListing) -> Played:
        round_ = self.host.finished_round(listing.id)
        with self.host.room() as room:
            names = room.seat_names(round_)
        started = datetime.fromtimestamp(listing.created)
        return Played(round_, started, names, revealed_scenarios(round_, names))

    def rounds(self) -> Iterator[Played]:
        """One at a time, so that the room is never held for long."""
        return map(self.played, self.host.finished())

    def experiments(self) -> Iterator[Experiment]:
        experimenter = Experimenter(self.host)
        return (experimenter.load(listing.id) for listing in experimenter.listings())
