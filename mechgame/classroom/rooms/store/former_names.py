"""Every name that each of a room's members has gone by."""

import json
from collections import defaultdict

from mechgame.classroom.rooms.room import Room
from mechgame.classroom.rounds.events import EventKind
from mechgame.values.origins import Role
from mechgame.values.typed_text import name_key
from mechgame.web.database.database import Database

_SEATED = """
SELECT DISTINCT json_extract(seat.value, '$[3]'), json_extract(seat.value, '$[0]')
FROM rounds, json_each(CASE WHEN json_valid(setup) THEN setup END, '$.seats') AS seat
WHERE room = ? AND json_extract(seat.value, '$[1]') != ?
"""


def names_held(database: Database, room: Room) -> list[set[str]]:
    """Return the keys of each member's names, past and present."""
    held = {id_: {name_key(member.name)} for id_, member in room.members.items()}
    # A renaming does not say whose it was, so each name is followed back from today's.
    holders: defaultdict[str, set[int]] = defaultdict(set)
    for id_, member in room.members.items():
        holders[name_key(member.name)].add(id_)
    sql = "SELECT event FROM events WHERE room = ? AND json_valid(event) ORDER BY id DESC"
    for event in (json.loads(text) for (text,) in database.query(sql, room.code)):
        if event.get("kind") == EventKind.RENAMED:
            old, new = name_key(event["name"]), name_key(event["new_name"])
            # If a removed player's name was used again, the renaming may be that of either.
            renamed = holders.pop(new) if len(holders[new]) == 1 else set(holders[new])
            holders[old] |= renamed
            for id_ in renamed:
                held[id_].add(old)
    # The first release recorded no renamings, but its rounds say who sat under which name.
    for id_, name in database.query(_SEATED, room.code, Role.SIMULATED):
        if id_ in held:
            held[id_].add(name_key(name))
    return list(held.values())
