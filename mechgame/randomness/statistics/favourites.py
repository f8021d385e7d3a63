"""Do players share favourite numbers? It needs only one number from each.

The evidence is a Bayes factor against generators. Its alternatives are the known tastes, and
favourites of the group's own that show as agreement. Under generators it is a martingale.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from mechgame.randomness.model.styles import Model
from mechgame.randomness.model.tastes import TASTE_SHARES, bands_of, likings
from mechgame.randomness.sequences.batch import find_matches
from mechgame.randomness.sequences.draws import Floats, Ints, Series, generator
from mechgame.randomness.statistics.chance import upper_p

# A group strays from its taste as a Dirichlet of this many picks per value does.
_FIRMNESS = np.array([1.5, 12.0])
_WIDEST_FIRMNESS = 100  # a favourite takes a like share of the picks in any wider range
_AGREEMENT_SHARE = 0.3
_CELLS_AT_ONCE = 2**16
_MOST_CELLS = 300_000
_MOST_RANGES = 40
_SIMULATIONS = (999, 9_999)
_CHI_SQUARE_CELLS, _CHI_SQUARE_SIMULATIONS = 20_000_000, (99, 1_999)

Picks = Mapping[int, Ints]
"""Picks hold everybody's values, by the size of their range."""


def pooled(series: Sequence[Series]) -> dict[int, Ints]:
    parts: dict[int, list[Ints]] = defaultdict(list)
    for player in series:
        for size, part in player.by_range().items():
            parts[size].append(part.values)
    return {size: np.concatenate(arrays) for size, arrays in sorted(parts.items())}


def _generator_samples(
    stream: np.random.Generator, size: int, draws: int, count: int
) -> Iterator[Ints]:
    """Yield generator samples in chunks, as counts of each value or, if fewer, as values."""
    step = max(_CELLS_AT_ONCE // min(size, draws), 1)
    for start in range(0, count, step):
        rows = min(step, count - start)
        if size > draws:
            yield stream.integers(size, size=(rows, draws))
        else:
            yield stream.multinomial(draws, np.full(size, 1 / size), size=rows)


class FavouritesTest:
    """A test for shared favourites.

    `start` is the number that value 0 stands for. Without it, only agreement counts.
    """

    def __init__(self, model: Model, start: int | None) -> None:
        self._model, self._start = model, start
        shares = (
            [1.0] if start is None else [_AGREEMENT_SHARE, *(1 - _AGREEMENT_SHARE) * TASTE_SHARES]
        )
        self._log_shares = np.log(np.tile(shares, len(_FIRMNESS)) / len(_FIRMNESS))

    def log_factor(self, picks: Picks) -> float:
        logs = sum((self._of_values(values[None], size) for size, values in picks.items()), 0.0)
        return float(self._mixed(np.zeros((len(self._log_shares), 1)) + logs)[0])

    def p(self, picks: Picks, seed: int) -> float:
        """Return the factor's rank among generator groups of the same shape, in the main ranges."""
        picks = dict(sorted(picks.items(), key=lambda item: -len(item[1]))[:_MOST_RANGES])
        cells = sum(min(size, len(values)) for size, values in picks.items())
        count = int(np.clip(_MOST_CELLS // cells, *_SIMULATIONS))
        stream, logs = generator(seed, "favourites"), np.zeros((len(self._log_shares), count))
        for size, values in picks.items():
            measure = self._of_values if size > len(values) else self._of_counts
            chunks = _generator_samples(stream, size, len(values), count)
            logs += np.hstack([measure(chunk, size) for chunk in chunks])
        # The two ways of adding up round differently, which must not break a tie.
        return float(upper_p(np.array([self.log_factor(picks) - 1e-7]), self._mixed(logs))[0])

    def _mixed(self, logs: Floats) -> Floats:
        mixed: Floats = np.logaddexp.reduce(logs + self._log_shares[:, None], axis=0)
        return mixed

    def _alternatives(self, size: int) -> Iterator[tuple[Floats, float]]:
        """Yield each alternative's likings by band, and how many picks its taste is worth."""
        tastes = likings(self._model, size, self._start or 0)
        rows = [np.ones(tastes.shape[1]), *(() if self._start is None else tastes)]
        for firmness in _FIRMNESS.tolist():
            yield from ((liking, firmness * min(size, _WIDEST_FIRMNESS)) for liking in rows)

    def _of_values(self, rows: Ints, size: int) -> Floats:
        """Return the log of Pólya's urn's chance over a generator's, by alternative and row."""
        earlier, bands = find_matches(rows).earlier * size, bands_of(rows, size)
        return np.array(
            [
                np.log(liking[bands] + earlier / worth).sum(axis=1)
                - _log_growth(rows.shape[1], worth)
                for liking, worth in self._alternatives(size)
            ]
        )

    def _of_counts(self, rows: Ints, size: int) -> Floats:
        """Do as `_of_values` from counts of each value, which is quicker for a crowd."""
        values, earlier = np.arange(size), np.arange(rows.max()) * size
        cells, found = rows * size + values, []
        for liking, worth in self._alternatives(size):
            table = np.zeros((len(earlier) + 1, size))
            table[1:] = np.log(liking[bands_of(values, size)] + earlier[:, None] / worth).cumsum(0)
            found.append(table.take(cells).sum(axis=1) - _log_growth(rows[0].sum(), worth))
        return np.array(found)


def _log_growth(draws: int, worth: float) -> float:
    return float(np.log1p(np.arange(draws) / worth).sum())


def chi_square_p(picks: Picks, seed: int) -> float:
    """Test agreement alone, as the method habits-1 does: by chi-square, added over ranges."""
    cells = sum(min(size, len(values)) for size, values in picks.items())
    count = int(np.clip(_CHI_SQUARE_CELLS // cells, *_CHI_SQUARE_SIMULATIONS))
    stream = generator(seed, "favourites")
    observed, simulated = np.zeros(1), np.zeros(count)
    for size, values in picks.items():
        if len(values) > 1:
            square = _squared_counts if size > len(values) else lambda rows: (rows**2).sum(axis=1)
            chunks = _generator_samples(stream, size, len(values), count)
            # Chi-square is size / n times the squared counts, and its spread is near sqrt(2 size).
            weight = np.sqrt(size) / len(values)
            observed += weight * _squared_counts(values[None])
            simulated += weight * np.concatenate([square(chunk) for chunk in chunks])
    return float(upper_p(observed, simulated)[0])


def _squared_counts(rows: Ints) -> Ints:
    squares: Ints = (2 * find_matches(rows).earlier + 1).sum(axis=1)
    return squares
