"""The table that people fill in on one device, kept as typed so that a refresh loses nothing."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from mechgame.values.errors import InputError
from mechgame.values.origins import Origin

VERSION = 1
MAX_DRAFT_PLAYERS = 100
MAX_DRAFT_OPTIONS = 60


@dataclass
class DraftOption:
    id: int
    name: str
    capacity: str = ""
    priorities: list[list[int]] = field(default_factory=list)
    """These are tiers of player ids."""


@dataclass
class DraftPlayer:
    id: int
    name: str
    habit: str = ""
    """Only a simulated player has a habit."""
    ranking: list[int] = field(default_factory=list)
    """These are ids of options or of players, so that renaming one keeps every ranking."""
    location: str = ""
    times: list[str] = field(default_factory=list)
    numbers: list[str] = field(default_factory=list)
    origins: list[str] = field(default_factory=list)
    """Each number has one origin."""
    truth: dict[str, str] | None = None
    """These are true values by a candidate's or a task's id, by residue, or as "location"."""

    @property
    def origin(self) -> Origin:
        """Return the origin, which is human only if the person typed every number afresh."""
        if self.habit:
            return Origin.SIMULATED
        found = {origin for origin, text in zip(self.origins, self.numbers, strict=False) if text}
        if Origin.ROLLED in found:
            return Origin.ROLLED
        return Origin.HUMAN if found == {Origin.HUMAN} else Origin.PREFILLED


@dataclass
class Draft:
    mechanism: str
    settings: dict[str, str]
    options: list[DraftOption]
    players: list[DraftPlayer]
    eliminated: list[int] = field(default_factory=list)
    """These are ids of the candidates, as people really struck them out."""

    @property
    def candidates(self) -> Sequence[DraftOption | DraftPlayer]:
        return self.options or self.players

    def named(self, ids: Iterable[int]) -> list[str]:
        """Return the names of those of these candidates that are still in the table."""
        name_of = {row.id: row.name for row in self.candidates}
        return [name_of[id_] for id_ in ids if id_ in name_of]

    def written(self) -> dict[str, Any]:
        return {"version": VERSION, **asdict(self)}


def _texts(values: Any) -> list[str]:
    return [str(value or "") for value in values]


def _truth(values: Any) -> dict[str, str] | None:
    return None if values is None else {str(key): str(text) for key, text in values.items()}


def read_draft(data: Any) -> Draft:
    """Read a draft from a browser or the database.

    It may be unfinished, so only its shape counts.
    """
    try:
        if len(data["players"]) > MAX_DRAFT_PLAYERS or len(data["options"]) > MAX_DRAFT_OPTIONS:
            raise InputError(
                f"The table takes {MAX_DRAFT_PLAYERS} players and {MAX_DRAFT_OPTIONS} options. "
                "For more, use a room or a file."
            )
        options = [
            DraftOption(
                int(o["id"]),
                str(o["name"]),
                str(o["capacity"]),
                [list(map(int, tier)) for tier in o["priorities"]],
            )
            for o in data["options"]
        ]
        players = [
            DraftPlayer(
                int(p["id"]),
                str(p["name"]),
                str(p["habit"]),
                list(map(int, p["ranking"])),
                str(p["location"]),
                _texts(p["times"]),
                _texts(p["numbers"]),
                _texts(p["origins"]),
                _truth(p.get("truth")),
            )
            for p in data["players"]
        ]
        settings = {str(name): str(value) for name, value in data["settings"].items()}
        eliminated = list(map(int, data.get("eliminated", ())))
        return Draft(str(data["mechanism"]), settings, options, players, eliminated)
    except InputError:
        raise
    except (KeyError, TypeError, ValueError, AttributeError):
        raise InputError("The table could not be read. Reload the page.") from None
