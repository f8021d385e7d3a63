"""The plan that a room steps through. The room has its own copy, which later edits leave alone."""

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from mechgame.classroom.activities.activity import Activity
from mechgame.classroom.activities.plan import Plan, read_plan
from mechgame.classroom.rooms.hosts import Host
from mechgame.values.errors import InputError
from mechgame.web.database.damage import DamagedError, reading


@dataclass(frozen=True)
class PlanStep:
    plan_title: str
    position: int
    """This counts from 0."""
    count: int
    activity: Activity


@lru_cache(maxsize=32)
def _stored_plan(text: str) -> Plan:
    """The wall asks for the plan at every redraw."""
    return read_plan(text.encode())


def _plan_and_position(host: Host) -> tuple[Plan | None, int]:
    """A damaged plan counts as none, so that the room can still be hosted."""
    sql = "SELECT plan, position FROM room_plans WHERE room = ?"
    with host.room():
        rows = host.registry.store.database.query(sql, host.code)
    for text, position in rows:
        with suppress(DamagedError), reading(f"The plan of room {host.code}"):
            return _stored_plan(text), int(position)
    return None, 0


def give_plan(host: Host, plan: Plan) -> None:
    """Put the room at the start of this plan."""
    sql = "INSERT OR REPLACE INTO room_plans VALUES (?, ?, 0)"
    with host.room():
        host.registry.store.database.query(sql, host.code, plan.file_text())


def plan_of(host: Host) -> Plan | None:
    return _plan_and_position(host)[0]


def next_in_plan(host: Host) -> PlanStep | None:
    """Return what comes next, or None if the room has no plan or has played it to the end."""
    plan, position = _plan_and_position(host)
    if plan is None or not 0 <= position < len(plan.activities):
        return None
    return PlanStep(plan.title, position, len(plan.activities), plan.activities[position])


def play_from_plan(host: Host, position: int) -> None:
    """Start any of the plan's activities. The one after it then comes next."""
    with host.room():
        plan = plan_of(host)
        if plan is None or not 0 <= position < len(plan.activities):
            raise InputError("This room's plan has no such activity.")
        host.play(plan.activities[position])
        sql = "UPDATE room_plans SET position = ? WHERE room = ?"
        host.registry.store.database.query(sql, position + 1, host.code)
