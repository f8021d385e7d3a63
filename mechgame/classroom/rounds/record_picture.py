"""A round's terms, cautions and events."""

from collections.abc import Sequence

from markupsafe import Markup

from mechgame.classroom.rounds.cautions import Caution
from mechgame.values.words import counted
from mechgame.web.markup import join, tag
from mechgame.web.parts import notice

_GISTS_SHOWN = 3
_OPEN_LETTERS = 400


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


def terms_picture(terms: Sequence[str]) -> Markup | None:
    """Long terms start folded, or they would push a phone's form off its screen."""
    if not terms:
        return None
    heading = tag("summary", tag("b", "Set by the host"))
    items = tag("ul", (tag("li", line) for line in terms))
    short = sum(map(len, terms)) <= _OPEN_LETTERS
    return tag("details.mg-notice.mg-record", heading, items, open="" if short else None)


def record_strip(cautions: Sequence[Caution], remarks: Sequence[str]) -> Markup:
    """Return one line for a projector: a few words for each caution, or else the latest event."""
    if cautions:
        gists = list(dict.fromkeys(caution.gist for caution in cautions))
        more = [f"{len(gists) - _GISTS_SHOWN} more"] * (len(gists) > _GISTS_SHOWN)
        words = " · ".join([*gists[:_GISTS_SHOWN], *more])
        return notice(f"{counted(len(cautions), 'caution')}: {words}", "warning")
    earlier = f" (+{counted(len(remarks) - 1, 'event')})" if len(remarks) > 1 else ""
    return notice(remarks[-1] + earlier) if remarks else Markup()
