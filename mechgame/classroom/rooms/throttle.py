"""Slowing the guessing of room codes and passwords, without ever refusing a right answer
because of someone else's wrong ones.
"""

import math
import threading
import time
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from mechgame.values.errors import InputError

T = TypeVar("T")

FREE_PER_DEVICE = 5
FREE_PER_ADDRESS = 30
LONGEST_WAIT = 60
ADDRESS_DELAY = 3.0
FORGET_AFTER = 600
MAX_TRACKED = 10_000


class _Misses(NamedTuple):
    total: int
    last: float


class Throttle:
    """A device that keeps missing must wait, twice as long each time.

    Cookies are free to make, so an address that keeps missing is slowed as well. A class shares
    one address, so its tries are only delayed, right and wrong alike.
    """

    def __init__(
        self,
        clock: Callable[[], float] = time.monotonic,
        sleep: Callable[[float], None] = time.sleep,
    ) -> None:
        self._clock, self._sleep = clock, sleep
        self._lock = threading.Lock()
        self._misses: dict[str, _Misses] = {}

    def _recent(self, key: str) -> _Misses:
        misses = self._misses.get(key)
        return misses if misses and self._clock() - misses.last < FORGET_AFTER else _Misses(0, 0)

    def delay(self, address: str) -> float:
        return ADDRESS_DELAY if self._recent(address).total >= FREE_PER_ADDRESS else 0

    def attempt(
        self, device: str, address: str, guess: Callable[[], T | None], *, delayed: bool = False
    ) -> T | None:
        """Run a guess, which returns None for a miss. `delayed` says that `delay` was sat out."""
        total, last = self._recent(device)
        if total >= FREE_PER_DEVICE:
            wait = last + min(2 ** (total - FREE_PER_DEVICE + 1), LONGEST_WAIT) - self._clock()
            if wait > 0:
                raise InputError(f"Too many wrong tries. Wait {math.ceil(wait)} s and try again.")
        if not delayed and (seconds := self.delay(address)):
            self._sleep(seconds)
        found = guess()
        if found is None:
            with self._lock:
                for key in (device, address):
                    total = self._recent(key).total + 1
                    self._misses.pop(key, None)
                    self._misses[key] = _Misses(total, self._clock())
                while len(self._misses) > MAX_TRACKED:
                    del self._misses[next(iter(self._misses))]
        return found
