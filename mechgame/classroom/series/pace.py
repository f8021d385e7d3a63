"""How long a series waits: for a play, for a sleeping phone, and on a result."""

from mechgame.classroom.rounds.asks import Ask
from mechgame.classroom.rounds.round import Status, StepKind
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.mechanisms.base import Report
from mechgame.mechanisms.games.asking import LARGEST_PLAIN_RANGE, digits_to_ask

READING_SECONDS = 20
"""Each step of the first round gets this much more, as its question is new."""
OPENING_SECONDS = 5
"""A phone that is awake opens its sealed play by itself, at once."""
_LONGEST_SECONDS = 180
_SHORTEST_SECONDS = 3


def _seconds_for(ask: Ask) -> int:
    """Allow for a glance at the question, and then for each tap that the answer takes."""
    seconds = 7 + 8 * ask.eliminates
    for bound in ask.ranges:
        if bound > 1:
            seconds += 2 + (digits_to_ask(bound) or len(str(min(bound, LARGEST_PLAIN_RANGE) - 1)))
    if ask.report in (Report.FAVOURITE, Report.LOCATION):
        seconds += 13
    elif ask.report.field:
        seconds += 8 + (8 if ask.report == Report.TIMES else 4) * len(ask.choices)
    return min(seconds, _LONGEST_SECONDS)


def step_seconds(runner: RoundRunner, *, is_new: bool) -> float:
    """Return the time allowed for the step that a table is in."""
    if runner.round.status == Status.OPENING:
        return OPENING_SECONDS
    suited = max(map(_seconds_for, runner.asks.values())) + READING_SECONDS * is_new
    return runner.round.seconds or suited


def brief_seconds(runner: RoundRunner) -> float:
    """Return how long a table waits once only those who missed their last step are left.

    It grows with the question, so that someone who is merely slow can catch up.
    """
    return max(_SHORTEST_SECONDS, step_seconds(runner, is_new=False) / 3)


def result_seconds(runner: RoundRunner) -> float:
    """A bare sum is read at a glance. An allocation takes longer."""
    return 3 if runner.plan == [StepKind.NUMBERS] else 6
