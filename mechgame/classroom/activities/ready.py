"""Activities that a host can start without typing anything."""

from mechgame.classroom.activities.activity import Activity
from mechgame.classroom.rounds.deals import Deal
from mechgame.classroom.rounds.presets import PRESETS
from mechgame.classroom.rounds.round import Flow
from mechgame.classroom.rounds.setup import Setup
from mechgame.mechanisms.option_list import Option


def _valued(names: str, *hands: tuple[int, ...], shuffled: bool = False) -> Deal:
    return Deal(tuple(dict(zip(names.split(", "), hand, strict=True)) for hand in hands), shuffled)


def _options(names: str) -> list[Option]:
    return [Option(name) for name in names.split(", ")]


_LUNCHES = "Pizza, Sushi, Tacos"
_FILMS = "Comedy, Thriller, Musical, Western"
_SCHOOLS = "Hill, Lake, Park"
_TOPICS = "Auctions, Voting, Matching"
# The first hand gains by a lie under probabilistic serial, and by none in a queue.
_TOPIC_VALUES = _valued(_TOPICS, (19, 20, 0), (20, 0, 10), (20, 10, 0))

# Tables of 2, 3 and 6 seat a class of 12 or 30 without simulated players. The number of rounds
# is a multiple of the number of hands, so that everyone holds each hand equally often.
_FOR_POINTS = (
    Activity(
        "Evens against odds, ten rounds",
        PRESETS["Evens against odds"],
        "Can you guess your partner's number before they guess yours?",
        Deal(({"0": 1}, {"1": 1})),
        rounds=10,
        table_size=2,
    ),
    Activity(
        "Vote on lunch, for points",
        Setup("random-dictator", _options(_LUNCHES)),
        "Where should your table eat?",
        _valued(_LUNCHES, (10, 6, 0), (0, 10, 6), (6, 0, 10), shuffled=True),
        rounds=6,
        table_size=3,
    ),
    Activity(
        "Place the café, for points",
        PRESETS["Place the café"],
        "Where on the street should the café go?",
        # Two live close together, so the median rule leaves the third with a long walk.
        Deal(("1", "2", "10")),
        rounds=6,
        table_size=3,
    ),
    Activity(
        "Split the chores, for points",
        PRESETS["Split the chores"],
        "Who does which chore, and for what pay?",
        # One partner is a little quicker at everything, so the plain rule gives them all the work.
        Deal((("18", "21", "24"), ("21", "24", "27"))),
        rounds=4,
        table_size=2,
    ),
    Activity(
        "Award a prize, for points",
        PRESETS["Award a prize impartially"],
        "Who at your table should get the prize?",
        Deal(({"+0": 12, "+1": 5, "+2": 4, "+3": 3, "+4": 2, "+5": 1},)),
        rounds=6,
        table_size=6,
    ),
    Activity(
        "Knock out films, for points",
        Setup("sequential-elimination", _options(_FILMS), flow=Flow.TURNS),
        "None of you can stand Westerns, but which film will you watch?",
        # All three dislike the same film, so whoever moves first can leave it to the last.
        _valued(_FILMS, (10, 6, 3, 0), (3, 10, 6, 0), (6, 3, 10, 0)),
        rounds=3,
        table_size=3,
    ),
    Activity(
        "Boston against deferred acceptance",
        PRESETS["Choose a school, Boston style"],
        "Which school will you get, when Hill is popular and each takes a third of the class?",
        # Under Boston, whoever is late in the order gains by putting the second-best school first.
        _valued(_SCHOOLS, (16, 11, 2)),
        rival="deferred-acceptance",
    ),
    Activity(
        "Choose a school, for points",
        PRESETS["Choose a school"],
        "Which school will you get, when each takes two of the six at your table?",
        _valued(_SCHOOLS, (16, 11, 2), (16, 5, 8), (11, 16, 2), shuffled=True),
        rounds=3,
        table_size=6,
    ),
    Activity(
        "Queue for essay topics, for points",
        Setup("random-priority", _options(_TOPICS)),
        "Who at your table writes on which topic?",
        _TOPIC_VALUES,
        rounds=3,
        table_size=3,
    ),
    Activity(
        "Share out essay topics, for points",
        Setup("probabilistic-serial", _options(_TOPICS), {"draw": "balanced", "per_player": 1}),
        "Who at your table writes on which topic, when all three of you like Auctions?",
        _TOPIC_VALUES,
        rounds=3,
        table_size=3,
    ),
)

FOR_POINTS = {activity.setup.mechanism: activity for activity in _FOR_POINTS}
"""This holds each mechanism's activity for points, by the mechanism's key."""

READY = {activity.title: activity for activity in _FOR_POINTS} | {
    title: Activity(title, setup) for title, setup in PRESETS.items()
}
"""This holds every ready activity by its title: those for points, and then the single rounds."""
