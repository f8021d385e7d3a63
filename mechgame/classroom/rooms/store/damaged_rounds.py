"""What a room does when its stored round or table cannot be read."""

import json
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from mechgame.classroom.rounds.draft import read_draft
from mechgame.classroom.rounds.events import Event, EventKind
from mechgame.classroom.rounds.round import Round
from mechgame.classroom.rounds.runner import RoundRunner
from mechgame.web.database.damage import DamagedError, reading
from mechgame.web.database.database import Database


def stored_runner(load: Callable[[], Round | None], what: str) -> RoundRunner | None:
    """Return a room's latest round, unless it could not be shown or played."""
    with suppress(DamagedError), reading(what):
        if round_ := load():
            runner = RoundRunner(round_)
            # Both are worked out on first use, which must not be on somebody's screen.
            _ = runner.tables, round_.running and runner.asks
            return runner
    return None


def stored_draft(written: str | None) -> dict[str, Any] | None:
    """A damaged table gives way to its page's example."""
    with suppress(DamagedError), reading("A device's table"):
        draft: dict[str, Any] | None = json.loads(written or "null")
        return draft if draft and read_draft(draft) else None
    return None


_ABANDONED = """
SELECT id, number, (SELECT count(*) FROM plays WHERE round = rounds.id AND origin != 'missing')
FROM rounds WHERE room = ? AND status NOT IN ('finished', 'cancelled')
UNION ALL
SELECT id, number, (
    SELECT count(*) FROM series_rounds AS t JOIN series_plays ON series_plays.round = t.id
    WHERE t.series = series.id AND status != 'finished' AND origin != 'missing'
) FROM series WHERE room = ? AND running
ORDER BY number DESC LIMIT 1
"""


def cancel_abandoned(database: Database, code: str) -> list[Event]:
    """Put a round or series that was damaged while it ran on the record, for the next to tell."""
    with database.transaction():
        rows = database.query(_ABANDONED, code, code)
        if not rows:
            return []
        id_, number, plays = rows[0]
        event = Event(EventKind.CANCELLED, number, plays=plays)
        database.query("UPDATE rounds SET status = 'cancelled' WHERE id = ?", id_)
        database.query("UPDATE series SET running = 0 WHERE id = ?", id_)
        sql = "INSERT INTO events (room, event) VALUES (?, ?)"
        database.query(sql, code, json.dumps(event.written()))
    return [event]
