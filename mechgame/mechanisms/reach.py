"""A warning for numbers that are too small to reach across their range."""

from mechgame.exact import brief, to_digits
from mechgame.games.lehmer import fixed_places
from mechgame.mechanisms.base import counted
from mechgame.mechanisms.ordered import OrderedMechanism
from mechgame.mechanisms.scenario import Scenario


def reach_warning(scenario: Scenario) -> str | None:
    """Says so if no numbers of the length typed could have gone half way round the modulus."""
    mechanism = scenario.mechanism
    if len(mechanism.game_set.games) > 1:
        return None
    [game] = mechanism.game_set.games
    length = len(to_digits(max(numbers[0] for numbers in scenario.numbers)))
    largest_sum = len(game.entries) * (10**length - 1)
    if 2 * largest_sum >= game.modulus:
        return None
    warning = (
        f"These numbers are too small for a range of {brief(game.modulus)}: "
        f"none has more than {counted(length, 'digit')}"
    )
    if not isinstance(mechanism, OrderedMechanism):
        return f"{warning}, so the first seats are favoured. Use full-length numbers."
    stuck = fixed_places(largest_sum, len(mechanism.names))
    effect = (
        f"the seating order keeps the first {counted(stuck, 'place')} whatever is typed"
        if stuck
        else "the last seats cannot come first"
    )
    return f"{warning}, so {effect}. Use full-length numbers, or the compact ordering."
