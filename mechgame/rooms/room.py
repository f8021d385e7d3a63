"""A room in memory: its people and its latest round, indexed so a phone's work is constant."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from mechgame.experiments.experiment import Experiment
from mechgame.rooms.suspense import Suspense
from mechgame.rounds.revealed import Revealed, revealed_scenarios
from mechgame.rounds.round import Role, Round
from mechgame.rounds.runner import RoundRunner
from mechgame.typed_text import name_key

T = TypeVar("T")


def hashed(secret: str) -> str:
    """How a device's cookie or a host key is kept. Both are long and random, so need no salt."""
    return hashlib.sha256(secret.encode()).hexdigest()


@dataclass(frozen=True)
class Member:
    id: int
    name: str
    role: Role = Role.HUMAN
    habit: str = ""
    device: str | None = None
    removed: bool = False

    @property
    def present(self) -> bool:
        """False for a name on the roster that nobody has taken yet."""
        return not self.removed and (self.role != Role.HUMAN or self.device is not None)


class Claim(NamedTuple):
    """A new device's request for a seat. The tag shows the host which phone is asking."""

    member: int
    tag: str


@dataclass
class Room:
    code: str
    title: str
    personal: bool
    locked: bool
    hosts: set[str]
    draft: dict[str, Any] | None = None
    members: dict[int, Member] = field(default_factory=dict)
    by_device: dict[str, Member] = field(default_factory=dict)
    by_name: dict[str, Member] = field(default_factory=dict)
    claims: dict[str, Claim] = field(default_factory=dict)
    runner: RoundRunner | None = None
    seat_of: dict[int, int] = field(default_factory=dict)
    """Each member's seat in the latest round."""
    experiment: Experiment | None = None
    """The latest."""
    shows_experiment: bool = False
    """Screens stay on an experiment until the next round starts."""
    suspense: Suspense = field(default_factory=Suspense)
    _derived: dict[str, Any] = field(default_factory=dict)
    _derived_at: str = ""

    def put(self, member: Member) -> None:
        if old := self.members.get(member.id):
            self.by_device.pop(old.device or "", None)
            self.by_name.pop(name_key(old.name), None)
            self._derived.clear()
        self.members[member.id] = member
        if member.device:
            self.by_device[member.device] = member
        if not member.removed:
            self.by_name[name_key(member.name)] = member
        elif self.runner and member.id in self.seat_of:
            self.runner.gone.add(self.seat_of[member.id])

    def seat(self, runner: RoundRunner) -> None:
        self.runner, self.shows_experiment = runner, False
        self.suspense.release()
        seats = enumerate(runner.round.seats)
        self.seat_of = {seat.member: index for index, seat in seats if seat.member is not None}
        runner.gone = {seat for id_, seat in self.seat_of.items() if self.members[id_].removed}

    def present(self) -> list[Member]:
        return [member for member in self.members.values() if member.present]

    def once(self, name: str, compute: Callable[[], T]) -> T:
        """Computed for the first screen that asks at this stage, and shared with the rest."""
        stage = self.runner.round.stage if self.runner else ""
        if stage != self._derived_at:
            self._derived, self._derived_at = {}, stage
        if name not in self._derived:
            self._derived[name] = compute()
        value: T = self._derived[name]
        return value

    def seat_names(self, round_: Round) -> list[str]:
        """Screens follow the host's renamings, while the transcript keeps the sealed names."""
        sealed = round_.seats
        names = [s.name if s.member is None else self.members[s.member].name for s in sealed]
        return names if len(set(names)) == len(names) else round_.names

    def shown_tables(self, runner: RoundRunner) -> list[Revealed]:
        names = self.seat_names(runner.round)
        unchanged = names == runner.round.names
        return runner.tables if unchanged else revealed_scenarios(runner.round, names)
