"""The pieces that the sandbox's pictures share."""

import json
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from markupsafe import Markup

from mechgame.values.exact import brief, plain, to_digits
from mechgame.web.markup import Child, tag
from mechgame.web.parts import note
from mechgame.whatif.estimate import Estimate

MAX_ROWS = 30


class Picture(NamedTuple):
    headline: str
    body: Markup
    exact: bool = True
    settled: bool = True
    """This is false if more work could sharpen the answer."""


def action(label: Child, kind: str, style: str = "", **fields: Any) -> Markup:
    """Return a button whose action sandbox.js sends to the server."""
    sent = json.dumps({"kind": kind, **fields})
    return tag(f"button.mg-button.{style}", label, type="button", data_action=sent)


def play_action(label: str, plays: Mapping[int, Sequence[int]], style: str = "") -> Markup:
    numbers = {seat: list(map(to_digits, played)) for seat, played in plays.items()}
    return action(label, "play", style, numbers=numbers)


def typed(numbers: Sequence[int]) -> str:
    written = ", ".join(map(brief, numbers[:12])) + (", …" if len(numbers) > 12 else "")
    return written if len(numbers) == 1 else f"({written})"


def amount(value: Fraction) -> str:
    """Write a value in full where that is easy to read, and otherwise rounded."""
    written = plain(value)
    return written if len(written) < (5 if "/" in written else 12) else f"≈{float(value):.4g}"


def points(value: Fraction) -> str:
    return f"{amount(value)} point{'' if abs(value) == 1 else 's'}"


def figure(estimate: Estimate) -> str:
    return amount(estimate.value) if estimate.exact else str(estimate)


def folded(title: str, *body: Child) -> Markup:
    return tag("details.mg-sb-fold", tag("summary", title), body)


def lead(text: Child) -> Markup:
    return tag("p.mg-sb-lead", text)


def toolbar(*buttons: Child) -> Markup:
    return tag(".mg-toolbar", buttons)


def utility_note(utility: str) -> Markup:
    return note([tag("b", "Scoring: "), utility])
