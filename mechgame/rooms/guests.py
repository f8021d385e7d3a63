"""What a player can do: find a room, take a seat, and play."""

import re
import secrets
import unicodedata
from dataclasses import dataclass, replace

from mechgame.errors import InputError, quoted
from mechgame.mechanisms.reading import read_name
from mechgame.rooms.hall import Hall
from mechgame.rooms.room import Claim, Member, Room
from mechgame.rooms.signals import Audience
from mechgame.rounds.round import Origin, Play, Role
from mechgame.rounds.runner import LatePlayError
from mechgame.typed_text import name_key

# No two of these look alike on a projector, and without vowels they spell nothing.
CODE_ALPHABET = "CDFHJKMNPRTVWXY3479"
CODE_LENGTH = 5
MAX_MEMBERS = 2_000
MAX_NICKNAME = 40
MAX_CLAIMS = 50


class TakenNameError(InputError):
    def __init__(self, name: str) -> None:
        super().__init__(f"The nickname {quoted(name)} is taken in this room. Pick another.")


def read_code(text: str) -> str:
    return re.sub(r"[\s-]", "", unicodedata.normalize("NFKC", text[:40])).upper()


def read_nickname(text: object) -> str:
    # Direction overrides would let one nickname reverse the text around it.
    visible = re.sub("[\u200b\u202a-\u202e\u2066-\u2069\ufeff]", "", str(text))
    name = " ".join(unicodedata.normalize("NFC", visible).split())
    if not name_key(name):
        raise InputError("Type a nickname.")
    if len(name) > MAX_NICKNAME:
        raise InputError(f"A nickname can have at most {MAX_NICKNAME} characters.")
    return read_name(name, "Nickname")


def refuse_overflow(room: Room, joining: int) -> None:
    if len(room.members) + joining > MAX_MEMBERS:
        raise InputError(f"This room is full: the limit is {MAX_MEMBERS:,} players.")


def find_room(hall: Hall, text: str, device: str, address: str, *, delayed: bool = False) -> str:
    """The room that a typed code or a link names. Wrong tries slow the next."""
    code = read_code(text)
    exists = len(code) == CODE_LENGTH and hall.exists(code)
    if exists:
        with hall.room(code) as room:
            if device in room.by_device or device in room.hosts:
                return code
    if not hall.code_guesses.attempt(device, address, lambda: exists or None, delayed=delayed):
        raise InputError(f"There is no room with the code {quoted(code)}. Check the projector.")
    return code


@dataclass(frozen=True)
class Guest:
    """One device in one room. The host's device may also stand in for a test player."""

    hall: Hall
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
        name = read_nickname(nickname)
        with self.hall.room(self.code) as room:
            own = self.member(room)
            if own and not own.removed:
                return
            listed = room.by_name.get(name_key(name))
            if listed and listed.present:
                raise TakenNameError(name)
            if room.locked and not listed:
                raise InputError("This room is locked. Ask the host to let you in.")
            refuse_overflow(room, 0 if listed else 1)
            member = replace(listed or Member(len(room.members), name), device=self.device)
            left = [replace(own, device=None)] if own else []
            self.hall.store.save_members(room, *left, member)
            room.claims.pop(self.device, None)
            self.hall.signals.wake(self.code, Audience.HOST)

    def claim(self, nickname: object) -> None:
        """Ask the host to move a seat to this device. No secret has to be shown to anyone."""
        name = read_nickname(nickname)
        with self.hall.room(self.code) as room:
            member = room.by_name.get(name_key(name))
            if member is None or member.role != Role.HUMAN:
                raise InputError(f"There is no seat of {quoted(name)} to ask for.")
            room.claims[self.device] = Claim(member.id, str(1000 + secrets.randbelow(9000)))
            if len(room.claims) > MAX_CLAIMS:
                del room.claims[next(iter(room.claims))]
            self.hall.signals.wake(self.code, Audience.HOST)

    def play(self, step_id: str, answer: object, *, rolled: bool = False) -> Play:
        """The play is on disk when this returns."""
        with self.hall.room(self.code) as room:
            member = self.seated(room)
            if room.runner is None or member.id not in room.seat_of:
                raise LatePlayError
            origin = Origin.ROLLED if rolled else Origin.HUMAN
            if member.role == Role.TEST:
                origin = Origin.TEST
            with self.hall.moving(room, room.runner):
                return room.runner.submit(step_id, room.seat_of[member.id], answer, origin)
