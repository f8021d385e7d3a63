"""Stored items that cannot be read. Each fails alone, with a message, and stays in the database."""

import json
import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

from mechgame.errors import InputError
from mechgame.rooms.store.database import Database, StorageError
from mechgame.rounds.draft import read_draft
from mechgame.rounds.events import Event, EventKind
from mechgame.rounds.round import Round
from mechgame.rounds.runner import RoundRunner

Item = TypeVar("Item")
Result = TypeVar("Result")

_reported: set[str] = set()


class DamagedError(InputError):
    def __init__(self, what: str) -> None:
        super().__init__(f"{what} is damaged in the database, and cannot be read.")


@contextmanager
def reading(what: str) -> Iterator[None]:
    """A damaged row can hold any type in any place. A failing disk is not the item's fault."""
    try:
        yield
    except (StorageError, DamagedError):
        raise
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError) as cause:
        error = DamagedError(what)
        if what not in _reported:
            _reported.add(what)
            logging.getLogger("mechgame").warning("%s (%r)", error, cause)
        raise error from cause


def undamaged(read: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
    """Like `map`, without the items that are damaged."""
    for item in items:
        with suppress(DamagedError):
            yield read(item)


def stored_runner(load: Callable[[], Round | None], what: str) -> RoundRunner | None:
    """A room's latest round, unless it could not be shown or played."""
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


def cancel_abandoned(database: Database, code: str) -> list[Event]:
    """Put a round that was damaged while it ran on the record, for the next one to account for."""
    unfinished = "room = ? AND status NOT IN ('finished', 'cancelled')"
    with database.transaction():
        rows = database.query(
            f"""SELECT id, number,
                    (SELECT count(*) FROM plays WHERE round = rounds.id AND origin != 'missing')
                FROM rounds WHERE {unfinished} ORDER BY number DESC LIMIT 1""",
            code,
        )
        if not rows:
            return []
        id_, number, plays = rows[0]
        event = Event(EventKind.CANCELLED, number, plays=plays)
        database.query("UPDATE rounds SET status = 'cancelled' WHERE id = ?", id_)
        sql = "INSERT INTO events (room, event) VALUES (?, ?)"
        database.query(sql, code, json.dumps(event.written()))
    return [event]
