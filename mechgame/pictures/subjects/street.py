"""Homes along a street, and the sites that a remainder can pick."""

from collections.abc import Sequence
from fractions import Fraction

from markupsafe import Markup

from mechgame.pictures.players import Token, dots, players_per_dot
from mechgame.pictures.subjects.people import FEW
from mechgame.values.exact import plain
from mechgame.web.markup import Child, join, percent, tag
from mechgame.web.parts import note

_LOTS = 21
"""These are the stretches of street that homes are piled on.

An odd count has one at the midpoint.
"""
_HOUSE_WIDTH = Fraction(1, 9)
"""This much of the street holds one house with its name."""
_MOST_STOREYS = 3


def short_quantity(quantity: Fraction) -> str:
    """Return a label short enough for three to stand side by side on a phone."""
    return plain(quantity, most_digits=6)


def piles(homes: Sequence[tuple[Fraction, Token]], length: Fraction, per_dot: int) -> Markup:
    """Pile up homes, each given with its distance from the left end."""
    lots: list[list[Token]] = [[] for _ in range(_LOTS)]
    for at, token in homes:
        lots[round(at * (_LOTS - 1) / length) if length else 0].append(token)
    # Everyone may live at one spot, and that pile must still fit on the wall.
    tall = "tall" if max(map(len, lots)) > 60 * per_dot else ""
    drawn = (
        tag(
            "span.mg-dots",
            dots(residents, per_dot),
            tag("b", len(residents) or None),
            data_count=len(residents),
        )
        for residents in lots
    )
    return tag(f".mg-piles.{tall}", drawn)


def _place(at: Fraction, length: Fraction) -> str:
    return f"left:{percent(at, length)}"


def _houses(homes: Sequence[tuple[Fraction, Token]], length: Fraction) -> Markup | None:
    """Stand close neighbours one behind another. Too many of them cannot be drawn by name."""
    ends: dict[int, Fraction] = {}
    houses = []
    for at, token in homes:
        free = (k for k, end in ends.items() if at - end > length * _HOUSE_WIDTH)
        storey = next(free, len(ends))
        ends[storey] = at
        style = f"{_place(at, length)};--storey:{storey}"
        name = tag("bdi", token.name)
        houses.append(tag("span.mg-house", name, tag("i"), style=style, title=token.name))
    if len(ends) > _MOST_STOREYS:
        return None
    return tag(".mg-houses", houses, style=f"--storeys:{len(ends)}")


def street(
    homes: Sequence[tuple[Fraction, Token]],
    sites: dict[Fraction, str],
    built: Fraction,
    *,
    unnamed: bool,
) -> Markup:
    """Homes come from left to right, and `sites` says which remainders pick each."""
    left, length = min(sites), max(sites) - min(sites)
    houses = None if unnamed or len(homes) > FEW else _houses(homes, length)

    def site(at: Fraction, remainders: str) -> Child:
        return tag(
            f"span.mg-site.{'picked' if at == built else ''}",
            tag("i", remainders),
            tag("span", f"at {short_quantity(at)}"),
            style=_place(at - left, length),
        )

    town = tag(
        ".mg-town",
        houses or piles(homes, length, players_per_dot(15 * len(homes))),
        tag(".mg-road"),
        tag(".mg-sites", (site(at, remainders) for at, remainders in sites.items())),
    )
    key = "Each site's sign shows the remainders that build there."
    return join(town, note(key if houses else f"Homes are counted above the road. {key}"))
