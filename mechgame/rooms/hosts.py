"""What only a room's host can do. Every action checks the device again."""

import secrets
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

from mechgame.errors import InputError
from mechgame.rooms.guests import CODE_ALPHABET, CODE_LENGTH, PERSONAL_CODE_LENGTH
from mechgame.rooms.hall import Hall, NoRoomError
from mechgame.rooms.room import Room, hashed
from mechgame.rooms.roster import RosterHost
from mechgame.rooms.signals import Audience
from mechgame.rooms.store.damage import reading
from mechgame.rooms.store.history import standing_for
from mechgame.rooms.store.rooms import RoundListing, Store
from mechgame.rounds.events import EventKind
from mechgame.rounds.round import Round, Sealing, Seat, Status
from mechgame.rounds.runner import RoundRunner
from mechgame.rounds.setup import Setup, read_seconds

MAX_ROOMS = 500
MAX_ROUNDS = 500
MAX_TITLE = 60
KEY_SECONDS = 24 * 3600


def random_code(length: int) -> str:
    return "".join(secrets.choice(CODE_ALPHABET) for _ in range(length))


def check_host_password(hall: Hall, device: str, address: str, password: str) -> None:
    if expected := hall.host_password:
        right = secrets.compare_digest(hashed(password), hashed(expected))
        if not hall.password_guesses.attempt(device, address, lambda: right or None):
            raise InputError("That is not this server's host password.")


def open_room(hall: Hall, device: str, address: str, title: str = "", password: str = "") -> str:
    check_host_password(hall, device, address, password)
    if hall.store.count_rooms(personal=False) >= MAX_ROOMS:
        raise InputError(
            f"This server holds its limit of {MAX_ROOMS} rooms. Delete one first. "
            "The server's owner can clear old ones with “mechgame rooms prune”."
        )
    while hall.exists(code := random_code(CODE_LENGTH)):
        pass
    shown = "".join(c for c in " ".join(title.split())[:MAX_TITLE] if c.isprintable())
    hall.store.add_room(code, shown, device, personal=False)
    return code


def issue_host_key(store: Store, code: str) -> str:
    """A key that makes one more device a host, once."""
    if not store.exists(code):
        raise NoRoomError
    key = secrets.token_urlsafe(24)
    sql = "INSERT INTO host_keys VALUES (?, ?, ?)"
    store.database.query(sql, hashed(key), code, time.time() + KEY_SECONDS)
    return key


def redeem_host_key(hall: Hall, key: str, device: str) -> str | None:
    database = hall.store.database
    with database.transaction():
        sql = "SELECT room FROM host_keys WHERE key = ? AND expires > ?"
        found = database.query(sql, hashed(key), time.time())
        if not found:
            return None
        code: str = found[0][0]
        database.query("DELETE FROM host_keys WHERE key = ?", hashed(key))
        hall.store.add_host(code, device)
    with hall.room(code) as room:
        own = None if device in room.hosts else room.by_device.get(device)
        if own and room.running and own.id in room.seat_of:
            hall.store.save_members(room, events=[room.event(EventKind.HOST_SEAT, own)])
        room.hosts.add(device)
    return code


def refuse_if_busy(room: Room) -> None:
    if room.running:
        raise InputError("A round is still running. Finish or cancel it first.")
    if room.experiment and room.experiment.running:
        raise InputError("An experiment is still running. End it first.")


def next_round_number(room: Room) -> int:
    number = (room.round.number if room.round else room.last_number) + 1
    if number > MAX_ROUNDS:
        cure = (
            "Clear this device's rounds on the randomness page" if room.personal else "Open another"
        )
        raise InputError(f"The limit of {MAX_ROUNDS} rounds in one room is reached. {cure}.")
    return number


@dataclass(frozen=True)
class Host(RosterHost):
    def give_codes(self) -> None:
        """A personal code for each name not yet taken. Locking keeps it to one seat each."""
        with self.room() as room:
            waiting = [m for m in room.by_name.values() if not m.present and not m.code]
            self._save(room, *(replace(m, code=random_code(PERSONAL_CODE_LENGTH)) for m in waiting))
            self.lock(True)

    def seal_on_phones(self, on: bool) -> None:
        """From the next round. A running one keeps the sealing that it started with."""
        with self.room() as room:
            room.sealing = Sealing.PHONES if on else Sealing.SERVER
            self.hall.store.save_room(room)
            self.hall.signals.wake(self.code, Audience.HOST)

    def start(self, setup: Setup) -> None:
        with self.room() as room:
            refuse_if_busy(room)
            seats = setup.seats([Seat(m.name, m.role, m.habit, m.id) for m in room.present()])
            number, settings = next_round_number(room), setup.settings(seats)
            runner = RoundRunner.start(
                number, settings, setup.flow, seats, setup.seconds, room.sealing
            )
            own = {room.by_device[device].id for device in room.hosts if device in room.by_device}
            for at, seat in enumerate(seats):
                if seat.member in own:
                    runner.note(EventKind.HOST_SEAT, at)
            if room.suspense.abandon(room.round):
                runner.note(EventKind.UNSHOWN)
            runner.round.standing = standing_for(self.hall.store.database, room, runner.round)
            self.hall.add_round(room, runner)

    def _move(self, stage: str, move: Callable[[RoundRunner], None]) -> None:
        """Unless the round has moved on since the host's screen showed this stage."""
        with self.room() as room:
            if room.runner and room.runner.round.stage == stage:
                with self.hall.moving(room, room.runner):
                    move(room.runner)

    def advance(self, stage: str) -> None:
        self._move(stage, RoundRunner.advance)

    def cancel(self, stage: str) -> None:
        self._move(stage, RoundRunner.cancel)

    def set_timer(self, stage: str, seconds: object) -> None:
        self._move(stage, lambda runner: runner.set_timer(read_seconds(seconds)))

    def finished(self) -> list[RoundListing]:
        with self.room():
            pass  # Only the check needs the room, and reading the rounds must not hold it.
        return self.hall.finished(self.code)[0]

    def finished_round(self, round_id: str) -> Round:
        with self.room():
            return finished_round(self.hall, self.code, round_id)

    def delete(self) -> None:
        with self.room():
            self.hall.delete(self.code)


def round_for(hall: Hall, code: str, round_id: str, device: str) -> tuple[Round, int | None]:
    """A finished round for someone who is in its room or sat in it, with their seat."""
    held, inside, round_ = [], False, None
    with suppress(NoRoomError), hall.room(code) as room:
        member, held = room.by_device.get(device), room.held_by(device)
        inside = device in room.hosts or (member is not None and not member.removed)
        if room.round and (room.round.id, room.round.status) == (round_id, Status.FINISHED):
            round_ = room.round
    if inside or held:
        round_ = round_ or finished_round(hall, code, round_id)
        seat_of = {seat.member: at for at, seat in enumerate(round_.seats)}
        seat = next((seat_of[id_] for id_ in held if id_ in seat_of), None)
        if inside or seat is not None:
            return round_, seat
    # The same for a room that does not exist, so that codes cannot be tried here.
    raise InputError("Only the people in a room can open its rounds.")


def finished_round(hall: Hall, code: str, round_id: str) -> Round:
    """The only way that a stored round leaves the store, so none does while it is sealed."""
    with reading("This round"):
        round_ = hall.store.load_round(code, round_id)
    if round_ is None or round_.status != Status.FINISHED:
        raise InputError("There is no such finished round in this room.")
    return round_
