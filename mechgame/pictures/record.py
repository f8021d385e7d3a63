"""A round's cautions and events."""

from collections.abc import Sequence

from markupsafe import Markup

from mechgame.mechanisms.base import counted
from mechgame.pictures.markup import join, tag
from mechgame.pictures.parts import notice

_STRIP_LETTERS = 200


def _list(heading: str, kind: str, lines: Sequence[str], limit: int | None) -> Markup | None:
    if not lines:
        return None
    shown = list(lines)
    if limit and len(lines) > limit + 1:
        gap = f"… {len(lines) - limit:,} more, which the transcript has."
        shown = [*lines[: limit // 2], gap, *lines[limit // 2 - limit :]]
    items = tag("ul", (tag("li", line) for line in shown))
    return tag(f".mg-notice.mg-record.{kind}", tag("b", heading), items)


def record_picture(
    cautions: Sequence[str], remarks: Sequence[str], limit: int | None = None
) -> Markup:
    """Past the limit, a list keeps its first lines and its latest."""
    return join(
        _list("Cautions", "warning", cautions, limit), _list("On the record", "", remarks, limit)
    )


def _fitted(lines: Sequence[str], letters: int, noun: str) -> str:
    count = 1
    while count < len(lines) and sum(map(len, lines[: count + 1])) <= letters:
        count += 1
    more = f" (+{counted(len(lines) - count, noun)})" if count < len(lines) else ""
    return " ".join(lines[:count]) + more


def record_strip(cautions: Sequence[str], remarks: Sequence[str]) -> Markup:
    """A few lines for a projector, which cannot scroll."""
    return join(
        notice(_fitted(cautions, _STRIP_LETTERS, "caution"), "warning") if cautions else None,
        notice(_fitted(remarks[::-1], _STRIP_LETTERS // 2, "event")) if remarks else None,
    )
