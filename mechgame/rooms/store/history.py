"""What a room's stored rounds mean for its next one."""

import json

from mechgame.rooms.room import Room
from mechgame.rooms.store.database import Database
from mechgame.rounds.events import Event, StandingEvent
from mechgame.rounds.round import Role, Round, Status
from mechgame.rounds.standing import Past, standing_events


def standing_for(database: Database, room: Room, round_: Round) -> list[StandingEvent]:
    """For a round that has yet to be added to its room."""
    sql = "SELECT holder, event FROM events WHERE room = ? AND holder IS NOT NULL ORDER BY id"
    events = [(at, Event.read(json.loads(text))) for at, text in database.query(sql, room.code)]
    if not events:
        return []
    rounds = database.query(
        "SELECT number, status, json_extract(setup, '$.settings') FROM rounds "
        "WHERE room = ? ORDER BY number",
        room.code,
    )
    past = Past(
        events,
        {number: json.loads(settings) for number, _, settings in rounds},
        [number for number, status, _ in rounds if status == Status.FINISHED],
    )
    removed = [m.name for m in room.members.values() if m.removed and m.role == Role.HUMAN]
    return standing_events(past, [*room.unchained_events(), *round_.events], round_, removed)
