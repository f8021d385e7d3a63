"""Conditions analysed one by one, and compared within people or between them.

Scores grow with length and depend on the range, so compared sequences are cut alike first.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from mechgame.randomness.sequences.alphabet import Alphabet
from mechgame.randomness.sequences.draws import (
    DEFAULT_SEED,
    Draw,
    Series,
    check_draw_count,
    collect,
)
from mechgame.randomness.statistics.chance import LEVEL
from mechgame.randomness.statistics.differences import (
    Difference,
    group_difference,
    paired_difference,
)
from mechgame.randomness.statistics.measures import MEASURES
from mechgame.randomness.verdicts.analysis import Analysis, analyse_groups
from mechgame.randomness.verdicts.baseline import Progress
from mechgame.randomness.verdicts.methods import DEFAULT_METHOD
from mechgame.randomness.verdicts.verdict import FEWEST_DRAWS
from mechgame.values.errors import InputError, quoted

MAX_CONDITIONS = 100
_MOST_ALL_PAIRS = 4  # more conditions than this are each compared with the first

Group = tuple[Series, ...]


@dataclass(frozen=True)
class Comparison:
    """A positive `score` difference means that people were more random in the second condition.

    `first` and `second` analyse the cut sequences. Within people, their players are in one order.
    """

    names: tuple[str, str]
    within: bool
    score: Difference
    adjusted_p: float  # This is the score's p times the number of comparisons.
    # Only the measures that are defined in both conditions are here.
    measures: dict[str, Difference]
    first: Analysis
    second: Analysis
    left_out: tuple[str, ...]

    @property
    def conclusion(self) -> str:
        first, second = map(quoted, self.names)
        if self.score.low is None:
            return f"Too few people to tell {first} from {second}."
        if self.adjusted_p > LEVEL:
            return f"No clear difference between {first} and {second}."
        way = "more" if self.score.value > 0 else "less"
        return f"People were {way} random in {second} than in {first}."

    @property
    def basis(self) -> str:
        ones, twos = self.score.counts
        if self.within:
            return f"Within {counted_people(ones)}, each with both sequences cut to one length"
        length = self.first.players[0].length
        return f"Between {ones:,} and {counted_people(twos)}, on their first {length:,} numbers"


@dataclass(frozen=True)
class Findings:
    analyses: dict[str, Analysis]
    """There is an analysis for each condition in which a person moved."""
    comparisons: tuple[Comparison, ...]
    people: int
    notes: tuple[str, ...]
    """This says which conditions could not be compared, and why."""
    pooled: Analysis | None = None


def counted_people(count: int) -> str:
    return "1 person" if count == 1 else f"{count:,} people"


class _Cut(NamedTuple):
    names: tuple[str, str]
    within: bool
    first: Group
    second: Group
    left_out: tuple[str, ...]


def analyse_conditions(
    conditions: Mapping[str, Iterable[Draw]],
    seed: int = DEFAULT_SEED,
    progress: Progress | None = None,
    *,
    method: str = DEFAULT_METHOD,
    alphabet: Alphabet | None = None,
    compared: Mapping[str, Iterable[Draw]] | None = None,
    pooled: Iterable[Draw] = (),
) -> Findings:
    """One name is one person in every condition.

    `compared` replaces the draws of a condition where only some of them are fit to compare.
    `pooled` draws are analysed as one more group, which shares the simulations.
    """
    if len(conditions) > MAX_CONDITIONS:
        raise InputError(
            f"There are {len(conditions):,} conditions. The limit is {MAX_CONDITIONS}."
        )
    groups = {
        name: series for name, draws in conditions.items() if (series := tuple(collect(draws)))
    }
    check_draw_count(sum(len(one) for group in groups.values() for one in group))
    sides = groups | {name: tuple(collect(draws)) for name, draws in (compared or {}).items()}
    names = list(conditions)
    pairs = list(combinations(names, 2))
    if len(names) > _MOST_ALL_PAIRS:
        pairs = pairs[: len(names) - 1]
    cuts = {(a, b): _cut((a, b), sides.get(a, ()), sides.get(b, ())) for a, b in pairs}
    made = [cut for cut in cuts.values() if cut]
    wanted = [*groups.values(), *(side for cut in made for side in (cut.first, cut.second))]
    everybody = tuple(collect(pooled))
    # A group that needed no cutting is analysed once.
    wanted = list(dict.fromkeys(filter(None, [*wanted, everybody])))
    analyses = analyse_groups(wanted, seed, progress, method, alphabet) if wanted else []
    found = dict(zip(wanted, analyses, strict=True))
    notes = tuple(
        f"{quoted(a)} and {quoted(b)} are not compared: that takes sequences of at least "
        f"{FEWEST_DRAWS} numbers from one range in both."
        for (a, b), cut in cuts.items()
        if cut is None
    )
    return Findings(
        {name: found[group] for name, group in groups.items()},
        tuple(_compare(cut, found[cut.first], found[cut.second], len(made)) for cut in made),
        len({one.player for group in groups.values() for one in group}),
        notes,
        found.get(everybody),
    )


def _cut(names: tuple[str, str], first: Group, second: Group) -> _Cut | None:
    """Cut two conditions alike, within people if half the smaller one's people are in both."""
    ones, twos = ({one.player: one for one in side} for side in (first, second))
    both = [name for name in ones if name in twos]
    within = bool(both) and 2 * len(both) >= min(len(ones), len(twos))
    if within:
        pairs = [_cut_alike([ones[name]], [twos[name]]) for name in both]
    else:
        apart = ([one for one in side if one.player not in both] for side in (first, second))
        pairs = [_cut_alike(*apart)]
    kept = [tuple(one for pair in pairs for one in pair[side]) for side in (0, 1)]
    if not kept[0]:
        return None
    used = {one.player for side in kept for one in side}
    return _Cut(names, within, kept[0], kept[1], tuple(n for n in ones | twos if n not in used))


def _cut_alike(*sides: Sequence[Series]) -> list[list[Series]]:
    """Cut to the one range and length that keep the most numbers on the poorer side."""
    parts = [[one.by_range() for one in side] for side in sides]
    best = (0, 0, 0)
    for size in sorted({size for split in parts[0] for size in split}):
        lengths = [np.sort([len(split.get(size, ())) for split in side]) for side in parts]
        for length in np.unique(np.concatenate(lengths)).astype(int).tolist():
            people = min(len(side) - int(side.searchsorted(length)) for side in lengths)
            if length >= FEWEST_DRAWS and people * length > best[0]:
                best = (people * length, size, length)
    _, size, length = best
    return [
        [
            whole if len(whole) == length else split[size].part(slice(length))
            for whole, split in zip(side, splits, strict=True)
            if size in split and len(split[size]) >= length
        ]
        for side, splits in zip(sides, parts, strict=True)
    ]


def _compare(cut: _Cut, first: Analysis, second: Analysis, comparisons: int) -> Comparison:
    def difference(key: str | None) -> Difference | None:
        one, two = (
            np.array(
                [p.verdict.score if key is None else p.measures[key].value for p in side.players],
                dtype=np.float64,
            )
            for side in (first, second)
        )
        if cut.within:
            defined = np.isfinite(one + two)
            return (
                paired_difference(one[defined], two[defined], first.seed) if defined.any() else None
            )
        one, two = one[np.isfinite(one)], two[np.isfinite(two)]
        return group_difference(one, two) if len(one) and len(two) else None

    score = difference(None)
    assert score  # every cut sequence is long enough for one
    measures = {key: found for key in MEASURES if (found := difference(key))}
    adjusted = min(score.p * comparisons, 1.0)
    return Comparison(cut.names, cut.within, score, adjusted, measures, first, second, cut.left_out)
