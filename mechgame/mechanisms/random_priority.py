"""Random priority (Walsh, section 7.2): the game picks who chooses first."""

from collections.abc import Sequence
from itertools import islice
from typing import TypedDict

from mechgame.mechanisms.base import Check, Outcome, Residues, Step, step
from mechgame.mechanisms.bundles import ITEMS, PER_PLAYER, check_bundles, read_supply
from mechgame.mechanisms.ordered import LOTTERY, OrderedMechanism
from mechgame.mechanisms.reading import ScenarioFields
from mechgame.values.words import listed


class PriorityOutcome(TypedDict):
    order: list[str]
    assignment: dict[str, list[str]]


class RandomPriority(OrderedMechanism):
    key = "random-priority"
    title = "Random priority"
    option_list = ITEMS
    settings = (PER_PLAYER, LOTTERY)

    def __init__(self, source: ScenarioFields) -> None:
        super().__init__(source)
        per_player, self.copies = read_supply(source.fields, self.options)
        self.per_player = per_player or 1

    def _pick(self, order: Sequence[int]) -> dict[str, list[str]]:
        left = list(self.copies)
        assignment: dict[str, list[str]] = {name: [] for name in self.names}
        for seat in order:
            for item in islice((i for i in self.rankings[seat] if left[i]), self.per_player):
                left[item] -= 1
                assignment[self.names[seat]].append(self.options[item])
        return assignment

    def decide(self, residues: Residues) -> PriorityOutcome:
        order = self.order(residues)
        return {"order": self.named(order), "assignment": self._pick(order)}

    def explain(self, residues: Residues) -> list[Step]:
        outcome = self.decide(residues)
        steps = self.explain_orders(residues)
        for name in outcome["order"]:
            items = outcome["assignment"][name]
            action = f"takes {listed(items)}" if items else "finds nothing they ranked left"
            steps.append(step("pick", f"{name} {action}.", player=name, items=items))
        return steps

    def check(self, outcome: Outcome) -> list[Check]:
        return check_bundles(self, outcome, self.copies, self.per_player)

    def check_rule(self) -> list[Check]:
        return [self.check_anonymity()]
