"""The ballot paper that counts, beside all that were cast."""

from collections import Counter
from collections.abc import Sequence

from markupsafe import Markup

from mechgame.pictures.players import Token, dots, players_per_dot
from mechgame.pictures.subjects.people import FEW, dots_note
from mechgame.values.words import counted
from mechgame.web.markup import Child, join, tag
from mechgame.web.parts import note

_MOST_OPTIONS = 5


def _slip(voter: Token, *, named: bool) -> Markup:
    name = tag("bdi", voter.name) if named else None
    return tag(f"span.mg-slip.{voter.state}", tag("b", voter.badge), name, title=voter.name)


def ballot(voters: Sequence[Token], options: Sequence[str], *, unnamed: bool) -> Markup:
    """A voter's group is their vote and their badge is their seat. The dictator is picked."""
    [dictator] = [voter for voter in voters if voter.state == "picked"]
    votes = Counter(voter.group for voter in voters)
    leading = sorted(options, key=lambda option: (option != dictator.group, -votes[option]))
    kept = set(leading if len(options) <= _MOST_OPTIONS else leading[: _MOST_OPTIONS - 1])
    shown = [option for option in options if option in kept]
    others = counted(len(options) - len(shown), "other option") if shown != list(options) else ""

    per_dot = players_per_dot(4 * len(voters))

    def pile(label: str, cast: list[Token]) -> list[Markup]:
        slips: Child = (_slip(voter, named=len(voters) <= FEW) for voter in cast)
        if unnamed:
            slips = tag("span.mg-dots", dots(cast, per_dot))
        count = tag("span", counted(len(cast), "vote"))
        return [tag("bdi", label, title=label), count, tag(".mg-slips", slips)]

    lines = (
        tag(f".mg-ballot-line.{'picked' if o == dictator.group else ''}", tag("i"), tag("bdi", o))
        for o in shown
    )
    paper = tag(
        ".mg-ballot",
        tag(".mg-ballot-voter", tag("span", f"Seat {dictator.badge}"), tag("bdi", dictator.name)),
        lines,
    )
    piles = [pile(option, [v for v in voters if v.group == option]) for option in shown]
    if others:
        piles.append(pile(others, [v for v in voters if v.group not in kept]))
    key = dots_note(per_dot) if unnamed else "Each ballot is numbered by its voter's seat, from 0."
    return join(tag(".mg-election", paper, tag(".mg-ballots", piles)), note(key))
