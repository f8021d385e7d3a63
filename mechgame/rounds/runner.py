"""The state machine of a round: open a step, take plays, seal it, move on."""

import secrets
import time
from collections.abc import Mapping, Sequence
from typing import Any

from mechgame.errors import InputError
from mechgame.mechanisms.scenario import find_mechanism
from mechgame.rounds import receipts
from mechgame.rounds.asks import Ask, current_asks, flows, plan, read_answer
from mechgame.rounds.revealed import Revealed, revealed_scenarios
from mechgame.rounds.round import Flow, Origin, Play, Round, Seat, Status, Step, Value
from mechgame.rounds.simulated import simulated_answer


class LatePlayError(InputError):
    def __init__(self) -> None:
        super().__init__("That step had closed, so your play was not counted.")


class RoundRunner:
    """Moves a round along, and works out its tables and questions once per step."""

    def __init__(self, round_: Round) -> None:
        self.round = round_
        self.plan = plan(round_)
        self.unsaved: list[tuple[int, int]] = []
        """The step and seat of each play that the store has yet to write."""
        self.gone: set[int] = set()
        """Seats that nobody waits for, as the host has removed their players."""
        self._tables: list[Revealed] | None = None
        self._asks: dict[int, Ask] | None = None

    @classmethod
    def start(
        cls,
        number: int,
        settings: Mapping[str, Any],
        flow: Flow,
        seats: Sequence[Seat],
        seconds: int | None = None,
    ) -> "RoundRunner":
        """Fix the seats, and so the modulus, and open the first step."""
        kind = find_mechanism(settings.get("mechanism"))
        if flow not in flows(kind):
            raise InputError(f"{kind.title} is not played in turns.")
        round_ = Round(secrets.token_hex(8), number, dict(settings), flow, list(seats))
        round_.seconds = seconds
        runner = cls(round_)
        runner._open_step()
        runner.settle()
        return runner

    @property
    def tables(self) -> list[Revealed]:
        if self._tables is None:
            self._tables = revealed_scenarios(self.round)
        return self._tables

    @property
    def asks(self) -> dict[int, Ask]:
        if self._asks is None:
            self._asks = current_asks(self.round, self.tables)
        return self._asks

    def awaited(self) -> list[int]:
        plays = self.round.steps[-1].plays
        return [seat for seat in self.asks if seat not in plays and seat not in self.gone]

    def submit(
        self, step_id: str, seat: int, answer: object, origin: Origin, *, strict: bool = True
    ) -> Play:
        """Take a seat's play. A second one for the same step returns the first, unchanged."""
        round_ = self.round
        round_id, _, index = step_id.partition(":")
        meant = [s for k, s in enumerate(round_.steps) if (round_id, index) == (round_.id, str(k))]
        earlier = meant[0].plays.get(seat) if meant else None
        if earlier and earlier.origin != Origin.MISSING:
            return earlier
        if step_id != round_.step_id or round_.status != Status.OPEN or self.overdue():
            raise LatePlayError
        if seat not in self.asks:
            raise InputError("There is nothing for you to play in this step.")
        play = self._record(seat, origin, read_answer(self.asks[seat], answer, strict=strict))
        if len(round_.steps[-1].plays) + len(self.gone) >= len(self.asks):
            self.settle()
        return play

    def overdue(self) -> bool:
        return self.round.deadline is not None and time.time() >= self.round.deadline

    def set_timer(self, seconds: int | None) -> None:
        if self.round.status == Status.OPEN:
            self.round.deadline = None if seconds is None else time.time() + seconds

    def advance(self) -> None:
        """The host's one button: close the open step, or reveal the sealed one."""
        if self.round.status == Status.OPEN:
            self._seal()
        elif self.round.status == Status.SEALED:
            self._move_on()
        self.settle()

    def cancel(self) -> None:
        """End the round. Its sealed step is never revealed."""
        if self.round.running:
            self.round.status, self.round.deadline = Status.CANCELLED, None

    def settle(self) -> None:
        """Close each step that waits for nobody."""
        while self.round.status == Status.OPEN and not self.awaited():
            self._seal()

    def _record(self, seat: int, origin: Origin, value: Value) -> Play:
        index, salt = len(self.round.steps) - 1, secrets.token_hex(16)
        receipt = receipts.receipt(self.round.id, index, seat, origin, value, salt)
        play = self.round.steps[index].plays[seat] = Play(origin, value, salt, receipt)
        self.unsaved.append((index, seat))
        return play

    def _open_step(self) -> None:
        self.round.steps.append(Step(self.plan[len(self.round.steps)]))
        self.round.status = Status.OPEN
        self._tables = self._asks = None
        self.set_timer(self.round.seconds)
        for seat, ask in self.asks.items():
            if habit := self.round.seats[seat].habit:
                answer = simulated_answer(habit, ask)
                self._record(seat, Origin.SIMULATED, read_answer(ask, answer))

    def _seal(self) -> None:
        round_, step = self.round, self.round.steps[-1]
        for seat in self.asks.keys() - step.plays.keys():
            self._record(seat, Origin.MISSING, {})
        step.fingerprint = receipts.fingerprint(round_)
        round_.status, round_.deadline = Status.SEALED, None
        if round_.kind.needs_every_report and not any(
            play.value for play in round_.steps[0].plays.values()
        ):
            self.cancel()
        # Numbers and results wait for the host, so that everyone sees the fingerprint first.
        elif not step.kind.takes_numbers and len(round_.steps) < len(self.plan):
            self._move_on()

    def _move_on(self) -> None:
        if len(self.round.steps) < len(self.plan):
            self._open_step()
        else:
            self.round.status = Status.FINISHED
            self._tables = None
