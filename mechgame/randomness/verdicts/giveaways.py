"""What gave a group away, as a count beside chance: "9 of you picked 7; chance gives 3"."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import log
from typing import NamedTuple

import numpy as np

from mechgame.randomness.model.tastes import WIDEST_LISTED, traits
from mechgame.randomness.sequences.alphabet import Alphabet
from mechgame.randomness.sequences.draws import Ints, Series
from mechgame.randomness.statistics.favourites import pooled
from mechgame.randomness.statistics.tallies import tallies
from mechgame.values.words import listed

_MOST_FAVOURITES = _MOST_RANGES = 3
_CLEAR = 3.0  # On the scale of `_surprise`, this is about one chance in a hundred.
_KINDS = {
    "ends_in_7": "a number ending in 7",
    "ends_in_3": "a number ending in 3",
    "round": "a round number",
    "odd": "an odd number",
    "prime": "a prime",
    "twin_digits": "a number such as 33 or 77",
}
_FEWEST_FOR_KINDS = 5


@dataclass(frozen=True)
class Favourite:
    value: int
    range: int
    count: int
    expected: float


class Giveaway(NamedTuple):
    surprise: float
    words: str
    favourites: tuple[Favourite, ...] = ()

    @property
    def may_be_luck(self) -> bool:
        return self.surprise < _CLEAR


def _surprise(count: int, trials: int, expected: float) -> float:
    """Return the log of how much better the count's own rate explains it than chance does."""
    sides = ((count, expected), (trials - count, trials - expected))
    return sum(seen * log(seen / due) for seen, due in sides if seen)


def _chance(expected: float) -> str:
    figure = f"{expected:,.0f}" if expected >= 9.95 else f"{round(expected, 1):g}"
    return f"chance gives {'almost none' if figure == '0' else figure}"


def _times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count:,} times")


def favourite_giveaway(series: Sequence[Series], alphabet: Alphabet | None) -> Giveaway | None:
    """Return the clearest favourites of any one range, or the clearest kind of number."""
    picks = pooled(series)
    repeaters = {size for one in series for size, part in one.by_range().items() if len(part) > 1}
    spread = len(picks) > _MOST_RANGES and alphabet is None
    found = list(_across_ranges(picks)) if spread else []
    for size, values in picks.items():
        if len(values) < (_FEWEST_FOR_KINDS if spread else 2):
            continue
        labels = Alphabet(size, alphabet.minimum, alphabet.symbols) if alphabet else Alphabet(size)
        wording = _Wording(labels, size not in repeaters, len(picks) > 1)
        named = _favourites(values, wording)
        if named:
            found.append(named)
        if not named or named.surprise < _CLEAR:  # a plain favourite says more than its kind
            found += _kinds(values, wording)
    return max(found, key=lambda one: one.surprise, default=None)


def _across_ranges(picks: Mapping[int, Ints]) -> Iterator[Giveaway]:
    """A compact ordering gives each range two numbers, so favourites show only over them all."""
    seen, counts = np.unique(np.concatenate(list(picks.values())), return_counts=True)
    for value, count in zip(seen[counts > 1].tolist(), counts[counts > 1].tolist(), strict=True):
        able = {size: len(values) for size, values in picks.items() if size > value}
        expected = sum(trials / size for size, trials in able.items())
        if count > expected:
            surprise = _surprise(count, sum(able.values()), expected) - log(max(able)) / 2
            words = f"{value:,} came up {_times(count)} over all ranges; {_chance(expected)}"
            yield Giveaway(surprise, words, (Favourite(value, max(able), count, expected),))


class _Wording(NamedTuple):
    alphabet: Alphabet
    one_each: bool
    among_ranges: bool

    def picked(self, counts: Sequence[tuple[str, int]], expected: float) -> str:
        where = f" in the range {self.alphabet}" if self.among_ranges else ""
        if self.one_each:
            parts = [f"{count:,} picked {what}" for what, count in counts]
            parts[0] = parts[0].replace(" ", " of you ", 1)
        else:
            parts = [f"{what} came up {_times(count)}" for what, count in counts]
        return f"{listed(parts)}{where}; {_chance(expected)}{' each' * (len(counts) > 1)}"


def _is_clear(favourite: Favourite, trials: int) -> bool:
    count, expected = favourite.count, favourite.expected
    return count > max(2, expected) and _surprise(count, trials, expected) >= _CLEAR


def _favourites(values: Ints, wording: _Wording) -> Giveaway | None:
    size, trials = wording.alphabet.size, len(values)
    seen, counts = np.unique(values, return_counts=True)
    top = np.argsort(-counts, kind="stable")[:_MOST_FAVOURITES]
    first, *rest = (Favourite(int(seen[i]), size, int(counts[i]), trials / size) for i in top)
    if first.count < 2 or first.count <= first.expected:
        return None
    named = (first, *(one for one in rest if one.count == first.count or _is_clear(one, trials)))
    words = wording.picked(
        [(wording.alphabet.label(f.value), f.count) for f in named], trials / size
    )
    # Among many values, one is bound to be ahead.
    surprise = _surprise(first.count, trials, first.expected) - log(size) / 2
    return Giveaway(surprise, words, named)


def _kinds(values: Ints, wording: _Wording) -> Iterator[Giveaway]:
    size, trials = wording.alphabet.size, len(values)
    if wording.alphabet.symbols or size < _FEWEST_FOR_KINDS or trials < _FEWEST_FOR_KINDS:
        return
    third, kinds = size // 3, {}
    for name, low, high in (
        ("lowest", 0, third),
        ("middle", third, size - third),
        ("highest", size - third, size),
    ):
        members = (values >= low) & (values < high)
        kinds[f"a number in the {name} third"] = int(members.sum()), high - low
    if size <= WIDEST_LISTED:
        found = traits(size, wording.alphabet.minimum)
        for name in _KINDS.keys() & found.keys():
            kinds[_KINDS[name]] = int(found[name][values].sum()), int(found[name].sum())
    for what, (count, width) in sorted(kinds.items()):
        expected = trials * width / size
        if (
            width > 1
            and count > expected
            and (surprise := _surprise(count, trials, expected)) > _CLEAR
        ):
            yield Giveaway(surprise - log(len(kinds)), wording.picked([(what, count)], expected))


def habit_giveaway(series: Sequence[Series]) -> Giveaway | None:
    found = []
    for tally in tallies(series):
        expected = float(tally.chances.sum())
        surprise = _surprise(tally.count, len(tally.chances), expected)
        if surprise >= _CLEAR:
            done = f"{tally.words} {_times(tally.count)}" if tally.count else f"never {tally.words}"
            found.append(Giveaway(surprise, f"you {done}; {_chance(expected)}"))
    return max(found, key=lambda one: one.surprise, default=None)
