"""One view per mechanism."""

from typing import Any

from mechgame.pictures.scene import Scene
from mechgame.pictures.views.base import View
from mechgame.pictures.views.biased_min_work import BiasedMinWorkView
from mechgame.pictures.views.deferred_acceptance import DeferredAcceptanceView
from mechgame.pictures.views.immediate_acceptance import ImmediateAcceptanceView
from mechgame.pictures.views.left_right_middle import LeftRightMiddleView
from mechgame.pictures.views.modular_game import ModularGameView
from mechgame.pictures.views.partition import PartitionView
from mechgame.pictures.views.probabilistic_serial import ProbabilisticSerialView
from mechgame.pictures.views.random_dictator import RandomDictatorView
from mechgame.pictures.views.random_priority import RandomPriorityView
from mechgame.pictures.views.sequential_elimination import SequentialEliminationView

VIEWS: dict[str, type[View[Any]]] = {
    "modular-game": ModularGameView,
    "random-dictator": RandomDictatorView,
    "left-right-middle": LeftRightMiddleView,
    "biased-min-work": BiasedMinWorkView,
    "sequential-elimination": SequentialEliminationView,
    "partition": PartitionView,
    "deferred-acceptance": DeferredAcceptanceView,
    "immediate-acceptance": ImmediateAcceptanceView,
    "probabilistic-serial": ProbabilisticSerialView,
    "random-priority": RandomPriorityView,
}


def view_of(scene: Scene) -> View[Any]:
    return VIEWS[scene.scenario.mechanism.key](scene)
