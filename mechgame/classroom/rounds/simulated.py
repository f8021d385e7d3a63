"""Simulated players' answers."""

import re
from collections.abc import Mapping, Sequence
from random import Random, SystemRandom

from mechgame.classroom.rounds.asks import Ask
from mechgame.classroom.rounds.round import Value
from mechgame.mechanisms.base import Report
from mechgame.mechanisms.games.asking import digits_to_ask
from mechgame.values.errors import InputError, quoted

Histories = Mapping[int, Mapping[int, Sequence[int]]]
"""This holds each seat's earlier numbers, oldest first, by the range that they were picked in."""

UNIFORM, HUMAN_LIKE, LEARNER = "uniform", "human-like", "learner"
_FIXED = re.compile(r"fixed:([0-9]{1,6})")
_LONGEST_RANKING = 30
_RANDOM = SystemRandom()


def read_habit(habit: object) -> str:
    """Check that a habit is one of "uniform", "human-like", "learner" and "fixed:N"."""
    if not isinstance(habit, str) or not (
        habit in (UNIFORM, HUMAN_LIKE, LEARNER) or _FIXED.fullmatch(habit)
    ):
        raise InputError(f"{quoted(habit)} is not a way for a simulated player to play.")
    return habit


def simulated_digits(habit: str, bound: int, random: Random = _RANDOM) -> str:
    """Return what such a player types for one number."""
    length = digits_to_ask(bound)
    if fixed := _FIXED.fullmatch(habit):
        return str(int(fixed[1]) % bound).zfill(length or 1)
    if habit == HUMAN_LIKE:
        from mechgame.randomness.model.players import typed_number  # loads NumPy

        return typed_number(bound, random)
    if length is None:
        return str(random.randrange(bound))
    return "".join(str(random.randrange(10)) for _ in range(length))


def simulated_answer(habit: str, ask: Ask, random: Random = _RANDOM) -> Value:
    """The habit shapes the numbers. Preferences are uniformly random."""
    answer: Value = {"numbers": [simulated_digits(habit, bound, random) for bound in ask.ranges]}
    if ask.eliminates:
        answer["eliminate"] = random.choice(ask.choices)
    elif ask.report == Report.LOCATION:
        answer["location"] = str(random.randint(0, 10))
    elif ask.report == Report.TIMES:
        answer["times"] = [str(random.randint(1, 10)) for _ in ask.choices]
    else:
        length = 1 if ask.report == Report.FAVOURITE else _LONGEST_RANKING
        answer["ranking"] = random.sample(ask.choices, min(length, len(ask.choices)))
    return answer
