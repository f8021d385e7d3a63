"""Building HTML in which every plain string stays text."""

import re
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from markupsafe import Markup, escape

Child: TypeAlias = "str | int | Iterable[Child] | None"
_SPECIAL = re.compile("""[&<>'"]""").search


def join(*children: Child) -> Markup:
    """Markup passes through, other text is escaped, and None is left out."""
    return str.__new__(Markup, _render(children))


# A reveal builds thirty elements for each of 2,000 phones, so these avoid Markup's own checks.
def _render(children: Iterable[Child]) -> str:
    parts: list[str] = []
    for child in children:
        if isinstance(child, Markup):
            parts.append(child)
        elif isinstance(child, str):
            parts.append(escape(child) if _SPECIAL(child) else child)
        elif child is not None:
            parts.append(str(child) if isinstance(child, int) else _render(child))
    return "".join(parts)


@lru_cache(maxsize=1024)
def _opening(selector: str) -> tuple[str, str]:
    name, *classes = selector.split(".")
    listed = " ".join(filter(None, classes))
    return name or "div", f' class="{escape(listed)}"' if listed else ""


def tag(selector: str, *children: Child, **attributes: str | int | float | None) -> Markup:
    """Build an element, as in `tag("p.note.wide", text, aria_label=...)`.

    It is a div by default.
    """
    name, written = _opening(selector)
    for key, value in attributes.items():
        if value is not None:
            written += f' {key.replace("_", "-")}="{escape(value)}"'
    return str.__new__(Markup, f"<{name}{written}>{_render(children)}</{name}>")


def percent(part: Fraction | float, whole: Fraction | float) -> str:
    """Return a CSS percentage. Division copes with integers too large to be floats."""
    return f"{float(100 * part / whole) if whole else 0:.2f}%"
