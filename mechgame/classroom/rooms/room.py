"""A room in memory: its people and its latest round, indexed so a phone's work is constant."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from mechgame.classroom.rooms.held_results import HeldResults
from mechgame.classroom.rooms.nicknames import looks
from mechgame.classroom.rounds.cautions import Caution, RecordText
from mechgame.classroom.rounds.events import Event, EventKind
from mechgame.classroom.rounds.hidden_names import shown_names, with_hidden
from mechgame.classroom.rounds.revealed import Revealed, revealed_scenarios
from mechgame.classroom.rounds.round import Round, Sealing, Seat, Status
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.classroom.series.series import Seated, Series
from mechgame.experiments.experiment import Experiment
from mechgame.values.origins import Role
from mechgame.values.typed_text import name_key

T = TypeVar("T")


@dataclass(frozen=True)
class Member:
    id: int
    name: str
    role: Role = Role.HUMAN
    habit: str = ""
    device: str | None = None
    removed: bool = False
    code: str | None = None
    """This is the personal code that alone takes this seat of a roster."""

    @property
    def joined(self) -> bool:
        """Return whether the seat is taken, which a name on the roster may not be yet."""
        return self.role != Role.HUMAN or self.device is not None

    @property
    def present(self) -> bool:
        return self.joined and not self.removed

    @property
    def seat(self) -> Seat:
        return Seat(self.name, self.role, self.habit, self.id)

    @property
    def has_place(self) -> bool:
        """A removed person's place is kept, as they can be let back in."""
        return not self.removed or self.role == Role.HUMAN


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
    sealing: Sealing = Sealing.SERVER
    """This applies to the rounds to come."""
    hidden: set[str] = field(default_factory=set)
    """These are the keys of names that screens and reports leave out."""
    members: dict[int, Member] = field(default_factory=dict)
    size: int = 0
    """This says how many members count towards the limit."""
    by_device: dict[str, Member] = field(default_factory=dict)
    by_name: dict[str, Member] = field(default_factory=dict)
    by_look: dict[str, Member] = field(default_factory=dict)
    by_code: dict[str, Member] = field(default_factory=dict)
    has_codes: bool = False
    """This says whether slips were given out, even if only to people since removed.
    """
    lost_seats: dict[str, list[int]] = field(default_factory=dict)
    """This maps a device to the members whose seats were handed from it to another."""
    claims: dict[str, Claim] = field(default_factory=dict)
    refused: set[str] = field(default_factory=set)
    """These are the devices whose last claim the host turned down."""
    runner: RoundRunner | None = None
    series: Series | None = None
    """The latest thing played is either this or `runner`, and the other is None."""
    last_number: int = 0
    """This numbers the latest stored round or series, which is not in memory if it is damaged."""
    seat_of: dict[int, int] = field(default_factory=dict)
    """This maps each member to their seat in the latest round."""
    later_events: list[Event] = field(default_factory=list)
    """These events have happened since the latest round ended."""
    experiment: Experiment | None = None
    shows_experiment: bool = False
    """Screens stay on an experiment until the next round starts."""
    held_results: HeldResults = field(default_factory=HeldResults)
    readings: dict[str, Any] = field(default_factory=dict)
    """This is what `human_numbers` has read of each finished round, by its id."""
    _derived: dict[str, Any] = field(default_factory=dict)
    _derived_at: str = ""

    def _keys(self, member: Member) -> list[tuple[dict[str, Member], str]]:
        keys = [(self.by_device, member.device)]
        if not member.removed:
            keys += [(self.by_name, name_key(member.name)), (self.by_code, member.code)]
            keys += [(self.by_look, look) for look in looks(member.name)]
        return [(index, key) for index, key in keys if key]

    def put(self, member: Member) -> None:
        old = self.members.get(member.id)
        for index, key in self._keys(old) if old else ():
            if index.get(key) is old:
                del index[key]
        self.members[member.id] = member
        self.has_codes |= member.code is not None
        self.size += member.has_place - bool(old and old.has_place)
        for index, key in self._keys(member):
            index[key] = member

    def named(self, name: str) -> Member | None:
        """Return the member whose name this is, or could pass for."""
        alike = (self.by_look[look] for look in looks(name) if look in self.by_look)
        return self.by_name.get(name_key(name)) or next(alike, None)

    def held_by(self, device: str) -> list[int]:
        """Return the members whose seats a device holds or has held, the latest first."""
        member = self.by_device.get(device)
        return ([member.id] if member else []) + self.lost_seats.get(device, [])[::-1]

    def seat_now(self, member_id: int) -> Seated | None:
        """Return the member's seat in the latest round, be it the room's or their table's."""
        if self.runner and member_id in self.seat_of:
            return self.runner, self.seat_of[member_id]
        return self.series.runner_of(member_id) if self.series else None

    def is_playing(self, member_id: int) -> bool:
        seated = self.seat_now(member_id)
        return seated is not None and seated[0].round.running

    def unopened(self, member_ids: Iterable[int], device: str) -> Seated | None:
        """Return the first of these members' seats whose latest play the device has yet to open."""
        for runner, seat in filter(None, map(self.seat_now, member_ids)):
            play = runner.round.steps[-1].plays.get(seat)
            if runner.round.running and play and play.unopened and play.device == device:
                return runner, seat
        return None

    def show_series(self, series: Series) -> None:
        """The events of a cancelled round stay behind, and wait for a transcript."""
        self.later_events = list(self.unchained_events())
        self.series, self.last_number, self.shows_experiment = series, series.number, False
        self.runner, self.seat_of = None, {}
        self.held_results.release()

    @property
    def shows_series(self) -> bool:
        return self.series is not None and not self.shows_experiment

    @property
    def busy(self) -> bool:
        return bool(self.running or (self.series and self.series.running))

    def removed_ids(self) -> set[int]:
        return {id_ for id_, member in self.members.items() if member.removed}

    def seat(self, runner: RoundRunner) -> None:
        self.runner, self.series, self.shows_experiment = runner, None, False
        self.last_number = runner.round.number
        self.held_results.release()
        seats = enumerate(runner.round.seats)
        self.seat_of = {seat.member: index for index, seat in seats if seat.member is not None}
        self.excuse_removed(runner)

    def note_host_seats(self, runner: RoundRunner) -> None:
        for at, seat in enumerate(runner.round.seats):
            if seat.member is not None and self.members[seat.member].device in self.hosts:
                runner.note(EventKind.HOST_SEAT, at)

    def excuse_removed(self, runner: RoundRunner) -> None:
        seats = enumerate(seat.member for seat in runner.round.seats)
        runner.excuse([at for at, id_ in seats if id_ is not None and self.members[id_].removed])

    @property
    def round(self) -> Round | None:
        return self.runner.round if self.runner else None

    @property
    def running(self) -> Round | None:
        return self.round if self.round and self.round.running else None

    def event(self, kind: EventKind, member: Member, new_name: str | None = None) -> Event:
        """Return an event for what the host does to a member at this moment."""
        number, closed = (self.running.number, self.running.closed) if self.running else (None, 0)
        return Event(kind, number, closed, self.seat_of.get(member.id), member.name, new_name)

    def unchained_events(self) -> list[Event]:
        """Return the events that no transcript holds yet.

        The next round to finish takes them in.
        """
        round_ = self.round
        if round_ is None or (round_.status == Status.FINISHED and round_.version > 1):
            return self.later_events
        return [*round_.events, *self.later_events]

    def present(self) -> list[Member]:
        return [member for member in self.members.values() if member.present]

    def cached_for_stage(self, name: str, compute: Callable[[], T]) -> T:
        """Compute a value for the first screen that asks at this stage, and then share it."""
        latest = self.round or self.series
        stage = latest.stage if latest else ""
        if stage != self._derived_at:
            self._derived, self._derived_at = {}, stage
        if name not in self._derived:
            self._derived[name] = compute()
        value: T = self._derived[name]
        return value

    def hide(self, keys: set[str], hidden: bool) -> None:
        self.hidden = self.hidden | keys if hidden else self.hidden - keys
        self._derived.clear()
        if self.experiment:
            self.name_participants(self.experiment)

    def hides(self, name: str) -> bool:
        return bool(self.hidden) and name_key(name) in self.hidden

    def shown_name(self, member: Member) -> str:
        """Return the name to show outside a round, where hidden players need no letters."""
        return "Hidden name" if self.hides(member.name) else member.name

    def name_participants(self, experiment: Experiment, *, hides_names: bool = True) -> None:
        """Put an experiment under today's nicknames, so that all its screens and charts follow."""
        people = experiment.participants
        names = [p.name if p.member is None else self.members[p.member].name for p in people]
        taken: set[str] = set()
        shown = with_hidden(names, self.hidden if hides_names else ())
        for participant, name in zip(people, shown, strict=True):
            participant.name = name
            while participant.name in taken:  # A removed player's nickname can be used again.
                participant.name += "′"
            taken.add(participant.name)

    def seat_names(self, round_: Round) -> list[str]:
        """Return the names that the round was played under, but for the hidden ones."""
        return shown_names(round_, self.hidden)

    def record_lines(self) -> tuple[list[Caution], list[str]]:
        """Return the cautions and the other events that the room's screens show just now."""
        round_ = self.round

        def tell() -> tuple[list[Caution], list[str]]:
            if round_ is None or round_.status == Status.CANCELLED:
                return [], RecordText(None, self.unchained_events(), self.hidden).remarks
            record_text = RecordText.of(round_, self.hidden)
            return record_text.cautions, record_text.remarks + RecordText(
                None, self.later_events, self.hidden
            ).remarks

        events = len(self.later_events) + (len(round_.events) if round_ else 0)
        return self.cached_for_stage(f"record of {events}", tell)

    def shown_tables(self, runner: RoundRunner) -> list[Revealed]:
        names = self.seat_names(runner.round)
        unchanged = names == runner.round.names
        return runner.tables if unchanged else revealed_scenarios(runner.round, names)
