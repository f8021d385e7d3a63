"""A group's verdict that may be looked at after every round.

Evidence is a likelihood ratio against generators, so by Ville's inequality it ever reaches 1/x
with a chance of at most x. That is a stern test for one round, so most of the 5% is spent on a
single exact test, at the first round that brings enough numbers.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, pairwise
from math import log

import numpy as np

from mechgame.randomness.model.forecast import log_ratios
from mechgame.randomness.model.styles import shipped_model
from mechgame.randomness.sequences.alphabet import Alphabet, first_number
from mechgame.randomness.sequences.batch import Batch
from mechgame.randomness.sequences.draws import DEFAULT_SEED, Draw, Floats, Series, collect
from mechgame.randomness.statistics.chance import LEVEL, ratio_p
from mechgame.randomness.statistics.favourites import FavouritesTest, pooled
from mechgame.randomness.statistics.standouts import (
    most_standouts,
    standout_surprise,
    standout_words,
)
from mechgame.randomness.statistics.tallies import tallies
from mechgame.randomness.verdicts.giveaways import Favourite, favourite_giveaway, habit_giveaway
from mechgame.randomness.verdicts.verdict import (
    FEWEST_DRAWS,
    LIKE_PEOPLE,
    NOT_DETECTED,
    TOO_FEW,
    Status,
)

EXACT_TEST_AT = 20  # The exact test is made once there are this many numbers.
_EXACT_SHARE = 0.8  # The exact test gets this share of the level.
# These shares go to the favourites, the model and each tally.
_LOG_SHARES = np.log([0.45, 0.25, 0.15, 0.05, 0.05, 0.05])
# These are the shares of a group that may have habits.
_HUMAN_SHARES = np.array([[0.3], [0.7], [0.999]])
_PLAYERS_AT_ONCE = 1_000


@dataclass(frozen=True)
class RunningVerdict:
    status: Status
    text: str
    """This is the finding alone, as a group's verdict words it."""
    sentence: str
    p: float | None = None
    needed: int = 0
    """This says how many more numbers a verdict needs."""
    favourites: tuple[Favourite, ...] = ()
    standouts: tuple[str, ...] = ()
    """These are the few players who are plainly not random, where the rest may be."""


def running_verdict(
    rounds: Sequence[Sequence[Draw]], alphabet: Alphabet | None = None
) -> RunningVerdict:
    """Judge all rounds so far, oldest first. Under 5% of generator classes are ever detected."""
    draws = list(chain.from_iterable(rounds))
    return judge_running(collect(draws), opening_of(draws, list(map(len, rounds))), alphabet)


def opening_of(draws: Sequence[Draw], round_sizes: Sequence[int]) -> list[Series]:
    """Return the first rounds that hold enough choices for the exact test, or nothing as yet."""
    choices = 0
    for start, stop in pairwise(accumulate(round_sizes, initial=0)):
        choices += sum(draw.range > 1 for draw in draws[start:stop])
        if choices >= EXACT_TEST_AT:
            return collect(draws[:stop])
    return []


def judge_running(
    series: Sequence[Series], opening: Sequence[Series] | None, alphabet: Alphabet | None
) -> RunningVerdict:
    """`opening` holds the exact test's numbers. It is None where numbers come in no rounds."""
    if (needed := FEWEST_DRAWS - sum(map(len, series))) > 0:
        return _too_few(series, needed, alphabet)
    test = FavouritesTest(shipped_model(), first_number(alphabet))
    ratios = _log_ratios(series)

    def p_without(left_out: Sequence[str]) -> float:
        kept = [one for one in series if one.player not in left_out]
        factors = np.array(
            [
                test.log_factor(pooled(kept)),
                _log_model_factor(np.array([ratios[one.player] for one in kept])),
                *(tally.log_factor() for tally in tallies(kept)),
            ]
        )
        p = float(ratio_p(np.logaddexp.reduce(factors + _LOG_SHARES)))
        if opening is None:
            return p
        picks = pooled([one for one in opening if one.player not in left_out])
        exact = test.p(picks, DEFAULT_SEED) if picks else 1
        return min(p / (1 - _EXACT_SHARE), exact / _EXACT_SHARE, 1)

    p, threshold = p_without(()), standout_surprise(len(series))
    standouts = tuple(name for name, ratio in ratios.items() if ratio >= threshold)
    if 0 < len(standouts) <= most_standouts(len(series)):
        p = max(p, p_without(standouts))
        if p > LEVEL:
            text = standout_words(len(standouts))
            return RunningVerdict(
                "not_detected", text, f"{text.capitalize()}.", p, 0, (), standouts
            )
    return _detected(series, p, alphabet) if p <= LEVEL else _not_detected(series, p, alphabet)


def _log_ratios(series: Sequence[Series]) -> dict[str, float]:
    alike: dict[bytes, list[Series]] = defaultdict(list)
    for one in series:
        alike[one.ranges.tobytes()].append(one)
    found: dict[str, float] = {}
    for group in alike.values():
        for start in range(0, len(group), _PLAYERS_AT_ONCE):
            some = group[start : start + _PLAYERS_AT_ONCE]
            values, first = np.stack([one.values for one in some]), some[0]
            ratios = log_ratios(
                shipped_model(), Batch(values, first.ranges, np.array([len(first)]))
            )
            found.update(zip((one.player for one in some), ratios[:, 0].tolist(), strict=True))
    return found


def _log_model_factor(ratios: Floats) -> float:
    each = np.logaddexp(np.log(_HUMAN_SHARES) + ratios, np.log1p(-_HUMAN_SHARES))
    return float(np.logaddexp.reduce(each.sum(axis=1))) - log(len(_HUMAN_SHARES))


def _too_few(series: Sequence[Series], needed: int, alphabet: Alphabet | None) -> RunningVerdict:
    found = favourite_giveaway(series, alphabet)
    so_far = f" (so far, {found.words})" if found else ""
    sentence = f"{TOO_FEW.capitalize()}{so_far}: a verdict needs {needed} more."
    return RunningVerdict(
        "too_few", TOO_FEW, sentence, None, needed, found.favourites if found else ()
    )


def _detected(series: Sequence[Series], p: float, alphabet: Alphabet | None) -> RunningVerdict:
    favourite, habit = favourite_giveaway(series, alphabet), habit_giveaway(series)
    clear = [one for one in (favourite, habit) if one and (one.surprise > 0 or not habit)]
    clear.sort(key=lambda one: -one.surprise)
    text = clear[0].words if clear else LIKE_PEOPLE
    sentence = f"Not random: {text}" + "".join(f" (also, {one.words})" for one in clear[1:])
    favourites = tuple(named for one in clear for named in one.favourites)
    return RunningVerdict("detected", text, f"{sentence}.", p, 0, favourites)


def _not_detected(series: Sequence[Series], p: float, alphabet: Alphabet | None) -> RunningVerdict:
    found = favourite_giveaway(series, alphabet)
    lead = f" ({found.words}, but that may be luck)" if found else ""
    sentence = f"Not told apart from a generator so far{lead}, which does not prove randomness."
    return RunningVerdict(
        "not_detected", NOT_DETECTED, sentence, p, 0, found.favourites if found else ()
    )
