"""The distribution of whole outcomes."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from mechgame.mechanisms.base import Outcome
from mechgame.values.exact import write_quantity
from mechgame.whatif.analysts.base import Analyst
from mechgame.whatif.budget import FULL_BUDGET
from mechgame.whatif.distribution import Residue
from mechgame.whatif.estimate import Estimate, chance, written_interval
from mechgame.whatif.profile import Data, read_profile
from mechgame.whatif.sampling import all_starts, exact_size, take_sample


@dataclass(frozen=True)
class OutcomeWeights:
    """Outcomes under their keys, with equal ones merged."""

    outcomes: dict[Hashable, Outcome]
    weights: dict[Hashable, int]
    total: int
    exact: bool

    def chance(self, key: Hashable) -> Estimate:
        return chance(self.weights.get(key, 0), self.total, self.exact)

    def likeliest(self) -> list[Hashable]:
        return sorted(self.weights, key=self.weights.__getitem__, reverse=True)


def tally(
    analyst: Analyst[Any], residues: Sequence[Residue], seed: int, *, alone: bool
) -> OutcomeWeights:
    """`alone` spends the whole budget, and allows for writing every outcome out.

    Otherwise an exact tally may take half of what is left. A simulated one takes little, as most
    of its outcomes are seen only once.
    """
    starts = all_starts(analyst, whole=True)
    effort, allowance = analyst.effort.outcome, analyst.work.left
    if alone:
        effort += analyst.effort.writing
    else:
        size = exact_size(residues, starts)
        allowance //= 2 if size is not None and size * (effort + 4) <= allowance // 2 else 8
    sample = take_sample(residues, starts, analyst.work, allowance, effort, seed)
    analyst.work.spend(len(sample.points) * effort)
    outcomes: dict[Hashable, Outcome] = {}
    weights: dict[Hashable, int] = {}
    for point, weight in sample.points:
        outcome = analyst.outcome(point)
        key = point if analyst.one_to_one else analyst.key(outcome)
        outcomes.setdefault(key, outcome)
        weights[key] = weights.get(key, 0) + weight
    return OutcomeWeights(outcomes, weights, sample.total, sample.exact)


def odds(scenario: Data, *, budget: int = FULL_BUDGET, seed: int = 0) -> dict[str, Any]:
    """Return the result of `mechgame.odds` as a plain dict."""
    profile = read_profile(scenario, budget)
    found = tally(profile.analyst, profile.residues, seed, alone=True)
    distribution = []
    for key in found.likeliest():
        estimate = found.chance(key)
        entry = {"probability": write_quantity(estimate.value), **written_interval(estimate)}
        distribution.append({**entry, "outcome": found.outcomes[key]})
    simulation = {} if found.exact else {"samples": found.total, "seed": seed}
    return {"exact": found.exact, **simulation, "distribution": distribution}
