"""The pieces that pictures are made of. pictures.css styles them."""

from collections.abc import Callable, Collection, Iterable, Sequence
from fractions import Fraction
from typing import Literal

from markupsafe import Markup

from mechgame.mechanisms.base import Check
from mechgame.web.markup import Child, join, percent, tag

State = Literal["", "picked", "new", "out", "faint"]
COLOURS = 12


def chip(
    name: str, value: Child = None, *, badge: Child = None, state: State = "", mark: str = ""
) -> Markup:
    """Draw a person or an option. States differ in outline and weight, never in colour alone."""
    return tag(
        f"span.mg-chip.{state}",
        None if badge is None else tag("span.mg-badge", badge),
        tag("bdi.mg-name", name),
        tag("span.mg-mark", mark) if mark else None,
        None if value is None else tag("span.mg-value", value),
    )


def chips(
    count: int, draw: Callable[[int], Child], limit: int, keep: Collection[int] = ()
) -> Markup:
    """Draw up to about `limit` of `count` things, always with those to keep, and count the gaps."""
    kept = sorted(keep)[:limit]
    shown = sorted({*range(count if count <= limit + 1 else limit - len(kept)), *kept})
    parts: list[Child] = []
    for before, index in zip([-1, *shown], [*shown, count], strict=True):
        if index - before > 1:
            parts.append(tag("span.mg-more", f"+{index - before - 1:,} more"))
        if index < count:
            parts.append(draw(index))
    return tag(f".mg-chips.{'dense' if min(count, limit) > 16 else ''}", parts)


def labelled(label: str, *body: Child) -> Markup:
    return tag(".mg-part", tag(".mg-label", label), body)


def columns(*parts: Child) -> Markup:
    """Put the parts side by side where there is room."""
    return tag(".mg-columns", parts)


def headed(headline: str, *body: Child) -> Markup:
    """Lay out a phone's screen under its heading."""
    return join(tag("h1.mg-headline", headline), body)


def note(text: Child) -> Markup:
    return tag("p.mg-note", text)


def row(label: Child, track: Child, value: Child = None, mark: str = "") -> Markup:
    return tag(
        ".mg-row",
        tag(".mg-row-label", tag("bdi", label), tag("span.mg-mark", mark) if mark else None),
        tag(".mg-track", track),
        tag("span.mg-row-value", value),
    )


def row_columns(lines: Sequence[Markup]) -> Markup:
    """Put the rows for a whole class in two columns where there is room."""
    half = len(lines) if len(lines) <= 12 else -(-len(lines) // 2)
    halves = (tag(".mg-rows", part) for part in (lines[:half], lines[half:]) if part)
    return tag(f".mg-row-columns.{'dense' if len(lines) > 8 else ''}", halves)


def span(
    start: Fraction | int,
    end: Fraction | int,
    whole: Fraction | int,
    label: str = "",
    colour: int | None = None,
    more: str = "",
) -> Markup:
    """Draw a stretch of a row's track. Its label appears only if it fits, and `more` if both do."""
    return tag(
        f"span.mg-span.{'' if colour is None else f'c{colour % COLOURS}'}",
        tag("bdi", label) if label else None,
        tag("bdi.more", more) if more else None,
        style=f"left:{percent(start, whole)};width:{percent(end - start, whole)}",
        title=f"{label} {more}".strip() or None,
    )


def pin(at: Fraction | float, whole: Fraction | float, kind: str, label: Child = None) -> Markup:
    """Draw a "dot", "line", "guide" or "tick" at one place on a track."""
    return tag(f"span.mg-pin.{kind}", label, style=f"left:{percent(at, whole)}")


def legend(names: Sequence[str]) -> Markup | None:
    """Draw a legend, or nothing where colours repeat, as spans then carry the names themselves."""
    keys = (tag("span.mg-key", tag(f"i.c{k}"), tag("bdi", name)) for k, name in enumerate(names))
    return tag(".mg-legend", keys) if len(names) <= COLOURS else None


def table(header: Sequence[Child], body: Iterable[Sequence[Child]]) -> Markup:
    head = tag("thead", tag("tr", (tag("th", cell) for cell in header)))
    lines = (tag("tr", (tag("td", cell) for cell in line)) for line in body)
    return tag(".mg-scroll", tag("table.mg-table", head, tag("tbody", lines)))


def notice(text: Child, kind: Literal["info", "warning", "error", "good"] = "info") -> Markup:
    return tag(f"p.mg-notice.{kind}", text, role="alert" if kind == "error" else "status")


def check_list(checks: Iterable[Check]) -> Markup:
    signs = {True: ("yes", "✓"), False: ("no", "✗"), None: ("info", "·")}
    return tag(
        "ul.mg-checks",
        (
            tag(
                f"li.{signs[c.holds][0]}",
                tag("span.mg-sign", signs[c.holds][1], role="img", aria_label=signs[c.holds][0]),
                tag("span", join(tag("b", f"{c.name}: "), c.detail)),
            )
            for c in checks
        ),
    )


def ordinal(number: int) -> str:
    suffix = "th" if 10 < number % 100 < 14 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{suffix}"
