"""The group's verdict: habits added over its players, and favourites that they share."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from mechgame.randomness.sequences.alphabet import Alphabet, first_number
from mechgame.randomness.sequences.draws import Floats, Ints, Series, generator
from mechgame.randomness.statistics.chance import LEVEL, POOLED_SIMULATIONS, SimulatedMeasures
from mechgame.randomness.statistics.effects import Effect, agreement, superiority
from mechgame.randomness.statistics.favourites import FavouritesTest, chi_square_p, pooled
from mechgame.randomness.statistics.habits import HABITS, USUALLY_HIGH, Habit
from mechgame.randomness.statistics.standouts import (
    most_standouts,
    standout_surprise,
    standout_words,
)
from mechgame.randomness.verdicts.baseline import Matched
from mechgame.randomness.verdicts.giveaways import Favourite, favourite_giveaway
from mechgame.randomness.verdicts.methods import VerdictMethod
from mechgame.randomness.verdicts.running import judge_running
from mechgame.randomness.verdicts.verdict import (
    FEWEST_DRAWS,
    LIKE_PEOPLE,
    NOT_DETECTED,
    TOO_FEW,
    Evidence,
    Status,
)

SHARED_FAVOURITES = "you share the same favourite numbers"
_DIFFERING_HABITS = Habit(
    "scores",
    USUALLY_HIGH,
    "you stray from the average less than generators do",
    "you have habits, though not all the same ones",
)
_MODEL = Habit("model", 0.99, "you do the opposite of what people usually do", LIKE_PEOPLE, 3)


@dataclass(frozen=True)
class GroupVerdict:
    status: Status
    text: str
    p: float | None = None
    effects: tuple[Effect, ...] = ()  # The effect for the headline comes first.
    favourites: tuple[Favourite, ...] = ()  # These are the favourites that the text names.
    # These few players are plainly not random, while the rest may be.
    standouts: tuple[str, ...] = ()

    @property
    def effect(self) -> Effect | None:
        return self.effects[0] if self.effects else None


class GroupEvidence:
    """The evidence on a group's habits, gathered one baseline at a time."""

    def __init__(self, series: Sequence[Series], seed: int, method: VerdictMethod) -> None:
        self._series, self._seed, self._model = series, seed, method.model
        rows = method.statistics.simulations[0] if self._model else POOLED_SIMULATIONS
        self._pool = SimulatedMeasures(generator(seed, "group habits"), capped=True, rows=rows)
        self._percentiles: list[float] = []
        self._standouts: set[Series] = set()
        self._set_aside: list[tuple[Floats, Floats]] = []

    def add(
        self, members: Sequence[Series], matched: Matched, evidence: Evidence, rows: Ints
    ) -> None:
        """`rows` says which of the members belong to this group."""
        # Habits in standard units show what players share; their scores show habits that differ.
        observed = np.column_stack([matched.observed, evidence.scores])[rows]
        simulated = np.column_stack([matched.simulated, evidence.baseline])
        varies = simulated.std(axis=0) > 1e-9
        scale = varies / np.where(varies, simulated.std(axis=0), 1)
        centre = simulated.mean(axis=0)
        observed, simulated = (observed - centre) * scale, (simulated - centre) * scale
        threshold = standout_surprise(len(self._series)) if self._model else np.inf
        extreme = evidence.surprise[rows] >= threshold
        if extreme.any():
            self._standouts.update(members[row] for row in rows[extreme])
            self._set_aside.append((observed[extreme], simulated))
        if not extreme.all():
            self._pool.add(observed[~extreme], simulated)
        while self._set_aside and not self._few_stand_out():
            self._pool.add(*self._set_aside.pop())
        if len(members[0]) >= FEWEST_DRAWS:
            ordered = np.sort(evidence.baseline)
            ranks = ordered.searchsorted(evidence.scores[rows], "left")
            ranks += ordered.searchsorted(evidence.scores[rows], "right")
            self._percentiles += (ranks / (2 * len(ordered))).tolist()

    def _effects(self) -> tuple[Effect, ...]:
        found = [superiority(self._percentiles), agreement(self._series)]
        if 2 * len(self._percentiles) < len(self._series):
            found.reverse()
        return tuple(effect for effect in found if effect)

    def verdict(self, alphabet: Alphabet | None = None) -> GroupVerdict:
        """A few players who stand out are left out, so that a joker cannot convict the rest."""
        if sum(map(len, self._series)) < FEWEST_DRAWS:
            return GroupVerdict("too_few", TOO_FEW)
        apart = self._standouts if self._few_stand_out() else set()
        rest = [one for one in self._series if one not in apart]
        tests = [self._habits(rest), self._favourites(rest, alphabet)]
        made = [test for test in tests if test]
        clearest = min(made, key=lambda test: test.p or 0, default=GroupVerdict("too_few", "", 1))
        p = min((clearest.p or 0) * max(len(made), 1), 1.0)
        if p <= LEVEL:
            return replace(clearest, p=p, effects=self._effects())
        names = tuple(one.player for one in self._series if one in apart)
        text = standout_words(len(names)) if names else NOT_DETECTED
        return GroupVerdict("not_detected", text, p, self._effects(), standouts=names)

    def running(self, opening: Sequence[Series] | None, alphabet: Alphabet | None) -> GroupVerdict:
        found = judge_running(self._series, opening, alphabet)
        effects = () if found.p is None else self._effects()
        return GroupVerdict(
            found.status, found.text, found.p, effects, found.favourites, found.standouts
        )

    def _few_stand_out(self) -> bool:
        return len(self._standouts) <= most_standouts(len(self._series))

    def _habits(self, series: Sequence[Series]) -> GroupVerdict | None:
        one_each = max(map(len, series)) == 1
        if self._model and one_each and len(pooled(series)) == 1:
            return None  # the test of favourites sees all that there is, so it gets the whole level
        observed, simulated = self._pool.means()
        habits = (
            (*HABITS, _MODEL, _DIFFERING_HABITS) if self._model else (*HABITS, _DIFFERING_HABITS)
        )
        evidence = Evidence(observed[None], simulated, habits)
        if not evidence.varies:
            return None
        clear = evidence.habits(0)
        # That wording says the least, so any other habit is named first.
        plain = (words for words in clear if words != LIKE_PEOPLE)
        return GroupVerdict("detected", next(plain, LIKE_PEOPLE), float(evidence.p[0]))

    def _favourites(
        self, series: Sequence[Series], alphabet: Alphabet | None
    ) -> GroupVerdict | None:
        if len(series) == 1:
            return None
        picks = pooled(series)
        if self._model is None:
            return GroupVerdict("detected", SHARED_FAVOURITES, chi_square_p(picks, self._seed))
        # The known tastes are for one-off picks: over a long sequence, people even them out.
        brief = sum(map(len, series)) < FEWEST_DRAWS * len(series)
        test = FavouritesTest(self._model, first_number(alphabet) if brief else None)
        found = favourite_giveaway(series, alphabet)
        text, named = (found.words, found.favourites) if found else (SHARED_FAVOURITES, ())
        return GroupVerdict("detected", text, test.p(picks, self._seed), favourites=named)
