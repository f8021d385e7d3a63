"""How a mechanism's scenario lists what players report on: options, schools or tasks."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from mechgame.mechanisms.reading import MAX_OPTIONS, read_list, read_names, read_object
from mechgame.mechanisms.settings import Fields
from mechgame.values.errors import InputError
from mechgame.values.exact import read_integer


class Option(NamedTuple):
    name: str
    capacity: int | None = None
    """The capacity is None where it is not given, which a scenario takes as 1."""
    priorities: Sequence[Sequence[str]] = ()
    """This holds tiers of players' names, the highest first."""


def _count(given: object) -> int | None:
    return None if given is None else read_integer(given, "capacity")


@dataclass(frozen=True)
class OptionList:
    field: str = ""
    """This names the scenario's field, and is empty for a mechanism that takes no list."""
    noun: str = "Option"
    capacities: bool = False
    priorities: bool = False
    """With priorities, each option is an object that also holds its capacity."""
    optional: bool = False
    """Without the list, the players are the options."""

    @property
    def fields(self) -> list[str]:
        apart = self.capacities and not self.priorities
        return [self.field] * bool(self.field) + ["capacities"] * apart

    def names(self, fields: Fields) -> tuple[str, ...]:
        """Return the listed names, checked."""
        given = fields.get(self.field)
        if not self.field or (self.optional and given is None):
            return ()
        if self.priorities:
            each = f"Each {self.noun.lower()}"
            listed = read_list(given, self.field, MAX_OPTIONS)
            given = [read_object(option, each).get("name") for option in listed]
        return read_names(given, self.field)

    def entries(self, fields: Fields) -> list[Option]:
        """Return the options of a valid scenario."""
        given = fields.get(self.field) or ()
        if self.priorities:
            return [
                Option(o["name"], _count(o["capacity"]), o.get("priorities") or ()) for o in given
            ]
        copies = fields.get("capacities") or {}
        return [Option(name, _count(copies.get(name))) for name in given]

    def fields_for(self, options: Sequence[Option]) -> dict[str, Any]:
        """Return the scenario's fields that list these options."""
        if not self.field or (self.optional and not options):
            return {}
        if not options:
            raise InputError("Add at least one option.")
        places = {o.name: 1 if o.capacity is None else o.capacity for o in options}
        if self.priorities:
            objects = [
                {"name": name, "capacity": places[name], "priorities": [[*t] for t in tiers if t]}
                for name, _, tiers in options
            ]
            return {self.field: objects}
        fields: dict[str, Any] = {self.field: [option.name for option in options]}
        if self.capacities and set(places.values()) != {1}:
            fields["capacities"] = places
        return fields
