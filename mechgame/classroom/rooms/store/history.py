"""What a room's stored rounds mean for its next one."""

import json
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


def standing_for(database: Database, room: Room, round_: Round) -> list[StandingEvent]:
    """Return the standing events of a round that has yet to be added to its room."""
    sql = "SELECT holder, event FROM events WHERE room = ? AND holder IS NOT NULL ORDER BY id"
    events = list(undamaged(_event, database.query(sql, room.code)))
    if not events:
        return []
    # SQLite picks out the settings, as the seats of every round would be slow to parse here.
    rounds = database.query(
        """SELECT number, status,
               CASE WHEN json_valid(setup) THEN json_extract(setup, '$.settings') END
           FROM rounds WHERE room = ? ORDER BY number""",
        room.code,
    )
    finished = [number for number, status, _ in rounds if status == Status.FINISHED]
    past = Past(events, dict(undamaged(_question, rounds)), finished)
    removed = [m.name for m in room.members.values() if m.removed and m.role == Role.HUMAN]
    return standing_events(past, [*room.unchained_events(), *round_.events], round_, removed)
