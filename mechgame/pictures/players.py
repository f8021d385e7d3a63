"""Everyone in one picture: by name in a class, and as counted dots in a crowd.

players.css styles them.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from markupsafe import Markup

from mechgame.values.origins import Role
from mechgame.values.words import counted
from mechgame.web.markup import Child, join, tag
from mechgame.web.parts import State, chip, note

MOST_NAMED = 40
_MOST_DOTS = 600
_MOST_NAMED_IN_CROWD = 10
_MOST_GROUPS = 30
_EM_PER_LETTER = 0.5
_HALF_NAME = 21
"""The longest nickname takes two lines of this many letters."""


class Token(NamedTuple):
    """One player in one picture."""

    name: str
    mark: str = ""
    value: str | None = None
    badge: str | int | None = None
    state: State = ""
    group: str = ""
    kind: str = ""
    """In a crowd, a group's dots are counted by kind."""
    named: bool = False
    """This says whether to keep the name in a crowd, as is also done for the few who are picked."""

    @property
    def role(self) -> str:
        """Return the player's role, which is empty for a person."""
        first = self.mark.partition(",")[0]
        return first if first in (Role.SIMULATED, Role.TEST) else ""

    def shown(
        self,
        value: str | None = None,
        *,
        badge: str | int | None = None,
        state: State = "",
        group: str = "",
        kind: str = "",
        named: bool = False,
    ) -> "Token":
        return Token(self.name, self.mark, value, badge, state, group, kind, named)

    def chip(self) -> Markup:
        return chip(self.name, self.value, badge=self.badge, state=self.state, mark=self.mark)


def is_crowd(players: int) -> bool:
    return players > MOST_NAMED


def players_per_dot(players: int) -> int:
    return -(-players // _MOST_DOTS)


def dots(tokens: Sequence[Token], per_dot: int = 1) -> Markup:
    """Draw filled dots for people, and hollow ones for simulated and test players."""
    hollow = sum(1 for token in tokens if token.mark and token.role)
    filled = len(tokens) - hollow
    return Markup("<i></i>" * -(-filled // per_dot) + "<u></u>" * -(-hollow // per_dot))


def crowd_mark(tokens: Iterable[Token]) -> str:
    """Return a mark such as "12 simulated", or nothing if all are people."""
    roles = Counter(token.role for token in tokens if token.mark and token.role)
    return " and ".join(f"{count:,} {role}" for role, count in roles.items())


def dots_key(tokens: Sequence[Token]) -> Markup:
    per_dot, hollow = players_per_dot(len(tokens)), crowd_mark(tokens)
    return note(
        f"{counted(len(tokens), 'player')}. "
        f"{'Each is a dot' if per_dot == 1 else f'A dot is up to {per_dot:,} of them'}"
        f"{f', and hollow for the {hollow}' if hollow else ''}."
    )


def _crowd(tokens: Sequence[Token], per_dot: int) -> list[Child]:
    picked = sum(token.state == "picked" for token in tokens)
    named: list[Token] = []
    kinds: dict[tuple[str, State], list[Token]] = {}
    for token in tokens:
        stands_out = token.named or (token.state == "picked" and picked <= 2)
        if stands_out and len(named) < _MOST_NAMED_IN_CROWD:
            named.append(token)
        else:
            kinds.setdefault((token.kind, token.state), []).append(token)
    return [
        *map(Token.chip, named),
        *(
            tag(
                f"span.mg-dots.{state}",
                tag("span", tag("b", f"{len(alike):,}"), f" {kind}") if kind else None,
                dots(alike, per_dot),
                data_count=len(alike),
            )
            for (kind, state), alike in kinds.items()
        ),
    ]


def _gathered(tokens: Iterable[Token], order: Iterable[str]) -> dict[str, list[Token]]:
    members: dict[str, list[Token]] = {label: [] for label in order}
    for token in tokens:
        members.setdefault(token.group, []).append(token)
    return members


def _fewer(members: dict[str, list[Token]], most: int) -> dict[str, list[Token]]:
    """Empty groups go first, and then the smallest share one."""
    if len(members) > most:
        members = {label: grouped for label, grouped in members.items() if grouped}
    if len(members) <= most:
        return members
    kept = set(sorted(members, key=lambda label: -len(members[label]))[: most - 1])
    rest = [token for label, grouped in members.items() if label not in kept for token in grouped]
    largest = {label: grouped for label, grouped in members.items() if label in kept}
    return {**largest, f"{len(members) - len(kept):,} smaller groups": rest}


def player_groups(
    tokens: Sequence[Token],
    notes: Mapping[str, str] | None = None,
    picked: str | None = None,
    *,
    unnamed: bool = False,
) -> Markup:
    """Draw players under their groups' labels. Groups with notes come first, even when empty."""
    notes, crowd = notes or {}, unnamed or is_crowd(len(tokens))
    members = _fewer(_gathered(tokens, notes), _MOST_GROUPS if crowd else MOST_NAMED)

    def group(label: str, grouped: list[Token]) -> Markup:
        title = tag("bdi", label), tag("span", notes.get(label) or counted(len(grouped), "player"))
        body = _crowd(grouped, players_per_dot(len(tokens))) if crowd else map(Token.chip, grouped)
        return tag(
            f".mg-group.{'picked' if label == picked else ''}",
            tag(".mg-group-title", title),
            tag(".mg-chips", body),
        )

    packed = "packed" if len(members) > (12 if crowd else 6) else ""
    drawn = tag(
        f".mg-groups.{packed}", (group(label, grouped) for label, grouped in members.items())
    )
    return join(drawn, dots_key(tokens) if crowd else None)


def cell_width(tokens: Sequence[Token], *, whole_values: bool = False) -> str:
    """Return room for most names on one line and for the longest on two, as a CSS variable."""

    def room(texts: Iterable[str], most: int) -> int:
        lengths = sorted(map(len, texts))
        return min(most, max(lengths[len(lengths) * 9 // 10], lengths[-1] // 2 + 1))

    values = [token.value or "" for token in tokens]
    letters = (
        room((f"{token.name} {token.mark}" for token in tokens), 14 if whole_values else _HALF_NAME)
        + (max(map(len, values)) if whole_values else room(values, _HALF_NAME))
        + max(0 if token.badge is None else len(str(token.badge)) for token in tokens)
    )
    return f"--cell:{letters * _EM_PER_LETTER + 2:.1f}em"


def player_grid(tokens: Sequence[Token]) -> Markup:
    """Draw players in the order given, or in their groups if they are a crowd."""
    if is_crowd(len(tokens)):
        return player_groups(tokens)
    return tag(".mg-players", map(Token.chip, tokens), style=cell_width(tokens))


def ledger(tokens: Sequence[Token]) -> Markup:
    """Draw a class's long numbers, a line each."""
    return tag(
        ".mg-players.ledger", map(Token.chip, tokens), style=cell_width(tokens, whole_values=True)
    )
