"""Peers in a ring, with a star on the winner."""

from collections.abc import Iterable, Sequence
from math import atan2, cos, degrees, hypot, sin, tau

from markupsafe import Markup

from mechgame.pictures.players import Token
from mechgame.pictures.subjects.people import FEW
from mechgame.values.words import counted
from mechgame.web.markup import Child, tag
from mechgame.web.parts import note

_MOST_PEERS = 40
_RADIUS = 78
_LINES = 5


def _point(index: int, count: int) -> tuple[float, float]:
    turn = tau * (index + 0.5) / count
    return round(_RADIUS * sin(turn), 1), round(-_RADIUS * cos(turn), 1)


def _arrow(start: tuple[float, float], end: tuple[float, float], gap: float) -> Markup:
    across, down = end[0] - start[0], end[1] - start[1]
    tip, head = round(hypot(across, down) - gap, 1), gap / 3
    path = f"M{gap} 0H{tip}m{-head:.1f} {-head * 0.7:.1f}L{tip} 0l{-head:.1f} {head * 0.7:.1f}"
    moved = f"translate({start[0]} {start[1]}) rotate({degrees(atan2(down, across)):.1f})"
    return tag("path.arrow", d=path, transform=moved)


def _peer(token: Token, at: tuple[float, float], radius: float, *, named: bool) -> Markup:
    x, y = at
    parts: list[Child] = [tag("title", token.name), tag("circle", r=radius)]
    if token.state == "picked":
        parts.append(tag("text.star", "★", font_size=round(radius * 1.4, 1)))
    elif token.state == "out":
        arm = round(radius * 0.4, 1)
        parts.append(tag("path", d=f"M{-arm} {-arm}L{arm} {arm}M{-arm} {arm}L{arm} {-arm}"))
    if named:
        name = token.name if len(token.name) <= 7 else f"{token.name[:6]}…"
        side = "start" if x >= 0 else "end"
        parts.append(tag("text", name, x=(radius + 5) * (1 if x >= 0 else -1), text_anchor=side))
    return tag(f"g.{token.state}", parts, transform=f"translate({x} {y})")


def ring(
    peers: Sequence[Token], arrows: Iterable[tuple[int, int]], story: Sequence[str], key: str
) -> Markup:
    """Draw peers clockwise, with arrows between their places, beside the story's ends.

    A crowd is thinned out evenly, and loses its arrows.
    """
    stride = -(-len(peers) // _MOST_PEERS)
    shown = [p for k, p in enumerate(peers) if k % stride == 0 or p.state in ("picked", "new")]
    few = len(peers) <= FEW
    radius = 15 if few else round(min(11, 0.44 * tau * _RADIUS / len(shown)), 1)
    points = [_point(index, len(shown)) for index in range(len(shown))]
    drawn = tag(
        f"svg.mg-ring.{'' if few else 'many'}",
        tag("circle.rim", r=_RADIUS),
        (_arrow(points[a], points[b], radius + 3) for a, b in arrows if stride == 1 and a != b),
        (_peer(p, at, radius, named=few) for p, at in zip(shown, points, strict=True)),
        viewBox="-165 -96 330 192" if few else "-96 -96 192 192",
        role="img",
        aria_label=f"A ring of {counted(len(peers), 'candidate')}. {story[-1]}",
    )
    lines = list(story)
    if len(lines) > _LINES:
        lines[2:-2] = [f"… {counted(len(lines) - 4, 'more turn')} …"]
    if stride > 1:
        key += f" The ring shows one in {stride:,}."
    told = tag(".mg-ring-story", (tag("div", line) for line in lines), note(key))
    return tag(".mg-peers", drawn, told)
