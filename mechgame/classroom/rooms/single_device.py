"""One device's own rounds, kept in a room per page that nobody else can join."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from mechgame.classroom.rooms.hosts import Host, next_round_number
from mechgame.classroom.rooms.registry import RoomRegistry
from mechgame.classroom.rooms.room import Room
from mechgame.classroom.rounds import from_draft
from mechgame.classroom.rounds.draft import Draft
from mechgame.classroom.rounds.replay import replay_among_reporters
from mechgame.classroom.rounds.revealed import range_shrinks
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.values.errors import InputError
from mechgame.values.form_numbers import FormNumbers
from mechgame.values.origins import Origin

MAX_PERSONAL_ROOMS = 50_000
EXPERIMENTS = "experiments"
"""This is the page whose room holds experiments in place of rounds."""


@dataclass(frozen=True)
class SingleDeviceRoom:
    registry: RoomRegistry
    device: str
    page: str

    @property
    def host(self) -> Host:
        return Host(self.registry, f"{self.device[:32]}/{self.page}", self.device)

    @property
    def used(self) -> bool:
        """Merely looking at a page stores nothing."""
        return self.registry.exists(self.host.code)

    @contextmanager
    def room(self) -> Iterator[Room]:
        if not self.used:
            if self.registry.store.count_rooms(personal=True) >= MAX_PERSONAL_ROOMS:
                raise InputError(f"This server keeps at most {MAX_PERSONAL_ROOMS:,} tables.")
            self.registry.store.add_room(self.host.code, self.page, self.device, personal=True)
        with self.host.room() as room:
            yield room

    def save(self, draft: Draft | None) -> None:
        with self.room() as room:
            room.draft = draft.written() if draft else None
            self.registry.store.save_room(room)

    def _add_round(self, numbered: Callable[[int], RoundRunner]) -> None:
        with self.room() as room:
            runner = numbered(next_round_number(room))
            if room.runner:  # a round that is left for another must not vanish from the chain
                with self.registry.changing_round(room, room.runner):
                    room.runner.cancel()
            self.registry.add_round(room, runner)

    def play_file(
        self,
        scenario: Mapping[str, Any],
        rolled: Collection[str],
        *,
        human: bool,
        form: FormNumbers | None = None,
    ) -> None:
        def numbered(number: int) -> RoundRunner:
            runner = from_draft.play_scenario(scenario, rolled, number, human=human)
            runner.round.form = form
            return runner

        self._add_round(numbered)

    def play_table(self, draft: Draft) -> None:
        self.save(draft)
        self._add_round(lambda number: from_draft.play(draft, number))
        # Revealing the same numbers again is not another sample of anyone's randomness.
        for player in draft.players:
            player.origins = [Origin.PREFILLED if o == Origin.HUMAN else o for o in player.origins]
        self.save(draft)

    def start_passing(self, draft: Draft) -> None:
        self.save(draft)
        self._add_round(lambda number: from_draft.start_passing(draft, number))

    def go_on(self, stage: str) -> None:
        """Skip whoever has yet to play, or reveal the round."""
        with self.room() as room:
            round_ = room.running
            if round_ and round_.stage == stage and range_shrinks(round_):
                self._add_round(lambda number: replay_among_reporters(round_, number))
            else:
                self.host.advance(stage)

    def play_seat(self, step_id: str, seat: int, answer: object, *, rolled: bool) -> None:
        with self.room() as room:
            if room.runner:
                with self.registry.changing_round(room, room.runner):
                    origin = Origin.ROLLED if rolled else Origin.HUMAN
                    room.runner.submit(step_id, seat, answer, origin)
