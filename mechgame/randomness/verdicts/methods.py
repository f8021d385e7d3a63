"""The ways of reaching a verdict. A name holds its version, and its results never change."""

from dataclasses import dataclass

import numpy as np

from mechgame.randomness.model.forecast import WIDEST_JUDGED_WHOLE, log_ratios
from mechgame.randomness.model.styles import Model, shipped_model
from mechgame.randomness.sequences.batch import Batch
from mechgame.randomness.sequences.draws import Floats, Series
from mechgame.randomness.statistics.habits import habit_batch
from mechgame.randomness.verdicts.baseline import Matched, Statistics
from mechgame.randomness.verdicts.verdict import Evidence, ModelEvidence, RunningEvidence
from mechgame.values.errors import InputError, quoted

PEOPLE, RUNNING, HABITS_ONLY = "people-1", "running-1", "habits-1"
DEFAULT_METHOD = PEOPLE
# The model gets this share of the level, but the lesser part in wide or scattered ranges, which are
# unlike those that it was fitted to.
_MODEL_SHARE = 0.7


@dataclass(frozen=True)
class VerdictMethod:
    name: str
    model: Model | None

    @property
    def statistics(self) -> Statistics:
        """Return the habits and then, with a model, its log likelihood ratio."""
        model = self.model
        if model is None:
            return Statistics("habits", habit_batch, (19_999, 4_999, 1_999, 499), capped=True)

        def compute(batch: Batch) -> Floats:
            habits = np.concatenate([habit_batch(part) for part in batch.parts()])
            return np.dstack([habits, log_ratios(model, batch)])

        return Statistics("habits", compute, (4_999, 2_499, 999, 499), capped=True, fewest_rows=512)

    def evidence(self, matched: Matched, like: Series) -> Evidence:
        """Weigh the evidence of series that have the ranges of `like`."""
        rows = matched.observed, matched.simulated
        if self.model is None:
            return Evidence(*rows)
        if self.name == RUNNING:
            return RunningEvidence(*rows)
        size, most_used = next(iter(like.by_range().items()))
        like_fitted_data = size <= WIDEST_JUDGED_WHOLE and 2 * len(most_used) > len(like)
        return ModelEvidence(*rows, _MODEL_SHARE if like_fitted_data else 1 - _MODEL_SHARE)


def method_named(name: str) -> VerdictMethod:
    if name not in (PEOPLE, RUNNING, HABITS_ONLY):
        raise InputError(
            f"There is no method called {quoted(name)}. "
            f"Choose {PEOPLE}, {RUNNING} or {HABITS_ONLY}."
        )
    return VerdictMethod(name, None if name == HABITS_ONLY else shipped_model())
