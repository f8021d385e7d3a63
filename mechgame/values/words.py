"""Counts and lists as English."""

from collections.abc import Iterable


def listed(items: Iterable[str], limit: int = 12) -> str:
    """Return names for a sentence, cut short when there are many."""
    names = list(items)
    if len(names) > limit:
        return f"{', '.join(names[:limit])} and {len(names) - limit:,} more"
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]])) or "nothing"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
