"""Rooms that nobody has used for a long time."""

from collections.abc import Iterator
from typing import NamedTuple

from mechgame.web.database.database import Database

# `used` is noted once an hour at most, and was not noted at all by earlier releases.
_LAST_USE = """max(
    created,
    used,
    coalesce((SELECT max(max(created, ticked)) FROM rounds WHERE room = code), 0),
    coalesce((SELECT max(ticked) FROM series WHERE room = code), 0),
    coalesce((
        SELECT max(max(created, coalesce(enrolled, 0)))
        FROM experiments LEFT JOIN participants ON experiment = id WHERE room = code
    ), 0)
)"""


class UnusedRoom(NamedTuple):
    code: str
    title: str
    used: float
    personal: bool


def unused_rooms(database: Database, since: float, *, personal_too: bool) -> list[UnusedRoom]:
    """List the rooms not used since then, the longest unused first."""
    rows = database.query(
        f"SELECT code, title, {_LAST_USE} AS last_use, personal FROM rooms "
        "WHERE last_use < ? AND (? OR NOT personal) ORDER BY last_use",
        *(since, personal_too),
    )
    return [UnusedRoom(*row) for row in rows]


def delete_unused(database: Database, since: float, *, personal_too: bool) -> Iterator[UnusedRoom]:
    """Delete rooms one by one, so that a server can write in between. One used meanwhile stays."""
    for room in unused_rooms(database, since, personal_too=personal_too):
        sql = f"DELETE FROM rooms WHERE code = ? AND {_LAST_USE} < ?"
        database.query(sql, room.code, since)
        if not database.query("SELECT 1 FROM rooms WHERE code = ?", room.code):
            yield room
