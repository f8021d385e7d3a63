"""The deterministic baseline, the coin and the game, side by side."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from mechgame.whatif.analysts.base import Allocation, Analyst
from mechgame.whatif.budget import PAGE_BUDGET
from mechgame.whatif.distribution import Residue
from mechgame.whatif.effort import ANSWER
from mechgame.whatif.estimate import Amount, Estimate, exactly, mean
from mechgame.whatif.profile import Data, read_profile
from mechgame.whatif.sampling import ExpectedOutcomes, all_starts, outcomes_at, take_sample


@dataclass(frozen=True)
class RuleScore:
    name: str
    cost: Estimate
    """This is the mean cost. Lower is better."""
    ratio: Estimate | None
    """This is the cost over the optimum, where that is known."""
    worst_off: Estimate
    """This is any player's lowest expected utility. It shows unfairness that a mean hides."""


@dataclass(frozen=True)
class Alternatives:
    measure: str
    baseline: RuleScore
    coin: RuleScore
    game: RuleScore
    optimum: Fraction | None
    bound: Fraction | None
    """The coin is proved not to pass this ratio if all are sincere: 3/2, 7/4 or none."""
    utility: str


def _cost(analyst: Analyst[Any], expected: ExpectedOutcomes) -> Estimate:
    results: Counter[Allocation] = Counter()
    for allocation, weight in expected.results:
        results[allocation] += weight
    costs: Counter[Amount] = Counter()
    for allocation, weight in results.items():
        costs[analyst.cost(allocation)] += weight
    return mean(costs, expected.exact)


def _worst_off(analyst: Analyst[Any], expected: ExpectedOutcomes) -> Estimate:
    utilities = [expected.utility(analyst, [seat]) for seat in range(analyst.players)]
    return Estimate(
        min(utility.value for utility in utilities),
        min(utility.low for utility in utilities),
        min(utility.high for utility in utilities),
        expected.exact,
    )


def _measure_draw(
    analyst: Analyst[Any], residues: Sequence[Residue], share: int, seed: int
) -> tuple[Estimate, Estimate]:
    starts, work = all_starts(analyst), analyst.work
    # A winner shared by all is costed once for each winner, and not for each residue.
    costing = 2 * analyst.effort.cost
    if analyst.shared and analyst.mechanism.options:
        once = costing * min(len(analyst.mechanism.options), analyst.players)
        if once <= work.left // (2 * share):
            work.spend(once)
            costing = 2
    allowance, effort = work.left // share, analyst.effort.allocation + costing
    sample = take_sample(residues, starts, work, allowance, effort, seed)
    work.spend(len(sample.points) * costing)
    expected = outcomes_at(analyst, sample)
    chances = analyst.chances(residues)
    known = expected if chances is None else ExpectedOutcomes([], exact=True, chances=chances)
    return _cost(analyst, expected), _worst_off(analyst, known)


def against_alternatives(
    scenario: Data, *, budget: int = PAGE_BUDGET, seed: int = 0
) -> Alternatives:
    profile = read_profile(scenario, budget)
    analyst, work, fair = profile.analyst, profile.work, profile.fair
    work.pay(2 * ANSWER * analyst.players, "reporting on every player")
    optimum, coin_cost = analyst.optimum(), analyst.coin_cost()

    def score(name: str, cost: Estimate, worst_off: Estimate) -> RuleScore:
        # Where the best costs nothing, any cost that a lie brings has no ratio.
        perfect = exactly(1) if optimum == cost.value == 0 else None
        ratio = cost.over(optimum) if optimum else perfect
        return RuleScore(name, cost, ratio, worst_off)

    sincere = all(map(analyst.mechanism.reports_sincerely, range(analyst.players)))
    rule = ExpectedOutcomes([(analyst.baseline(), 1)], exact=True)
    coin = _measure_draw(analyst, profile.coin, 1 if fair else 2, seed)
    if coin_cost is not None:
        coin = (exactly(coin_cost), coin[1])
    game = coin if fair else _measure_draw(analyst, profile.residues, 1, seed)
    return Alternatives(
        measure=analyst.cost_name,
        baseline=score(analyst.baseline_name, _cost(analyst, rule), _worst_off(analyst, rule)),
        coin=score("The coin", *coin),
        game=score("The game", *game),
        optimum=optimum,
        bound=analyst.bound if sincere else None,
        utility=analyst.judged_by,
    )
