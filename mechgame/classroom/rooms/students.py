"""Bringing a roster's students into a room."""

from collections.abc import Sequence

from mechgame.classroom.rooms.nicknames import read_nickname
from mechgame.classroom.rooms.roster import RosterHost
from mechgame.classroom.rooms.store.roster_details import save_details
from mechgame.files.reading.roster import Student
from mechgame.values.typed_text import name_key


def add_students(host: RosterHost, students: Sequence[Student]) -> None:
    """Keep their names for them. Whoever has such a name already gets its ID and email."""
    with host.room() as room:
        host.add_roster([student.name for student in students])
        by_member = {room.by_name[name_key(read_nickname(s.name))].id: s for s in students}
        save_details(host.registry.store.database, host.code, by_member)
