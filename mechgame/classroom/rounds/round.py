"""A round as plain data: who sits where, and what each played at each step."""

from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Any, NamedTuple, Self

from mechgame.classroom.rounds.deals import Deal, plain_truth
from mechgame.classroom.rounds.events import Event, EventKind, StandingEvent
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.base import Mechanism
from mechgame.mechanisms.base import StepKind as StepKind
from mechgame.values.form_numbers import FormNumbers
from mechgame.values.origins import Origin, Role

VERSION = 3
"""This is the transcript's version. A stored round keeps the version that it started under."""

Value = dict[str, Any]
"""This is one play: any of `ranking` (option positions), `location`, `times`, `numbers` (digits as
typed) and `eliminate` (an option position). A missing play is empty."""


class Flow(StrEnum):
    STAGED = "staged"
    """Numbers and reports come in the order of the mechanism's method."""
    TURNS = "turns"
    """Numbers come first, and then one live turn after another."""
    TOGETHER = "together"
    """Each player enters everything at once, which suits a single device."""


class Status(StrEnum):
    OPEN = "open"
    OPENING = "opening"
    """The step has closed, and phones are opening the plays that they sealed."""
    SEALED = "sealed"
    FINISHED = "finished"
    CANCELLED = "cancelled"


class Sealing(StrEnum):
    """Where plays are kept until their step closes."""

    SERVER = "server"
    PHONES = "phones"


class Link(NamedTuple):
    """A finished round, by the hash that ends its chain."""

    number: int
    end: str


class SeriesPlace(NamedTuple):
    """Where a round belongs in a series. Rounds and tables count from 1."""

    series: str
    round: int
    rounds: int
    table: int
    tables: int
    rival: bool = False
    """The round repeats its table's last one under another rule, with its values and numbers."""


@dataclass(frozen=True)
class Seat:
    name: str
    role: Role = Role.HUMAN
    habit: str = ""
    """This says how a simulated player picks numbers.

    With a habit, the round plays for the seat.
    """
    member: int | None = None


@dataclass(frozen=True)
class Play:
    origin: Origin
    value: Value
    salt: str
    receipt: str
    device: str | None = None
    """This is the only one that may see the play before the reveal."""

    @property
    def unopened(self) -> bool:
        """Return whether the play is sealed on a phone, which has sent only its receipt."""
        return self.salt == ""

    @property
    def missed(self) -> bool:
        return self.origin == Origin.MISSING and not self.unopened

    def written(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("origin", "value", "salt", "receipt")}


@dataclass
class Step:
    kind: StepKind
    plays: dict[int, Play] = field(default_factory=dict)
    fingerprint: str | None = None


@dataclass
class Round:
    id: str
    number: int
    settings: dict[str, Any]
    """This is the scenario without its players."""
    flow: Flow
    seats: list[Seat]
    steps: list[Step] = field(default_factory=list)
    status: Status = Status.OPEN
    seconds: int | None = None
    """This is the time allowed for each step."""
    deadline: float | None = None
    ticked: float = 0
    """This says when the timer was last known to be running."""
    version: int = VERSION
    sealing: Sealing = Sealing.SERVER
    previous: Link | None = None
    """This is the room's last finished round."""
    events: list[Event] = field(default_factory=list)
    """These are all the events since that round, those of cancelled rounds included."""
    standing: list[StandingEvent] = field(default_factory=list)
    """This is what still bears on this round from before that one."""
    title: str = ""
    question: str = ""
    """The host's own words for what is being decided."""
    place: SeriesPlace | None = None
    truths: list[Any] = field(default_factory=list)
    """In a round for points, each seat's `Truth`. They are secret until the round finishes."""
    deal: Deal | None = None
    seed: str = ""
    """This shuffles the deal and salts its commitments. It is as secret as the values."""
    numbers_from: Link | None = None
    """This is the round whose values and numbers this one keeps."""
    form: FormNumbers | None = None
    """This is what people typed in a form. The plays hold it modulo the games' ranges."""

    def setup_written(self) -> dict[str, Any]:
        """Return what is fixed at the start, as JSON for the store. It holds the secrets too."""
        return {
            "settings": self.settings,
            "flow": self.flow,
            "seats": [astuple(seat) for seat in self.seats],
            "seconds": self.seconds,
            "version": self.version,
            "sealing": self.sealing,
            "previous": self.previous,
            "standing": [entry.written() for entry in self.standing],
            "title": self.title,
            "question": self.question,
            "place": self.place,
            "truths": list(map(plain_truth, self.truths)),
            "deal": self.deal and self.deal.written(),
            "seed": self.seed,
            "numbers_from": self.numbers_from,
            "form": self.form,
        }

    @classmethod
    def from_setup(
        cls, id_: str, number: int, setup: Mapping[str, Any], steps: Sequence[Step] = ()
    ) -> Self:
        """Read what `setup_written` wrote, or what an earlier release stored."""
        previous, place, deal, kept = map(setup.get, ("previous", "place", "deal", "numbers_from"))
        return cls(
            id_,
            number,
            setup["settings"],
            Flow(setup["flow"]),
            [Seat(name, Role(role), *rest) for name, role, *rest in setup["seats"]],
            list(steps),
            seconds=setup["seconds"],
            version=setup.get("version", 1),
            sealing=Sealing(setup.get("sealing", Sealing.SERVER)),
            previous=Link(*previous) if previous else None,
            standing=list(map(StandingEvent.read, setup.get("standing", ()))),
            title=setup.get("title", ""),
            question=setup.get("question", ""),
            place=SeriesPlace(*place) if place else None,
            truths=setup.get("truths", []),
            deal=Deal.from_written(deal) if deal else None,
            seed=setup.get("seed", ""),
            numbers_from=Link(*kept) if kept else None,
            form=FormNumbers(*setup["form"]) if setup.get("form") else None,
        )

    @property
    def kind(self) -> type[Mechanism]:
        return MECHANISMS[self.settings["mechanism"]]

    @cached_property
    def names(self) -> list[str]:
        return [seat.name for seat in self.seats]

    def options(self, names: Sequence[str]) -> Sequence[str]:
        """Return what players report on: the options, tasks or schools, or else each other."""
        return self.kind.option_names(self.settings, names)

    @property
    def running(self) -> bool:
        return self.status in (Status.OPEN, Status.OPENING, Status.SEALED)

    @property
    def closed(self) -> int:
        """Return how many steps have their fingerprints."""
        return len(self.steps) - (self.steps[-1].fingerprint is None)

    def seats_in(self, closed: int, *kinds: EventKind) -> set[int]:
        """Return the seats that such events named, when this many steps had closed."""
        events = (e for e in self.events if (e.round, e.closed) == (self.number, closed))
        return {event.seat for event in events if event.kind in kinds and event.seat is not None}

    def step_named(self, step_id: str) -> Step | None:
        id_, _, index = step_id.partition(":")
        known = id_ == self.id and index.isdecimal() and len(index) < 6
        return self.steps[int(index)] if known and int(index) < len(self.steps) else None

    @property
    def revealed(self) -> int:
        """Return how many steps anyone may see.

        The last step stays sealed until the round moves on.
        """
        return len(self.steps) - (self.status != Status.FINISHED)

    @property
    def step_id(self) -> str:
        """Name the current step, so that a late play cannot land in another."""
        return f"{self.id}:{len(self.steps) - 1}"

    @property
    def stage(self) -> str:
        """Name the round's state, so that a double click moves the round only once."""
        return f"{self.step_id}:{self.status}"

    @property
    def fingerprint(self) -> str | None:
        """Return the fingerprint of the step that closed last."""
        return next((s.fingerprint for s in reversed(self.steps) if s.fingerprint), None)
