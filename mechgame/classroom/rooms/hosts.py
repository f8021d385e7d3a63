"""What only a room's host can do. Every action checks the device again."""

import secrets
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

from mechgame.classroom.activities.activity import Activity
from mechgame.classroom.rooms.conductor import Conductor
from mechgame.classroom.rooms.guests import CODE_LENGTH, PERSONAL_CODE_LENGTH
from mechgame.classroom.rooms.registry import NoRoomError, RoomRegistry
from mechgame.classroom.rooms.room import Room
from mechgame.classroom.rooms.roster import RosterHost
from mechgame.classroom.rooms.signals import Audience
from mechgame.classroom.rooms.store.history import standing_reader
from mechgame.classroom.rooms.store.rooms import RoundListing, Store
from mechgame.classroom.rounds.events import EventKind
from mechgame.classroom.rounds.round import Round, Sealing, Status
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.classroom.rounds.setup import Setup, read_seconds
from mechgame.classroom.series.played import ActivityListing, PlayedActivity
from mechgame.mechanisms import MECHANISMS
from mechgame.values.errors import InputError
from mechgame.web.codes import KEY_SECONDS, hashed, random_code
from mechgame.web.database.damage import reading

MAX_ROOMS = 500
MAX_ROUNDS = 500
MAX_TITLE = 60


def check_host_password(registry: RoomRegistry, device: str, address: str, password: str) -> None:
    if expected := registry.host_password:
        right = secrets.compare_digest(hashed(password), hashed(expected))
        if not registry.password_guesses.attempt(device, address, lambda: right or None):
            raise InputError("That is not this server's host password.")


def open_room(
    registry: RoomRegistry, device: str, address: str, title: str = "", password: str = ""
) -> str:
    check_host_password(registry, device, address, password)
    if registry.store.count_rooms(personal=False) >= MAX_ROOMS:
        raise InputError(
            f"This server holds its limit of {MAX_ROOMS} rooms. Delete one first. "
            "The server's owner can clear old ones with “mechgame rooms prune”."
        )
    while registry.exists(code := random_code(CODE_LENGTH)):
        pass
    shown = "".join(c for c in " ".join(title.split())[:MAX_TITLE] if c.isprintable())
    registry.store.add_room(code, shown, device, personal=False)
    return code


def issue_host_key(store: Store, code: str) -> str:
    """Return a key that makes one more device a host, once."""
    if not store.exists(code):
        raise NoRoomError
    key = secrets.token_urlsafe(24)
    sql = "INSERT INTO host_keys VALUES (?, ?, ?)"
    store.database.query(sql, hashed(key), code, time.time() + KEY_SECONDS)
    return key


def redeem_host_key(registry: RoomRegistry, key: str, device: str) -> str | None:
    database = registry.store.database
    with database.transaction():
        sql = "SELECT room FROM host_keys WHERE key = ? AND expires > ?"
        found = database.query(sql, hashed(key), time.time())
        if not found:
            return None
        code: str = found[0][0]
        database.query("DELETE FROM host_keys WHERE key = ?", hashed(key))
        registry.store.add_host(code, device)
    with registry.room(code) as room:
        member = None if device in room.hosts else room.by_device.get(device)
        if member and room.is_playing(member.id):
            registry.save_members(room, [member], [room.event(EventKind.HOST_SEAT, member)])
        room.hosts.add(device)
    return code


def refuse_if_busy(room: Room) -> None:
    if room.running:
        raise InputError("A round is still running. Finish or cancel it first.")
    if room.busy:
        raise InputError("A series is still running. End it first.")
    if room.experiment and room.experiment.running:
        raise InputError("An experiment is still running. End it first.")


def next_round_number(room: Room) -> int:
    number = room.last_number + 1
    if number > MAX_ROUNDS:
        advice = (
            "Clear this device's rounds on the randomness page" if room.personal else "Open another"
        )
        raise InputError(f"The limit of {MAX_ROUNDS} rounds in one room is reached. {advice}.")
    return number


@dataclass(frozen=True)
class Host(RosterHost):
    def give_codes(self) -> None:
        """Give each free name a personal code, and lock the room so that nobody takes two seats."""
        with self.room() as room:
            waiting = [m for m in room.by_name.values() if not m.present and not m.code]
            self._save(room, *(replace(m, code=random_code(PERSONAL_CODE_LENGTH)) for m in waiting))
            self.lock(True)

    def seal_on_phones(self, on: bool) -> None:
        """Set the sealing from the next round on. A running round keeps the one it started with."""
        with self.room() as room:
            room.sealing = Sealing.PHONES if on else Sealing.SERVER
            self.registry.store.save_room(room)
            self.registry.signals.wake(self.code, Audience.HOST)

    def start(self, setup: Setup) -> None:
        self.play(Activity("", setup))

    def play(self, activity: Activity) -> None:
        """Start a series, which then runs by itself, or one round for the host to lead."""
        with self.room() as room:
            refuse_if_busy(room)
            number = next_round_number(room)
            if activity.is_series:
                self.registry.account_for_damaged(room)
                Conductor.start(self.registry.store, self.registry.signals, room, number, activity)
            else:
                self._start_round(room, number, activity)

    def _start_round(self, room: Room, number: int, activity: Activity) -> None:
        setup = activity.setup
        seats = setup.seats([member.seat for member in room.present()])
        runner = RoundRunner.start(
            *(number, setup.settings(seats), setup.flow, seats, setup.seconds, room.sealing),
            title=activity.title,
            question=activity.question,
            deal=activity.deal,
        )
        room.note_host_seats(runner)
        if room.held_results.abandon(room.round):
            runner.note(EventKind.UNSHOWN)
        runner.round.standing = standing_reader(self.registry.store.database, room)(runner.round)
        self.registry.add_round(room, runner)

    def _move_series(self, stage: str, move: Callable[[Conductor], None]) -> None:
        with self.room() as room:
            conductor = self.registry.conductor(room)
            if conductor and conductor.series.running and conductor.series.stage == stage:
                move(conductor)

    def hurry_series(self, stage: str) -> None:
        """Close every table's step, or cut the pause on a result short."""
        self._move_series(stage, Conductor.hurry)

    def end_series(self, stage: str) -> None:
        """End a series and keep its finished tables. It may have moved since the host looked."""
        with self.room() as room:
            if room.series and stage.partition(":")[0] == room.series.id:
                self._move_series(room.series.stage, Conductor.end)

    def show_leaders(self, on: bool) -> None:
        with self.room() as room:
            if room.series:
                room.series.shows_leaders = on
                self.registry.store.series.save(room.series)
                self.registry.signals.wake(self.code, *Audience)

    def _move(self, stage: str, move: Callable[[RoundRunner], None]) -> None:
        """Make the move, unless the round has left the stage that the host's screen showed."""
        with self.room() as room:
            if room.runner and room.runner.round.stage == stage:
                with self.registry.changing_round(room, room.runner):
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
        return self.registry.finished(self.code)[0]

    def finished_round(self, round_id: str) -> Round:
        with self.room():
            return finished_round(self.registry, self.code, round_id)

    def played_activities(self) -> list[ActivityListing]:
        """List the finished rounds and the series that have a finished table, in order."""
        rounds = [
            ActivityListing(
                r.id, r.number, r.title or MECHANISMS[r.mechanism].title, r.created, False
            )
            for r in self.finished()
        ]
        series = self.registry.store.series.list_played(self.code)
        return sorted(rounds + series, key=lambda listing: listing.number)

    def played_activity(self, activity_id: str) -> PlayedActivity:
        with self.room():
            pass  # A long series takes a while to read, which must not hold the room.
        return played_activity(self.registry, self.code, activity_id)

    def delete(self) -> None:
        with self.room():
            self.registry.delete(self.code)


def round_for(
    registry: RoomRegistry, code: str, round_id: str, device: str
) -> tuple[Round, int | None]:
    """Return a finished round for someone who is in its room or sat in it, with their seat."""
    held, inside, round_ = [], False, None
    with suppress(NoRoomError), registry.room(code) as room:
        member, held = room.by_device.get(device), room.held_by(device)
        inside = device in room.hosts or (member is not None and not member.removed)
        if room.round and (room.round.id, room.round.status) == (round_id, Status.FINISHED):
            round_ = room.round
        last = room.series.last_of(held[0]) if room.series and held else None
        if last and last[0].round.id == round_id:
            round_ = last[0].round
    if inside or held:
        round_ = round_ or finished_round(registry, code, round_id)
        seat_of = {seat.member: at for at, seat in enumerate(round_.seats)}
        seat = next((seat_of[id_] for id_ in held if id_ in seat_of), None)
        if inside or seat is not None:
            return round_, seat
    # A room that does not exist gets the same answer, so that codes cannot be tried here.
    raise InputError("Only the people in a room can open its rounds.")


def played_activity(registry: RoomRegistry, code: str, activity_id: str) -> PlayedActivity:
    if series := registry.store.series.load_played(code, activity_id):
        return series
    round_ = finished_round(registry, code, activity_id)
    return PlayedActivity(round_.id, round_.number, round_.title or round_.kind.title, [round_])


def finished_round(registry: RoomRegistry, code: str, round_id: str) -> Round:
    """Load a finished round. Every stored round leaves by this way, so none does while sealed."""
    with reading("This round"):
        store = registry.store
        round_ = store.load_round(code, round_id) or store.series.load_round(code, round_id)
    if round_ is None or round_.status != Status.FINISHED:
        raise InputError("There is no such finished round in this room.")
    return round_
