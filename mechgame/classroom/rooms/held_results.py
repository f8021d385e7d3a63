"""Keep a result from the phones while a projector is still stepping towards it.

It lives in memory only, so a restart shows the phones their results.
"""

import time
from dataclasses import dataclass, field
from typing import NamedTuple

from mechgame.classroom.rounds.round import Round, Status

SILENT_SECONDS = 10
"""A projector reports every few seconds. One that is silent for this long has gone."""
IDLE_SECONDS = 60
"""Nobody has turned a step for this long, so the host has walked away."""
LONGEST_SECONDS = 600
GLANCE_SECONDS = 5
"""A result that never reached the wall counts as shown once the phones have had it this long."""


def reveal_id(round_: Round) -> str:
    """Return an id that changes whenever more of the round is revealed."""
    return f"{round_.id}:{round_.revealed}"


def is_stepped(round_: Round) -> bool:
    """Votes and shares are shown at once. Whatever numbers decided is stepped through."""
    if not round_.revealed or round_.status == Status.CANCELLED:
        return False
    return round_.status == Status.FINISHED or round_.steps[round_.revealed - 1].kind.takes_numbers


class Showing(NamedTuple):
    """What a projector has on the wall."""

    reveal: str
    frame: str
    at_result: bool


class _Projector(NamedTuple):
    is_hosts: bool
    showing: Showing
    heard: float


@dataclass
class HeldResults:
    held: bool = False
    """This says whether phones must say nothing yet about the step that was revealed last."""
    _reveal: str = ""
    _began: float = 0
    _stepped: float = 0
    _cut_short: float | None = None
    """This says when the wait ended without the projector having reached the result."""
    _projectors: dict[str, _Projector] = field(default_factory=dict)

    def begin(self, round_: Round) -> None:
        """Start a wait, as more of the round has just been revealed."""
        self._reveal, self._cut_short = reveal_id(round_), None
        self._began = self._stepped = time.monotonic()
        self.held = is_stepped(round_) and bool(self._leading())

    def hear(self, device: str, showing: Showing, *, is_hosts: bool) -> None:
        before = self._projectors.get(device)
        self._projectors[device] = _Projector(is_hosts, showing, time.monotonic())
        if self.held and showing.reveal == self._reveal and device in self._leading():
            if before is None or before.showing != showing:
                self._stepped = time.monotonic()
            self.held = not showing.at_result

    def part(self, device: str) -> None:
        """Forget a projector that has closed, except during a wait, when it may be reloading."""
        if not self.held:
            self._projectors.pop(device, None)
        elif projector := self._projectors.get(device):
            self._projectors[device] = projector._replace(heard=time.monotonic())

    def release(self) -> None:
        if self.held:
            self._cut_short = time.monotonic()
        self.held = False

    def abandon(self, round_: Round | None) -> bool:
        """End the wait as the room moves on, and return whether that leaves a result unshown."""
        self.release()
        since, self._cut_short = self._cut_short, None
        unseen = since is not None and time.monotonic() - since < GLANCE_SECONDS
        return unseen and round_ is not None and round_.status == Status.FINISHED

    def expire(self) -> None:
        now = time.monotonic()
        waited_out = now - self._stepped > IDLE_SECONDS or now - self._began > LONGEST_SECONDS
        if waited_out or not self._leading():
            self.release()

    def _leading(self) -> list[str]:
        """Anyone with the code may watch, so the host's own projector goes before theirs."""
        since = time.monotonic() - SILENT_SECONDS
        self._projectors = {
            d: projector for d, projector in self._projectors.items() if projector.heard > since
        }
        hosts = [device for device, projector in self._projectors.items() if projector.is_hosts]
        return hosts or list(self._projectors)
