"""What a form's numbers, and rolled ones, do to the draw."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate

from mechgame.mechanisms.games.modular import GameSet
from mechgame.values.exact import brief
from mechgame.values.form_numbers import FormNumbers
from mechgame.values.words import counted

_MOST_STEPS = 300_000
"""Past this many players times remainders, counting would hold up the page."""


def ways(size: int, players: int, modulus: int) -> list[int]:
    """Count the ways to each remainder, when each player picks from 0 to `size` - 1."""
    laps, rest = divmod(size, modulus)
    counts = [1] + [0] * (modulus - 1)
    for _ in range(players):
        # A pick goes whole laps round the clock, and then reaches `rest` remainders once more.
        sums = list(accumulate(counts * 2, initial=0))
        every = laps * sums[modulus]
        counts = [every + sums[end] - sums[end - rest] for end in range(modulus + 1, len(sums))]
    return counts


def _how_uneven(size: int, players: int, modulus: int) -> str:
    reached = players * (size - 1) + 1
    if reached < modulus:
        return f"only {brief(reached)} of the {brief(modulus)} remainders can come up"
    if players * modulus > _MOST_STEPS:
        return f"some of the {brief(modulus)} remainders are likelier than others"
    counts = ways(size, players, modulus)
    ratio = Fraction(max(counts), min(counts))
    if ratio >= 10**6:
        gap = "over a million times as likely as"
    elif ratio >= 2:
        gap = f"{float(ratio):,.1f} times as likely as"
    elif ratio >= Fraction(10_001, 10_000):
        gap = f"{float(ratio - 1):.2%} likelier than"
    else:
        gap = "less than 0.01% likelier than"
    return f"the likeliest of the {brief(modulus)} remainders is {gap} the rarest"


def uneven_warning(form: FormNumbers, game_set: GameSet) -> str | None:
    """Say how uneven the draw is if everybody picks evenly in the form's range.

    A sum of such picks is even just when the modulus divides the form's size. Where the form
    starts only turns the clock. Of several uneven games, the largest is described.
    """
    uneven = Counter[tuple[int, int, bool]]()
    for game in game_set.games:
        players = sum(form.typed[seat][slot] is not None for seat, slot in game.entries)
        if players and form.size % game.modulus:
            uneven[game.modulus, players, players < len(game.entries)] += 1
    if not uneven:
        return None
    modulus, players, lacks_some = max(uneven)
    which = "The draw is" if uneven.total() == 1 else f"{uneven.total()} of the draws are"
    return (
        f"{which} uneven{' unless the missing numbers are rolled' * lacks_some}: with "
        f"{counted(players, 'number')} picked evenly from {form.words}, "
        f"{_how_uneven(form.size, players, modulus)}. "
        f"A form that asks for 0 to {brief(modulus - 1)} makes that draw even."
    )


def coin_toss_warning(players: Sequence[str], rolled: Sequence[str]) -> str | None:
    if 2 * len(rolled) <= len(players):
        return None
    return (
        f"Rolling for {len(rolled):,} of {counted(len(players), 'player')} makes this a coin toss "
        "again: everyone must trust the computer's draw, which the game is there to avoid."
    )
