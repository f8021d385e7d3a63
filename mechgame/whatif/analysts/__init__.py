"""What the sandbox knows about each mechanism. One that is not listed gets the plain `Analyst`."""

from typing import Any

from mechgame.whatif.analysts.base import Analyst
from mechgame.whatif.analysts.choices import DictatorAnalyst, ModularAnalyst, PartitionAnalyst
from mechgame.whatif.analysts.eating import EatingAnalyst
from mechgame.whatif.analysts.facility import FacilityAnalyst
from mechgame.whatif.analysts.orderings import EliminationAnalyst, PriorityAnalyst, SchoolAnalyst
from mechgame.whatif.analysts.tasks import TaskAnalyst

ANALYSTS: dict[str, type[Analyst[Any]]] = {
    "modular-game": ModularAnalyst,
    "random-dictator": DictatorAnalyst,
    "left-right-middle": FacilityAnalyst,
    "biased-min-work": TaskAnalyst,
    "sequential-elimination": EliminationAnalyst,
    "partition": PartitionAnalyst,
    "deferred-acceptance": SchoolAnalyst,
    "probabilistic-serial": EatingAnalyst,
    "random-priority": PriorityAnalyst,
}


def analyst_for(key: str) -> type[Analyst[Any]]:
    return ANALYSTS.get(key, Analyst)
