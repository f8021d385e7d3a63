"""A seed and a budget, in whatever type of number they come."""

from math import isfinite

from mechgame.values.exact import read_integer
from mechgame.values.plain_values import as_scalar


def read_seed(seed: object) -> int:
    return read_integer(as_scalar(seed), "seed")


def read_budget(budget: object) -> int:
    given = as_scalar(budget)
    rough = isinstance(given, float) and isfinite(given)
    return read_integer(int(given) if rough else given, "budget")
