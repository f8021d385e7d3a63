"""A host's choice of round, fitted to whoever is in the room when it starts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from mechgame.errors import InputError
from mechgame.mechanisms.base import Method, counted
from mechgame.mechanisms.reading import read_count, read_names
from mechgame.mechanisms.scenario import FORMAT, find_mechanism
from mechgame.rounds.round import Flow, Role, Seat
from mechgame.rounds.simulated import UNIFORM
from mechgame.typed_text import name_key

LARGEST_LEHMER_CLASS = 40
MAX_ROOM_OPTIONS = 100
MAX_SECONDS = 3600


def default_lottery(players: int) -> str:
    return "lehmer" if players <= LARGEST_LEHMER_CLASS else "compact"


def read_seconds(value: object) -> int | None:
    seconds = None if value is None else read_count(value, "Timer", 1)
    if seconds and seconds > MAX_SECONDS:
        raise InputError(f"A timer can run for at most {MAX_SECONDS:,} seconds.")
    return seconds


@dataclass(frozen=True)
class Option:
    name: str
    capacity: int | None = None
    """None shares the class out evenly where that is asked for, and is otherwise 1."""
    priorities: Sequence[Sequence[str]] = ()


@dataclass(frozen=True)
class Setup:
    mechanism: str
    options: Sequence[Option] = ()
    extra: Mapping[str, Any] = field(default_factory=dict)
    """Further scenario fields, such as `modulus` or `draw`."""
    room_for_all: bool = False
    flow: Flow = Flow.STAGED
    seconds: int | None = None

    def seats(self, present: Sequence[Seat]) -> list[Seat]:
        kind, seats = find_mechanism(self.mechanism), list(present)
        if kind.method == Method.INTERLEAVED and len(seats) % 2:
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
        """The scenario without its players."""
        kind = find_mechanism(self.mechanism)
        fields = kind.fields
        settings = {"format": FORMAT, "mechanism": self.mechanism, **self.extra}
        if "lottery" in fields:
            settings.setdefault("lottery", default_lottery(len(seats)))
        if "draw" in fields and settings.get("per_player"):
            settings.setdefault("draw", "balanced")
        if not self.options:
            if "play" not in fields and kind.lists_options():
                raise InputError("Add at least one option.")
            return settings
        names = list(read_names([o.name for o in self.options], "Options", MAX_ROOM_OPTIONS))
        even = -(-len(seats) // len(names)) if self.room_for_all else 1
        capacities = [even if o.capacity is None else o.capacity for o in self.options]
        if "schools" in fields:
            seated = {name_key(seat.name): seat.name for seat in seats}
            settings["schools"] = [
                {"name": o.name, "capacity": capacity, "priorities": _seated(o.priorities, seated)}
                for o, capacity in zip(self.options, capacities, strict=True)
            ]
        else:
            settings["tasks" if "tasks" in fields else "options"] = names
        if "capacities" in fields and set(capacities) != {1}:
            settings["capacities"] = dict(zip(names, capacities, strict=True))
            if "draw" in fields:
                settings.setdefault("draw", "balanced")
        return settings


def _seated(tiers: Sequence[Sequence[str]], seated: Mapping[str, str]) -> list[list[str]]:
    """Priorities may name people who did not come."""
    kept = ([seated[key] for key in map(name_key, tier) if key in seated] for tier in tiers)
    return [tier for tier in kept if tier]
