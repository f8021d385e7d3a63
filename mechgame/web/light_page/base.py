"""What a light page is: a script, the screen that a visitor sees, and the actions they take."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any, ClassVar, NamedTuple

from mechgame.web.database.database import Database

Action = Mapping[str, Any]
Reply = Mapping[str, Any]
Screen = dict[str, Any]
"""A screen's keys are described in `screen.js`."""


class Visit(NamedTuple):
    device: str
    address: str
    query: Mapping[str, str]
    """This is the query of the page's address."""


class Page(ABC):
    name: ClassVar[str]
    """The name is the page's path.

    It has one segment, as the page's links and requests are relative.
    """
    title: ClassVar[str]
    sheets: ClassVar[tuple[str, ...]]
    script: ClassVar[Path]
    later_script: ClassVar[Path | None] = None
    """This is a script that is fetched when it is first needed, to keep the first visit small."""

    def __init__(self, database: Database) -> None:
        self.database = database

    @abstractmethod
    def screen(self, visit: Visit) -> Screen: ...

    @abstractmethod
    def act(self, visit: Visit, action: Action) -> Reply | None:
        """Carry out an action. It must be safe to repeat, and take no lock but that of `hold`."""

    @abstractmethod
    def group(self, visit: Visit) -> str:
        """The visits of a group are served in order, and their actions share commits."""

    @abstractmethod
    def hold(self, group: str) -> AbstractContextManager[object]:
        """Keep other threads from the group's state until its actions are on disk.

        If an exception passes through it, they were undone, and memory must forget them too.
        """

    def delay(self, visit: Visit) -> float:
        """Return seconds for which to keep a suspect visit waiting."""
        return 0
