"""The registry of mechanisms. Each is pure and exact, and draws no random numbers."""

from mechgame.mechanisms.base import Mechanism
from mechgame.mechanisms.biased_min_work import BiasedMinWork
from mechgame.mechanisms.deferred_acceptance import DeferredAcceptance
from mechgame.mechanisms.immediate_acceptance import ImmediateAcceptance
from mechgame.mechanisms.left_right_middle import LeftRightMiddle
from mechgame.mechanisms.modular_game import ModularGame
from mechgame.mechanisms.partition import Partition
from mechgame.mechanisms.probabilistic_serial import ProbabilisticSerial
from mechgame.mechanisms.random_dictator import RandomDictator
from mechgame.mechanisms.random_priority import RandomPriority
from mechgame.mechanisms.sequential_elimination import SequentialElimination

_ALL: tuple[type[Mechanism], ...] = (
    ModularGame,
    RandomDictator,
    LeftRightMiddle,
    BiasedMinWork,
    SequentialElimination,
    Partition,
    DeferredAcceptance,
    ImmediateAcceptance,
    ProbabilisticSerial,
    RandomPriority,
)
MECHANISMS = {mechanism.key: mechanism for mechanism in _ALL}
