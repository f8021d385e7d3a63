"""Figures as the wall and the phones write them."""

from fractions import Fraction

WIDE_GUESS = "A guess counts if it falls in the same tenth of the range."


def rounded(amount: Fraction | float, decimals: int = 2) -> str:
    """Drop trailing zeros, and never write a small amount as 0."""
    text = f"{float(amount):,.{decimals}f}".rstrip("0").rstrip(".")
    if amount and text.lstrip("-") == "0":
        text = f"{float(amount):.1g}"
    return text.replace("-", "−")


def points(amount: Fraction) -> str:
    return f"{rounded(amount)} point{'s' * (abs(amount) != 1)}"


def gain_words(gain: Fraction) -> str:
    if not gain:
        return "gained nothing"
    return f"{'gained' if gain > 0 else 'lost'} {points(abs(gain))}"


def percent(share: Fraction) -> str:
    """Keep 0% for none and 100% for all."""
    return f"{min(max(round(100 * share), share > 0), 100 - (share < 1)):d}%"


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]
