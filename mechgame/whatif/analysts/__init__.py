"""What the sandbox knows about each mechanism. One that is not listed follows its declaration."""

from typing import Any

from mechgame.mechanisms.base import Mechanism, Report
from mechgame.mechanisms.ordered import OrderedMechanism
from mechgame.mechanisms.school_choice import SchoolChoice
from mechgame.whatif.analysts.base import Analyst
from mechgame.whatif.analysts.choices import DictatorAnalyst, ModularAnalyst, PartitionAnalyst
from mechgame.whatif.analysts.eating import EatingAnalyst
from mechgame.whatif.analysts.facility import LeftRightMiddleAnalyst, LocationAnalyst
from mechgame.whatif.analysts.orderings import (
    EliminationAnalyst,
    OrderingAnalyst,
    PriorityAnalyst,
    SchoolAnalyst,
)
from mechgame.whatif.analysts.tasks import TaskAnalyst

ANALYSTS: dict[str, type[Analyst[Any]]] = {
    "modular-game": ModularAnalyst,
    "random-dictator": DictatorAnalyst,
    "left-right-middle": LeftRightMiddleAnalyst,
    "biased-min-work": TaskAnalyst,
    "sequential-elimination": EliminationAnalyst,
    "partition": PartitionAnalyst,
    "probabilistic-serial": EatingAnalyst,
    "random-priority": PriorityAnalyst,
}


def analyst_for(kind: type[Mechanism]) -> type[Analyst[Any]]:
    if kind.key in ANALYSTS:
        return ANALYSTS[kind.key]
    if kind.report is Report.LOCATION:
        return LocationAnalyst
    if issubclass(kind, OrderedMechanism):
        return SchoolAnalyst if issubclass(kind, SchoolChoice) else OrderingAnalyst
    return Analyst
