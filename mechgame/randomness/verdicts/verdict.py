"""One calibrated verdict from all the habits together, and from the model of people."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from mechgame.randomness.sequences.draws import Floats
from mechgame.randomness.statistics.chance import LEVEL, ratio_p, upper_p
from mechgame.randomness.statistics.habits import HABITS, NEVER_REPEATS, USUALLY_LOW, Habit
from mechgame.randomness.verdicts.baseline import Matched

FEWEST_DRAWS = 10
TOO_FEW = "too few numbers to tell"
NOT_DETECTED = "not told apart from a generator, which does not prove randomness"
LIKE_PEOPLE = "your numbers follow people's usual patterns"
SCORE_QUANTILES = (np.arange(200) + 0.5) / 200
_CLEAR = -np.log(LEVEL)

Status = Literal["detected", "not_detected", "too_few"]


@dataclass(frozen=True, slots=True)
class Verdict:
    """`score` is in standard deviations above a generator's mean: lower looks more random."""

    status: Status
    text: str
    p: float | None = None
    score: float | None = None
    threshold: float | None = None  # a score above this is detected
    # The clearest habit comes first. There are none unless the player was detected.
    habits: tuple[str, ...] = ()
    simulations: int = 0
    generator_scores: tuple[float, ...] = field(default=(), repr=False)


class Evidence:
    """Fisher's sum of -log p over habits, weighted, for observed and simulated rows alike.

    The statistics are correlated, so the sum is judged only by its rank among the simulated sums.
    """

    def __init__(self, observed: Floats, simulated: Floats, habits: tuple[Habit, ...] = HABITS):
        # Rounding keeps equal sums equal, in whatever order their terms came.
        observed, simulated = observed.round(9), simulated.round(9)
        self._observed, self._centre = observed, simulated.mean(axis=0)
        self._habits = habits
        self._surprise = np.zeros(observed.shape)
        scores, baseline = np.zeros(len(observed)), np.zeros(len(simulated))
        for column, habit in enumerate(habits):
            seen, chance = observed[:, column], simulated[:, column]
            if chance.min() == chance.max():
                # Only a departure from what never varied is evidence.
                self._surprise[:, column] = np.log(len(chance)) * (seen != chance[0])
                scores += habit.weight * self._surprise[:, column]
                continue
            self._surprise[:, column], generated = _surprises(seen, chance, habit.upper_share)
            scores += habit.weight * self._surprise[:, column] * _overshoot(seen, chance)
            baseline += habit.weight * generated
        self._rank(scores, baseline)

    def _rank(self, scores: Floats, baseline: Floats) -> None:
        self.varies = bool(baseline.max() > baseline.min())
        self._origin, self._unit = baseline.mean(), baseline.std() if self.varies else 1.0
        self.scores, self.baseline = self._in_units(scores), self._in_units(baseline)
        self.p = upper_p(self.scores, self.baseline)
        self.threshold = float(np.sort(self.baseline)[-int((len(baseline) + 1) * LEVEL)])
        self.surprise = -np.log(self.p)
        """This is -log p. With the model, it goes on growing where the simulations end."""

    def _in_units(self, sums: Floats) -> Floats:
        scores: Floats = ((sums - self._origin) / self._unit).round(9)
        return scores

    def habits(self, row: int) -> tuple[str, ...]:
        """Return the clearest habit of a row, then any others that pass the level by themselves."""
        # Habits at the limit of what the simulations can show are equally clear.
        surprise = self._surprise[row].clip(max=np.log(len(self.baseline) * USUALLY_LOW))
        first, *rest = np.argsort(-surprise.round(9), kind="stable").tolist()
        clear = [first, *(column for column in rest if surprise[column] >= _CLEAR)]
        return tuple(self._words(row, column) for column in clear)

    def _words(self, row: int, column: int) -> str:
        habit, value, centre = (
            self._habits[column],
            self._observed[row, column],
            self._centre[column],
        )
        if habit.key == "repeats" and 0 <= value < centre / 4:
            return NEVER_REPEATS
        return habit.when_high if value > centre else habit.when_low


class ModelEvidence(Evidence):
    """The last column is the model's log likelihood ratio, and the others are the habits.

    Each of the two gives a p-value. Their weighted harmonic mean is ranked among the generator's.
    """

    def __init__(self, observed: Floats, simulated: Floats, model_share: float) -> None:
        super().__init__(observed[:, :-1], simulated[:, :-1])
        ratios = observed[:, -1].round(9), simulated[:, -1].round(9)
        by_model, by_habits = _tails(*ratios), _tails(self.scores, self.baseline)
        scores, baseline = (
            np.logaddexp(model + np.log(model_share), habits + np.log(1 - model_share))
            for model, habits in zip(by_model, by_habits, strict=True)
        )
        # The root grows like a habit's strength, which makes scores fit to be averaged.
        self._rank(np.sqrt(scores.clip(0)), np.sqrt(baseline.clip(0)))
        self.surprise = scores


class RunningEvidence(Evidence):
    """The model's likelihood ratio alone, whose p holds however often one looks."""

    def __init__(self, observed: Floats, simulated: Floats) -> None:
        super().__init__(observed[:, :-1], simulated[:, :-1])
        ratios = observed[:, -1].round(9)
        # The rank is by log(1 + ratio), as all evidence for a generator is much alike.
        self._rank(np.logaddexp(0, ratios), np.logaddexp(0, simulated[:, -1]))
        self.p, self.surprise = ratio_p(ratios), ratios
        self.threshold = float(self._in_units(np.log1p([1 / LEVEL]))[0])


def _tails(observed: Floats, simulated: Floats) -> tuple[Floats, Floats]:
    """Return -log of the upper p-values, plus any lead over the largest simulated value."""
    lead = np.maximum(observed - simulated.max(), 0)
    return lead - np.log(upper_p(observed, simulated)), -np.log(upper_p(simulated, simulated))


def _surprises(observed: Floats, simulated: Floats, upper_share: float) -> tuple[Floats, Floats]:
    """Return -log of the two-sided mid-p, for the observed values and for the simulated ones."""
    values, places, counts = np.unique(simulated, return_inverse=True, return_counts=True)
    below = np.concatenate([[0], np.cumsum(counts)])

    def surprise(points: Floats) -> Floats:
        under = below[np.searchsorted(values, points, side="left")]
        over = len(simulated) - below[np.searchsorted(values, points, side="right")]
        tied = np.maximum(len(simulated) - under - over, 1) / 2
        tail = np.minimum((over + tied) / upper_share, (under + tied) / (1 - upper_share))
        result: Floats = -np.log(np.minimum(tail / len(simulated), 1))
        return result

    return surprise(observed), surprise(values)[places]


def _overshoot(observed: Floats, simulated: Floats) -> Floats:
    """Return a factor that grows past the last simulated value, where all ranks are equal."""
    centre = simulated.mean()
    reach = np.where(observed > centre, simulated.max(), simulated.min()) - centre
    factor: Floats = 1 + np.log(np.maximum((observed - centre) / reach, 1))
    return factor


def verdicts(matched: Matched, evidence: Evidence, length: int) -> list[Verdict]:
    """Return a verdict for each member of `matched`, whose series hold `length` draws."""
    if length < FEWEST_DRAWS:
        return [Verdict("too_few", TOO_FEW)] * len(matched.members)
    count, threshold = len(evidence.baseline), evidence.threshold
    sample = tuple(np.quantile(evidence.baseline, SCORE_QUANTILES).tolist())
    found = []
    for row, (p, score) in enumerate(np.column_stack([evidence.p, evidence.scores]).tolist()):
        habits = evidence.habits(row) if p <= LEVEL else ()
        status: Status = "detected" if habits else "not_detected"
        text = habits[0] if habits else NOT_DETECTED
        found.append(Verdict(status, text, p, score, threshold, habits, count, sample))
    return found
