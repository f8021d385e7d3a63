"""Which events of a room's earlier transcripts still bear on a new round."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from mechgame.classroom.rounds.events import Event, EventKind, StandingEvent
from mechgame.classroom.rounds.round import Round
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.settings import Count
from mechgame.values.typed_text import name_key

Recorded = tuple[int, Event]
"""This is an event, after the number of the round whose transcript has it."""


class RoundQuestion(NamedTuple):
    """What a round decides, whatever its capacities, priorities and way of drawing."""

    mechanism: str
    options: frozenset[str]
    counts: tuple[object, ...]

    @classmethod
    def of(cls, settings: Mapping[str, Any]) -> "RoundQuestion":
        kind = MECHANISMS[settings["mechanism"]]
        options = frozenset(map(name_key, kind.option_list.names(settings)))
        counts = (settings.get(s.name) for s in kind.settings if isinstance(s, Count))
        return cls(kind.key, options, tuple(counts))

    def resembles(self, other: "RoundQuestion") -> bool:
        """Compare loosely, so that a reworded option or a related mechanism keeps a caution."""
        return self.mechanism == other.mechanism or bool(self.options & other.options)


class Past(NamedTuple):
    """A room's finished and cancelled rounds."""

    events: Sequence[Recorded]
    questions: Mapping[int, RoundQuestion]
    """This maps the number of each readable round to its question."""
    finished: Sequence[int]


def _abandoned(past: Past, events: Sequence[Recorded]) -> Iterator[tuple[int, StandingEvent]]:
    for holder, event in events:
        if event.kind == EventKind.CANCELLED and event.plays and event.round:
            yield holder, StandingEvent(event.kind, event.round, opened=event.opened)
        elif event.kind == EventKind.UNSHOWN:
            last = max((number for number in past.finished if number < holder), default=0)
            yield holder, StandingEvent(event.kind, last)


def _tries(past: Past, events: Sequence[Recorded], round_: Round) -> Iterator[StandingEvent]:
    """An abandoned try stands until the room has been shown a result for the same question."""
    tries = list(_abandoned(past, events))
    unshown = {attempt.round for _, attempt in tries if attempt.kind == EventKind.UNSHOWN}
    answered = {past.questions.get(n): n for n in past.finished if n not in unshown}
    asked = RoundQuestion.of(round_.settings)
    for holder, attempt in tries:
        question = past.questions.get(attempt.round)
        unanswered = answered.get(question, 0) < attempt.round
        if holder < round_.number and unanswered and question and question.resembles(asked):
            yield attempt


@dataclass(eq=False)
class _Player:
    """A player's history, in which each number names the transcript that holds the event."""

    name: str
    handed_over: int | None = None
    removed: int | None = None
    name_freed: int | None = None
    """This says when another player gave up the name that this one has now."""


def _players(events: Sequence[Recorded]) -> tuple[list[_Player], list[_Player]]:
    """Return those in the room and those removed, each followed through every change of name."""
    inside: dict[str, _Player] = {}
    outside: dict[str, list[_Player]] = defaultdict(list)
    returning: dict[str, _Player] = {}
    given_up: dict[str, tuple[_Player, int]] = {}
    for holder, event in events:
        if event.name is None:
            continue
        key = name_key(event.name)
        if event.kind == EventKind.HANDED_OVER:
            player = inside.setdefault(key, _Player(event.name))
            player.handed_over = player.handed_over or holder
        elif event.kind == EventKind.REMOVED:
            outside[key].append(inside.pop(key, _Player(event.name)))
            outside[key][-1].removed = holder
        elif event.kind == EventKind.READMITTED and outside[key]:
            # If the name is taken by now, the next event renames the one who came back.
            (returning if key in inside else inside)[key] = outside[key].pop()
        elif event.kind == EventKind.RENAMED and event.new_name:
            player = (returning if key in returning else inside).pop(key, _Player(event.name))
            new_key = name_key(event.new_name)
            giver, freed = given_up.get(new_key, (player, None))
            player.name, player.name_freed = event.new_name, None if giver is player else freed
            inside[new_key] = player
            given_up.setdefault(key, (player, holder))
    return list(inside.values()), [player for alike in outside.values() for player in alike]


def standing_events(
    past: Past, pending: Sequence[Event], round_: Round, removed_people: Collection[str]
) -> list[StandingEvent]:
    """`pending` will be in the round's own events, so they can end a cause but add none.

    Only the removal of a person lasts, and an event does not say who was simulated.
    """
    events = [*past.events, *((round_.number, event) for event in pending)]
    standing = list(_tries(past, events, round_))
    inside, outside = _players(events)
    seats = {name_key(name): seat for seat, name in enumerate(round_.names)}
    for player in inside:
        causes = {EventKind.HANDED_OVER: player.handed_over, EventKind.RENAMED: player.name_freed}
        if (seat := seats.get(name_key(player.name))) is not None:
            standing += (StandingEvent(kind, at, seat) for kind, at in causes.items() if at)
    people = Counter(map(name_key, removed_people))
    for player in outside:
        if player.removed and people[name_key(player.name)]:
            people[name_key(player.name)] -= 1
            standing.append(StandingEvent(EventKind.REMOVED, player.removed, name=player.name))
    return [entry for entry in standing if entry.round < round_.number]
