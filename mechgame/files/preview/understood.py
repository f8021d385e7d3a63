"""What was read from a file, for a person to check before it runs."""

from collections.abc import Mapping
from typing import Any

from markupsafe import Markup

from mechgame.files.reading.understood import Understood
from mechgame.mechanisms.scenario import find_mechanism
from mechgame.values.exact import brief, read_integer
from mechgame.values.words import counted
from mechgame.web.markup import Child, join, tag
from mechgame.web.parts import note, notice, table

_ROWS, _ENTRIES = 5, 5


def _report(given: Any, between: str = ", ") -> str:
    values = list(map(str, given if isinstance(given, list) else [given]))
    more = len(values) - _ENTRIES
    return between.join(values[:_ENTRIES]) + f" and {more:,} more" * (more > 0)


def _line(player: Mapping[str, Any], field: str | None) -> list[Child]:
    numbers = [brief(read_integer(number, "A number")) for number in player.get("numbers") or ()]
    between = ", then " if field == "ranking" else ", "
    report = [_report(player.get(field, []), between) or "nothing"] if field else []
    return [tag("bdi", player["name"]), _report(numbers) or "none yet", *report]


def understood_picture(found: Understood) -> Markup:
    players = found.scenario["players"]
    field = find_mechanism(found.scenario["mechanism"]).report.field
    header = ["Name", "Numbers", *([field.capitalize()] if field else [])]
    return join(
        notice(found.summary, "good"),
        table(header, (_line(player, field) for player in players[:_ROWS])),
        note(f"And {counted(len(players) - _ROWS, 'more player')}.") if players[_ROWS:] else None,
        map(note, found.notes),
        notice(found.uneven, "warning") if found.uneven else None,
    )
