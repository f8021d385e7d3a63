"""What a host can do to a room's players. Whatever could sway a round goes on the record."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import chain, count, islice

from mechgame.classroom.rooms.guests import TakenNameError, check_may_take_seat, refuse_overflow
from mechgame.classroom.rooms.nicknames import MAX_NICKNAME, looks, read_nickname
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.classroom.rooms.room import Member, Room
from mechgame.classroom.rooms.signals import Audience
from mechgame.classroom.rooms.store.former_names import names_held
from mechgame.classroom.rounds.events import Event, EventKind
from mechgame.classroom.rounds.simulated import read_habit
from mechgame.values.errors import InputError, quoted
from mechgame.values.origins import Role
from mechgame.values.typed_text import name_key


class NotHostError(InputError):
    def __init__(self) -> None:
        super().__init__("Only the host of this room can do that.")


@dataclass(frozen=True)
class RosterHost:
    registry: RoomRegistry
    code: str
    device: str

    @contextmanager
    def room(self) -> Iterator[Room]:
        with self.registry.room(self.code) as room:
            if self.device not in room.hosts:
                raise NotHostError
            yield room

    def _save(self, room: Room, *members: Member, events: Sequence[Event] = ()) -> None:
        self.registry.save_members(room, members, events)
        self.registry.signals.wake(self.code, *Audience)

    @staticmethod
    def _member(room: Room, member_id: int) -> Member:
        member = room.members.get(member_id)
        if member is None or member.removed:
            raise InputError("That player is no longer in the room.")
        return member

    def rename(self, member_id: int, nickname: str) -> None:
        """Rename a player for the rounds to come. Every round keeps the names it started with."""
        name = read_nickname(nickname)
        with self.room() as room:
            member = self._member(room, member_id)
            if (holder := room.named(name)) and holder != member:
                raise TakenNameError.of(name, holder)
            if name != member.name:
                event = room.event(EventKind.RENAMED, member, name)
                self._save(room, replace(member, name=name), events=[event])

    def hide_name(self, name: str, hidden: bool = True) -> None:
        """Take every name of whoever has had this one off screens and reports, or show this one.

        Transcripts and the room's tables keep all names.
        """
        with self.room() as room:
            key = name_key(name)
            people = names_held(self.registry.store.database, room) if hidden else []
            room.hide({key}.union(*(keys for keys in people if key in keys)), hidden)
            self.registry.store.save_room(room)
            self.registry.signals.wake(self.code, *Audience)

    def _recount(self, room: Room) -> None:
        if room.runner:
            with self.registry.changing_round(room, room.runner):
                room.excuse_removed(room.runner)
                room.runner.settle()
        elif conductor := self.registry.conductor(room):
            conductor.recount()

    def remove(self, *member_ids: int) -> None:
        with self.room() as room:
            members = [self._member(room, id_) for id_ in member_ids]
            events = [
                room.event(EventKind.REMOVED, member)
                for member in members
                if member.role == Role.HUMAN or room.is_playing(member.id)
            ]
            self._save(room, *(replace(member, removed=True) for member in members), events=events)
            if asking := [d for d, claim in room.claims.items() if claim.member in member_ids]:
                self._settle_claims(room, asking, refused=True)
            self._recount(room)

    def readmit(self, member_id: int) -> None:
        """Give a removed player their seat again, and a number if their name is taken by now."""
        with self.room() as room:
            member = room.members.get(member_id)
            if member is None or not member.removed or member.role != Role.HUMAN:
                return
            name, numbers = member.name, count(2)
            while room.named(name):
                name = f"{member.name[: MAX_NICKNAME - 5]} {next(numbers)}"
            if name != member.name and room.hides(member.name):
                room.hide({name_key(name)}, True)
                self.registry.store.save_room(room)
            events = [room.event(EventKind.READMITTED, member)]
            events += [room.event(EventKind.RENAMED, member, name)] * (name != member.name)
            self._save(room, replace(member, name=name, removed=False), events=events)
            self._recount(room)

    def remove_stand_ins(self) -> None:
        """Remove every test player and simulated player, as after a rehearsal."""
        with self.room() as room:
            self.remove(*(member.id for member in room.present() if member.role != Role.HUMAN))

    def lock(self, locked: bool) -> None:
        with self.room() as room:
            room.locked = locked
            self.registry.store.save_room(room)
            self.registry.signals.wake(self.code, Audience.HOST)

    def _settle_claims(self, room: Room, devices: Sequence[str], *, refused: bool) -> None:
        for device in devices:
            del room.claims[device]
        room.refused.update(devices if refused else ())
        self.registry.store.save_claims(room)
        self.registry.signals.wake(self.code, *Audience)

    def answer_claim(self, member_id: int, tag: str, *, allow: bool) -> None:
        with self.room() as room:
            asking = [device for device, claim in room.claims.items() if claim == (member_id, tag)]
            for device in asking[:1]:
                self._settle_claims(room, [device], refused=not allow)
                if allow:
                    check_may_take_seat(room, device)
                    member = self._member(room, member_id)
                    event = room.event(EventKind.HANDED_OVER, member)
                    self._save(room, replace(member, device=device), events=[event])

    def add_players(self, role: Role, how_many: int, habit: str = "") -> None:
        """Add test players, whom the host plays, or simulated ones."""
        habit = read_habit(habit) if role == Role.SIMULATED else ""
        with self.room() as room:
            refuse_overflow(room, how_many)
            names = (f"{'Sim' if habit else 'Test'} {number}" for number in count(1))
            free = islice((name for name in names if not room.named(name)), how_many)
            # Removed simulated players make way, so that rehearsals do not pile up in the room.
            gone = (m for m in room.members.values() if m.removed and m.role == role)
            scored = room.series.totals if room.series else {}
            spare = [m.id for m in gone if habit and not room.seat_now(m.id) and m.id not in scored]
            places = zip(chain(spare, count(len(room.members))), free, strict=False)
            self._save(room, *(Member(id_, name, role, habit) for id_, name in places))

    def add_roster(self, nicknames: Sequence[str]) -> None:
        """Keep names for their owners, who can take them even while the room is locked."""
        names = {name_key(name): name for name in map(read_nickname, nicknames)}
        with self.room() as room:
            new = [name for key, name in names.items() if key not in room.by_name]
            refuse_overflow(room, len(new))
            seen = {look: member.name for look, member in room.by_look.items()}
            for name in new:
                if alike := {seen.setdefault(look, name) for look in looks(name)} - {name}:
                    raise InputError(f"{quoted(name)} looks like {quoted(min(alike))}. Change one.")
            self._save(
                room, *(Member(id_, name) for id_, name in enumerate(new, len(room.members)))
            )
