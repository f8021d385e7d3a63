"""What a page plays with: its example, and what this device has typed and played there."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from mechgame.classroom.rooms.single_device import SingleDeviceRoom
from mechgame.classroom.rounds.draft import Draft, read_draft
from mechgame.classroom.rounds.draft_scenario import draft_of
from mechgame.mechanisms.scenario import FORMAT, read_scenario
from mechgame.server.services import services
from mechgame.ui import visitor

# Devices hold these pages' tables under the rule's name alone. Any other page adds its file's
# name, so that a copy of a page does not show the original's table.
_STORED_BY_RULE = """
    modular_game voting facility_location task_allocation peer_selection school_choice
    resource_allocation
""".split()  # noqa: SIM905


@dataclass
class Table:
    """One rule on one page. `page` is the script's `__file__`, and `example` is a scenario."""

    page: str
    example: Mapping[str, Any]
    name: str = ""
    """This tells apart two tables of one page that have the same mechanism."""
    rivals: "list[Table]" = field(default_factory=list, repr=False, compare=False)
    """These are the page's other rules that take the same reports."""

    def __post_init__(self) -> None:
        self.example = {"format": FORMAT, **self.example}
        self.scenario = read_scenario(self.example)
        self.kind = type(self.scenario.mechanism)
        self.name = self.name or self.kind.key
        stem = Path(self.page).stem
        stored = self.name if stem in _STORED_BY_RULE else f"{stem}-{self.name}"
        self.room = SingleDeviceRoom(services().registry, visitor.device(), stored)

    def saved_draft(self) -> Draft | None:
        if not self.room.used:
            return None
        with self.room.room() as room:
            return read_draft(room.draft) if room.draft else None

    def draft(self) -> Draft:
        return self.saved_draft() or draft_of(self.example)
