"""A host's choice of round, fitted to whoever is in the room when it starts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from mechgame.classroom.rounds.round import Flow, Seat
from mechgame.classroom.rounds.simulated import UNIFORM
from mechgame.mechanisms.option_list import Option
from mechgame.mechanisms.reading import read_count, read_names
from mechgame.mechanisms.scenario import FORMAT, find_mechanism
from mechgame.values.errors import InputError
from mechgame.values.origins import Role
from mechgame.values.typed_text import name_key
from mechgame.values.words import counted

MAX_ROOM_OPTIONS = 100
MAX_SECONDS = 3600


def read_seconds(value: object) -> int | None:
    seconds = None if value is None else read_count(value, "Timer", 1)
    if seconds and seconds > MAX_SECONDS:
        raise InputError(f"A timer can run for at most {MAX_SECONDS:,} seconds.")
    return seconds


@dataclass(frozen=True)
class Setup:
    mechanism: str
    options: Sequence[Option] = ()
    extra: Mapping[str, Any] = field(default_factory=dict)
    """These are further scenario fields, such as `modulus` or `draw`."""
    room_for_all: bool = False
    """This says whether options without a capacity share the class out evenly.

    If not, each takes one.
    """
    flow: Flow = Flow.STAGED
    seconds: int | None = None

    def seats(self, present: Sequence[Seat]) -> list[Seat]:
        kind, seats = find_mechanism(self.mechanism), list(present)
        while len(seats) % (kind.table_size or 1):
            taken = {name_key(seat.name) for seat in seats}
            name = next(n for k in count(1) if name_key(n := f"Partner {k}") not in taken)
            seats.append(Seat(name, Role.SIMULATED, UNIFORM))
        if len(seats) < kind.min_players:
            raise InputError(
                f"{kind.title} needs {counted(kind.min_players, 'player')} or more, and the room "
                f"has {len(seats)}. Wait for the class, or add simulated or test players."
            )
        return seats

    def settings(self, seats: Sequence[Seat]) -> dict[str, Any]:
        """Return the scenario without its players."""
        kind = find_mechanism(self.mechanism)
        if self.options:
            read_names([option.name for option in self.options], "Options", MAX_ROOM_OPTIONS)
        seated = {name_key(seat.name): seat.name for seat in seats}
        even = -(-len(seats) // (len(self.options) or 1)) if self.room_for_all else None
        options = [
            Option(name, even if capacity is None else capacity, _seated(priorities, seated))
            for name, capacity, priorities in self.options
        ]
        fields = {"format": FORMAT, "mechanism": kind.key, **kind.option_list.fields_for(options)}
        return kind.completed(fields | dict(self.extra), kind.table_size or len(seats))


def _seated(tiers: Sequence[Sequence[str]], seated: Mapping[str, str]) -> list[list[str]]:
    """Priorities may name people who did not come."""
    return [[seated[key] for key in map(name_key, tier) if key in seated] for tier in tiers]
