"""The chances of a person's next move, and what follows from them: evidence, and imitations."""

import numpy as np

from mechgame.randomness.model.features import History, Singles
from mechgame.randomness.model.styles import Model, Styles
from mechgame.randomness.sequences.batch import Batch
from mechgame.randomness.sequences.draws import Floats, Ints, band_widths

WIDEST_MODELLED = 1_001  # This is an experiment's widest range, 0 to 1,000.
STYLE_CHANGE = 0.002  # This is the chance, at each move, that a person takes up a style afresh.
WIDEST_JUDGED_WHOLE = 20  # A wider range is judged by the band that each move falls in.
_BANDS = 10
# This bounds a player's moves times the values on offer, and so the time taken.
_MOST_CANDIDATES = 1_280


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
        self._styles, self._uneven = styles, widths.min() < widths.max()
        self._widths = (widths / widths.max()).astype(precision)[:, None]
        self._dilution = widths.sum() / widths
        self._odds = np.empty((len(styles.shares), len(widths), players), dtype=precision)
        self._history = History(len(widths), players)
        self._beliefs = np.repeat(styles.shares[:, None], players, axis=1)
        self._weigh_moves()

    def chances(self) -> Floats:
        """Return the chances, by next move and player."""
        chances: Floats = ((self._beliefs / self._totals)[:, None] * self._odds).sum(axis=0)
        return chances

    def observe(self, moves: Ints) -> Floats:
        """Learn each player's move. Returns its chance as a multiple of a generator's."""
        cells = moves * len(moves) + np.arange(len(moves))
        odds = self._odds.reshape(len(self._odds), -1).take(cells, axis=1)
        joint = self._beliefs * (odds / self._totals)
        chances = joint.sum(axis=0)
        self._beliefs = joint * ((1 - STYLE_CHANGE) / chances)
        self._beliefs += STYLE_CHANGE * self._styles.shares[:, None]
        self._history.add(moves)
        self._weigh_moves()
        ratios: Floats = chances * self._dilution[moves]
        return ratios

    def _weigh_moves(self) -> None:
        features = self._history.features
        odds = self._odds.reshape(len(self._odds), -1)
        np.matmul(self._styles.weights, features.reshape(len(features), -1), out=odds)
        np.exp(odds, out=odds)
        if self._uneven:
            self._odds *= self._widths
        self._totals = self._odds.sum(axis=1)


def log_ratios(model: Model, batch: Batch) -> Floats:
    """Return the log of how much likelier a person is than a generator, by row and length.

    A player's draws from each range count as a sequence of their own.
    """
    totals = np.zeros((len(batch.values), len(batch.lengths)))
    sizes, counts = np.unique(batch.ranges, return_counts=True)
    for size in sizes[counts > 1].tolist():
        count = size if size <= WIDEST_JUDGED_WHOLE else _BANDS
        places = np.flatnonzero(batch.ranges == size)[: _MOST_CANDIDATES // count]
        moves = batch.values[:, places] * count // size
        logs = _follow(model.styles(count), moves, band_widths(size, count))
        # The first move's log is 0, which also serves a length that ends before it.
        last = (places.searchsorted(batch.lengths) - 1).clip(0)
        totals += np.cumsum(logs, axis=1, dtype=np.float64)[:, last]
    return totals


def _follow(styles: Styles, moves: Ints, widths: Ints) -> Floats:
    if len(moves) == 1:  # NumPy adds a lone row up in another order, and so rounds differently
        return _follow(styles, moves.repeat(2, axis=0), widths)[:1]
    forecast = Forecast(styles, widths, len(moves), np.float32)
    ratios = np.column_stack([forecast.observe(column) for column in moves.T])
    ratios[:, 0] = 1  # a first number is a matter of taste, which the group's test weighs
    return np.log(ratios)


def imitate(weights: Singles, size: int, length: int, stream: np.random.Generator) -> Ints:
    """Return simulated people's moves by player and time, from a row of weights for each player."""
    history, moves = History(size, len(weights)), np.empty((length, len(weights)), dtype=np.int64)
    for now in moves:
        logits = np.einsum("pf,fmp->mp", weights, history.features)
        now[:] = (logits + stream.gumbel(size=logits.shape)).argmax(axis=0)
        history.add(now)
    return moves.T
