"""The numbers of results that are on the page: an example, or a series that is still running."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from mechgame.mechanisms.games.asking import digits_to_ask
from mechgame.pictures.scene import Scene
from mechgame.randomness.sequences.draws import Draw, digit_draws
from mechgame.randomness.sequences.human_numbers import HumanNumbers, RoundCount
from mechgame.values.exact import to_digits
from mechgame.values.origins import Origin


def _chosen(scene: Scene) -> Iterator[tuple[str, int, int]]:
    """Yield each name, number and range. Where people played, only what they typed counts."""
    scenario, mechanism = scene.scenario, scene.scenario.mechanism
    for seat, name in enumerate(mechanism.names):
        for slot, bound in enumerate(mechanism.game_set.ranges[seat]):
            counts = not scene.origins or scene.origins[seat][slot] == Origin.HUMAN
            if counts and bound > 1 and name not in scenario.absent:
                yield name, scenario.numbers[seat][slot], bound


@lru_cache(maxsize=32)
def _as_one_round(chosen: tuple[tuple[str, int, int], ...], id_: str) -> HumanNumbers:
    """The same numbers give the same object, so what is worked out from them can be kept."""
    draws: list[Draw] = []
    for name, number, bound in chosen:
        long = digits_to_ask(bound)
        draws += digit_draws(name, to_digits(number)) if long else [Draw(name, number, bound)]
    digits = any(digits_to_ask(bound) for _, _, bound in chosen)
    return HumanNumbers(tuple(draws), (), (RoundCount(id_, len(draws), digits=digits),))


def numbers_in(scenes: Iterable[Scene], id_: str) -> HumanNumbers:
    """Return the scenes' numbers as one round, whose id seeds the generator beside them."""
    return _as_one_round(tuple(entry for scene in scenes for entry in _chosen(scene)), id_)
