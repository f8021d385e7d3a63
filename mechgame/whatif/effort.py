"""What each piece of work is charged against a budget, in units of about a microsecond.

`python -m benchmarks.whatif` compares the charges with real times. A changed formula changes how
many rounds a seeded simulation plays.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from mechgame.mechanisms.base import Mechanism, Report
from mechgame.mechanisms.biased_min_work import BiasedMinWork
from mechgame.mechanisms.modular_game import ModularGame
from mechgame.mechanisms.ordered import OrderedMechanism
from mechgame.mechanisms.partition import Partition
from mechgame.mechanisms.probabilistic_serial import ProbabilisticSerial
from mechgame.mechanisms.random_dictator import RandomDictator
from mechgame.mechanisms.random_priority import RandomPriority
from mechgame.mechanisms.sequential_elimination import SequentialElimination

ANSWER = 30  # This pays for one line of an answer, such as a player's best response.
SEAT_VALUE = 3  # This pays for one seat's utility for one outcome.
WEIGHT = 7  # This pays for reading one weight of a strategy.


class OutcomeEffort(NamedTuple):
    allocation: int  # This pays for finding what everyone gets.
    outcome: int  # This pays for the whole outcome, kept as data.
    cost: int  # This pays for the mechanism's measure of an allocation.
    writing: int = 0  # This pays for writing out the part of an outcome that is free to keep.
    worth: int = 0  # This pays for a player's utility for one thing.
    suggestion: int = 0  # This pays for building a point that should suit someone.
    stretch: int = 0  # This pays for listing a run of residues with one allocation.


def of_outcomes(mechanism: Mechanism, refusals: Callable[[], int]) -> OutcomeEffort:
    """`refusals` counts how far down their rankings the players go."""
    players, options = len(mechanism.names), len(mechanism.options)
    groups = mechanism.groups if isinstance(mechanism, OrderedMechanism) else []
    sizes = [len(seats) for _, seats in groups]
    ordering = sum(8 + size // 2 + size**2 // 800 for size in sizes) + max(0, sum(sizes) - players)
    cost = 4 + players
    match mechanism:
        case RandomDictator() | Partition():
            return OutcomeEffort(4, 24, cost)
        case ModularGame(modulus=modulus):
            return OutcomeEffort(4 + players // modulus // 20, 20 + players // modulus, 4)
        case Mechanism(report=Report.LOCATION):
            return OutcomeEffort(12, 30, 12, worth=8)
        case BiasedMinWork(times=times):
            # Sums get slower when the times have many different denominators.
            denominators = {time.denominator for row in times for time in row}
            length = 1 + sum(denominator.bit_length() for denominator in denominators) // 10_000
            sums = options * length
            return OutcomeEffort(4 + options // 3, 40 + 12 * sums, 6 + 2 * sums, worth=7 * length)
        case ProbabilisticSerial(modulus=modulus, meal=meal):
            lookup, shares = 3 + modulus.bit_length() // 2000, sum(map(len, meal.courses))
            writing, stretch = players + shares // 8, 10 + players + options
            return OutcomeEffort(lookup, 10 + players // 2, cost, writing, stretch=stretch)
        case SequentialElimination():
            one = ordering + options * (40 + options) // 25
            ordering += players * (3 + options // 2) // 2
        case RandomPriority(per_player=per_player, copies=copies):
            picks = min(players * per_player, sum(copies))
            one = ordering + 2 * players + picks // 2 + refusals() // 16
        case OrderedMechanism():
            one = ordering + 2 * players + 3 * refusals() // 2
        case _:
            one = 10 + players * (3 + options // 8)
    return OutcomeEffort(one, 20 + one + players, cost, suggestion=2 * ordering)


def count_values(value: object, depth: int = 5) -> int:
    """Return roughly how many values there are, without looking at every name in a list."""
    if isinstance(value, dict):
        value = list(value.values())
    elif isinstance(value, list | tuple) and value and isinstance(value[0], str):
        return len(value) + len(value[0]) // 20
    if not isinstance(value, list | tuple) or not depth:
        return 1
    return 2 + sum(count_values(part, depth - 1) for part in value)


def of_reading(kind: type[Mechanism], scenario: Mapping[str, Any]) -> int:
    values = count_values(dict(scenario))
    if issubclass(kind, ProbabilisticSerial):  # fractions lengthen with every item that runs out
        return 30 + 3 * values + values**2 // 50_000
    return 30 + values * {Report.LOCATION: 3, Report.TIMES: 20}.get(kind.report, 1)


def of_convolution(pairs: int, modulus: int, bits: int, other_bits: int) -> int:
    length = 1 + (bits + other_bits + modulus.bit_length()) // 1500 + bits * other_bits // 10**5
    return 4 + (pairs + 2 * min(pairs, modulus)) * length // 3


def of_listing(games: int, weight_bits: int = 0) -> int:
    """Return the charge for listing one point with its exact weight."""
    return 1 + games // 8 + weight_bits**2 // 500_000


def of_drawing(modulus: int, parts: int) -> int:
    return (1 + parts) * (1 + modulus.bit_length() // 2000)


def of_schedules(tasks: int) -> int:
    """Return the charge for finding the best makespan, or the mean one."""
    return 50 << (tasks + 1) // 2
