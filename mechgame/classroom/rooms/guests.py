"""What a player can do: find a room, take a seat, and play."""

import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from mechgame.classroom.rooms.nicknames import read_nickname
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.classroom.rooms.room import Claim, Member, Room
from mechgame.classroom.rooms.signals import Audience
from mechgame.classroom.rounds.round import Play
from mechgame.classroom.rounds.runner import LatePlayError, RoundRunner
from mechgame.classroom.series.series import Seated
from mechgame.values.errors import InputError, quoted
from mechgame.values.origins import Origin, Role
from mechgame.values.typed_text import name_key
from mechgame.web.codes import CODE_ALPHABET, read_code

# No two of these look alike on a projector, and without vowels they spell nothing.
CODE_LENGTH = 5
PERSONAL_CODE_LENGTH = 9
MAX_MEMBERS = 2_000
MAX_CLAIMS = 50


class TakenNameError(InputError):
    """A nickname is taken. Whoever is refused can ask the host for that seat."""

    @classmethod
    def of(cls, name: str, holder: Member) -> "TakenNameError":
        alike = name_key(name) != name_key(holder.name)
        problem = f"looks like {quoted(holder.name)}, which is taken" if alike else "is taken"
        return cls(f"The nickname {quoted(name)} {problem} in this room. Pick another.")


class RemovedError(InputError):
    def __init__(self) -> None:
        super().__init__("The host removed you from this room, and only they can let you back in.")


def refuse_overflow(room: Room, joining: int) -> None:
    if room.size + joining > MAX_MEMBERS:
        raise InputError(f"This room is full: the limit is {MAX_MEMBERS:,} players.")


def check_may_take_seat(room: Room, device: str) -> None:
    """Raise unless this device may take a seat that is kept for a person."""
    if device in room.hosts:
        raise InputError("A browser that hosts this room cannot take a player's seat.")
    if member := room.by_device.get(device):
        raise RemovedError if member.removed else InputError("This device has a seat already.")


def _passes_for_code(text: str) -> bool:
    """Return whether this may be a personal code with a slip of the finger in it.

    Only its shape counts. Comparing it with the real codes would help someone to guess one.
    """
    code = read_code(text)
    strange = [sign for sign in code if sign not in CODE_ALPHABET]
    if not code.isascii() or abs(len(code) - PERSONAL_CODE_LENGTH) > 3:
        return False
    if set(strange).isdisjoint("AEIOU"):
        return len(strange) <= 3
    grouped = re.fullmatch(r"\w{2,4}[- ]\w{2,4}[- ]\w{2,4}", text)
    return len(strange) == 1 and (len(code) >= PERSONAL_CODE_LENGTH or bool(grouped))


def _listed(room: Room, name: str) -> Member | None:
    """Return the roster's seat that a typed name or personal code asks for."""
    member = room.by_code.get(read_code(name)) or room.named(name)
    if member is None and room.has_codes and _passes_for_code(name):
        raise InputError(
            "No seat here has that personal code. Check your slip."
            + " If you have none, pick a nickname that is less like a code." * (not room.locked)
        )
    return member


def find_room(
    registry: RoomRegistry, text: str, device: str, address: str, *, delayed: bool = False
) -> str:
    """Return the room that a typed code or a link names. Wrong tries slow the next."""
    code = read_code(text)
    exists = len(code) == CODE_LENGTH and registry.exists(code)
    if exists:
        with registry.room(code) as room:
            if device in room.by_device or device in room.hosts:
                return code
    if not registry.code_guesses.attempt(device, address, lambda: exists or None, delayed=delayed):
        raise InputError(f"There is no room with the code {quoted(code)}. Check the projector.")
    return code


@dataclass(frozen=True)
class Guest:
    """One device in one room. The host's device may also stand in for a test player."""

    registry: RoomRegistry
    code: str
    device: str
    test_player: int | None = None

    def member(self, room: Room) -> Member | None:
        if self.test_player is None:
            return room.by_device.get(self.device)
        member = room.members.get(self.test_player)
        if member is None or member.role != Role.TEST or self.device not in room.hosts:
            raise InputError("Only this room's host can play as one of its test players.")
        return member

    def seated(self, room: Room) -> Member:
        member = self.member(room)
        if member is None or member.removed:
            raise InputError("You have no seat in this room.")
        return member

    def join(self, nickname: object) -> None:
        """Take a seat, by a nickname or by a personal code."""
        name = read_nickname(nickname)
        with self.registry.room(self.code) as room:
            if member := self.member(room):
                if member.removed:
                    raise RemovedError
                return
            if listed := _listed(room, name):
                by_code = read_code(name) == listed.code
                if listed.present and by_code:
                    raise TakenNameError("That personal code has been used on another device.")
                if listed.present or not (by_code or name_key(name) == name_key(listed.name)):
                    raise TakenNameError.of(name, listed)
                if listed.code and not by_code:
                    raise TakenNameError("That seat needs the personal code on its slip.")
                check_may_take_seat(room, self.device)
            elif room.locked:
                advice = "Check your slip, or ask" if room.has_codes else "Ask"
                raise InputError(f"This room is locked. {advice} the host to let you in.")
            refuse_overflow(room, 0 if listed else 1)
            member = replace(listed or Member(len(room.members), name), device=self.device)
            self.registry.store.save_members(room, member)
            room.refused.discard(self.device)
            if room.claims.pop(self.device, None):
                self.registry.store.save_claims(room)
            self.registry.signals.wake(self.code, Audience.HOST)

    def claim(self, nickname: object) -> None:
        """Ask the host to move a seat to this device. No secret has to be shown to anyone."""
        name = read_nickname(nickname)
        with self.registry.room(self.code) as room:
            check_may_take_seat(room, self.device)
            member = _listed(room, name)
            if member is None or member.role != Role.HUMAN:
                raise InputError(f"There is no seat of {quoted(name)} to ask for.")
            asked = room.claims.get(self.device)
            if asked is None or asked.member != member.id:
                room.claims[self.device] = Claim(member.id, str(1000 + secrets.randbelow(9000)))
            if len(room.claims) > MAX_CLAIMS:
                del room.claims[next(iter(room.claims))]
            room.refused.discard(self.device)
            self.registry.store.save_claims(room)
            self.registry.signals.wake(self.code, Audience.HOST)

    @contextmanager
    def _playing(self, step_id: str) -> Iterator[tuple[RoundRunner, int]]:
        """Yield the round and this player's seat. What the block plays is on disk when it ends."""
        with self.registry.room(self.code) as room:
            member = self.seated(room)
            seated = room.seat_now(member.id)
            # A play that is sent again may find that its series has moved on, though it counted.
            last = room.series.last_of(member.id) if room.series else None
            if last and last[0].round.step_named(step_id):
                seated = last
            if seated is None:
                raise LatePlayError
            with self.registry.changing_round(room, seated[0]):
                yield seated

    def play(self, step_id: str, answer: object, *, rolled: bool = False) -> Play:
        origin = Origin.ROLLED if rolled else Origin.HUMAN
        origin = origin if self.test_player is None else Origin.TEST
        with self._playing(step_id) as (runner, seat):
            return runner.submit(step_id, seat, answer, origin, device=self.device)

    def commit(self, step_id: str, receipt: object) -> Play:
        """Play by a salted hash alone, in a round that is sealed on the phones."""
        with self._playing(step_id) as (runner, seat):
            return runner.commit(step_id, seat, receipt, self.device)

    def _unopened(self, room: Room) -> Seated | None:
        """Return the seat whose latest play this device has sealed and not opened.

        Losing the seat does not end this, or a host could silence a play by removing its player.
        """
        member = self.member(room)
        ids = [member.id] if member and self.test_player is not None else room.held_by(self.device)
        return room.unopened(ids, self.device)

    def open(self, step_id: str, opening: object) -> None:
        """Show the `origin`, `value` and `salt` behind a hash. A late opening changes nothing."""
        with self.registry.room(self.code) as room:
            if seated := self._unopened(room):
                runner, seat = seated
                with self.registry.changing_round(room, runner):
                    runner.open(step_id, seat, opening)
