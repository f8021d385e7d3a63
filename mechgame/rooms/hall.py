"""All the rooms of one server: their locks, their copies in memory, and their timers."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field

from mechgame.errors import InputError
from mechgame.rooms.room import Room
from mechgame.rooms.signals import Audience, Signals
from mechgame.rooms.store.database import Database, StorageError
from mechgame.rooms.store.rooms import Store
from mechgame.rooms.suspense import Suspense
from mechgame.rooms.throttle import Throttle
from mechgame.rounds.runner import RoundRunner

TICK_SECONDS = 0.5
IDLE_SECONDS = 3600


class NoRoomError(InputError):
    def __init__(self) -> None:
        super().__init__("There is no room with that code. It may have been deleted.")


@dataclass
class _Slot:
    lock: threading.RLock = field(default_factory=threading.RLock)
    room: Room | None = None
    used: float = 0


class Hall:
    """The database is the truth. A room in memory is dropped whenever it might differ."""

    def __init__(self, database: Database, host_password: str | None = None) -> None:
        self.store = Store(database)
        self.signals = Signals()
        self.host_password = host_password
        self.code_guesses, self.password_guesses = Throttle(), Throttle()
        self._slots: dict[str, _Slot] = {}
        self._outside_changes = database.outside_changes()

    def exists(self, code: str) -> bool:
        slot = self._slots.get(code)
        return bool(slot and slot.room) or self.store.exists(code)

    @contextmanager
    def room(self, code: str) -> Iterator[Room]:
        """The room, for this thread alone."""
        if not self.exists(code):
            raise NoRoomError
        slot = self._slots.get(code) or self._slots.setdefault(code, _Slot())
        with slot.lock:
            slot.room, slot.used = slot.room or self.store.load_room(code), time.monotonic()
            if slot.room is None:
                raise NoRoomError
            try:
                yield slot.room
            except Exception as error:
                # A refusal comes before any change. Anything else may have left one unsaved.
                if isinstance(error, StorageError) or not isinstance(error, InputError):
                    slot.room = None
                raise

    @contextmanager
    def moving(self, room: Room, runner: RoundRunner) -> Iterator[None]:
        """Save what the block does to the round, and then wake those whom it concerns."""
        before = runner.round.stage, runner.round.deadline
        revealed = runner.round.revealed
        try:
            yield
        except InputError:
            if runner.unsaved or before[0] != runner.round.stage:
                self._slots[room.code].room = None
            raise
        moved = before != (runner.round.stage, runner.round.deadline)
        if revealed != runner.round.revealed:
            room.suspense.begin(runner.round)
        if moved or runner.unsaved:
            self.store.save_round(runner, moved=moved)
            self.signals.wake(room.code, *(Audience if moved else [Audience.HOST]))

    @contextmanager
    def releasing(self, room: Room) -> Iterator[Suspense]:
        """Wake every screen if the block lets the phones see their results."""
        held = room.suspense.held
        yield room.suspense
        if held and not room.suspense.held:
            self.signals.wake(room.code, *Audience)

    def delete(self, code: str) -> None:
        with self.room(code):
            self.store.delete_room(code)
            self._slots[code].room = None
            self.signals.close(code)

    def tick(self) -> None:
        """Close overdue steps, notice rooms deleted from the command line, and free idle ones."""
        changes = self.store.database.outside_changes()
        changed, self._outside_changes = changes != self._outside_changes, changes
        for code, slot in list(self._slots.items()):
            if slot.room is None:
                continue
            runner = slot.room.runner
            if changed and not self.store.exists(code):
                self.delete(code)
            elif runner and runner.overdue():
                self._close_overdue(code)
            elif slot.room.suspense.held:
                with suppress(NoRoomError), self.room(code) as room, self.releasing(room) as held:
                    held.expire()
            elif time.monotonic() - slot.used > IDLE_SECONDS:
                with slot.lock:
                    slot.room = None

    def _close_overdue(self, code: str) -> None:
        with suppress(NoRoomError), self.room(code) as room:
            if room.runner and room.runner.overdue():
                with self.moving(room, room.runner):
                    room.runner.advance()

    @contextmanager
    def ticking(self) -> Iterator[None]:
        stop = threading.Event()

        def keep_time() -> None:
            while not stop.wait(TICK_SECONDS):
                try:
                    self.tick()
                except InputError as error:
                    logging.getLogger(__name__).warning("%s", error)

        thread = threading.Thread(target=keep_time, name="mechgame-timers", daemon=True)
        thread.start()
        try:
            yield
        finally:
            stop.set()
            thread.join()
