"""The state machine of a round: open a step, take plays, seal it, move on."""

import re
import secrets
import time
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from mechgame.classroom.rounds import receipts
from mechgame.classroom.rounds.asks import Ask, current_asks, flows, plan, read_answer
from mechgame.classroom.rounds.carried import carried_value, keep_from
from mechgame.classroom.rounds.dealing import checked_deal, dealt_truths
from mechgame.classroom.rounds.deals import Deal
from mechgame.classroom.rounds.events import Event, EventKind
from mechgame.classroom.rounds.openings import read_opening
from mechgame.classroom.rounds.revealed import Revealed, range_shrinks, revealed_scenarios
from mechgame.classroom.rounds.round import (
    Flow,
    Link,
    Play,
    Round,
    Sealing,
    Seat,
    SeriesPlace,
    Status,
    Step,
    Value,
)
from mechgame.classroom.rounds.simulated import Histories, SeatView, simulated_answer
from mechgame.mechanisms.scenario import find_mechanism
from mechgame.values.errors import InputError
from mechgame.values.origins import Origin


class LatePlayError(InputError):
    def __init__(self) -> None:
        super().__init__("That step had closed, so your play was not counted.")


class RoundRunner:
    """A round's state machine, which works out its tables and questions once per step."""

    def __init__(self, round_: Round, histories: Histories | None = None) -> None:
        self.round = round_
        self.histories = histories or {}
        """These are each seat's numbers in earlier rounds, which simulated players go by."""
        self.plan = plan(round_)
        self.unsaved: list[tuple[int, int]] = []
        """These are the step and seat of each play that the store has yet to write."""
        self.unsaved_events: list[Event] = []
        self._excused: set[int] = set()
        self._tables: list[Revealed] | None = None
        self._asks: dict[int, Ask] | None = None
        self._awaited: set[int] | None = None

    @classmethod
    def start(
        cls,
        number: int,
        settings: Mapping[str, Any],
        flow: Flow,
        seats: Sequence[Seat],
        seconds: int | None = None,
        sealing: Sealing = Sealing.SERVER,
        *,
        title: str = "",
        question: str = "",
        deal: Deal | None = None,
        place: SeriesPlace | None = None,
        numbers_from: Round | None = None,
        histories: Histories | None = None,
    ) -> "RoundRunner":
        """Fix the seats, and so the modulus, deal any values, and open the first step.

        With `numbers_from`, the round keeps that round's values and numbers, whatever `deal` is.
        """
        kind = find_mechanism(settings.get("mechanism"))
        if flow not in flows(kind):
            raise InputError(f"{kind.title} is not played in turns.")
        round_ = Round(secrets.token_hex(8), number, dict(settings), flow, list(seats))
        round_.seconds, round_.sealing = seconds, sealing
        round_.title, round_.question, round_.place = title, question, place
        if numbers_from:
            keep_from(round_, numbers_from)
            round_.flow = Flow.STAGED if flow == Flow.TOGETHER else flow
        elif deal:
            round_.deal = checked_deal(round_, deal)
            round_.seed = secrets.token_hex(16)
            round_.truths = dealt_truths(round_, round_.deal)
        runner = cls(round_, histories)
        runner._open_step(numbers_from)
        runner.settle()
        return runner

    def follow(self, previous: Link | None, events: Sequence[Event]) -> None:
        """Chain a new round to what came before it, while nobody has seen its fingerprints."""
        round_ = self.round
        round_.previous, round_.events = previous, [*events, *round_.events]
        for index, step in enumerate(round_.steps):
            step.fingerprint = step.fingerprint and receipts.fingerprint(round_, index)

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

    def _waiting(self) -> set[int]:
        """Return the awaited seats. Each play updates the set, so that none searches the class."""
        if self._awaited is None:
            round_ = self.round
            plays, self._awaited = round_.steps[-1].plays, set()
            if round_.status == Status.OPEN:
                self._awaited = self.asks.keys() - plays.keys() - self._excused
            elif round_.status == Status.OPENING:
                badly_opened = round_.seats_in(len(round_.steps), EventKind.BAD_OPENING)
                self._awaited = {seat for seat in plays if plays[seat].unopened} - badly_opened
        return self._awaited

    def awaited(self) -> list[int]:
        """Return the seats whose plays, or whose openings, the step waits for."""
        return sorted(self._waiting())

    def awaits(self, seat: int) -> bool:
        return seat in self._waiting()

    def excuse(self, seats: Collection[int]) -> None:
        """Wait for no play from these seats, whose players the host has removed."""
        self._excused, self._awaited = set(seats), None

    def note(self, kind: EventKind, seat: int | None = None, **details: Any) -> None:
        """Put an event on the record of the running round."""
        round_ = self.round
        name = None if seat is None else round_.names[seat]
        event = Event(kind, round_.number, round_.closed, seat, name, **details)
        round_.events.append(event)
        self.unsaved_events.append(event)

    def _earlier(self, step_id: str, seat: int, device: str | None) -> Play | None:
        """Return the play that a repeated request has made already. Raise if none can be made."""
        round_ = self.round
        step = round_.step_named(step_id)
        earlier = step.plays.get(seat) if step else None
        if earlier and not earlier.missed:
            if earlier.device != device:
                raise InputError("Another device has played this step for your seat.")
            return earlier
        if step_id != round_.step_id or round_.status != Status.OPEN or self.overdue():
            raise LatePlayError
        if seat not in self.asks:
            raise InputError("There is nothing for you to play in this step.")
        return None

    def submit(
        self,
        step_id: str,
        seat: int,
        answer: object,
        origin: Origin,
        *,
        strict: bool = True,
        device: str | None = None,
    ) -> Play:
        """Take a seat's play. A second one for the same step returns the first, unchanged."""
        if self.round.sealing == Sealing.PHONES:
            raise InputError("This round is sealed on the phones. Reload the page and play again.")
        if earlier := self._earlier(step_id, seat, device):
            return earlier
        value = read_answer(self.asks[seat], answer, strict=strict)
        play = self._record(seat, origin, value, device)
        self.settle()
        return play

    def commit(self, step_id: str, seat: int, receipt: object, device: str) -> Play:
        """Take the receipt of a play that stays on its phone. It is missing until it is opened."""
        if self.round.sealing != Sealing.PHONES:
            raise InputError("This round is not sealed on the phones.")
        if not isinstance(receipt, str) or not re.fullmatch("[0-9a-f]{64}", receipt):
            raise InputError("A sealed play is a SHA-256 hash, in lower-case hex.")
        if earlier := self._earlier(step_id, seat, device):
            return earlier
        play = self._keep(seat, Play(Origin.MISSING, {}, "", receipt, device))
        self.settle()
        return play

    def open(self, step_id: str, seat: int, opening: object) -> None:
        """A phone has one try. An opening that fails leaves its play missing, on the record."""
        round_ = self.round
        if step_id == round_.step_id and round_.status == Status.OPEN:
            raise InputError("A play is opened only once its step has closed.")
        if step_id != round_.step_id or not self.awaits(seat):
            return
        sealed = round_.steps[-1].plays[seat]
        if opened := read_opening(round_, seat, self.asks[seat], opening):
            self._keep(seat, replace(opened, device=sealed.device))
        else:
            self._waiting().discard(seat)
            self.note(EventKind.BAD_OPENING, seat)
        self.settle()

    def overdue(self) -> bool:
        return self.round.deadline is not None and time.time() >= self.round.deadline

    def set_timer(self, seconds: int | None) -> None:
        if self.round.status == Status.OPEN:
            self.note(EventKind.TIMER_SET, seconds=seconds)
            self._start_timer(seconds)

    def advance(self) -> None:
        """Close the step, go on without its last openings, or reveal it.

        A round that could only go on in a smaller range is cancelled, as it would not be fair.
        """
        if range_shrinks(self.round):
            self.cancel()
        elif self.round.status == Status.OPEN:
            missing = len(self.asks) - len(self.round.steps[-1].plays)
            kind = EventKind.TIMED_OUT if self.overdue() else EventKind.CLOSED_EARLY
            self.note(kind, plays=missing)
            self._close()
        elif self.round.status == Status.OPENING:
            for seat in self.awaited():
                self.note(EventKind.UNOPENED, seat)
            self._seal()
        elif self.round.status == Status.SEALED:
            self._move_on()
        self.settle()

    def cancel(self) -> None:
        """End the round. Its sealed step is never revealed."""
        round_ = self.round
        if not round_.running:
            return
        made = [[play for play in s.plays.values() if not play.missed] for s in round_.steps]
        opened = sum(map(len, made[:-1]))
        if round_.sealing == Sealing.PHONES:
            opened += sum(bool(play.device) and not play.unopened for play in made[-1])
        self.note(EventKind.CANCELLED, plays=sum(map(len, made)), opened=opened)
        self._enter(Status.CANCELLED)

    def settle(self) -> None:
        """Close or seal the step for as long as no seat is awaited."""
        while self.round.status in (Status.OPEN, Status.OPENING) and not self._waiting():
            (self._close if self.round.status == Status.OPEN else self._seal)()

    def _enter(self, status: Status) -> None:
        self.round.status, self.round.deadline, self._awaited = status, None, None

    def _start_timer(self, seconds: int | None) -> None:
        self.round.ticked = time.time()
        self.round.deadline = None if seconds is None else self.round.ticked + seconds

    def _keep(self, seat: int, play: Play) -> Play:
        self.round.steps[-1].plays[seat] = play
        self.unsaved.append((len(self.round.steps) - 1, seat))
        self._waiting().discard(seat)
        return play

    def _record(self, seat: int, origin: Origin, value: Value, device: str | None = None) -> Play:
        index, salt = len(self.round.steps) - 1, secrets.token_hex(16)
        receipt = receipts.receipt(self.round.id, index, seat, origin, value, salt)
        return self._keep(seat, Play(origin, value, salt, receipt, device))

    def _open_step(self, numbers_from: Round | None = None) -> None:
        self.round.steps.append(Step(self.plan[len(self.round.steps)]))
        self._enter(Status.OPEN)
        self._tables = self._asks = None
        self._start_timer(self.round.seconds)
        table_of = {seat: table for table in self.tables for seat in table.seats}
        for seat, ask in self.asks.items():
            if numbers_from:
                self._record(
                    seat, Origin.CARRIED, carried_value(numbers_from, seat, len(ask.ranges))
                )
            elif habit := self.round.seats[seat].habit:
                view = SeatView(self.round, table_of[seat], seat, self.histories)
                answer = simulated_answer(habit, ask, view=view)
                self._record(seat, Origin.SIMULATED, read_answer(ask, answer))

    def _close(self) -> None:
        """Close the step for good, as nothing leads back to an open one."""
        round_, step = self.round, self.round.steps[-1]
        for seat in self.asks.keys() - step.plays.keys():
            self._record(seat, Origin.MISSING, {})
        step.fingerprint = receipts.fingerprint(round_, len(round_.steps) - 1)
        self._enter(Status.OPENING)

    def _seal(self) -> None:
        round_ = self.round
        self._enter(Status.SEALED)
        if round_.kind.needs_every_report and not any(
            play.value for play in round_.steps[0].plays.values()
        ):
            self.cancel()
        # Numbers and results wait for the host, so that everyone sees the fingerprint first.
        elif len(round_.steps) < len(self.plan) and (
            round_.numbers_from or not round_.steps[-1].kind.takes_numbers
        ):
            self._move_on()

    def _move_on(self) -> None:
        if len(self.round.steps) < len(self.plan):
            self._open_step()
        else:
            self._enter(Status.FINISHED)
            self._tables = None
