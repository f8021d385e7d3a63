"""One thing that a class plays: a round, or a series of them."""

import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from mechgame.classroom.rounds.asks import flows
from mechgame.classroom.rounds.deals import Deal, read_deal
from mechgame.classroom.rounds.round import Flow, Sealing, Seat
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.classroom.rounds.setup import MAX_ROOM_OPTIONS, MAX_SECONDS, Setup
from mechgame.mechanisms import MECHANISMS
from mechgame.mechanisms.base import Mechanism, StepKind
from mechgame.mechanisms.option_list import Option
from mechgame.mechanisms.reading import (
    MAX_COUNT,
    MAX_PLAYERS,
    hint,
    read_list,
    read_name,
    read_object,
    refuse_unknown,
)
from mechgame.values.errors import InputError, quoted
from mechgame.values.exact import brief, read_integer
from mechgame.values.origins import Role
from mechgame.values.typed_text import first_repeated

MAX_TITLE = 80
MAX_QUESTION = 300
MAX_SERIES_ROUNDS = 50
TABLE_SIZES = range(2, 7)
_LARGE_CLASS = 60


@dataclass(frozen=True)
class Activity:
    title: str
    setup: Setup
    question: str = ""
    deal: Deal | None = None
    """With a deal, the activity is played for points."""
    rounds: int = 1
    table_size: int | None = None
    """From 2 to 6. Without it, the whole class plays at one table."""
    reshuffle: bool = False
    """With this, partners change every round."""
    rival: str | None = None
    """Each round is played again under this mechanism, with the same values and numbers."""

    @property
    def is_series(self) -> bool:
        return self.rounds > 1 or self.table_size is not None or self.rival is not None

    def written(self) -> dict[str, Any]:
        """Return plain data for `read_activity`, without the fields that have their defaults."""
        setup, deal = self.setup, self.deal
        fields = {
            "title": self.title,
            "question": self.question,
            "mechanism": setup.mechanism,
            "options": [written_option(option) for option in setup.options],
            "room_for_all": setup.room_for_all,
            "settings": dict(setup.extra),
            "flow": setup.flow != Flow.STAGED and setup.flow.value,
            "seconds": setup.seconds,
            "deal": deal and deal.written(),
            "rounds": self.rounds > 1 and self.rounds,
            "table_size": self.table_size,
            "reshuffle": self.reshuffle,
            "rival": self.rival,
        }
        return {name: value for name, value in fields.items() if value}


_FIELDS = """
    title question mechanism options room_for_all settings flow seconds deal rounds table_size
    reshuffle rival
""".split()  # noqa: SIM905


def written_option(option: Option) -> str | dict[str, Any]:
    more: dict[str, Any] = {} if option.capacity is None else {"capacity": option.capacity}
    if tiers := [list(tier) for tier in option.priorities if tier]:
        more["priorities"] = tiers
    return {"name": option.name, **more} if more else option.name


def table_sizes(kind: type[Mechanism]) -> list[int]:
    return [size for size in TABLE_SIZES if kind.min_players <= size <= kind.max_players]


def rivals(kind: type[Mechanism]) -> list[str]:
    """Return the other rules that can take over this one's options, values and numbers."""
    return [
        key
        for key, other in MECHANISMS.items()
        if other is not kind
        and kind.steps == other.steps == (StepKind.NUMBERS, StepKind.REPORT)
        and (other.option_list, other.settings) == (kind.option_list, kind.settings)
    ]


@contextmanager
def within(where: str) -> Iterator[None]:
    """Say where in a larger whole a refused field is."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{where}, {error}") from None


def read_line(value: object, where: str, limit: int, *, required: bool = False) -> str:
    if not isinstance(value, str | None):
        raise InputError(f"{where} must be text, not {quoted(value)}.")
    line = " ".join((value or "").split())
    if required and not line:
        raise InputError(f"{where} is missing.")
    if len(line) > limit:
        raise InputError(f"{where}: {quoted(line)} is over {limit} characters long.")
    if any(unicodedata.category(character) in ("Cc", "Cs") for character in line):
        raise InputError(f"{where}: {quoted(line)} holds a control character.")
    return line


def _count(fields: Mapping[str, Any], name: str, least: int, most: int) -> int | None:
    if fields.get(name) is None:
        return None
    count = read_integer(fields[name], name)
    if not least <= count <= most:
        allowed = least if least == most else f"between {least} and {most:,}"
        raise InputError(f"{name}: {brief(count)} is not {allowed}.")
    return count


def _flag(fields: Mapping[str, Any], name: str) -> bool:
    if not isinstance(value := fields.get(name), bool | None):
        raise InputError(f"{name} must be true or false, not {quoted(value)}.")
    return bool(value)


def _one_of(value: object, known: list[str], where: str) -> str:
    if value is None:
        raise InputError(f"{where} is missing.")
    if value not in known:
        choices = f"Choose from {', '.join(known)}." if known else "This mechanism takes none."
        raise InputError(f"{where}: {quoted(value)} does not fit.{hint(value, known)} {choices}")
    return str(value)


def _option(value: object, kind: type[Mechanism], where: str) -> Option:
    if not isinstance(value, Mapping):
        return Option(read_name(value, where))
    listing = kind.option_list
    allowed = ["name"] + ["capacity"] * listing.capacities + ["priorities"] * listing.priorities
    refuse_unknown(value, allowed, where)
    name = read_name(value.get("name"), where)
    with within(where):
        tiers = [
            [read_name(player, "priorities") for player in read_list(t, "priorities", MAX_PLAYERS)]
            for t in read_list(value.get("priorities") or [], "priorities", MAX_PLAYERS)
        ]
        return Option(name, _count(value, "capacity", 0, MAX_COUNT), tiers or ())


def _options(value: object, kind: type[Mechanism]) -> list[Option]:
    listing, given = kind.option_list, read_list(value or [], "options", MAX_ROOM_OPTIONS)
    if given and not listing.field:
        raise InputError(f"options: {kind.title} takes none.")
    if listing.field and not (given or listing.optional):
        raise InputError(f"options: add at least one {listing.noun.lower()}.")
    options = [_option(entry, kind, f"options, entry {at}") for at, entry in enumerate(given, 1)]
    if repeated := first_repeated([option.name for option in options]):
        raise InputError(f"options: {quoted(repeated)} is listed twice.")
    return options


def _settings(value: object, kind: type[Mechanism]) -> dict[str, Any]:
    given = read_object(value or {}, "settings")
    if given and not kind.settings:
        raise InputError(f"settings: {kind.title} takes none.")
    refuse_unknown(given, [setting.name for setting in kind.settings], "settings")
    settings = {}
    with within("settings"):
        for setting in kind.settings:
            if (chosen := given.get(setting.name)) is not None:
                if isinstance(chosen, list | tuple):
                    raise InputError(f"{setting.name} must be {setting.values}, not a list.")
                settings[setting.name] = setting.read(given)
    return settings


def read_activity(data: object) -> Activity:
    """Read what `Activity.written` or a teacher wrote. A message names the field at fault."""
    fields = read_object(data, "each activity")
    refuse_unknown(fields, _FIELDS, "fields")
    title = read_line(fields.get("title"), "title", MAX_TITLE)
    kind = MECHANISMS[_one_of(fields.get("mechanism"), list(MECHANISMS), "mechanism")]
    options = _options(fields.get("options"), kind)
    setup = Setup(
        kind.key,
        options or (),
        _settings(fields.get("settings"), kind),
        _flag(fields, "room_for_all"),
        Flow(_one_of(fields.get("flow") or Flow.STAGED, list(flows(kind)), "flow")),
        _count(fields, "seconds", 1, MAX_SECONDS),
    )
    deal, rival, sizes = fields.get("deal"), fields.get("rival"), table_sizes(kind)
    return Activity(
        title,
        setup,
        read_line(fields.get("question"), "question", MAX_QUESTION),
        None if deal is None else read_deal(deal, kind, [o.name for o in options]),
        _count(fields, "rounds", 1, MAX_SERIES_ROUNDS) or 1,
        _count(fields, "table_size", sizes[0], sizes[-1]),
        _flag(fields, "reshuffle"),
        None if rival is None else _one_of(rival, rivals(kind), "rival"),
    )


def read_playable(data: object) -> Activity:
    """Read an activity and deal one round of it, so that a fault shows before the class does."""
    activity = read_activity(data)
    read_line(activity.title, "title", MAX_TITLE, required=True)
    setup, size = activity.setup, activity.table_size or _LARGE_CLASS
    seats = setup.seats([Seat(f"Player {number}", Role.HUMAN) for number in range(1, size + 1)])
    RoundRunner.start(
        1, setup.settings(seats), setup.flow, seats, None, Sealing.SERVER, deal=activity.deal
    )
    return activity
