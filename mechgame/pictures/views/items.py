"""What both ways of allocating items show alike."""

from collections.abc import Collection
from typing import TypeVar

from markupsafe import Markup

from mechgame.mechanisms.base import Check
from mechgame.mechanisms.probabilistic_serial import ProbabilisticSerial
from mechgame.mechanisms.random_priority import RandomPriority
from mechgame.pictures.outcomes.allocation import allocation
from mechgame.pictures.outcomes.checks import efficient_swaps
from mechgame.pictures.outcomes.preferences import Bundles
from mechgame.pictures.views.base import View

M = TypeVar("M", bound=ProbabilisticSerial | RandomPriority)


class ItemsView(View[M]):
    question = "Rank the ones that you would take"

    @property
    def bundles(self) -> Bundles:
        bundles: Bundles = self.scenario.outcome["assignment"]
        return bundles

    @property
    def _one_each(self) -> bool:
        return max(map(len, self.bundles.values())) <= 1

    def headline(self) -> str:
        return self.preferences.first_choices(self.bundles)

    def allocation(self) -> Markup:
        return allocation(self.scene, self.bundles, self.mechanism.copies)

    def needless_checks(self) -> Collection[str]:
        return ["Envy-free up to one item"] if self._one_each else []

    def true_checks(self) -> list[Check]:
        if not self._one_each:
            return []
        copies = self.mechanism.copies
        return [efficient_swaps("Pareto efficient", self.mechanism, self.bundles, copies)]
