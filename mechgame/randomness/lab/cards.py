"""The card that holds a chart, and how the lab writes its figures."""

from markupsafe import Markup

from mechgame.web.markup import Child, tag


def card(title: str, finding: Child, *body: Child) -> Markup:
    """Return a chart under its question and, in words, its answer."""
    return tag("section.lab-card", tag(".lab-title", title), tag("p.lab-finding", finding), body)


def share(part: float) -> str:
    return f"{100 * part:.{1 if 0 < part < 0.1 else 0}f}%"


def figure_text(value: float, digits: int = 4) -> str:
    """Write a value to `digits` significant digits, without an exponent."""
    if abs(value) >= 10 ** (digits - 1):
        return f"{value:,.0f}"
    return f"{float(f'{value:.{digits}g}'):z.9f}".rstrip("0").rstrip(".")


def p_text(p: float) -> str:
    return f"{p:.3f}" if p >= 0.001 else f"{p:.5f}".rstrip("0") if p >= 1e-5 else f"{p:.0e}"
