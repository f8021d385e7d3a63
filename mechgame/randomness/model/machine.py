"""The machine that people play against. It draws each guess from the model of people, by lot.

It keeps an account of its expected hits over chance. As that nears a set loss, it guesses more
and more blindly, so no string of moves can hold it far below chance across seeds.
`randomness/model/machine.js` makes the same guesses in the browser.
"""

from collections.abc import Iterable
from hashlib import sha256
from math import sqrt
from typing import Any

import numpy as np

from mechgame.randomness.model.features import FEATURES
from mechgame.randomness.model.forecast import WIDEST_MODELLED, Forecast
from mechgame.randomness.model.styles import Model, shipped_model
from mechgame.randomness.sequences.draws import Floats
from mechgame.values.errors import InputError, quoted

_SHARPNESS = 8  # a move is guessed in proportion to this power of its chance
_TICKET_BYTES = 3


def ticket(seed: str, index: int) -> int:
    """Return the lot for one move, counted from 0.

    It gives away neither the seed nor another lot.
    """
    return int.from_bytes(sha256(f"{seed}:{index}".encode()).digest()[:_TICKET_BYTES])


def browser_machine(size: int, seed: str, length: int) -> dict[str, Any]:
    """Return what `machine.js` needs, without the seed."""
    styles = shipped_model().styles(size)
    return {
        "size": size,
        "features": FEATURES,
        "shares": styles.shares.tolist(),
        "weights": styles.weights.tolist(),
        "tickets": [ticket(seed, index) for index in range(length)],
    }


class Machine:
    """Guesses a player's next move from 0 to `size` - 1, and learns from each one."""

    def __init__(
        self, size: int, seed: str, past: Iterable[int] = (), model: Model | None = None
    ) -> None:
        if not 2 <= size <= WIDEST_MODELLED:
            raise InputError(
                f"The machine plays from 2 to {WIDEST_MODELLED:,} moves, not {size:,}."
            )
        self._size, self._seed = size, seed
        self._moves = 0
        self._lead = 0.0  # This counts expected hits over chance's, in units of one blind guess.
        styles = (model or shipped_model()).styles(size)
        self._forecast = Forecast(styles, np.ones(size, dtype=np.int64))
        self._prepare()
        for move in past:
            self.observe(move)

    def chances(self) -> list[float]:
        """Return how likely the machine thinks each next move is."""
        chances: list[float] = self._chances.tolist()
        return chances

    def guess_chances(self) -> Floats:
        """Return how likely each guess is, over all seeds."""
        return self._guesses

    def guess(self) -> int:
        """Return the guess at the next move. Asking changes nothing."""
        lot = (ticket(self._seed, self._moves) + 0.5) / 256**_TICKET_BYTES
        return int(self._guesses.cumsum().searchsorted(lot))

    def observe(self, move: int) -> bool:
        """Learn the player's move, and say whether the guess was right."""
        if not 0 <= move < self._size:
            raise InputError(f"The move {quoted(move)} is not from 0 to {self._size - 1}.")
        hit = self.guess() == move
        self._lead += self._size * float(self._guesses[move]) - 1
        self._moves += 1
        self._forecast.observe(np.array([move]))
        self._prepare()
        return hit

    def _prepare(self) -> None:
        self._chances = self._forecast.chances()[:, 0]
        sharp = self._chances**_SHARPNESS
        # It may trail chance by half a standard deviation, and by a quarter after the first moves.
        moves = self._moves + 1
        allowance = min(sqrt((self._size - 1) * moves) / 2, 3 + moves / 4)
        boldness = min(max(self._lead + allowance, 0), 1)
        self._guesses: Floats = sharp * (boldness / sharp.sum()) + (1 - boldness) / self._size
