"""A warning for numbers that are too small to reach across their range."""

from mechgame.mechanisms.games.lehmer import fixed_places
from mechgame.mechanisms.games.modular import Game
from mechgame.mechanisms.ordered import OrderedMechanism
from mechgame.mechanisms.scenario import Scenario
from mechgame.values.exact import brief, to_digits
from mechgame.values.words import counted


def reach_warning(scenario: Scenario) -> str | None:
    """Return a warning if no numbers of the length typed could have gone half way round the
    modulus.
    """
    mechanism = scenario.mechanism
    if isinstance(mechanism, OrderedMechanism) and mechanism.compact:
        return None
    return next(filter(None, (_warning(scenario, game) for game in mechanism.game_set.games)), None)


def _warning(scenario: Scenario, game: Game) -> str | None:
    typed = (scenario.numbers[seat][slot] for seat, slot in game.entries)
    length = len(to_digits(max(typed, default=0)))
    largest_sum = len(game.entries) * (10**length - 1)
    if 2 * largest_sum >= game.modulus:
        return None
    warning = (
        f"These numbers are too small for a range of {brief(game.modulus)}: "
        f"none has more than {counted(length, 'digit')}"
    )
    if not isinstance(scenario.mechanism, OrderedMechanism):
        return f"{warning}, so the first seats are favoured. Use full-length numbers."
    stuck = fixed_places(largest_sum, len(game.entries))
    effect = (
        f"the seating order keeps the first {counted(stuck, 'place')} whatever is typed"
        if stuck
        else "the last seats cannot come first"
    )
    return f"{warning}, so {effect}. Use full-length numbers, or the compact ordering."
