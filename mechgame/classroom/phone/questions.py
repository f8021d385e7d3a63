"""An `Ask` as the data from which `form.js` draws a form."""

from collections.abc import Sequence
from itertools import chain, repeat
from typing import Any

from mechgame.classroom.rounds.asks import Ask
from mechgame.mechanisms.games.asking import digits_to_ask
from mechgame.pictures.views import VIEWS
from mechgame.values.exact import brief, to_digits


def number_field(bound: int, label: str = "") -> dict[str, Any]:
    digits = digits_to_ask(bound)
    hint = f"{digits} digits" if digits else f"0 to {brief(bound - 1)}"
    return {
        "bound": to_digits(bound),
        "digits": digits,
        "hint": f"{label}, {hint}" if label else hint,
    }


def question(ask: Ask, mechanism: str, options: Sequence[str]) -> dict[str, Any]:
    return {
        "kind": "eliminate" if ask.eliminates else ask.report.value,
        "prompt": "Your turn: eliminate one" if ask.eliminates else VIEWS[mechanism].question,
        "choices": [[choice, options[choice]] for choice in ask.choices],
        "numbers": list(map(number_field, ask.ranges, chain(ask.labels, repeat("")))),
    }
