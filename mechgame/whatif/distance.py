"""The total variation distance between the game's outcomes and the coin's."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from math import exp, log, prod, sqrt
from random import Random

from mechgame.whatif.distribution import Distribution, Residue
from mechgame.whatif.estimate import Amount, Estimate, exactly, mean
from mechgame.whatif.outcomes import OutcomeWeights
from mechgame.whatif.profile import Profile
from mechgame.whatif.sampling import MAX_DRAWS, MIN_DRAWS


@dataclass(frozen=True)
class Distance:
    """The most by which the chance of any event differs: from 0 (the same) to 1."""

    low: Fraction
    high: Fraction
    value: Fraction | None
    """This is None where only the two bounds are known."""
    exact: bool
    basis: str
    """This says in words how the distance was found."""

    def __str__(self) -> str:
        if self.value is None:
            low, high = f"{float(self.low):.3g}", f"{float(self.high):.3g}"
            return f"about {low}" if low == high else f"between {low} and {high}"
        return str(Estimate(self.value, self.low, self.high, self.exact))


def _from(estimate: Estimate, basis: str) -> Distance:
    low, high = max(estimate.low, Fraction(0)), min(estimate.high, Fraction(1))
    return Distance(low, high, estimate.value, estimate.exact, basis)


def _between(game: OutcomeWeights, coin: OutcomeWeights) -> Fraction:
    excess = sum(
        max(0, weight * coin.total - coin.weights.get(key, 0) * game.total)
        for key, weight in game.weights.items()
    )
    return Fraction(excess, game.total * coin.total)


def _from_uniform(residues: list[Residue], allowance: int, seed: int) -> Estimate:
    """Return the mean of max(0, 1 - coin's chance / game's chance) over the game's residues."""
    games = [residue.distribution for residue in residues if residue.distribution]
    size, total = prod(s.size for s in games), prod(s.total for s in games)
    effort, left = 1 + total.bit_length() // 1000, allowance // 2
    ways = Counter({1: 1})  # This counts the points that have each weight.
    for game in games:
        weight_counts = Counter(weight for _, weight in game.items())
        left -= len(ways) * len(weight_counts) * effort
        if left < 0 and len(ways) > 1:
            return _simulated(games, allowance // 2, seed)
        previous, ways = ways, Counter()
        for weight, number in previous.items():
            for factor, times in weight_counts.items():
                ways[weight * factor] += number * times
    excess = sum(number * max(0, weight * size - total) for weight, number in ways.items())
    return exactly(Fraction(excess, total * size))


def _simulated(games: list[Distribution], allowance: int, seed: int) -> Estimate:
    random = Random(seed)
    even = sum(log(game.total) - log(game.size) for game in games)
    gaps: Counter[Amount] = Counter()
    for _ in range(max(MIN_DRAWS, min(MAX_DRAWS, allowance // (2 * len(games) + 4)))):
        drawn = sum(log(game.weight(game.draw(random))) for game in games)
        gaps[round(10**9 * (1 - exp(min(0, even - drawn))))] += 1
    return mean(gaps, exact=False).over(10**9)


def _reachable_share(residue: Residue) -> Fraction:
    """Return at most what share of its residues a game can reach."""
    if residue.distribution is not None:
        return Fraction(residue.distribution.support, residue.modulus)
    moving = [part for part in residue.parts if part.support > 1]
    span, ways = sum(part.largest for part in moving) + 1, 1
    for part in moving:
        ways = min(ways * part.support, span)
    return Fraction(min(ways, residue.modulus), residue.modulus)


def distance(
    profile: Profile, game: OutcomeWeights, coin: OutcomeWeights, allowance: int, seed: int
) -> Distance:
    if profile.fair:
        return _from(exactly(0), "Every remainder is uniform.")
    if game.exact and coin.exact:
        return _from(exactly(_between(game, coin)), "From the exact odds of every outcome.")
    residues = {index: r for index, r in enumerate(profile.residues) if not r.uniform}
    uneven = list(residues.values())
    revealed = [residue for index, residue in residues.items() if profile.analyst.reveals(index)]
    low, high = 1 - prod(map(_reachable_share, revealed), start=Fraction(1)), Fraction(1)
    if all(residue.distribution for residue in uneven):
        profile.work.spend(allowance)
        found = _from_uniform(uneven, allowance, seed)
        if len(revealed) == len(uneven):
            how = "the exact odds" if found.exact else "a simulation"
            return _from(found, f"From {how} of the remainders, which the outcome reveals.")
        # Outcomes differ no more than all the residues do, and no less than the revealed ones.
        high = min(high, found.high)
        low = min(high, max(low, _from_uniform(revealed, allowance, seed).low))
    if not coin.exact:
        return Distance(low, high, None, False, "Only bounds are known, from the remainders.")
    # The error's mean is at most half the root of outcomes over draws; McDiarmid adds the rest.
    error = Fraction(sqrt(len(coin.weights) / game.total) / 2 + sqrt(log(20) / 2 / game.total))
    seen = _between(game, coin)
    low, high = max(low, min(high, seen - error)), min(high, max(low, seen + error))
    basis = "From a simulation, which tends to overstate it."
    return Distance(low, high, min(high, max(low, seen)), False, basis)
