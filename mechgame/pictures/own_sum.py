"""One player's line of each sum that they played in."""

from functools import cached_property

from markupsafe import Markup

from mechgame.exact import brief, from_digits, to_digits
from mechgame.games.modular import Entry
from mechgame.pictures.markup import join, tag
from mechgame.pictures.parts import note
from mechgame.pictures.scene import Scene

LONG = 10**7
"""From here on, numbers are written one under another, as in a sum on paper."""
MOST_DIGITS = 60


def in_full(number: int) -> str:
    """Every digit, as far as anyone would read them."""
    return to_digits(number) if number < 10**MOST_DIGITS else brief(number)


class OwnSums:
    """The totals are worked out once, so a line costs the same in any class."""

    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self.games = scene.scenario.mechanism.game_set.games

    @cached_property
    def totals(self) -> list[int]:
        return [game.total(self.scene.scenario.numbers) for game in self.games]

    @cached_property
    def game_of(self) -> dict[Entry, int]:
        return {e: index for index, g in enumerate(self.games) if g.modulus > 1 for e in g.entries}

    def played_by(self, seat: int) -> dict[int, list[int]]:
        """The games that a seat played in, each with the slots of its numbers."""
        slots: dict[int, list[int]] = {}
        for slot in range(len(self.scene.scenario.numbers[seat])):
            if (index := self.game_of.get(Entry(seat, slot))) is not None:
                slots.setdefault(index, []).append(slot)
        return dict(sorted(slots.items()))

    def line(self, seat: int, index: int, slots: list[int], purpose: str = "") -> Markup:
        total, modulus = self.totals[index], self.games[index].modulus
        own = sum(self.scene.scenario.numbers[seat][slot] for slot in slots)
        terms = {
            "Yours": own,
            "+ everyone else's": total - own,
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
        typed = self.scene.typed[seat][slots[0]] if self.scene.typed and slots and long else None
        return join(
            note(
                purpose
                or ("Your line of the sum" if long else f"The numbers add up to {brief(total)}")
            ),
            tag(f"p.mg-own-sum.{'long' if long else ''}", written),
            note("Yours is what your digits leave within the range.")
            if typed and from_digits(typed) != own
            else None,
        )
