"""A sum walking round a clock face with one mark per residue."""

from collections.abc import Sequence
from math import cos, sin, tau

from markupsafe import Markup

from mechgame.values.exact import brief
from mechgame.web.markup import Child, tag

_SECONDS_PER_LEG, _LONGEST_WALK = 0.5, 4
_RIM, _LABELS, _INNER, _OUTER = 74, 91, 22, 66


def _point(turns: float, radius: float) -> tuple[float, float]:
    return round(radius * sin(tau * turns), 1), round(-radius * cos(tau * turns), 1)


def _marks(modulus: int, most: int) -> list[tuple[float, str]]:
    if modulus > 1000:
        return [(0, "0"), (0.25, "¼"), (0.5, "½"), (0.75, "¾")]
    stride = next(s for s in (1, 2, 5, 10, 20, 50, 100, 250) if modulus <= s * most)
    values = [v for v in range(0, modulus, stride) if modulus - v > stride / 2]
    return [(value / modulus, str(value)) for value in values]


def _face(modulus: int, most_marks: int) -> list[Child]:
    parts: list[Child] = [tag("circle.rim", r=_RIM)]
    for turns, text in _marks(modulus, most_marks):
        (x, y), (tx, ty) = _point(turns, _RIM), _point(turns, _LABELS)
        tx = round(tx * (0.96 + 0.04 * len(text)), 1)  # Wide labels stand further off.
        parts += [tag("circle.tick", cx=x, cy=y, r=2), tag("text", text, x=tx, y=ty)]
    return parts


def _spiral(walk: Sequence[int], modulus: int) -> list[Child]:
    turns = [leg / modulus for leg in walk]
    growth = (_OUTER - _INNER) / (sum(turns) or 1)
    parts: list[Child] = []
    start = 0.0
    for index, length in enumerate(turns):
        pieces = int(length * 48) + 1
        along = [start + length * piece / pieces for piece in range(pieces + 1)]
        points = [_point(at, _INNER + growth * at) for at in along]
        line = " ".join(f"{x},{y}" for x, y in points)
        timing, kind = f"--leg:{index}", f"leg{index % 2}"
        parts.append(tag(f"polyline.{kind}", points=line, pathLength=1, style=timing))
        parts.append(tag(f"circle.{kind}", cx=points[-1][0], cy=points[-1][1], r=3.6, style=timing))
        start += length
    return parts


def pace(legs: int) -> str:
    """Return the time that each leg takes, as a CSS variable."""
    return f"--pace:{min(_SECONDS_PER_LEG, _LONGEST_WALK / max(legs, 1)):.2f}s"


def clock(numbers: Sequence[int], modulus: int, *, walking: bool, most_marks: int = 12) -> Markup:
    """Draw the walk as it happens, or its end with a hand on the residue."""
    residue = sum(numbers) % modulus
    x, y = _point(residue / modulus, _RIM)
    hand = [tag("line.hand", x2=x, y2=y), tag("circle.hand", cx=x, cy=y, r=6)]
    return tag(
        f"svg.mg-clock.{'walking' if walking else 'stopped'}.{'fine' if len(numbers) > 12 else ''}",
        _face(modulus, most_marks),
        _spiral([number % modulus for number in numbers], modulus),
        None if walking else hand,
        viewBox="-116 -104 232 208",
        style=pace(len(numbers)),
        role="img",
        aria_label=f"A clock of {brief(modulus)} marks. The sum stops at {brief(residue)}.",
    )
