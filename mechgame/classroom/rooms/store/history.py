"""What a room's stored rounds mean for its next one."""

import json
from collections.abc import Callable
from typing import Any

from mechgame.classroom.rooms.room import Room
from mechgame.classroom.rounds.events import Event, StandingEvent
from mechgame.classroom.rounds.round import Round, Status
from mechgame.classroom.rounds.standing import Past, Recorded, RoundQuestion, standing_events
from mechgame.values.origins import Role
from mechgame.web.database.damage import reading, undamaged
from mechgame.web.database.database import Database


def _event(row: Any) -> Recorded:
    with reading("An event"):
        return row[0], Event.read(json.loads(row[1]))


def _question(row: Any) -> tuple[int, RoundQuestion]:
    with reading("A round's setup"):
        return row[0], RoundQuestion.of(json.loads(row[2]))


def standing_reader(database: Database, room: Room) -> Callable[[Round], list[StandingEvent]]:
    """Return a function that gives a new round its standing events.

    The room's past is read once, as a series starts many tables together.
    """
    sql = "SELECT holder, event FROM events WHERE room = ? AND holder IS NOT NULL ORDER BY id"
    events = list(undamaged(_event, database.query(sql, room.code)))
    if not events:
        return lambda round_: []
    # SQLite picks out the settings, as the seats of every round would be slow to parse here.
    settings = "CASE WHEN json_valid(t.setup) THEN json_extract(t.setup, '$.settings') END"
    rounds = database.query(
        f"""SELECT number, status, {settings} FROM rounds AS t WHERE room = ?
            UNION ALL
            SELECT number, status, {settings} FROM series JOIN series_rounds AS t ON t.rowid = (
                SELECT rowid FROM series_rounds WHERE series = series.id
                ORDER BY status != 'finished' LIMIT 1
            ) WHERE room = ? AND NOT running
            ORDER BY number""",
        *(room.code, room.code),
    )
    finished = [number for number, status, _ in rounds if status == Status.FINISHED]
    past = Past(events, dict(undamaged(_question, rounds)), finished)
    removed = [m.name for m in room.members.values() if m.removed and m.role == Role.HUMAN]
    pending = list(room.unchained_events())
    return lambda round_: standing_events(past, [*pending, *round_.events], round_, removed)
