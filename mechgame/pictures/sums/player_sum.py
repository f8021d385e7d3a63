"""One player's line of each sum that they played in."""

from markupsafe import Markup

from mechgame.pictures.scene import Scene
from mechgame.values.exact import brief, from_digits, to_digits
from mechgame.web.markup import join, tag
from mechgame.web.parts import note

LONG = 10**7
"""From here on, numbers are written one under another, as in a sum on paper."""
MOST_DIGITS = 60


def in_full(number: int) -> str:
    """Write every digit, as far as anyone would read them."""
    return to_digits(number) if number < 10**MOST_DIGITS else brief(number)


def shortened(number: int) -> str:
    """Write a number in a few letters, by its two ends if it is long."""
    digits = to_digits(number)
    return brief(digits) if number <= LONG else f"{digits[:3]}…{digits[-2:]}"


def player_sum(scene: Scene, seat: int, game: int, slots: list[int], purpose: str) -> Markup:
    """Draw one player's line of a sum.

    The totals are worked out once, so it costs the same in any class.
    """
    scenario = scene.scenario
    total, modulus = scenario.totals[game], scenario.mechanism.game_set.games[game].modulus
    contribution = sum(scenario.numbers[seat][slot] for slot in slots)
    terms = {
        "Yours": contribution,
        "+ everyone else's": total - contribution,
        "=": total,
        "which leaves": total % modulus,
        "modulo": modulus,
    }
    long = modulus > LONG
    digits = in_full if long else brief
    written = (
        tag("span", f"{words} ", tag("b", digits(n)), "," * (words == "=" and not long), " ")
        for words, n in terms.items()
    )
    title = purpose or ("Your line of the sum" if long else f"The numbers add up to {brief(total)}")
    typed = scene.typed[seat][slots[0]] if scene.typed and slots and long else None
    reduced = typed and from_digits(typed) != contribution
    missed = slots and scene.token_for(seat, slots[0]).mark.endswith("missing")
    return join(
        note(title),
        tag(f"p.mg-own-sum.{'long' if long else ''}", written),
        note("Yours is what your digits leave within the range.") if reduced else None,
        note("No number of yours arrived, so yours counts as 0.") if missed else None,
    )
