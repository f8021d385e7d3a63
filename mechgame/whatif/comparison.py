"""The game beside the coin that it replaces."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from heapq import nlargest
from math import prod
from typing import Any

from mechgame.mechanisms.base import Outcome
from mechgame.whatif.analysts.base import Analyst
from mechgame.whatif.budget import PAGE_BUDGET
from mechgame.whatif.distance import Distance, distance
from mechgame.whatif.effort import ANSWER
from mechgame.whatif.estimate import Estimate, chance
from mechgame.whatif.outcomes import Tally, tally
from mechgame.whatif.profile import Data, read_profile
from mechgame.whatif.sampling import ExpectedOutcomes, expected_outcomes


@dataclass(frozen=True)
class ComparedChance:
    """The chance of one outcome, or of getting one thing, under the game and under the coin."""

    label: str
    game: Estimate
    coin: Estimate
    outcome: Outcome | None = None


@dataclass(frozen=True)
class PlayerOdds:
    player: str
    game_utility: Estimate
    coin_utility: Estimate
    chances: tuple[ComparedChance, ...]
    """Empty where all get the same: see `CoinComparison.shared`."""


@dataclass(frozen=True)
class CoinComparison:
    distance: Distance
    outcomes: tuple[ComparedChance, ...]
    """The likeliest whole outcomes."""
    more_outcomes: int
    """How many others were met and left out."""
    shared: tuple[ComparedChance, ...]
    """The chance of each winner or site, where all get the same."""
    players: tuple[PlayerOdds, ...]
    utility: str
    exact: bool
    """Whether every bar and utility is exact. Each also says so itself."""


def _outcome_bars(
    analyst: Analyst[Any], game: Tally, coin: Tally, top: int
) -> tuple[ComparedChance, ...]:
    outcomes = {**coin.outcomes, **game.outcomes}
    keys = list(dict.fromkeys([*game.likeliest()[:top], *coin.likeliest()[:top]]))[:top]
    every = prod(each.modulus for each in analyst.game_set.games)

    def coin_chance(key: Any) -> Estimate:
        # One residue of equally many, however many there are.
        return chance(1, every, exact=True) if analyst.one_to_one else coin.chance(key)

    return tuple(
        ComparedChance(
            analyst.label(outcomes[key]), game.chance(key), coin_chance(key), outcomes[key]
        )
        for key in keys
    )


def named_weights(analyst: Analyst[Any], expected: ExpectedOutcomes, seat: int) -> Counter[str]:
    weights: Counter[str] = Counter()
    for thing, weight in expected.row(seat).items():
        weights[analyst.name(thing)] += weight
    return weights


def _bars(
    analyst: Analyst[Any], sides: Sequence[ExpectedOutcomes], seat: int, top: int
) -> tuple[ComparedChance, ...]:
    game, coin = sides
    played = named_weights(analyst, game, seat)
    tossed = played if coin is game else named_weights(analyst, coin, seat)
    labels = nlargest(top, {**played, **tossed}, key=lambda name: (played[name], tossed[name]))
    return tuple(
        ComparedChance(
            label,
            chance(played[label], game.total, game.exact),
            chance(tossed[label], coin.total, coin.exact),
        )
        for label in labels
    )


def against_the_coin(
    scenario: Data, *, top: int = 30, budget: int = PAGE_BUDGET, seed: int = 0
) -> CoinComparison:
    """The odds under these strategies and under the coin, with at most `top` bars in a list."""
    profile = read_profile(scenario, budget)
    analyst, work, fair = profile.analyst, profile.work, profile.fair
    everyone = analyst.players
    work.pay(ANSWER * everyone, "reporting on every player")

    game = tally(analyst, profile.residues, seed, alone=False)
    coin = game if fair else tally(analyst, profile.coin, seed, alone=False)
    gap = distance(profile, game, coin, work.left // 8, seed)
    played = expected_outcomes(
        analyst, profile.residues, work.left // (1 if fair else 2), seed, everyone
    )
    tossed = played if fair else expected_outcomes(analyst, profile.coin, work.left, seed, everyone)

    players = []
    for seat, name in enumerate(profile.names):
        utility = played.utility(analyst, [seat])
        bars = () if analyst.shared else _bars(analyst, (played, tossed), seat, top)
        players.append(
            PlayerOdds(name, utility, utility if fair else tossed.utility(analyst, [seat]), bars)
        )
    outcomes = _outcome_bars(analyst, game, coin, top)
    if fair:
        outcomes = tuple(
            ComparedChance(bar.label, bar.coin, bar.coin, bar.outcome) for bar in outcomes
        )
    return CoinComparison(
        distance=gap,
        outcomes=outcomes,
        more_outcomes=len(game.weights.keys() | coin.weights.keys()) - len(outcomes),
        shared=_bars(analyst, (played, tossed), 0, top) if analyst.shared else (),
        players=tuple(players),
        utility=analyst.utility,
        exact=all(part.exact for part in (game, coin, played, tossed)),
    )
