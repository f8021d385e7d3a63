"""The kinds of setting that a mechanism can declare. Forms, flags and validation follow."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, NamedTuple

from mechgame.mechanisms.reading import read_count
from mechgame.values.errors import InputError, quoted
from mechgame.values.typed_text import typed_digits

Fields = Mapping[str, Any]
"""This holds a scenario as plain data, with or without its players."""


@dataclass(frozen=True)
class Setting(ABC):
    name: str
    """This is its field in a scenario, and its flag."""
    label: str
    _: KW_ONLY
    in_rooms: bool = True
    """This says whether a host's form offers it."""

    @property
    @abstractmethod
    def blank(self) -> str:
        """Return what leaving it blank means, in a few words."""

    @property
    @abstractmethod
    def values(self) -> str:
        """Return what it can be, for a flag's help."""

    @abstractmethod
    def read(self, fields: Fields) -> object:
        """Return its value in a scenario, checked, or its default."""

    @abstractmethod
    def from_text(self, text: str) -> object:
        """Return what a person typed or picked, as a scenario holds it."""

    def suited(self, fields: Fields, players: int) -> object:
        """Return what a form that was left blank writes, or None to leave the default."""
        return None


@dataclass(frozen=True)
class Count(Setting):
    least: int
    default: int | None = None
    otherwise: str = "default"
    """This holds words for a default that is not a fixed number."""

    @property
    def blank(self) -> str:
        return self.otherwise if self.default is None else str(self.default)

    @property
    def values(self) -> str:
        return f"a whole number from {self.least}"

    def read(self, fields: Fields) -> int | None:
        given = fields.get(self.name)
        return self.default if given is None else read_count(given, self.name, self.least)

    def from_text(self, text: str) -> int:
        return read_count(typed_digits(text, self.label), self.label, self.least)


class Automatic(NamedTuple):
    """A choice that forms make for people, from the other fields and the number of players."""

    label: str
    pick: Callable[[Fields, int], str | None]


@dataclass(frozen=True)
class Choice(Setting):
    choices: Mapping[str, str]
    """This holds each value with its label. The first is the default."""
    automatic: Automatic | None = None

    @property
    def default(self) -> str:
        return next(iter(self.choices))

    @property
    def blank(self) -> str:
        return self.automatic.label if self.automatic else self.choices[self.default]

    @property
    def values(self) -> str:
        return " or ".join(self.choices)

    def read(self, fields: Fields) -> str:
        value = fields.get(self.name)
        if value is None:
            return self.default
        if not isinstance(value, str) or value not in self.choices:
            allowed = ", ".join(self.choices)
            raise InputError(f"{self.name}: {quoted(value)} is not one of {allowed}.")
        return value

    def from_text(self, text: str) -> str:
        return text

    def suited(self, fields: Fields, players: int) -> str | None:
        return self.automatic.pick(fields, players) if self.automatic else None


@dataclass(frozen=True)
class Turns(Choice):
    """How turns that each strike out an option are played: by a rule, or as people made them.

    A scenario lists real turns by the options' names, and a room can play them live.
    """

    def made(self, fields: Fields) -> bool:
        return isinstance(fields.get(self.name), list | tuple)

    def read(self, fields: Fields) -> str:
        return self.default if self.made(fields) else super().read(fields)


def read_typed(settings: Iterable[Setting], typed: Mapping[str, str]) -> dict[str, Any]:
    """Read a form's texts as a scenario's fields. Blank ones are left out."""
    texts = ((setting, typed.get(setting.name, "").strip()) for setting in settings)
    return {setting.name: setting.from_text(text) for setting, text in texts if text}
