"""The game beside the coin that it replaces."""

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
from mechgame.whatif.outcomes import OutcomeWeights, tally
from mechgame.whatif.profile import Data, read_profile
from mechgame.whatif.sampling import expected_outcomes


@dataclass(frozen=True)
class ComparedChance:
    """The chance of one outcome, or of getting one thing, under the game and under the coin."""

    label: str
    game: Estimate
    coin: Estimate
    outcome: Outcome | None = None


ComparedChances = tuple[ComparedChance, ...]


@dataclass(frozen=True)
class PlayerOdds:
    player: str
    game_utility: Estimate
    coin_utility: Estimate
    chances: ComparedChances
    """This is empty where all get the same: see `CoinComparison.shared`."""


@dataclass(frozen=True)
class CoinComparison:
    distance: Distance
    outcomes: ComparedChances
    """These are the likeliest whole outcomes."""
    more_outcomes: int
    """This counts the other outcomes that were met and left out."""
    shared: ComparedChances
    """This is the chance of each winner or site, where all get the same."""
    players: tuple[PlayerOdds, ...]
    utility: str
    exact: bool
    """This says whether every chance and utility is exact. Each also says so itself."""


def _of_outcomes(
    analyst: Analyst[Any], game: OutcomeWeights, coin: OutcomeWeights, top: int
) -> ComparedChances:
    outcomes = {**coin.outcomes, **game.outcomes}
    keys = list(dict.fromkeys([*game.likeliest()[:top], *coin.likeliest()[:top]]))[:top]
    one_residue = chance(1, prod(each.modulus for each in analyst.game_set.games), exact=True)
    compared = []
    for key in keys:
        tossed = one_residue if analyst.one_to_one else coin.chance(key)
        played = tossed if game is coin else game.chance(key)
        compared.append(ComparedChance(analyst.label(outcomes[key]), played, tossed, outcomes[key]))
    return tuple(compared)


def against_the_coin(
    scenario: Data, *, top: int = 30, budget: int = PAGE_BUDGET, seed: int = 0
) -> CoinComparison:
    """Compare the game's odds with the coin's, with at most `top` chances in a list."""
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

    def of_things(seat: int) -> ComparedChances:
        game_weights = played.weights(seat, analyst.name)
        coin_weights = game_weights if fair else tossed.weights(seat, analyst.name)
        names = nlargest(
            top,
            {**game_weights, **coin_weights},
            key=lambda name: (game_weights[name], coin_weights[name]),
        )
        rows = (
            (name, played.chance(game_weights[name]), tossed.chance(coin_weights[name]))
            for name in names
        )
        return tuple(ComparedChance(*row) for row in rows)

    players = []
    for seat, name in enumerate(profile.names):
        utility = played.utility(analyst, [seat])
        coin_utility = utility if fair else tossed.utility(analyst, [seat])
        chances = () if analyst.shared else of_things(seat)
        players.append(PlayerOdds(name, utility, coin_utility, chances))
    outcomes = _of_outcomes(analyst, game, coin, top)
    return CoinComparison(
        distance=gap,
        outcomes=outcomes,
        more_outcomes=len(game.weights.keys() | coin.weights.keys()) - len(outcomes),
        shared=of_things(0) if analyst.shared else (),
        players=tuple(players),
        utility=analyst.judged_by,
        exact=all(part.exact for part in (game, coin, played, tossed)),
    )
