"""Work is counted, not timed, so that the same request always gets the same answer.

A unit is meant to be about a microsecond of one core.
"""

from mechgame.values.errors import InputError

PAGE_BUDGET = 160_000
"""This budget is for one part of a page that redraws on every change."""
FULL_BUDGET = 5_000_000


class TooLargeError(InputError):
    """Not even a rough answer fits in the budget."""


class WorkCounter:
    """What is left of a budget. Callers plan with `left`, and record with `spend`."""

    def __init__(self, budget: int) -> None:
        self.budget = self.left = budget

    def spend(self, units: int) -> None:
        self.left -= units

    def require(self, units: int, task: str) -> None:
        if units > self.left:
            raise TooLargeError(
                f"This scenario is too large: {task} would pass the work budget of "
                f"{self.budget:,}. Use fewer players or options, or a larger budget."
            )

    def pay(self, units: int, task: str) -> None:
        self.require(units, task)
        self.spend(units)
