"""Players as small figures, in their seats or in a queue."""

from collections.abc import Sequence

from markupsafe import Markup

from mechgame.pictures.players import Token
from mechgame.web.markup import Child, tag

FEW = 8
"""Up to this many players are drawn large."""
_MOST_FIGURES = 30


def dots_note(per_dot: int) -> str:
    return "Each dot is a player." if per_dot == 1 else f"A dot is up to {per_dot:,} players."


def _figure(token: Token) -> Markup:
    return tag(
        f"span.mg-person.{token.state}",
        tag("span.mg-person-place", token.badge),
        tag("i"),
        tag("bdi", token.name),
        None if token.value is None else tag("bdi.mg-person-gets", token.value),
        title=f"{token.name}: {token.value}" if token.value else token.name,
    )


def people(tokens: Sequence[Token], kind: str, keep: int = 0) -> Markup:
    """Draw players in a line. Of too many, those around `keep` stay, and the rest are counted."""
    count = len(tokens) if len(tokens) <= _MOST_FIGURES else _MOST_FIGURES - 2
    start = max(0, min(keep - count // 2, len(tokens) - count))
    after = len(tokens) - start - count
    line: list[Child] = [
        tag("span.mg-more", f"+{start:,}") if start else None,
        map(_figure, tokens[start : start + count]),
        tag("span.mg-more", f"+{after:,}") if after else None,
    ]
    return tag(f".mg-people.{kind}.{'few' if len(tokens) <= FEW else 'many'}", line)
