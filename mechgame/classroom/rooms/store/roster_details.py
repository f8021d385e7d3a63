"""Students' IDs and emails. They stay out of `Member`, so that no screen can show them."""

from collections.abc import Mapping

from mechgame.files.reading.roster import Student
from mechgame.web.database.database import Database

_SAVE = """
INSERT INTO roster_details VALUES (?, ?, ?, ?) ON CONFLICT (room, member) DO UPDATE SET
    student_id = coalesce(nullif(excluded.student_id, ''), student_id),
    email = coalesce(nullif(excluded.email, ''), email)
"""


def save_details(database: Database, code: str, students: Mapping[int, Student]) -> None:
    """Save them by member. A blank keeps what an earlier roster gave."""
    with database.transaction():
        for member, student in students.items():
            if student.id or student.email:
                database.query(_SAVE, code, member, student.id, student.email)


def load_details(database: Database, code: str) -> dict[int, tuple[str, str]]:
    """Return each member's ID and email."""
    sql = "SELECT member, student_id, email FROM roster_details WHERE room = ?"
    return {member: (id_, email) for member, id_, email in database.query(sql, code)}
