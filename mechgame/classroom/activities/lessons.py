"""The lessons of the teacher's guide, as plans."""

from mechgame.classroom.activities.plan import Plan
from mechgame.classroom.activities.ready import READY


def _lesson(title: str, *activities: str) -> Plan:
    return Plan(title, tuple(READY[name] for name in activities))


LESSONS = (
    _lesson(
        "Fifteen minutes: a game in place of a coin",
        "Vote on lunch",
        "Evens against odds, ten rounds",
    ),
    _lesson(
        "Fifty minutes: random numbers, sincere reports",
        "Vote on lunch",
        "Evens against odds, ten rounds",
        "Place the café, for points",
        "Split the chores, for points",
        "Boston against deferred acceptance",
    ),
)
