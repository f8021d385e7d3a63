"""The chances of a person's next move, and what follows from them: evidence, and imitations."""

import numpy as np

from mechgame.randomness.batch import Batch
from mechgame.randomness.draws import Floats, Ints
from mechgame.randomness.model.features import History
from mechgame.randomness.model.styles import Model, Styles

WIDEST_MODELLED = 1_001  # an experiment's widest range, 0 to 1,000
STYLE_CHANGE = 0.002  # the chance, at each move, that a person takes up a style afresh
_WIDEST_JUDGED_WHOLE = 20
_BANDS = 10
_MOST_CANDIDATES = 1_280  # a player's moves times the values on offer: this bounds the time


class Forecast:
    """Follows several players move by move, and learns which style each one plays.

    `widths` says how many values each move stands for, where a move is a class of values.
    """

    def __init__(
        self,
        styles: Styles,
        widths: Ints,
        players: int = 1,
        precision: type[np.floating] = np.float64,
    ) -> None:
        self._styles, self._precision = styles, precision
        self._widths = widths
        self._history = History(len(widths), players)
        self._beliefs = np.repeat(styles.shares[:, None], players, axis=1)
        self._weigh_moves()

    def chances(self) -> Floats:
        """By next move and player."""
        chances: Floats = ((self._beliefs / self._totals)[:, None] * self._odds).sum(axis=0)
        return chances

    def observe(self, moves: Ints) -> Floats:
        """Learn each player's move. Returns its chance as a multiple of a generator's."""
        cells = moves * len(moves) + np.arange(len(moves))
        odds = self._odds.reshape(len(self._odds), -1).take(cells, axis=1)
        joint = self._beliefs * odds / self._totals
        chances = joint.sum(axis=0)
        self._beliefs = joint * ((1 - STYLE_CHANGE) / chances)
        self._beliefs += STYLE_CHANGE * self._styles.shares[:, None]
        self._history.add(moves)
        self._weigh_moves()
        ratios: Floats = chances * self._widths.sum() / self._widths[moves]
        return ratios

    def _weigh_moves(self) -> None:
        features = self._history.features
        logits = self._styles.weights @ features.reshape(len(features), -1)
        self._odds = np.exp(logits, dtype=self._precision).reshape(-1, *features.shape[1:])
        if self._widths.min() < self._widths.max():
            self._odds *= (self._widths / self._widths.max()).astype(self._precision)[:, None]
        self._totals = self._odds.sum(axis=1, dtype=np.float64)


def log_ratios(model: Model, batch: Batch) -> Floats:
    """By row and length, the log of how much likelier a person is to type it than a generator.

    A player's draws from each range count as a sequence of their own.
    """
    cells = np.zeros(batch.values.shape)
    sizes, counts = np.unique(batch.ranges, return_counts=True)
    for size in sizes[counts > 1].tolist():
        places = np.flatnonzero(batch.ranges == size)
        places = places[: _MOST_CANDIDATES // min(size, _WIDEST_JUDGED_WHOLE)]
        views = [_follow(model, *view) for view in _views(batch.values[:, places], size)]
        totals = np.logaddexp.reduce(views) - np.log(len(views))
        cells[:, places] = np.diff(totals, axis=1, prepend=0)
    return batch.totals(cells)


def _views(values: Ints, size: int) -> list[tuple[Ints, Ints]]:
    """A wide range is seen in two ways: as ten bands, and by its last digit."""
    if size <= _WIDEST_JUDGED_WHOLE:
        return [(values, np.ones(size, dtype=np.int64))]
    ten = np.arange(_BANDS)
    edges = -(-size * np.arange(_BANDS + 1) // _BANDS)
    return [(values * _BANDS // size, np.diff(edges)), (values % 10, (size - ten + 9) // 10)]


def _follow(model: Model, moves: Ints, widths: Ints) -> Floats:
    forecast = Forecast(model.styles(len(widths)), widths, len(moves), np.float32)
    ratios = np.column_stack([forecast.observe(column) for column in moves.T])
    ratios[:, 0] = 1  # a first number is a matter of taste, which the group's test weighs
    return np.log(ratios).cumsum(axis=1)


def imitate(
    styles: Styles,
    size: int,
    players: int,
    length: int,
    stream: np.random.Generator,
    strength: float = 1,
) -> Ints:
    """Simulated people's moves, by player and time. A `strength` of 0 gives generators."""
    chosen = stream.choice(len(styles.shares), players, p=styles.shares)
    weights = styles.weights[chosen].T * np.float32(strength)
    history, moves = History(size, players), np.empty((players, length), dtype=np.int64)
    for time in range(length):
        logits = np.einsum("fp,fmp->mp", weights, history.features)
        moves[:, time] = (logits + stream.gumbel(size=logits.shape)).argmax(axis=0)
        history.add(moves[:, time])
    return moves
